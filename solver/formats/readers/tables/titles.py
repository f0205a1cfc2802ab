"""The column titles that say what a column holds."""

from __future__ import annotations

import re

_KIND = r"(node|vertex|id|name|节点|顶点|结点)"
_END = re.compile(
    rf"{_KIND}?(source|target|src|dst|tgt|dest|from|to|quelle|ziel|von|nach"
    r"|头实体|尾实体|頭實體|尾實體|主体|客体|发送[者方]|接收[者方]|开始节点|结束节点|來源|目標"
    r"|起点|终点|起點|終點|始点|終点|源|目标|起始|终止)"
    rf"{_KIND}{{0,2}}"
)
_NUMBERED = re.compile(
    r"(node|vertex|id|v|end|endpoint|name|person|user|actor|author|character|gene|protein|item|city"
    r"|x|var|col|column|field|numeric|account|member|student|player|word|interactor"
    r"|iid|entity|knoten|节点|顶点|结点|節點|頂點|人物|实体|姓名|用户|学生|成员|作者|基因|端点)(id)?[1a](id)?,\1(id)?[2b](id)?"
)
_START_AND_END = re.compile(r"(start|end|head|tail)((node|vertex|entity)(id|name)?|id)")
_PROPERTIES = re.compile(r"(\w{1,20})\.(id|name|label|title),(?!\1\.)\w{1,20}\.\2")  # a.name,b.name
# These could also be the names of two vertices.
_PAIRS = {
    *("u,v", "i,j", "start,end", "head,tail", "tail,head", "origin,destination", "ego,alter"),
    *("sender,receiver", "sender,recipient", "parent,child", "source,destination", "name,friend"),
    *("id,friend", "name,partner", "row,col", "row,column", "left,right", "caller,callee"),
    *("甲方,乙方", "从,到", "姓名,朋友", "follower,followee", "citing,cited", "subject,object"),
}
ID = re.compile(
    r"(node|vertex)?(id|no|nr|number)|node|vertex|key|knoten|(节点|顶点|结点)(编号|id)?|编号"
)
_INDEX = re.compile(r"index|unnamed\d+|(edge|row)?(id|no|nr|number)|key|编号")
NAME = re.compile(r"(node|vertex)?(label|name)|名称|名字|姓名|标签")
WEIGHT = re.compile(r"(node|vertex)?weights?|w|wt|gewicht|poids|peso|权重|权值|權重")
VALUE = re.compile(
    r"(edge)?weights?|w|wt|gewicht|poids|peso|权重|权值|權重|values?|(combined)?score|strength"
    r"|cor|corr|correlation|r|r2|rho|sim|similarity|kinship|pihat|freq"
)
FAMILY = re.compile(r"(fid|famid|family(id)?)[12]?")  # within which PLINK's ids are unique
TIME = re.compile(r"time|timestamp|date|year|suid")
_TWIN_MARKS = {"12", "ab", "ij", "xy"}


def plain(title: str) -> str:
    """Without case, punctuation or a unit in brackets: "Weight (kg)" is "weight"."""
    return re.sub(r"(?<=.)[(\[（].*|[\W_]", "", title[:80].casefold())


def find(kind: re.Pattern[str], cells: list[str]) -> list[int]:
    return [index for index, cell in enumerate(cells[:200]) if kind.fullmatch(plain(cell))]


def numbers_rows(title: str) -> bool:
    """Whether a column with this title could just number the rows."""
    return not title or bool(_INDEX.fullmatch(plain(title)))


def are_twins(first: str, second: str) -> bool:
    """Whether two titles differ only like "Symbol A" and "Symbol B"."""
    first, second = plain(first), plain(second)
    return len(first) > 2 and first[:-1] == second[:-1] and first[-1] + second[-1] in _TWIN_MARKS


def has_known(cells: list[str]) -> bool:
    return bool(ends(cells) or ((find(ID, cells) or find(NAME, cells)) and find(WEIGHT, cells)))


def ends(cells: list[str]) -> tuple[int, int] | None:
    """The two columns titled like source and target."""
    found = find(_END, cells)
    exact = [index for index in found if plain(cells[index]) in ("source", "target")]
    pairs = (each for each in (exact, found, find(_START_AND_END, cells)) if len(each) == 2)
    return next(((first, second) for first, second in pairs), None)


def likely_ends(cells: list[str], vertices: set[str]) -> tuple[int, int] | None:
    """Two columns titled like node1 and node2, unless the `vertices` below go on like that."""
    width = min(len(cells), 21)
    for pair in ((index, index + gap) for gap in (1, 2) for index in range(width - gap)):
        first, second = cells[pair[0]], cells[pair[1]]
        both = f"{plain(first)},{plain(second)}"
        among_letters = len(first) == 1 and any(len(v) == 1 and v.isalpha() for v in vertices)
        is_known = both in _PAIRS or _PROPERTIES.fullmatch(f"{first},{second}".casefold())
        if is_known and not among_letters and not {first, second} & vertices:
            return pair
        if _NUMBERED.fullmatch(both) and not any(v.startswith(first[:-1]) for v in vertices):
            return pair
    return None

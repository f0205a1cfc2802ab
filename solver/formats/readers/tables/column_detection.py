"""Which two columns hold the ends of the edges, and a warning if that leaves anything open.

The ends are the titled ones, or else the first two columns that can hold vertices. The reading is
silent only if no other column could be an end too.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from solver.errors import WarningNote, with_option_hint
from solver.formats.readers.lines import is_whole_number
from solver.formats.readers.numbering import as_number
from solver.formats.readers.tables import titles
from solver.formats.readers.tables.table import NO_VALUE, TELLING_ROWS, counts_up, is_number
from solver.text import excerpt

Ends = tuple[int, int]
Rows = list[list[str]]

SIF_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}  # from Cytoscape's manual

_MOST_COLUMNS = 16
_ALIKE = 1 / 3  # of their joint range, which the two ends share even in a sorted list
_DATE = re.compile(r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T]\d\d?:.*)?")


@dataclass
class _Column:
    index: int
    title: str | None
    cells: list[str]  # empty where a row is too short
    name: str  # for messages

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def numbers(self) -> list[int]:
        """Its cells, if all are vertex numbers."""
        numbers = [as_number(cell) for cell in self.cells]
        return [] if -1 in numbers else numbers

    @cached_property
    def is_numeric(self) -> bool:
        return all(map(is_number, self.values - NO_VALUE))

    @property
    def is_repetitive(self) -> bool:
        return 2 * len(self.values) <= len(self.cells)

    @property
    def is_consecutive(self) -> bool:
        first = self.numbers[:20]
        return bool(first) and first == list(range(first[0], first[0] + len(first)))

    @cached_property
    def other_content(self) -> str | None:
        """What it holds, if that is evidently not vertices."""
        if all(map(_DATE.fullmatch, self.values)):
            return "dates"
        if self.index == 1 and self.values <= SIF_RELATIONS:
            return "relations"
        fractions = (v for v in self.values - NO_VALUE if not v.lstrip("-").isdigit())
        is_titled_so = bool(titles.find(titles.VALUE, [self.title or ""]))
        if self.is_numeric and (is_titled_so or any(as_number(v) < 0 for v in fractions)):
            return "weights or other values"
        return None


@dataclass
class _Pair:
    u: _Column
    v: _Column

    @property
    def ends(self) -> Ends:
        return self.u.index, self.v.index

    @property
    def name(self) -> str:
        return f"{self.u.name} and {self.v.name}"

    @cached_property
    def edges(self) -> list[tuple[str, str]]:
        return [(u, v) for u, v in zip(self.u.cells, self.v.cells, strict=True) if u != v]

    @cached_property
    def distinct_edges(self) -> int:
        return len(set(self.edges))

    @cached_property
    def common_vertices(self) -> set[str]:
        return {u for u, _ in self.edges} & {v for _, v in self.edges}

    @property
    def is_mixed(self) -> bool:
        return self.u.is_numeric != self.v.is_numeric

    @property
    def has_twin_titles(self) -> bool:
        return titles.are_twins(self.u.title or "", self.v.title or "")

    @cached_property
    def overlap(self) -> float:
        """From 0 to 1. Numbers go by their ranges, as few recur in a sample of a large graph."""
        if not (self.u.numbers and self.v.numbers):
            return bool(self.common_vertices)
        lows, highs = (sorted([f(self.u.numbers), f(self.v.numbers)]) for f in (min, max))
        return max(0, highs[0] - lows[1] + 1) / (highs[1] - lows[0] + 1)

    @property
    def is_in_order(self) -> bool:
        """As programs write edges: sorted, or with the smaller vertex always on one side."""
        edges = list(zip(self.u.numbers, self.v.numbers, strict=False))
        is_sorted = edges == sorted(edges) and len(self.u.values) < len(edges)
        return bool(edges) and (is_sorted or len({u < v for u, v in edges}) == 1)

    def determines(self, other: _Pair) -> bool:
        """Whether the other pair merely names or describes the vertices of this one."""
        own = self.u.cells + self.v.cells
        return len(set(zip(own, other.u.cells + other.v.cells, strict=True))) == len(set(own))


def find_ends(
    heading: list[str], rows: Rows, margin: int, titled: Ends | None = None
) -> tuple[Ends, list[str]]:
    """The two columns, which are the `titled` ones if given, and a warning if they are a guess."""
    rows = [row for row in rows if len(row) > max(titled or (1,))]
    columns = _columns(heading, rows, margin)
    if len(columns) <= max(titled or (1,)):
        return titled or (0, 1), []
    possible = _possible(columns)
    pairs = [_Pair(u, v) for u, v in combinations(possible, 2)]
    chosen = _Pair(columns[titled[0]], columns[titled[1]]) if titled else _choose(pairs)
    unused = [column for column in columns if column.index not in chosen.ends]
    causes = [*_left_over(chosen, pairs, unused)]
    if not titled:
        causes += _guessed(chosen, pairs, [each for each in unused if each in possible], unused)
    if not causes:
        return chosen.ends, []
    cause = WarningNote(f"Took the columns {chosen.name} as edges, but {causes[0]}. ")
    if len(columns) == 2:
        advice = "If this is a table of vertices, give it beside the edges"
        return chosen.ends, [cause + with_option_hint(advice, "vertices")]
    advice = with_option_hint("Choose the two columns of an edge", "columns")
    if causes[0].endswith("vertices too"):
        advice += " " + adjacency_advice(has_titles=bool(heading))
    return chosen.ends, [cause + advice]


def adjacency_advice(has_titles: bool) -> str:
    advice = "If each row gives a vertex and its neighbours, choose that format"
    hint = with_option_hint(advice, "format", "adjlist")
    return (
        hint + with_option_hint(" Say that it has titles", "header", "yes") if has_titles else hint
    )


def _columns(heading: list[str], rows: Rows, margin: int) -> list[_Column]:
    columns = []
    for index in range(min(max(map(len, rows), default=0), _MOST_COLUMNS)):
        title = heading[index] if index < len(heading) else None
        cells = [row[index] if index < len(row) else "" for row in rows]
        columns.append(
            _Column(index, title, cells, excerpt(title) if title else str(margin + index + 1))
        )
    return columns


def _possible(columns: list[_Column]) -> list[_Column]:
    """Without those that hold dates or values, or that number the rows."""
    possible = [c for c in columns if not c.other_content and (c.index < 2 or "" not in c.values)]
    while len(possible) > 2 and _numbers_rows(*possible[:3]):
        del possible[0]
    if len(possible) < 2:  # vertices may be called 1.1 and 1.2
        return columns[:2]
    return columns if _Pair(*columns[:2]).overlap and columns[0].other_content else possible


def _numbers_rows(first: _Column, second: _Column, third: _Column) -> bool:
    if first.title is None:
        return counts_up(first.cells) and not (second.is_numeric or third.is_numeric)
    if not titles.numbers_rows(first.title) or len(first.values) < len(first.cells):
        return False
    own, then, last = (all(map(is_whole_number, c.values)) for c in (first, second, third))
    return not (own == then != last and titles.find(titles.ID, [first.title]))  # "id,boss,name"


def _choose(pairs: list[_Pair]) -> _Pair:
    """The first pair, unless it has no vertex in common and one of its columns only describes."""
    if twins := [pair for pair in pairs if pair.has_twin_titles]:
        return max(twins, key=lambda pair: pair.distinct_edges)
    first = pairs[0]
    for other in sorted(pairs, key=lambda pair: -len(pair.common_vertices)):
        passed = [column for column in (first.u, first.v) if column.index not in other.ends]
        if other.u.is_numeric:  # any numbers could be ids, so only words give way to them
            describes = all(not c.is_numeric and c.is_repetitive for c in passed)
        else:
            describes = all(c.is_numeric or c.is_repetitive for c in passed)
        may_give_way = not first.overlap and (first.is_mixed or len(passed) == 1)
        if other.common_vertices and describes and may_give_way:
            return other
    return first


def _left_over(chosen: _Pair, pairs: list[_Pair], unused: list[_Column]) -> Iterator[str]:
    """What the other columns say about the vertices, even where titles name the ends."""
    u, v = chosen.u, chosen.v
    for other in pairs:
        cells = zip(u.cells, v.cells, other.u.cells, other.v.cells, strict=True)
        if other.has_twin_titles and any(a == b and x != y for a, b, x, y in cells):
            yield f"the columns {other.name} tell apart vertices that have the same name there"
    families = [column for column in unused if titles.find(titles.FAMILY, [column.title or ""])]
    if families and not chosen.determines(_Pair(families[0], families[-1])):
        yield f"the same id occurs in several families of column {families[0].name}"
    for column in unused:
        names = column.values - NO_VALUE
        is_other = not column.is_numeric and column.cells not in (u.cells, v.cells)
        if is_other and 2 * len(names & (u.values | v.values)) > len(names):
            yield f"column {column.name} names vertices too"


def _guessed(
    chosen: _Pair, pairs: list[_Pair], possible: list[_Column], unused: list[_Column]
) -> Iterator[str]:
    """Why ends that no title names may be the wrong ones. `possible` are the other candidates."""
    u, v, rows = chosen.u, chosen.v, len(chosen.u.cells)
    if rows > 2 and 2 * len(chosen.edges) < rows:
        yield "most rows then join a vertex to itself"
    for column in (u, v):
        if column.other_content and not chosen.overlap:
            yield f"column {column.name} seems to hold {column.other_content}"
    if v.is_numeric and not u.is_numeric and len(u.values) == rows > 2:
        yield f"column {v.name} may hold the weights of the vertices in column {u.name}"
    is_path = v.is_consecutive and not any(column.is_consecutive for column in possible)
    if counts_up(u.cells) and possible and possible[0].numbers and not is_path:
        yield f"column {u.name} may just number the rows, before {v.name} and {possible[0].name}"
    for other in sorted(pairs, key=lambda pair: not pair.is_in_order):
        if other.has_twin_titles >= chosen.has_twin_titles and _could_be_ends(other, chosen):
            yield f"the columns {other.name} could be the ends too"
    for column in unused:
        is_candidate = column in possible and not chosen.has_twin_titles
        if column.title is None and not (column.is_numeric or column.other_content):
            yield f"no title tells what column {column.name} holds. Names with spaces need quotes"
        elif is_candidate and column.index < v.index and not column.title:
            yield f"no title tells what column {column.name} holds"
        elif is_candidate and not chosen.overlap and (chosen.is_mixed or not column.is_numeric):
            yield f"they have no vertex in common, and column {column.name} could be an end too"


def _could_be_ends(other: _Pair, chosen: _Pair) -> bool:
    """Whether it draws on one set of vertices, and gives no more loops and repeats."""
    if other.overlap <= _ALIKE or chosen.determines(other):
        return False
    if chosen.overlap > _ALIKE and chosen.is_in_order and not other.is_in_order:
        return False
    margin = len(chosen.u.cells) < TELLING_ROWS  # a few rows tie by chance
    return other.has_twin_titles or other.distinct_edges >= chosen.distinct_edges + margin

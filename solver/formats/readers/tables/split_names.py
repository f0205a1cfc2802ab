"""Tables whose cells are not their vertices: names cut apart, or both ends in one cell.

Each is rewritten with tabs, and then read like any other table.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import islice

from solver.errors import WarningNote, with_option_hint
from solver.formats.readers.lines import Line, lines
from solver.formats.readers.numbering import as_number
from solver.formats.readers.tables import titles
from solver.formats.readers.tables.table import MAX_WIDTH, Table, is_number, without_dict
from solver.formats.source import Choices

Words = tuple[str, ...]

_INTERACTION = re.compile(r"(.{1,200}?) \([^()]{1,80}\) (.+)")  # Cytoscape's "A (pp) B"
_MARK = re.compile(r"[()\[\]{}]|[,;|\s]+")
_PROBED_LINES = 300
_MOST_WORDS = 16
_MOST_ROUNDS = 20


def with_whole_names(table: Table, choices: Choices) -> tuple[Table, list[str]]:
    """The table with a vertex in each end's cell, and a note if that took a guess."""
    if not table.sample:
        return table, []
    if (columns := _edges_in_columns(table)) and not choices.columns:
        text = "".join(f"{u}\t{v}\n" for u, v in columns)
        return Table.with_separator(text.encode(), "\t"), ["Took each column as an edge."]
    if are_cut_in_brackets([cell for row in table.sample for cell in row.cells[:2]]):
        is_enclosed = all(
            len(split_outside_brackets(row.line.text.strip())) == 1 for row in table.sample
        )
        return _rewritten(table, lambda line: _bracketed_cells(line, is_enclosed)), []
    if (column := _interaction_column(table)) is not None:
        note = "Took the two ends of each edge from its name, as Cytoscape writes it."
        return _with_ends_of(table, column), [note]
    if table.separator is None and not choices.columns and (cells := _spaced_names(table)):
        note = "Took the names to have spaces, and cut each line where both names recur."
        if _words_are_like_vertices({name for row in cells.values() for name in row[:2]}):
            advice = with_option_hint(" If each word is a column, choose two", "columns")
            note = WarningNote(note) + advice
        return _rewritten(table, lambda line: cells[line.number]), [note]
    return table, []


def _edges_in_columns(table: Table) -> list[tuple[str, str]]:
    """Of a saved 2 x m array: two rows of numbers that are too long to be edges."""
    first, second = table.sample[0].cells, table.sample[-1].cells
    is_array = len(table.sample) == 2 and len(first) == len(second) > MAX_WIDTH
    if not is_array or min(map(as_number, first + second)) < 0:
        return []
    return list(zip(first, second, strict=True))


def are_cut_in_brackets(names: list[str]) -> bool:
    """Whether one opens a bracket that it does not close."""
    return any(n.count("(") + n.count("[") > n.count(")") + n.count("]") for n in names)


def split_outside_brackets(text: str) -> list[str]:
    cells, start, depth = [], 0, 0
    separators = set(",;|\t") & set(re.sub(r"[(\[{].*?[)\]}]+(?=[,;|\s]|$)", "", text[:2000]))
    for mark in _MARK.finditer(text):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        is_separator = separators & set(mark[0]) if separators else mark[0].isspace()
        if depth == 0 and is_separator:
            cells.append(text[start : mark.start()])
            start = mark.end()
    return [cell for cell in (*cells, text[start:]) if cell]


def _bracketed_cells(line: Line, is_enclosed: bool) -> list[str]:
    """If `is_enclosed`, the whole edge stands in brackets, as in ('a', 'b', 0.5)."""
    text = line.text.strip(" \t,")
    if not is_enclosed or text[:1] + text[-1:] not in ("()", "[]"):
        return split_outside_brackets(line.text.strip())
    return [cell.strip("'") for cell in split_outside_brackets(text[1:-1])]


def _rewritten(table: Table, cells_of: Callable[[Line], list[str]]) -> Table:
    """From its first row on. The lines keep their numbers."""
    texts = table.text.decode().split("\n")
    for line in lines(table.text, table.sample[0].line.number):
        if not line.is_comment:
            texts[line.number - 1] = "\t".join(cells_of(line))
    return Table.with_separator("\n".join(texts).encode(), "\t")


def _interaction_column(table: Table) -> int | None:
    heading, *rows = (row.cells for row in table.sample)
    if table.separator is None or table.margin or not rows or titles.ends(heading):
        return None
    for column, title in enumerate(heading):
        if titles.plain(title) in ("name", "sharedname") and all(
            column < len(row) and _INTERACTION.fullmatch(row[column]) for row in rows
        ):
            return column
    return None


def _with_ends_of(table: Table, column: int) -> Table:
    """With two more columns on the right, so that the others keep their numbers."""
    title_line, heading = table.sample[0]

    def cells_of(line: Line) -> list[str]:
        if not (cells := table.split(line)):
            return []
        cells += [""] * (len(heading) - len(cells))
        if line.number == title_line.number:
            cells += ["source", "target"]
        elif ends := _INTERACTION.fullmatch(cells[column]):
            cells += ends.groups()
        else:
            raise line.error("expected an edge's name such as 'A (pp) B'")
        return ['"' + cell.replace('"', '""').replace("\n", "\r") + '"' for cell in cells]

    return _rewritten(table, cells_of)


def _spaced_names(table: Table) -> dict[int, list[str]] | None:
    """The cells by line number, if names with spaces explain every line in just one way."""
    rows = [row.cells for row in table.sample]
    if all(len(row) < 3 or all(map(is_number, row)) for row in rows) or titles.has_known(rows[0]):
        return None

    def parts(value_words: int, most: int | None) -> dict[int, tuple[Words, list[str]]]:
        found = {}
        for line, cells in islice(table.rows(), most):
            cut, data = len(cells) - value_words, without_dict(line.text.strip(), None)[1]
            found[line.number] = tuple(cells[:cut]), cells[cut:] + [data] * bool(data)
        return found

    for value_words in range(1 + all(is_number(row[-1]) for row in rows)):
        probed = parts(value_words, _PROBED_LINES).values()
        seen = _on_both_sides({words for words, _ in probed})
        is_networkx = all(rest and rest[-1].endswith("}") for _, rest in probed)
        if any(len(name) > 1 for name in seen) or (is_networkx and not value_words):
            whole = parts(value_words, None)
            if cuts := _cuts({words for words, _ in whole.values()}):
                return {
                    number: [" ".join(words[: cuts[words]]), " ".join(words[cuts[words] :]), *rest]
                    for number, (words, rest) in whole.items()
                }
    return None


def _words_are_like_vertices(names: set[str]) -> bool:
    """Whether a word of a longer name is a name itself, or both starts and ends such names."""
    longer = [name.split() for name in names if " " in name.strip()]
    starts, ends = {words[0] for words in longer}, {words[-1] for words in longer}
    return bool(starts & ends or names & (starts | ends))


def _on_both_sides(rows: set[Words]) -> set[Words]:
    """The runs of words that start one line and end another, and those that are surely names."""
    short = [words for words in rows if len(words) <= _MOST_WORDS]
    starts = {words[:cut] for words in short for cut in range(1, len(words))}
    ends = {words[cut:] for words in short for cut in range(1, len(words))}
    return starts & ends | {(word,) for words in short if len(words) == 2 for word in words}


def _cuts(rows: set[Words]) -> dict[Words, int] | None:
    """Where each line's second name starts. Each line that is settled makes two names known."""
    if any(not 2 <= len(words) <= _MOST_WORDS for words in rows):
        return None
    names = _on_both_sides(rows)

    def best_cut(words: Words) -> int | None:
        known = [(words[:cut] in names) + (words[cut:] in names) for cut in range(1, len(words))]
        return known.index(max(known)) + 1 if known.count(max(known)) == 1 else None

    for _ in range(_MOST_ROUNDS):
        cuts = {words: cut for words in rows if (cut := best_cut(words))}
        found = {name for words, cut in cuts.items() for name in (words[:cut], words[cut:])}
        if found <= names:
            return cuts if len(cuts) == len(rows) else None
        names |= found
    return None

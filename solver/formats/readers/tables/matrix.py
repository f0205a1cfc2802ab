"""Adjacency matrices: bare, or with labels above, beside or both, and perhaps remarks."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solver.errors import InputError, WarningNote, with_option_hint
from solver.formats.adjacency import Entries, draft_from_entries, zeros_count
from solver.formats.readers.lines import Pairs
from solver.formats.readers.numbering import labelled_vertices
from solver.formats.readers.tables import titles
from solver.formats.readers.tables.table import MAX_WIDTH, SAMPLE_ROWS, Row, Table, is_number
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.preview import PREVIEW_ROWS, Preview
from solver.text import counted, excerpt

_PREVIEW_COLUMNS = 12
_BLANKS = ("", "-", ".", "na", "nan", "inf")  # no edge, whatever the threshold
_MARKS = dict.fromkeys((*_BLANKS, "false", "no"), 0.0)
_MARKS |= dict.fromkeys(("x", "true", "yes"), 1.0)
_AUTOMATIC_TITLE = re.compile(r"[VX]\d+")  # R's, for columns without names
_REMARK_TITLE = re.compile(r"(remark|note|comment|total)s?|sum|degree")


class _Layout(NamedTuple):
    """What stands to the right of the entries. The rest of the reader sees rows without it."""

    labels_last: bool = False
    width: int | None = None  # of the rows without their remarks or their last labels

    def arranged(self, cells: list[str]) -> list[str]:
        if self.labels_last and self.width:
            return [*(cells[self.width : self.width + 1] or [""]), *cells[: self.width]]
        return cells[: self.width]


def is_matrix(source: Source) -> bool:
    rows = [_cells(row) for row in Table.of(source).sample]
    if len(rows) < 3 or titles.ends(rows[0]):
        return False
    rows = list(map(_layout(rows).arranged, rows))
    if _repeats_its_titles(rows):  # however damaged, this is no list of edges
        return True
    above, beside = _labels(rows, source.choices.header)
    body = [row[beside:] for row in rows[above:]]
    if any(_value(cell) is None for row in body for cell in row[:200]):
        return False
    n = _order(rows, above, beside)
    square = len(body) == n or (len(rows) > SAMPLE_ROWS - 10 and n > len(body))
    is_binary = n > 2 and all(_value(cell) in (0, 1) for row in body for cell in row[:200])
    if above and beside:
        has_corner = not rows[0][0] or (n > MAX_WIDTH and len(rows[0]) == n)
        return _has_same_labels(rows) or is_binary or (square and n > 2 and has_corner)
    if is_binary:
        return square or not above  # edges with titles may join only the vertices 0 and 1
    if any(len(row) != n for row in body[:-1]):
        return False
    if n + beside > MAX_WIDTH:
        return square
    # So few columns could be edges with weights.
    if not square or n < 3 or len(body[-1]) != n:
        return False
    values = np.array([[_value(cell) for cell in row] for row in body])
    is_symmetric = np.allclose(values, values.T)
    has_fractions = bool((values[:, :2] % 1).any())  # which no vertex has
    is_similarity = is_symmetric and (has_fractions or np.allclose(values.diagonal(), 1))
    return is_similarity or not values.diagonal().any()


def read(source: Source) -> Draft:
    table = Table.of(source)
    sample = [_cells(row) for row in table.sample]
    if not sample:
        raise InputError("The file has no matrix.")
    layout = _layout(sample)
    arranged = list(map(layout.arranged, sample))
    above, beside = _labels(arranged, source.choices.header)
    n = _order(arranged, above, beside)
    rows = table.rows()
    heading = layout.arranged(_cells(next(rows)))[-n:] if above else []
    names: list[str] = []
    parts, count = [Entries(np.empty(0, int), np.empty(0, int), np.empty(0))], 0
    for position, row in enumerate(rows):
        cells = _cells(row)
        if layout.labels_last and len(cells) != n + 1:
            raise row.line.error(f"expected {counted(n, 'number')} and then a label")
        cells = layout.arranged(cells)
        names.append(cells[0])
        values = _values(row, cells[beside:], n, complete=table.separator is None and not beside)
        parts.append(_entries(position, cells[beside:], values, source.choices.threshold))
        count += len(parts[-1].rows)
        limits.EDGES.check(count // 2, "The file has at least")
    entries = Entries(*map(np.concatenate, zip(*parts, strict=True)))
    if len(names) != n:
        raise InputError(
            f"An adjacency matrix is square, but this one has {counted(len(names), 'row')} and "
            f"{counted(n, 'column')}. "
            + with_option_hint("If the rows are edges, choose two columns", "columns")
        )
    if above and beside:
        entries = entries._replace(columns=_rows_of_columns(names, heading)[entries.columns])
    labels = names if beside else heading
    if len(set(labels)) < len(labels) or "" in labels:
        raise InputError("Each row and column of the matrix needs a label of its own.")
    draft = draft_from_entries(n, entries, source.choices.threshold)
    if labels:
        draft.labels, draft.numbers = labelled_vertices(labels)
    draft.notes += table.notes()
    draft.used_choices = ["header"]
    if above and (remarks := sample[0][layout.width :]) and layout.width and not layout.labels_last:
        draft.notes.append(
            f"Ignored the columns from {excerpt(remarks[0])} on, which are no vertices."
        )
    note = "Read an adjacency matrix: each entry other than 0 is an edge."
    if n <= MAX_WIDTH and not above:
        note += with_option_hint(" If the rows are edges, choose that format", "format", "edges")
        note = (
            WarningNote(note) if draft.directed and draft.has_edge_values and not beside else note
        )
    draft.notes.append(note)
    draft.previews.append(_preview(arranged, n, above, beside))
    return draft


def _entries(row: int, cells: list[str], values: list[float], threshold: float | None) -> Entries:
    numbers = np.array(values)
    with_zeros = zeros_count(threshold)
    columns = np.flatnonzero([c.lower() not in _BLANKS for c in cells] if with_zeros else numbers)
    return Entries(np.full_like(columns, row), columns, numbers[columns])


def _preview(rows: list[list[str]], n: int, above: bool, beside: bool) -> Preview:
    heading = ([""] * beside + rows[0][-n:]) if above else []
    shown = tuple(tuple(row[:_PREVIEW_COLUMNS]) for row in rows[above:][:PREVIEW_ROWS])
    return Preview(tuple(heading[:_PREVIEW_COLUMNS]), shown, ids=0 if beside else None)


def _layout(rows: list[list[str]]) -> _Layout:
    if len(rows) < 3:
        return _Layout()
    rows = [[cell.casefold() for cell in row] for row in rows]  # titles may differ in case
    if _has_labels_last(rows):
        return _Layout(labels_last=True, width=len(rows[1]) - 1)
    width = len(rows[0])
    if any(len(row) > width for row in rows):
        return _Layout()
    while width > 3 and _holds_remarks(rows, width - 1):
        width -= 1
    has_remarks = width < len(rows[0]) and _has_same_labels([row[:width] for row in rows])
    return _Layout(width=width if has_remarks else None)


def _has_labels_last(rows: list[list[str]]) -> bool:
    first, later = rows[0], rows[1:]
    n, labels = len(later[0]) - 1, {row[-1] for row in later}
    if len(labels) < len(later) or any(map(is_number, labels)):
        return False
    if any(len(row) != n + 1 or _value(row[0]) is None for row in later):
        return False
    if labels <= set(first[:n]):
        return len(later) >= min(n, SAMPLE_ROWS - 10)
    is_square = len(rows) == n or SAMPLE_ROWS - 10 < len(rows) < n
    is_row = len(first) == n + 1 and _value(first[0]) is not None
    return is_square and is_row and _value(first[-1]) is None


def _holds_remarks(rows: list[list[str]], column: int) -> bool:
    title = rows[0][column]
    if any(row[0] == title for row in rows[1:]):
        return False
    cells = [row[column] for row in rows[1:] if len(row) > column]
    has_words = any(_value(cell) is None for cell in cells)
    return has_words or bool(_REMARK_TITLE.fullmatch(titles.plain(title)))


def _cells(row: Row) -> list[str]:
    packed = len(row.cells) == 1 and not row.cells[0].strip("01")  # 0110
    return list(row.cells[0]) if packed else row.cells


@lru_cache(maxsize=1024)
def _value(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if is_number(cell) else _MARKS.get(cell.lower())


def _values(row: Row, cells: list[str], n: int, complete: bool) -> list[float]:
    if len(cells) > n or (complete and len(cells) < n):
        raise row.line.error(
            f"the matrix has {counted(n, 'column')}, but this row has {len(cells):,}"
        )
    values = [value for value in map(_value, cells) if value is not None]
    if len(values) < len(cells):
        word = next(cell for cell in cells if _value(cell) is None)
        raise row.line.error(f"expected a number in the matrix, but found {excerpt(word)}")
    return values


def _has_same_labels(rows: list[list[str]]) -> bool:
    """Whether the first row names the rows below it."""
    beside = [row[0] for row in rows[1:]]
    complete = len(beside) >= min(len(rows[0]) - 1, SAMPLE_ROWS - 10)
    are_titles = set(map(str.casefold, beside)) <= set(map(str.casefold, rows[0]))
    return complete and len(set(beside)) == len(beside) > 1 and are_titles


def _repeats_its_titles(rows: list[list[str]]) -> bool:
    """Whether most rows carry a word of the first row, each another one."""
    words = {cell for cell in rows[0] if _value(cell) is None}
    firsts = (next((cell for cell in row if _value(cell) is None), "") for row in rows[1:])
    return len(words.intersection(firsts)) > max(2, (len(rows) - 1) // 2)


def _labels(rows: list[list[str]], header: bool | None) -> tuple[bool, bool]:
    """Whether labels stand above the columns, and whether beside the rows."""
    first, later = rows[0], rows[1:]
    words_beside = any(_value(row[0]) is None for row in later)
    if header is None:
        header = (
            any(_value(cell) is None for cell in first[1:])
            or (not first[0] and all(first[1:]) and len(set(first)) == len(first))
            or _numbers_the_columns(first, later)
        )
    if not header:
        return False, words_beside or _numbers_the_rows(rows)
    corner = not first[0] or any(len(row) > len(first) for row in later)
    return True, words_beside or corner or _has_same_labels(rows)


def _numbers_the_columns(first: list[str], later: list[list[str]]) -> bool:
    """Whether the first row just counts: 0 1 2 ... or 1 2 3 ..."""
    counts = any(first == [str(start + i) for i in range(len(first))] for start in (0, 1))
    return counts and len(first) > 2 and (len(first) > MAX_WIDTH or len(later) == len(first))


def _numbers_the_rows(rows: list[list[str]]) -> bool:
    """Whether the first column just counts beside a square, as pandas' index does."""
    n = max(map(len, rows)) - 1
    firsts = [row[0] for row in rows]
    counts = any(firsts == [str(start + i) for i in range(len(rows))] for start in (0, 1))
    return counts and n > 2 and (len(rows) == n or SAMPLE_ROWS == len(rows) < n)


def _order(rows: list[list[str]], above: bool, beside: bool) -> int:
    if not above:
        return max(map(len, rows)) - beside
    first, later = rows[0], rows[1:]
    no_corner = any(len(row) > len(first) or row[0] == first[0] for row in later)
    return len(first) - (beside and not no_corner)


def _rows_of_columns(names: list[str], heading: list[str]) -> Pairs:
    position = {name: index for index, name in enumerate(names)}
    if set(heading) == set(names):
        return np.array([position[title] for title in heading])
    # R and spreadsheets rewrite titles: "Jon Snow" becomes "Jon.Snow", and "1" becomes "X1".
    if all(
        _AUTOMATIC_TITLE.fullmatch(title) or titles.plain(title) == titles.plain(name)
        for title, name in zip(heading, names, strict=False)
    ):
        return np.arange(len(names))
    odd = next(label for label in (*heading, *names) if (label in position) != (label in heading))
    raise InputError(
        "The rows and columns of an adjacency matrix have the same labels, "
        f"but {excerpt(odd)} is on one side only."
    )

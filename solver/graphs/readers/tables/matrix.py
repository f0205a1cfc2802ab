"""Adjacency matrices: bare, or with labels above, beside or both."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from functools import lru_cache

import numpy as np

from solver.errors import InputError, ending_in
from solver.graphs.draft import Draft
from solver.graphs.readers.lines import Pairs, joined
from solver.graphs.readers.numbering import labelled_vertices
from solver.graphs.readers.tables import titles
from solver.graphs.readers.tables.columns import MAX_WIDTH
from solver.graphs.readers.tables.table import SAMPLE_ROWS, Row, Table, is_number
from solver.graphs.source import Source
from solver.text import counted, excerpt

_MARKS = dict.fromkeys(("", "-", ".", "na", "nan", "inf", "false", "no"), 0.0)
_MARKS |= dict.fromkeys(("x", "true", "yes"), 1.0)
_AUTOMATIC_TITLE = re.compile(r"[VX]\d+")  # R's, for columns without names


def is_matrix(source: Source) -> bool:
    rows = [_cells(row) for row in Table.of(source).sample]
    if len(rows) < 3 or titles.ends(rows[0]):
        return False
    if _repeats_its_titles(rows):  # however damaged, this is no list of edges
        return True
    above, beside = _labels(rows, source.choices.header)
    body = [row[beside:] for row in rows[above:]]
    if any(_value(cell) is None for row in body for cell in row[:200]):
        return False
    n = _order(rows, above, beside)
    square = len(body) == n or (len(rows) > SAMPLE_ROWS - 10 and n > len(body))
    if above and beside:
        return _has_same_labels(rows) or (square and n > 2 and not rows[0][0])
    if n > 2 and all(_value(cell) in (0, 1) for row in body for cell in row[:200]):
        return square or not above  # edges with titles may join only the vertices 0 and 1
    if any(len(row) != n for row in body[:-1]):
        return False
    if n + beside > MAX_WIDTH:
        return square
    # So few columns could be edges with weights.
    if not square or n < 3 or len(body[-1]) != n:
        return False
    values = np.array([[_value(cell) for cell in row] for row in body])
    return not values.diagonal().any()


def read(source: Source) -> Draft:
    table = Table.of(source)
    sample = [_cells(row) for row in table.sample]
    if not sample:
        raise InputError("The file has no matrix.")
    above, beside = _labels(sample, source.choices.header)
    n = _order(sample, above, beside)
    rows = table.rows()
    heading = _cells(next(rows))[-n:] if above else []
    names: list[str] = []
    seen: set[float] = set()

    def arcs(position: int, row: Row) -> Pairs:
        cells = _cells(row)
        names.append(cells[0])
        values = _values(row, cells[beside:], n, complete=table.separator is None and not beside)
        seen.update(values)
        targets = np.flatnonzero(values)
        return np.column_stack([np.full_like(targets, position), targets])

    pairs = joined(arcs(position, row) for position, row in enumerate(rows))
    if len(names) != n:
        raise InputError(
            f"An adjacency matrix is square, but this one has {counted(len(names), 'row')} and "
            f"{counted(n, 'column')}. "
            + ending_in("If the rows are edges, choose two columns", "columns")
        )
    if above and beside:
        pairs[:, 1] = _rows_of_columns(names, heading)[pairs[:, 1]]
    labels = names if beside else heading
    if len(set(labels)) < len(labels) or "" in labels:
        raise InputError("Each row and column of the matrix needs a label of its own.")
    draft = from_arcs(range(1, n + 1), pairs)
    if labels:
        draft.labels, draft.numbers = labelled_vertices(labels)
    draft.has_edge_values = not seen <= {0, 1}
    draft.notes += table.notes()
    draft.notes.append("Read an adjacency matrix: each entry other than 0 is an edge.")
    if n <= MAX_WIDTH and not above:
        draft.notes[-1] += ending_in(
            " If the rows are edges, choose that format", "format", "edges"
        )
    return draft


def from_arcs(labels: Sequence[Hashable], arcs: Pairs) -> Draft:
    """Make a draft without counting the two entries of an edge as a duplicate."""
    n = len(labels)
    edges = np.unique(arcs.min(axis=1) * n + arcs.max(axis=1))
    loops = np.count_nonzero(arcs[:, 0] == arcs[:, 1])
    one_way = bool(2 * len(edges) - loops != len(arcs))
    return Draft(labels, np.column_stack(np.divmod(edges, max(n, 1))), directed=one_way)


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
    return complete and len(set(beside)) == len(beside) > 1 and set(beside) <= set(rows[0])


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
        return False, words_beside
    corner = not first[0] or any(len(row) > len(first) for row in later)
    return True, words_beside or corner or _has_same_labels(rows)


def _numbers_the_columns(first: list[str], later: list[list[str]]) -> bool:
    """Whether the first row just counts: 0 1 2 ... or 1 2 3 ..."""
    counts = any(first == [str(start + i) for i in range(len(first))] for start in (0, 1))
    return counts and len(first) > 2 and (len(first) > MAX_WIDTH or len(later) == len(first))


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

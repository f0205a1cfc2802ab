"""Matrix Market files.

SciPy's reader refuses most of the Network Repository, where the banner has one % or is gone, and
the size line is commented out or gone.
"""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.formats.adjacency import draft_from_matrix
from solver.formats.readers.edge_values import values_in_lines
from solver.formats.readers.lines import (
    Block,
    Line,
    Pairs,
    as_pairs,
    blocks,
    is_whole_number,
    joined,
    split_header,
)
from solver.formats.readers.numbering import declared_vertices, mentioned_vertices, vertex_number
from solver.formats.readers.tables.header_counts import declared_counts
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft

SUFFIXES = (".mtx", ".mm")

_ENTRY_VALUE = re.compile(r"^[ \t]*\d+[ \t,]+\d+[ \t,]*(\S*)", re.M)
_BANNER = re.compile(r"\s*(%+)\s*MatrixMarket(.*)", re.I)


def is_matrix_market(source: Source) -> bool:
    """By its banner, or by a size line "N N ENTRIES" above pairs."""
    if _BANNER.match(source.head):
        return True
    _, data = split_header(source.head.encode(), most=2)
    return len(data) == 2 and _is_square_size(data[0]) and len(_fields(data[1])) == 2


def read(source: Source) -> Draft:
    banner = _BANNER.match(source.head)
    kind = banner[2].lower().split() if banner else []
    comments, data = split_header(source.text, most=3)
    if "array" in kind:
        return _read_array(source, data, kind)
    size_line = comments[-1] if comments and _is_square_size(comments[-1]) else None
    if data and _is_size_line(data, promised=bool(banner and banner[1] == "%%" and not size_line)):
        size_line = data.pop(0)
    n, m = _size(size_line) if size_line else (None, None)
    if n is None and data and not all(map(is_whole_number, _fields(data[0])[:2])):
        title = declared_counts(data[:1], bipartite=False)  # such as "nodes=4 links=4"
        if title.n is not None:
            n, m, data = title.n, title.m, data[1:]
    width = max(2, len(_fields(data[0]))) if data else 2
    body = blocks(source.text, data[0].number) if data else ()
    separator = "," if data and "," in data[0].text else None
    pairs = joined(_entries(block, width, separator, n) for block in body)

    draft = mentioned_vertices(pairs) if n is None else declared_vertices(n, pairs)
    if n is None:
        draft.notes.append("There is no size line, so the vertices are those on the edges.")
    elif size_line in comments:
        draft.notes.append(f"Took the size from the comment in line {size_line.number}.")
    draft.default_scheme = "mod200"
    draft.declared_edges = m
    draft.directed = "general" in kind
    draft.has_edge_values = width > 2
    if width > 2 and "complex" not in kind:
        draft.edge_values = values_in_lines(source, _ENTRY_VALUE, len(pairs), data[0].number)
        if "skew-symmetric" in kind:  # the mirrored entry has the other sign, and the larger counts
            draft.edge_values = np.abs(draft.edge_values)
    return draft


def _read_array(source: Source, data: list[Line], kind: list[str]) -> Draft:
    """Every entry, column by column. Of a symmetric matrix, only the lower triangle."""
    if not data or len(_fields(data[0])) != 2 or len(set(_fields(data[0]))) != 1:
        raise InputError("A graph's array is square, and starts with its size, such as '4 4'.")
    n = data[0].whole_number(_fields(data[0])[0])
    limits.VERTICES.check(n, "The header declares")
    triangle = bool({"symmetric", "skew-symmetric", "hermitian"} & set(kind))
    skew = "skew-symmetric" in kind
    parts = [_values(block) for block in blocks(source.text, data[0].number + 1)]
    values = np.concatenate([np.empty(0), *parts])
    if "complex" in kind:
        values = np.abs(values[: len(values) // 2 * 2]).reshape(-1, 2).sum(axis=1)
    needed = (n - skew) * (n - skew + 1) // 2 if triangle else n * n
    if len(values) != needed:
        raise InputError(f"The array needs {needed:,} entries, but it has {len(values):,}.")
    if triangle:
        matrix, upper = np.zeros((n, n)), ~np.tri(n, k=skew - 1, dtype=bool)
        matrix[upper] = values
        matrix.T[upper] = -values if skew else values
    else:
        matrix = values.reshape(n, n)
    draft = draft_from_matrix(matrix, threshold=source.choices.threshold)
    draft.default_scheme = "mod200"
    return draft


def _values(block: Block) -> NDArray[np.float64]:
    values: list[float] = []
    for line in block.lines():
        try:
            values += () if line.is_comment else map(float, line.text.replace(",", ".").split())
        except ValueError as error:
            raise line.error("expected a number") from error
    return np.array(values)


def _fields(line: Line) -> list[str]:
    return line.text.strip().lstrip("%#").replace(",", " ").split()


def _has_three_counts(line: Line) -> bool:
    fields = _fields(line)
    return len(fields) == 3 and all(map(is_whole_number, fields))


def _is_square_size(line: Line) -> bool:
    return _has_three_counts(line) and _fields(line)[0] == _fields(line)[1]


def _is_size_line(data: list[Line], promised: bool) -> bool:
    """Whether the first line is "ROWS COLUMNS ENTRIES", and not an entry with a value."""
    if not _has_three_counts(data[0]):
        return False
    rows, columns, _ = map(int, _fields(data[0]))
    if promised or (len(data) > 1 and len(_fields(data[1])) != 3):
        return True
    return rows == columns and (rows > 1 or len(data) == 1)  # "1 1 5" opens many a matrix


def _size(line: Line) -> tuple[int, int]:
    rows, columns, entries = map(int, _fields(line))
    if rows != columns:
        raise line.error(f"a graph's matrix is square, but this one is {rows:,} × {columns:,}")
    limits.VERTICES.check(rows, "The header declares")
    limits.EDGES.check(entries, "The header declares")
    return rows, entries


def _entries(block: Block, width: int, separator: str | None, n: int | None) -> Pairs:
    pairs = block.pairs(width, separator)
    if pairs is not None and (n is None or pairs.max() <= n):
        return pairs
    ends = []
    for line in block.lines():
        if line.is_comment:
            continue
        fields = _fields(line)
        if len(fields) < 2:
            raise line.error("an entry needs two vertices. The file may have been cut off")
        ends += [vertex_number(line, field, n) for field in fields[:2]]
    return as_pairs(ends)

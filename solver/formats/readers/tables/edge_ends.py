"""The vertices on the lines of an edge table: numbers if all are, and otherwise names."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from solver.formats.readers.lines import Block, Pairs, as_pairs, blocks, is_whole_number, joined
from solver.formats.readers.numbering import as_number
from solver.formats.readers.tables.columns import Columns
from solver.graphs.threshold import Values

BULK_BYTES = 400_000  # from here on, Arrow saves more time than its import takes
_FIRST_BYTES = 1 << 13  # of a large table, whose values serve only to warn


def read_edges(columns: Columns) -> tuple[list[str] | None, NDArray[np.integer], Values | None]:
    """The names in order of appearance and the edges as positions, or None and the numbers.

    Then the edges' values: all for a threshold or in a small table, and otherwise the first.
    """
    values: list[float] = []
    names, edges = _read_ends(columns, values)
    if columns.values is None:
        return names, edges, None
    if not values and columns.values.is_needed:
        from solver.formats.readers.tables import arrow

        return names, edges, arrow.edge_values(columns)
    if not values:
        text = columns.table.text
        start = text[: text.find(b"\n", _FIRST_BYTES) + 1 or len(text)]
        values = [
            v for block in blocks(start, columns.first_line) for v in columns.values_in(block)
        ]
    return names, edges, np.array(values)


def _read_ends(
    columns: Columns, values: list[float]
) -> tuple[list[str] | None, NDArray[np.integer]]:
    is_large = len(columns.table.text) >= BULK_BYTES
    if is_large and (pairs := _plain_numbers(columns)) is not None:
        return None, pairs
    if is_large:
        from solver.formats.readers.tables import arrow

        names, edges = arrow.named_edges(columns)
    else:
        names, edges = _named_edges(columns, values)
    if any(as_number(name) < 0 for name in names):
        return names, edges
    return None, np.array([as_number(name) for name in names], dtype=np.int64)[edges]


def _named_edges(columns: Columns, values: list[float]) -> tuple[list[str], NDArray[np.int32]]:
    positions: dict[str, int] = {}
    edges = joined(
        as_pairs(
            [positions.setdefault(name, len(positions)) for name in columns.vertices(block, values)]
        )
        for block in blocks(columns.table.text, columns.first_line)
    )
    return list(positions), edges.astype(np.int32)


class _NameFound(Exception):
    pass


def _plain_numbers(columns: Columns) -> Pairs | None:
    """A short cut for vertices that are written like 7, as those need no table of names."""
    from solver.formats.readers.tables import arrow

    cells = columns.table.sample[-1].cells
    if not all(is_whole_number(cells[end]) for end in columns.ends if end < len(cells)):
        return None
    try:
        return joined(
            _numbers(columns.vertices(part)) if isinstance(part, Block) else part
            for part in arrow.numbered_blocks(columns)
        )
    except _NameFound:
        return None


def _numbers(vertices: Iterable[str]) -> Pairs:
    numbers = [as_number(vertex) for vertex in vertices]
    if -1 in numbers:
        raise _NameFound
    return as_pairs(numbers)

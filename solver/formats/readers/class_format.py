"""The format of programming exercises: "n m", then the n weights, then the m edges."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

from solver.errors import InputError, WarningNote, with_option_hint
from solver.formats.readers.lines import as_pairs, is_whole_number
from solver.formats.readers.numbering import labelled_vertices
from solver.formats.readers.tables.table import Table, is_number
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted

Rows = Iterator[list[str]]


def adds_up(source: Source) -> bool:
    return _draft(source) is not None


def read(source: Source) -> Draft:
    if (draft := _draft(source)) is None:
        raise InputError(
            "Expected the numbers n and m, then n weights, and then exactly m edges. "
            "The weights stand in one row, or each in its own row, with or without its vertex."
        )
    return draft


def _draft(source: Source) -> Draft | None:
    """None unless the counts account for every row."""
    table = Table.of(source)
    rows = (row.cells for row in table.rows())
    counts = next(rows, [])
    if len(counts) != 2 or not all(map(is_whole_number, counts)):
        return None
    n, m = map(int, counts)
    ids, weights = _vertices(rows, n) if 1 < n <= limits.VERTICES.maximum else ([], [])
    if len(weights) != n or not weights or not all(map(is_number, weights)):
        return None
    edges = list(islice(rows, m + 1))
    if len(edges) != m or any(len(edge) != 2 for edge in edges):
        return None
    ends, notes = list(chain.from_iterable(edges)), table.notes()
    if not ids:
        first = 0 if "0" in ends else 1
        ids = [str(number) for number in range(first, first + n)]
        if first == 1 and ends and ids[-1] not in ends:
            cause = f"No edge has the vertex 0 or {n:,}, so the vertices were numbered from 1."
            notes.append(WarningNote(f"{cause} To be sure, put each vertex before its weight."))
    positions = {vertex: position for position, vertex in enumerate(ids)}
    if not positions.keys() >= set(ends):
        return None
    labels, numbers = labelled_vertices(ids)
    parts = f"the counts, {counted(n, 'vertex weight')} and {counted(m, 'edge')}"
    hint = with_option_hint("If all rows are edges, choose that format", "format", "edges")
    notes.append(f"Read the file as {parts}. " + hint)
    pairs = as_pairs([positions[end] for end in ends])
    draft = Draft(labels, pairs, {"weight": dict(enumerate(weights))}, numbers=numbers, notes=notes)
    draft.used_choices = ["header"]
    return draft


def _vertices(rows: Rows, n: int) -> tuple[list[str], list[str]]:
    """The ids, if the rows give any, and the weights."""
    first = next(rows, [])
    if len(first) > 2:
        return [], first
    weights: dict[str, str] = {}
    for position, row in enumerate(chain([first], islice(rows, n - 1))):
        key = row[0] if len(row) == 2 else str(position)
        if not row or len(row) != len(first) or key in weights:  # most edge lists end here
            return [], []
        weights[key] = row[-1]
    return list(weights) if len(first) == 2 else [], list(weights.values())

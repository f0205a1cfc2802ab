"""Cytoscape's simple interaction format: a vertex, a relation, and any number of other vertices."""

from __future__ import annotations

from itertools import islice

from solver.formats.readers.adjacency_list import draft_of
from solver.formats.readers.lines import Line, lines
from solver.formats.readers.tables.column_detection import SIF_RELATIONS
from solver.formats.readers.tables.table import SAMPLE_ROWS, is_number
from solver.formats.source import Source
from solver.graphs.draft import Draft

_PROBED_LINES = 10 * SAMPLE_ROWS


def is_named_sif(source: Source) -> bool:
    """The suffix decides, unless the file holds bare pairs or the user chooses its columns."""
    if source.suffix != ".sif" or source.choices.columns:
        return False
    return any(len(row) != 2 for row in _first_rows(source))


def is_sif(source: Source) -> bool:
    """Rows with a relation second. With one target each, they are an edge table like any other."""
    rows = _first_rows(source)
    widths, full = {len(row) for row in rows}, [row for row in rows if len(row) > 2]
    if widths in ({1}, {3}) or 2 in widths or any(map(is_number, (row[1] for row in full))):
        return False
    relations = {row[1] for row in full}
    sources, targets = {row[0] for row in full}, {cell for row in full for cell in row[2:]}
    further = {cell for row in full for cell in row[3:]}
    if not full or len({is_number(vertex) for vertex in sources | targets}) > 1:
        return False
    return relations <= SIF_RELATIONS or (
        len(widths) > 1
        and 2 * len(relations) <= len(full)
        and relations.isdisjoint(sources | targets)
        and not sources.isdisjoint(targets)
        and not (further and further.isdisjoint(sources | {row[2] for row in full}))
    )


def read(source: Source) -> Draft:
    rows, separator = [], _separator(source)
    for line in lines(source.rows_text):
        if not line.is_comment:
            vertex, *rest = _cells(line, separator)
            if len(rest) == 1:
                raise line.error("expected a vertex, a relation and another vertex, as in 'a pp b'")
            rows.append([vertex, *rest[1:]])
    draft = draft_of(rows)
    draft.notes.append(
        "Read the file as SIF: the second field of a line is a relation, not a vertex."
    )
    return draft


def _separator(source: Source) -> str | None:
    """As in Cytoscape, names may have spaces if the file has tabs."""
    return "\t" if "\t" in source.head else None


def _cells(line: Line, separator: str | None) -> list[str]:
    return [cell for cell in map(str.strip, line.text.split(separator)) if cell]


def _first_rows(source: Source) -> list[list[str]]:
    separator, first = _separator(source), islice(lines(source.text), _PROBED_LINES)
    return [_cells(line, separator) for line in first if not line.is_comment]

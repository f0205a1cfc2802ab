"""Which vertex of the graph each row of a vertex table is about."""

from __future__ import annotations

from collections.abc import Hashable

from solver.errors import InputError, WarningNote
from solver.formats.readers.numbering import add_vertices, as_number
from solver.formats.readers.tables import titles
from solver.formats.readers.tables.table import Row
from solver.graphs.draft import Draft
from solver.text import counted, excerpt

CellsByPosition = dict[int, list[str]]


def key_column(heading: list[str], rows: list[Row], draft: Draft) -> int | None:
    """The column that the edges refer to, or None if the table has just the vertices' data."""
    titled = [*titles.find(titles.ID, heading), *titles.find(titles.NAME, heading)]
    if not (known := {str(label) for label in draft.labels}):
        return [*titled, 0][0]

    def matches(index: int) -> int:
        cells = {row.cells[index] for row in rows}
        return sum(cell in known or str(as_number(cell)) in known for cell in cells)

    weights = titles.find(titles.WEIGHT, heading)
    if 0 in weights and not titled:
        others = [index for index in range(len(heading)) if index not in weights]
        return next((index for index in others if matches(index) == len(rows)), None)
    # After an index column, as R and pandas write one, any other may hold the ids.
    later = range(1, len(heading) if titles.numbers_rows(heading[0]) and 0 not in titled else 0)
    fewest = min(len(rows), len(known)) if later and matches(0) else 1
    others = [index for index in later if index not in weights and matches(index) >= fewest]
    key = max(titled if 0 in weights else [*titled, 0, *others], key=matches)
    if key == 0 and (rivals := [i for i in others if any(r.cells[i] != r.cells[0] for r in rows)]):
        cause = f"Took the row names as the ids, but column {excerpt(heading[rivals[0]])} fits too."
        draft.notes.append(WarningNote(f"{cause} Give the right column the title 'id'."))
    if not matches(key):
        raise InputError(
            f"None of its vertices, such as {excerpt(rows[0].cells[key])}, is in the graph, "
            f"which has for example {excerpt(min(known))}."
        )
    return key


def in_order(draft: Draft, rows: list[Row], is_titled: bool) -> CellsByPosition:
    labels = draft.labels
    if len(rows) != len(labels):
        raise InputError(
            f"It has {counted(len(rows), 'weight')} without ids, but the graph has "
            f"{counted(len(labels), 'vertex', 'vertices')}. Give one for each vertex, or add a "
            "column with the title 'id'."
        )
    note = f"Took the weights in the order of the vertices, from {excerpt(labels[0])} on."
    if not is_titled and {row.cells[0] for row in rows} == set(map(str, labels)):
        note = WarningNote(note + " They could also be ids: give them the title 'weight' or 'id'.")
    elif isinstance(labels[0], str) and any(preview.ends for preview in draft.previews):
        note = WarningNote(
            note + " That is the order in which the edges name them. Add ids to be sure."
        )
    draft.notes.append(note)
    return {position: row.cells for position, row in enumerate(rows)}


def by_id(draft: Draft, rows: list[Row], key: int, of_matrix: bool) -> CellsByPosition:
    """Vertices that only the table has are added to the draft."""
    cells_of = _rows_by_id(rows, key, numbered=all(isinstance(v, int) for v in draft.labels))
    ids = list(cells_of)
    if shift := _shift(ids, draft):
        note = (
            f"The vertex table's ids are all one {'less' if shift > 0 else 'more'} than the "
            "graph's, so they were moved to match."
        )
        has_no_ids = of_matrix and isinstance(draft.labels, range)
        draft.notes.append(note if has_no_ids else WarningNote(note))
        ids = [int(str(number)) + shift for number in ids]
    known = {str(label) for label in draft.labels}
    if known and (added := [label for label in ids if str(label) not in known]):
        note = (
            f"Added {counted(len(added), 'vertex', 'vertices')} without edges from the vertex "
            f"table (the first is {excerpt(added[0])})."
        )
        lacks_some = len(ids) - len(added) < len(known)
        if of_matrix or lacks_some or added[0] == 0 or 2 * len(added) > len(known):
            note = WarningNote(note + " Check that both files name or number the vertices alike.")
        draft.notes.append(note)
    return dict(zip(add_vertices(draft, ids), cells_of.values(), strict=True))


def _shift(ids: list[Hashable], draft: Draft) -> int:
    """1 or -1 if one side counts from 0 and the other the same vertices from 1, and else 0."""
    if len(ids) == len(draft.labels):
        from_zero, from_one = set(range(len(ids))), set(range(1, len(ids) + 1))
        sides = set(ids), set(draft.labels)
        return (sides == (from_zero, from_one)) - (sides == (from_one, from_zero))
    return 0


def _rows_by_id(rows: list[Row], key: int, numbered: bool) -> dict[Hashable, list[str]]:
    numbered = numbered and all(as_number(row.cells[key]) >= 0 for row in rows)
    cells_of: dict[Hashable, list[str]] = {}
    for line, cells in rows:
        if not cells[key]:
            raise line.error("the vertex has no id")
        if cells_of.setdefault(as_number(cells[key]) if numbered else cells[key], cells) != cells:
            raise line.error(f"vertex {excerpt(cells[key])} already has another row")
    return cells_of

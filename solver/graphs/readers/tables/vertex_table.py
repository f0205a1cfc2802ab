"""Tables of vertices, with their names, weights and other numbers."""

from __future__ import annotations

import re
from collections.abc import Hashable

import numpy as np

from solver.errors import InputError, ending_in
from solver.graphs.draft import Draft
from solver.graphs.readers.numbering import add_vertices, as_number
from solver.graphs.readers.tables import titles
from solver.graphs.readers.tables.table import MAX_ROWS_ABOVE, Row, Table, is_number
from solver.graphs.source import Source
from solver.graphs.weights import DECIMAL_COMMA
from solver.text import counted, excerpt, listed

_TOTAL = re.compile(r"(grand)?totals?|summe|sum|gesamt|合计|总计")
_POINTS_GROUP = re.compile(r"-?[1-9]\d{0,2}([. '\xa0\u202f]\d{3})*(,\d+)?|0,\d+")
_COMMAS_GROUP = re.compile(r"-?[1-9]\d{0,2}([, '\xa0\u202f]\d{3})+(\.\d+)?")


def is_vertex_table(source: Source, named_so: bool = False) -> bool:
    """Decide by the titles. If the file is `named_so`, distinct first cells are enough."""
    rows = [row.cells for row in _table(source).sample]
    if not rows or titles.ends(rows[0]):
        return False
    if named_so:
        return len({row[0] for row in rows}) == len(rows) or titles.has_known(rows[0])
    keys = titles.find(titles.ID, rows[0][:2]) + titles.find(titles.NAME, rows[0][:2])
    second = len(keys) == 2 or titles.find(titles.WEIGHT, rows[0][:2])
    return (
        0 in keys and bool(second or len(rows[0]) == 1) and not titles.likely_ends(rows[0], set())
    )


def read(source: Source) -> Draft:
    draft = Draft((), np.empty((0, 2), dtype=np.int64))
    apply(source, draft)
    advice = ending_in("Load the table of edges, with this one as its vertex table", "vertices")
    draft.notes.append("This is a table of vertices, so the graph has no edges. " + advice)
    return draft


def apply(source: Source, draft: Draft) -> None:
    """Give the draft the table's vertices, names and numeric columns."""
    table = _table(source)
    rows = list(table.rows())
    known = {str(label) for label in draft.labels}
    heading = rows.pop(0).cells if rows and _is_heading(rows, known) else _default_titles(rows)
    if not rows:
        raise InputError("The table has no vertices.")
    for line, cells in rows:
        if len(cells) > len(heading):
            raise line.error(f"found {len(cells)} fields, but the table has {len(heading)} columns")
        cells += [""] * (len(heading) - len(cells))
    last = rows[-1].cells[0]
    if len(rows) > 1 and _TOTAL.fullmatch(titles.plain(last)) and last not in known:
        draft.notes.append(f"Skipped the totals in {rows.pop().line.quoted}.")
    key = _key_column(heading, rows, known)
    by_id = _rows_by_id(rows, key, numbered=all(isinstance(v, int) for v in draft.labels))
    if known and (added := [label for label in by_id if str(label) not in known]):
        draft.notes.append(
            f"Added {counted(len(added), 'vertex', 'vertices')} without edges from the vertex "
            f"table (the first is {excerpt(added[0])})."
        )
    cells_at = dict(zip(add_vertices(draft, list(by_id)), by_id.values(), strict=True))
    columns = {
        index: {position: cells[index] for position, cells in cells_at.items() if cells[index]}
        for index in range(len(heading))
        if index != key
    }
    draft.notes += table.notes()
    _take_numbers(draft, heading, columns)
    for index in titles.find(titles.NAME, heading):
        if index != key:
            _take_names(draft, heading[index], columns[index])
            break


def _table(source: Source) -> Table:
    table = Table.of(source)
    for index, row in enumerate(table.sample[:MAX_ROWS_ABOVE]):
        if titles.has_known(row.cells) or titles.find(titles.ID, row.cells[:1]):
            table.skip(index)
            break
    return table


def _is_heading(rows: list[Row], known: set[str]) -> bool:
    first = rows[0].cells
    if not first[0] or any(titles.find(kind, first) for kind in (titles.ID, titles.NAME)):
        return first[0] not in known
    return first[0] not in known and not any(map(is_number, first))


def _default_titles(rows: list[Row]) -> list[str]:
    """Without titles: the id, then perhaps a name, then the weight."""
    first = rows[0].cells if rows else []
    named = len(first) > 1 and not is_number(first[1])
    rest = [f"column{number}" for number in range(3 + named, len(first) + 1)]
    return ["id", *["name"] * named, "weight", *rest][: max(len(first), 2)]


def _key_column(heading: list[str], rows: list[Row], known: set[str]) -> int:
    """The column that the edges refer to."""
    candidates = [*titles.find(titles.ID, heading), *titles.find(titles.NAME, heading), 0]
    if not known:
        return candidates[0]

    def matches(index: int) -> int:
        cells = (row.cells[index] for row in rows)
        return sum(cell in known or str(as_number(cell)) in known for cell in cells)

    key = max(candidates, key=matches)
    if not matches(key):
        raise InputError(
            f"None of its vertices, such as {excerpt(rows[0].cells[key])}, is in the graph, "
            f"which has for example {excerpt(min(known))}."
        )
    return key


def _rows_by_id(rows: list[Row], key: int, numbered: bool) -> dict[Hashable, list[str]]:
    numbered = numbered and all(as_number(row.cells[key]) >= 0 for row in rows)
    by_id: dict[Hashable, list[str]] = {}
    for line, cells in rows:
        if not cells[key]:
            raise line.error("the vertex has no id")
        if by_id.setdefault(as_number(cells[key]) if numbered else cells[key], cells) != cells:
            raise line.error(f"vertex {excerpt(cells[key])} already has another row")
    return by_id


def _take_numbers(draft: Draft, heading: list[str], columns: dict[int, dict[int, str]]) -> None:
    weight = next((i for i in titles.find(titles.WEIGHT, heading) if columns.get(i)), None)
    attributes = dict(draft.attributes)
    others = []
    for index, column in columns.items():
        values = _plain_numbers(column)
        if index == weight:
            if attributes.get("weight"):
                draft.notes.append("The vertex table's weights replace those in the graph file.")
            attributes["weight"] = attributes[heading[index]] = values
        elif heading[index] and 2 * sum(map(is_number, values.values())) > len(values):
            attributes[heading[index]] = values
            others.append(heading[index])
    draft.attributes = attributes
    if weight is None and others:
        names = listed([excerpt(name) for name in others], most=5)
        advice = ending_in(f"Any of {names} can serve", "weights", "attr:NAME")
        draft.notes.append("The vertex table has no column 'weight'. " + advice)


def _plain_numbers(column: dict[int, str]) -> dict[int, str]:
    """The column's other cells settle whether 1,250 has decimals or thousands."""
    cells = column.values()
    if any(DECIMAL_COMMA.fullmatch(c) or re.fullmatch(r"[\d.]+\.\d{3},\d+", c) for c in cells):
        grouped, marks = _POINTS_GROUP, r"[^\d,-]"
    elif any(re.fullmatch(r"[\d,]+\.(\d\d?|\d{4,})|\d+(,\d{3}){2,}|\d+\s\d{3}", c) for c in cells):
        grouped, marks = _COMMAS_GROUP, r"[^\d.-]"
    else:
        return column
    return {
        position: re.sub(marks, "", cell).replace(",", ".") if grouped.fullmatch(cell) else cell
        for position, cell in column.items()
    }


def _take_names(draft: Draft, title: str, names: dict[int, str]) -> None:
    ids = [str(label) for label in draft.labels]
    labels = [names.get(position, label) for position, label in enumerate(ids)]
    if len(set(labels)) < len(labels):
        draft.notes.append(f"Kept the ids, since the names in {excerpt(title)} are not distinct.")
    elif labels != ids:
        draft.labels = tuple(labels)
        draft.notes.append(f"Named the vertices by the column {excerpt(title)}.")

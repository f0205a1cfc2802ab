"""Tables of vertices, with their names, weights and other numbers."""

from __future__ import annotations

import re

import numpy as np

from solver.errors import InputError, WarningNote, with_option_hint
from solver.formats.readers.tables import titles, vertex_matching
from solver.formats.readers.tables.table import MAX_ROWS_ABOVE, Row, Table, is_number
from solver.formats.source import Source
from solver.graphs.draft import Draft
from solver.graphs.preview import PREVIEW_ROWS, Preview
from solver.graphs.weights import DECIMAL_COMMA
from solver.text import excerpt

_MANY = 0.2  # of the vertices
_TOTAL = re.compile(r"(grand)?totals?|summe|sum|gesamt|合计|总计")
_POINTS_GROUP = re.compile(r"-?[1-9]\d{0,2}([. '\xa0\u202f]\d{3})*(,\d+)?|0,\d+")
_COMMAS_GROUP = re.compile(r"-?[1-9]\d{0,2}([, '\xa0\u202f]\d{3})+(\.\d+)?")


def is_vertex_table(source: Source) -> bool:
    """Decide by the titles, after that of an index column."""
    rows = [row.cells for row in _table(source).sample]
    if not rows or titles.ends(rows[0]) or titles.likely_ends(rows[0], set()):
        return False
    heading = rows[0][not rows[0][0] :]
    keys = titles.find(titles.ID, heading[:2]) + titles.find(titles.NAME, heading[:2])
    return 0 in keys and (
        len(keys) == min(2, len(heading)) or 1 in titles.find(titles.WEIGHT, heading)
    )


def lists_vertices(source: Source, named_so: bool) -> bool:
    """Whether a file beside a graph is its vertex table. It may be `named_so`, as "nodes.csv"."""
    if is_vertex_table(source):
        return True
    rows = [row.cells for row in _table(source).sample]
    if not rows or titles.ends(rows[0]):
        return False
    is_distinct = len({row[0] for row in rows}) == len(rows)
    if named_so:
        return is_distinct or all(len(row) == 1 for row in rows) or titles.has_known(rows[0])
    heading = [title for title in rows[0] if title]
    is_titled = titles.find(titles.NAME, heading[:1]) or titles.find(titles.WEIGHT, heading[1:2])
    numbers = (cell for row in rows[1:] for cell in row[len(rows[0]) - len(heading) + 1 :])
    return bool(is_titled) and is_distinct and all(map(is_number, filter(None, numbers)))


def read(source: Source) -> Draft:
    draft = Draft((), np.empty((0, 2), dtype=np.int64))
    apply(source, draft)
    advice = with_option_hint(
        "Load the table of edges, with this one as its vertex table", "vertices"
    )
    draft.notes.append(
        WarningNote("This is a table of vertices, so the graph has no edges. ") + advice
    )
    return draft


def apply(source: Source, draft: Draft, of_matrix: bool = False) -> bool:
    """Give the draft the table's vertices, names and other columns.

    Return whether it gave weights that no title calls so.
    """
    table = _table(source)
    rows = list(table.rows())
    known = {str(label) for label in draft.labels}
    if len(rows) == 1 and len(rows[0].cells) == len(known) > 3:  # the weights, side by side
        rows = [Row(rows[0].line, [cell]) for cell in rows[0].cells]
    own_titles = rows.pop(0).cells if rows and _is_heading(rows, known) else []
    if own_titles and table.separator is None and table.has_row_names():
        own_titles = ["", *own_titles]
    heading = _meant_titles(own_titles, rows, known)
    if not rows:
        raise InputError("The table has no vertices.")
    for line, cells in rows:
        if len(cells) > len(heading):
            raise line.error(f"found {len(cells)} fields, but the table has {len(heading)} columns")
        cells += [""] * (len(heading) - len(cells))
    last = rows[-1].cells[0]
    if len(rows) > 1 and _TOTAL.fullmatch(titles.plain(last)) and last not in known:
        draft.notes.append(f"Skipped the totals in {rows.pop().line.quoted}.")
    key = vertex_matching.key_column(heading, rows, draft)
    if key is None:
        is_titled = own_titles == ["0"] or bool(titles.find(titles.WEIGHT, own_titles))
        cells_at = vertex_matching.in_order(draft, rows, is_titled)
    else:
        cells_at = vertex_matching.by_id(draft, rows, key, of_matrix)
    columns = {
        index: {position: cells[index] for position, cells in cells_at.items() if cells[index]}
        for index in range(len(heading))
        if index != key
    }
    draft.notes += table.notes()
    weight = next((i for i in titles.find(titles.WEIGHT, heading) if columns.get(i)), None)
    n = len(draft.labels)
    given = n if weight is None else sum(c.lower() != "nan" for c in columns[weight].values())
    if (lacking := n - given) > n * _MANY:
        note = f"The vertex table has no weight for {lacking:,} of the {n:,} vertices."
        draft.notes.append(WarningNote(note))
    _take_numbers(draft, heading, columns, weight)
    titled = {heading[index]: column for index, column in columns.items() if heading[index]}
    draft.text_attributes = {**draft.text_attributes, **titled}
    shown = tuple(tuple(row.cells) for row in rows[:PREVIEW_ROWS])
    draft.previews.append(
        Preview(tuple(own_titles), shown, ids=key, weights=weight, first_number=table.margin + 1)
    )
    for index in titles.find(titles.NAME, heading):
        if index != key:
            _take_names(draft, heading[index], columns[index])
            break
    return weight is not None and not titles.find(titles.WEIGHT, own_titles)


def _table(source: Source) -> Table:
    table = Table.of(source)
    for index, row in enumerate(table.sample[:MAX_ROWS_ABOVE]):
        if titles.has_known(row.cells) or titles.find(titles.ID, row.cells[:1]):
            table.skip(index)
            break
    return table


def _is_heading(rows: list[Row], known: set[str]) -> bool:
    first = rows[0].cells
    if first == ["0"] and len(rows) == len(known) + 1 and not _lists_ids(rows, known):
        return True  # pandas' title for a Series without a name
    if not first[0] or any(titles.find(kind, first) for kind in (titles.ID, titles.NAME)):
        return first[0] not in known
    return first[0] not in known and not any(map(is_number, first))


def _lists_ids(rows: list[Row], known: set[str]) -> bool:
    """Whether the first column holds each of the graph's vertices, and nothing twice."""
    ids = {row.cells[0] for row in rows}
    return len(ids) == len(rows) and known <= ids


def _meant_titles(own: list[str], rows: list[Row], known: set[str]) -> list[str]:
    if own in (["0"], ["", "0"]):
        return [*own[:-1], "weight"]
    is_column = len(own) < 2 and all(len(cells) == 1 and is_number(cells[0]) for _, cells in rows)
    if is_column and not (titles.find(titles.ID, own) or titles.find(titles.NAME, own)):
        adds_vertices = len(rows) > len(known) and _lists_ids(rows, known)
        if not adds_vertices:
            return ["weight"]
    return own or _default_titles(rows)


def _default_titles(rows: list[Row]) -> list[str]:
    """Without titles: the id, then perhaps a name, then the weight."""
    first = rows[0].cells if rows else []
    named = len(first) > 1 and not is_number(first[1])
    rest = [f"column{number}" for number in range(3 + named, len(first) + 1)]
    return ["id", *["name"] * named, "weight", *rest][: max(len(first), 2)]


def _take_numbers(
    draft: Draft, heading: list[str], columns: dict[int, dict[int, str]], weight: int | None
) -> None:
    attributes = dict(draft.attributes)
    for index, column in columns.items():
        values = _plain_numbers(column)
        if index == weight:
            if attributes.get("weight"):
                draft.notes.append("The vertex table's weights replace those in the graph file.")
            attributes["weight"] = attributes[heading[index]] = values
        elif heading[index] and 2 * sum(map(is_number, values.values())) > len(values):
            attributes[heading[index]] = values
    draft.attributes = attributes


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

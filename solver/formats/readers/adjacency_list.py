"""Adjacency lists: "a b c" or "a: b c" for each vertex, or networkx's multiline form."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from solver.errors import InputError, WarningNote, with_option_hint
from solver.formats.readers.lines import Line, as_pairs, is_whole_number, lines
from solver.formats.readers.numbering import as_number, mentioned_vertices
from solver.formats.readers.tables.edge_values import find_values
from solver.formats.readers.tables.split_names import are_cut_in_brackets, split_outside_brackets
from solver.formats.readers.tables.table import SAMPLE_ROWS, Row, Table, is_number, without_dict
from solver.formats.readers.tables.vertex_names import list_items
from solver.formats.source import Source
from solver.graphs.draft import Draft
from solver.text import excerpt

Rows = list[list[str]]  # each a vertex and its neighbours

_SUFFIX = ".adjlist"
_NETWORKX_HEADER = re.compile(r"#.*\n# GMT \w{3} \w{3} ")
_WITH_COLON = re.compile(r" *([^\t:,;{]{1,200}):(\s.*)?")
_PROBED_LINES = 300


def is_evident(source: Source) -> bool:
    """By networkx's header, by colons, or by a shape that no other table has."""
    first = list(islice(_data_lines(source), SAMPLE_ROWS))
    if _NETWORKX_HEADER.match(source.head) or _has_colons(first) or _is_multiline(first):
        return True
    rows = _first_rows(source)
    vertices, lone = {row[0] for row in rows}, sum(len(row) == 1 for row in rows)
    is_closed = all(len(set(row) & vertices) == len(row) for row in rows)
    widest = max(map(len, rows), default=0)
    # Pairs and then one lone vertex are more likely an edge list that was cut off.
    return is_closed and ((lone > 0 and widest > 2) or (lone > 1 and widest == 2))


def is_likely(source: Source) -> bool:
    """Rows each for another vertex, whose further cells are vertices too."""
    if source.suffix == _SUFFIX:
        return True
    rows = _first_rows(source)
    if all(len(row) < 3 for row in rows):
        return False
    top = next(row for row in rows if len(row) > 1 or row is rows[-1])
    if set(top).isdisjoint(cell for row in rows if row is not top for cell in row):  # titles
        return False
    widths, further = {len(row) for row in rows}, {cell for row in rows for cell in row[2:]}
    vertices = further & {cell for row in rows for cell in row[:2]}
    if 3 * len(vertices) <= len(further):
        return False
    if len(widths) == 1:
        return _is_symmetric(rows)
    could_be_weights = widths <= {2, 3} and any(map(is_number, vertices))
    return not could_be_weights or _is_symmetric(rows)


def read(source: Source) -> Draft:
    data = list(_data_lines(source))
    if _is_multiline(data[:SAMPLE_ROWS]) or _is_edgeless_multiline(data):
        return _read_multiline(data, source)
    has_colons = _has_colons(data[:SAMPLE_ROWS])
    rows = _colon_rows(data) if has_colons else _plain_rows(data, source)
    if not has_colons and all(
        len(row) < 3 for row in rows
    ):  # each row may hold its neighbours in one cell
        owners = {row[0] for row in rows}
        rows = [row if row[-1] in owners else [row[0], *list_items(row[1])] for row in rows]
    draft = draft_of(rows)
    draft.used_choices = [] if has_colons else ["header"]
    draft.notes.append("Read the file as an adjacency list: a vertex, and then its neighbours.")
    draft.notes += _warnings(
        rows, source, has_colons or source.suffix == _SUFFIX or source.choices.format == "adjlist"
    )
    return draft


def draft_of(rows: Rows) -> Draft:
    """The graph that joins the first vertex of each row to the others."""
    if not rows:
        raise InputError("The file has no vertices.")
    positions: dict[str, int] = {}
    ends: list[int] = []
    for row in rows:
        vertex, *neighbours = (positions.setdefault(name, len(positions)) for name in row)
        for neighbour in neighbours:
            ends += vertex, neighbour
    numbers = [as_number(name) for name in positions]
    if -1 in numbers:
        return Draft(tuple(positions), as_pairs(ends))
    draft = mentioned_vertices(np.array(numbers, dtype=np.int64))
    draft.edges = draft.edges[as_pairs(ends)]
    return draft


def _data_lines(source: Source) -> Iterator[Line]:
    return (line for line in lines(source.rows_text) if not line.is_comment)


def _first_rows(source: Source) -> Rows:
    """None at all, unless each starts with another vertex."""
    for count in (SAMPLE_ROWS, _PROBED_LINES):  # most edge lists fail at once
        rows = _plain_rows(list(islice(_data_lines(source), count)), source)
        if len({row[0] for row in rows}) < len(rows):
            return []
    return rows


def _is_symmetric(rows: Rows) -> bool:
    arcs = {(row[0], neighbour) for row in rows for neighbour in row[1:]}
    return all(u != v and (v, u) in arcs for u, v in arcs)


def _warnings(rows: Rows, source: Source, is_certain: bool) -> list[str]:
    if source.choices.header is None and source.choices.format and _could_be_titles(rows):
        took = WarningNote(f"Took {excerpt(rows[0][0])} in the first row as a vertex. ")
        return [took + with_option_hint("If that row holds titles, say so", "header", "yes")]
    owners, neighbours = {row[0] for row in rows}, {cell for row in rows for cell in row[1:]}
    if not (strangers := sorted(neighbours - owners)):
        return []
    cause = f"The neighbour {excerpt(strangers[0])} has no line of its own. "
    if _NETWORKX_HEADER.match(source.head):  # which gives every vertex a line
        return [WarningNote(cause + "If names have spaces, save the graph with tabs between them.")]
    if not is_certain:
        advice = with_option_hint("If the file lists edges, choose their two columns", "columns")
        return [WarningNote(cause) + advice]
    if len({is_number(vertex) for vertex in owners | neighbours}) > 1 and not any(
        map(is_number, owners)
    ):
        return [
            WarningNote(
                "Took the numbers beside the names as vertices. Remove any that are weights."
            )
        ]
    return []


def _could_be_titles(rows: Rows) -> bool:
    first, *later = rows
    return len(first) > 1 and bool(later) and all(map(set(first).isdisjoint, later))


def _has_colons(first: list[Line]) -> bool:
    return len(first) > 1 and all(_WITH_COLON.fullmatch(line.text) for line in first)


def _colon_rows(data: list[Line]) -> Rows:
    parts = []
    for line in data:
        if not (found := _WITH_COLON.fullmatch(line.text)):
            raise line.error("expected a vertex, a colon and its neighbours, as in 'a: b c'")
        parts.append((found[1].strip(), (found[2] or "").strip(" \t[]{},;")))
    has_commas = any("," in rest or " " in vertex for vertex, rest in parts)
    rows = ([vertex, *rest.split("," if has_commas else None)] for vertex, rest in parts)
    return [
        [row[0].strip("'\""), *filter(None, (n.strip(" '\"") for n in row[1:]))] for row in rows
    ]


def _plain_rows(data: list[Line], source: Source) -> Rows:
    table = Table.of(source)
    if table.separator is None:  # so many lines may be a lone vertex that the mark was missed
        marks = (m for m in "\t,;" if any(m in line.text.strip() for line in data[:SAMPLE_ROWS]))
        table.separator = next(marks, None)
    table.margin = 0  # empty cells are dropped anyway
    rows = [[cell for cell in table.split(line) if cell] for line in data]
    if are_cut_in_brackets([cell for row in rows[:SAMPLE_ROWS] for cell in row]):
        rows = [split_outside_brackets(line.text.strip()) for line in data]
    return [row for row in rows if row][source.choices.header is True :]


def _vertex_and_degree(line: Line) -> tuple[str, int]:
    found = re.fullmatch(r"(.*\S)[ \t,;]([0-9]+)", line.text.strip())
    if not found or not is_whole_number(found[2]):
        raise line.error("expected a vertex and the number of its neighbours")
    return found[1], int(found[2])


def _groups(data: Iterable[Line]) -> Iterator[tuple[str, int, list[Line]]]:
    """Each vertex of the multiline form, with its degree and its neighbours' lines."""
    remaining = iter(data)
    for line in remaining:
        vertex, degree = _vertex_and_degree(line)
        yield vertex, degree, list(islice(remaining, degree))


def _is_multiline(first: list[Line]) -> bool:
    try:
        groups = list(_groups(first))
    except InputError:
        return False
    below = [line.text.strip() for _, _, own in groups for line in own]
    return bool(below) and all(
        re.fullmatch(r".*\S[ \t,;]\{.*\}", text) and not re.fullmatch(r"\d+ \d+ \{.*", text)
        for text in below
    )


def _is_edgeless_multiline(data: list[Line]) -> bool:
    return bool(data) and all(line.text.split()[1:] == ["0"] for line in data)


def _read_multiline(data: list[Line], source: Source) -> Draft:
    rows, edges = [], []
    for vertex, degree, own in _groups(data):
        if len(own) < degree:
            raise data[-1].error(f"the file ends before the last neighbour of {excerpt(vertex)}")
        rows.append([vertex, *(without_dict(line.text.strip(), "\t,;")[0] for line in own)])
        edges += [Row(line, []) for line in own]
    draft = draft_of(rows)
    draft.has_edge_values = any(not line.text.rstrip().endswith("{}") for line, _ in edges)
    table = Table(b"", None, [])
    if values := find_values(table, [], edges[:_PROBED_LINES], (0, 1), source.choices):
        draft.edge_values = np.array([values.value(*edge) for edge in edges])
        draft.notes += values.notes
        draft.used_choices = ["value_column"]
    return draft

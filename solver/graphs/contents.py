"""Which of the files in an archive, or sheets in a workbook, is the graph."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from solver.errors import InputError
from solver.graphs.archives import File, unpack
from solver.graphs.readers import vertex_table
from solver.graphs.source import Choices, Source
from solver.graphs.wording import excerpt, listed

_VERTICES_NAME = re.compile(r"node|vert(ex|ices)|weights?\b|knoten|[节顶结]点", re.I)
_EDGES_NAME = re.compile(r"edge|link|matri|adjacen|kanten|边|^out\.", re.I)
_GRAPH_SUFFIX = re.compile(
    r"\.(w?clq|col|mis|dimacs|mtx|[ct]sv|m?graph|metis|graphml|gml|gexf|net|g6)"
)
_TWO_CELLS = re.compile(rb"[^\t\n]\t[^\t\n]")
_TABLE_SUFFIXES = ("", ".csv", ".tsv", ".txt", ".nodes")


class Contents(NamedTuple):
    graph: Source
    vertices: Source | None
    name: str
    notes: list[str]


def open_graph(file: File, choices: Choices) -> Contents:
    files = unpack(file)
    if not files:
        raise InputError("The archive or workbook holds no graph.")
    sources = [_source(inner, choices) for inner in files]
    tables = [source for source in sources if len(sources) > 1 and _lists_vertices(source)]
    graph = _the_graph([source for source in sources if source not in tables] or sources)
    vertices = tables[0] if len(tables) == 1 else None
    outer = Source(b"", file.name)
    notes = []
    if len(sources) > 1 or (graph.file_name != outer.file_name and not graph.is_sheet):
        unused = [excerpt(s.file_name) for s in sources if s not in (graph, vertices)]
        notes.append(
            f"Read the graph from {'the sheet ' * graph.is_sheet}{excerpt(graph.file_name)}."
            + (f" Did not use {listed(unused, most=5)}." if unused else "")
        )
    return Contents(
        graph, vertices, outer.stem if vertices or graph.is_sheet else graph.stem, notes
    )


def open_vertex_table(file: File, choices: Choices) -> Source:
    sources = [_source(inner, choices) for inner in unpack(file)]
    if len(sources) > 1:
        sources = [source for source in sources if _lists_vertices(source)]
    if len(sources) != 1:
        raise InputError(f"{excerpt(file.name)} must hold exactly one table of vertices.")
    return sources[0]


def _source(file: File, choices: Choices) -> Source:
    own = replace(choices, encoding="utf-8") if file.is_sheet else choices
    return Source(file.data, file.name, own, is_sheet=file.is_sheet)


def _lists_vertices(source: Source) -> bool:
    if _EDGES_NAME.search(source.file_name):
        return False
    if not source.is_sheet and source.suffix not in _TABLE_SUFFIXES:
        return False
    try:
        return vertex_table.is_vertex_table(source, bool(_VERTICES_NAME.search(source.file_name)))
    except InputError:  # not even text
        return False


def _the_graph(sources: list[Source]) -> Source:
    named = [source for source in sources if _EDGES_NAME.search(source.file_name)]
    typed = [source for source in sources if _GRAPH_SUFFIX.fullmatch(source.suffix)]
    for candidates in (sources, named, typed):
        if len(candidates) == 1:
            return candidates[0]
    names = listed([excerpt(source.file_name) for source in sources], most=5)
    if all(source.is_sheet for source in sources):
        return max(named or sources, key=lambda sheet: bool(_TWO_CELLS.search(sheet.data)))
    raise InputError(f"The archive holds several files: {names}. Unpack it and load one.")

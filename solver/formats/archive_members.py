"""Which of the files in an archive, or sheets in a workbook, is the graph."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from solver.errors import InputError, WarningNote, with_option_hint
from solver.formats.archives import File, unpack
from solver.formats.cells import csv_cell
from solver.formats.readers import arrays
from solver.formats.readers.tables import vertex_table
from solver.formats.source import Choices, Source
from solver.text import excerpt, listed

_VERTICES_NAME = re.compile(r"node|vert(ex|ices)|weights?\b|knoten|[节顶结]点", re.I)
_WEIGHTS_NAME = re.compile(r"weight|gewicht|权重|^w$", re.I)
_WEIGHTS_ARRAY = re.compile(r"(.+\.)?(w|((node|vertex)_?)?weights?)(\.npy)?", re.I)
_EDGES_NAME = re.compile(r"edge|link|matri|adjacen|kanten|边|^out\.", re.I)
_ROLE = re.compile(r"(node|edge|link|weight)s?|vert(ex|ices)|list|knoten|kanten|[\W_]", re.I)
_GRAPH_SUFFIX = re.compile(
    r"\.(w?clq|col|mis|dimacs|mtx|m?graph|metis|graphml|gml|gexf|net|paj|cyjs|[gsd]6)"
)
_DATA_LINE = re.compile(rb"(e )?\s*\d+[ \t,;]+\d+")
_TWO_CELLS = re.compile(rb"[^\t\n]\t+[^\t\n]")
# SuiteSparse and the Network Repository name their side files so. Two say something of use.
_SIDE_COLUMN = {"_nodename.txt": "name", ".node_labels": "class"}
_SIDE_DATA = re.compile(
    r"(_(coord|b|x)\.mtx|\.(graph_(idx|labels)|(link|node)_attrs|link_labels))$"
)
_TABLE_SUFFIXES = ("", ".csv", ".tsv", ".txt", ".nodes")


class Contents(NamedTuple):
    graph: Source
    vertices: Source | None
    name: str
    notes: list[str]


def open_graph(file: File, choices: Choices, part: str | None, has_table: bool) -> Contents:
    """`has_table` tells that the user gives a vertex table, which outranks any inside."""
    sources = [_source(inner, choices) for inner in unpack(file)]
    if not sources:
        raise InputError("The archive or workbook holds no graph.")
    others, tables = _graphs_and_vertex_tables(sources)
    graph = _likely_graph(others) if part is None else _part_named(sources, part)
    candidates = _tables_of(graph, others, [table for table in tables if table is not graph])
    vertices = candidates[0] if len(candidates) == 1 else None
    outer = Source(b"", file.name)
    notes: list[str] = []
    if len(sources) > 1 or (graph.file_name != outer.file_name and not graph.is_sheet):
        unused = [s for s in sources if s not in (graph, vertices)]
        note = f"Read the graph from {'the sheet ' * graph.is_sheet}{excerpt(graph.file_name)}."
        rest = f" Did not use {_names(unused, most=5)}"
        if part is None and (rivals := [source for source in unused if source in others]):
            # SuiteSparse's struct declares that its field A is the matrix.
            is_guess = graph.file_name != "Problem.A" and any(map(arrays.holds_numbers, rivals))
            hint = with_option_hint(note + rest, "part")
            notes.append(WarningNote(hint) if is_guess else hint)
        else:
            notes.append(f"{note}{rest}." if unused else note)
    if len(candidates) > 1 and not has_table:
        cause = f"Used none of the vertex tables {_names(candidates, most=5)}. "
        notes.append(WarningNote(cause) + with_option_hint("Give one of them", "vertices"))
    is_whole = part is None and (vertices or graph.is_sheet or arrays.is_array(graph))
    vertices = _as_text(vertices) if vertices else None
    return Contents(graph, vertices, outer.stem if is_whole else graph.stem, notes)


def part_names(file: File) -> list[str]:
    """What `part` can choose from: the files or sheets inside, without tables of vertices."""
    others, _ = _graphs_and_vertex_tables([_source(inner, Choices()) for inner in unpack(file)])
    return [source.path for source in others]


def open_vertex_table(file: File, choices: Choices) -> Source:
    sources = [_source(inner, choices) for inner in unpack(file)]
    if len(sources) > 1:
        sources = [source for source in sources if _lists_vertices(source)]
    if len(sources) != 1:
        raise InputError(f"{excerpt(file.name)} must hold exactly one table of vertices.")
    return _as_text(sources[0])


def is_vertex_table(file: File) -> bool:
    """Whether a file that comes together with a graph is its table of vertices."""
    try:
        sources = [_source(inner, Choices()) for inner in unpack(file)]
        return len(sources) == 1 and _lists_vertices(sources[0])
    except InputError:  # loading reports it
        return False


def is_named_weights(table: Source) -> bool:
    return bool(_WEIGHTS_NAME.search(table.stem))


def _as_text(table: Source) -> Source:
    """A table for `vertex_table`, with the titles that the file's format or name implies."""
    if arrays.is_array(table):
        return arrays.as_column(table)
    if (title := _side_column(table)) is None:
        return table
    rows = [("id", title)]
    for number, line in enumerate(table.text.decode().splitlines(), 1):
        cells = [line.strip()] if title == "name" else line.replace(",", " ").split()
        rows += [(cells[0] if len(cells) > 1 else str(number), cells[-1])] if cells else []
    text = "".join(f"{csv_cell(vertex)},{csv_cell(value)}\n" for vertex, value in rows)
    return Source(text.encode(), table.path, Choices("utf-8"))


def _side_column(source: Source) -> str | None:
    return next((t for end, t in _SIDE_COLUMN.items() if source.file_name.endswith(end)), None)


def _source(file: File, choices: Choices) -> Source:
    own = replace(choices, encoding="utf-8") if file.is_sheet else choices
    return Source(file.data, file.name, own, is_sheet=file.is_sheet)


def _graphs_and_vertex_tables(sources: list[Source]) -> tuple[list[Source], list[Source]]:
    tables = [source for source in sources if len(sources) > 1 and _lists_vertices(source)]
    graphs = [s for s in sources if s not in tables and not _SIDE_DATA.search(s.file_name)]
    return graphs or sources, tables


def _lists_vertices(source: Source) -> bool:
    if _side_column(source):
        return True
    if _EDGES_NAME.search(source.file_name) or _SIDE_DATA.search(source.file_name):
        return False
    if arrays.is_array(source):
        return bool(_WEIGHTS_ARRAY.fullmatch(source.file_name)) and arrays.is_vector(source)
    if not source.is_sheet and source.suffix not in _TABLE_SUFFIXES:
        return False
    try:
        return vertex_table.lists_vertices(source, bool(_VERTICES_NAME.search(source.file_name)))
    except InputError:  # not even text
        return False


def _likely_graph(sources: list[Source]) -> Source:
    """Pick the only source that looks like a graph, or the only table named like "edges"."""
    if all(map(arrays.is_array, sources)):
        return _only_array(sources)
    named = [source for source in sources if _EDGES_NAME.search(source.file_name)]
    typed = [s for s in sources if s in named or _GRAPH_SUFFIX.fullmatch(s.suffix)]
    likely = typed if named else [s for s in sources if s in typed or _looks_like_table(s)]
    if len(candidates := likely or sources) == 1:
        return candidates[0]
    kind = "workbook has several sheets" if sources[0].is_sheet else "archive holds several files"
    advice = with_option_hint("Choose the one with the graph", "part")
    raise InputError(f"The {kind}: {_names(candidates)}. " + advice)


def _only_array(sources: list[Source]) -> Source:
    """The array of edges that is named so, or else the only square one, or that of edges."""
    edges = [source for source in sources if arrays.may_be_edges(source)]
    named = [source for source in edges if _EDGES_NAME.search(source.file_name)]
    candidates = named or [s for s in sources if arrays.is_square(s)] or edges or sources
    if len(candidates) == 1:
        return candidates[0]
    advice = with_option_hint("Choose the one with the graph", "part")
    raise InputError(f"The file holds several arrays: {_names(candidates)}. " + advice)


def _looks_like_table(source: Source) -> bool:
    if source.is_sheet:
        return bool(_TWO_CELLS.search(source.data))
    last_lines = source.data[-200:].strip().splitlines()[-2:]
    return source.suffix in (".csv", ".tsv") or (
        source.suffix in ("", ".txt", ".dat") and any(map(_DATA_LINE.match, last_lines))
    )


def _part_named(sources: list[Source], part: str) -> Source:
    """Find a source by its path, or else by its file name in any letter case."""
    exact = [source for source in sources if source.path in (part, f"{part}.npy")]
    alike = [s for s in sources if str(part).casefold() == s.file_name.casefold()]
    if exact or len(alike) == 1:
        return (exact or alike)[0]
    problem = "Several files or sheets are" if alike else "No file or sheet is"
    cause = with_option_hint(f"{problem} called {excerpt(part)}", "part")
    raise InputError(cause + f" Choose from {_names(alike or sources)}.")


def _tables_of(graph: Source, graphs: list[Source], tables: list[Source]) -> list[Source]:
    """The vertex tables named like the graph, or else those that are not named like another."""
    own = [table for table in tables if _subject(table) == _subject(graph)]
    taken = {_subject(other) for other in graphs}
    found = own or [table for table in tables if _subject(table) not in taken]
    return [table for table in found if not _side_column(table)] or found


def _subject(source: Source) -> str:
    """A name that "2020/got-edges.csv" and "2020/got-nodes.csv" have in common."""
    folder = source.path.removesuffix(source.file_name)
    return folder + _ROLE.sub("", source.stem).casefold()


def _names(sources: list[Source], most: int = 30) -> str:
    return listed([excerpt(source.path, width=200) for source in sources], most)

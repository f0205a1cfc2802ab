"""Loading a graph from a file: tell its format, read it, weigh it."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solver.errors import InputError, WarningNote, with_option_hint
from solver.files import read_errors_named
from solver.formats.archive_members import is_named_weights, open_graph, open_vertex_table
from solver.formats.archives import File
from solver.formats.readers import (
    adjacency_list,
    arrays,
    class_format,
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    matrix_market,
    metis,
    node_link,
    pajek,
    sif,
    unsupported,
)
from solver.formats.readers.tables import edge_list, exported_csv, matrix, vertex_table
from solver.formats.source import Choices, Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.graph import Graph
from solver.graphs.weights import check_scheme, possible_weights
from solver.text import excerpt, listed


@dataclass(frozen=True)
class Format:
    title: str
    read: Callable[[Source], Draft]
    recognises: Callable[[Source], bool] | None = None  # by content, which outranks the suffix
    suffixes: tuple[str, ...] = ()


# Binary formats come first, because looking at their content as text is an error.
FORMATS = {
    "array": Format("NumPy, SciPy or MATLAB array", arrays.read, arrays.is_array),
    "dimacs-binary": Format("binary DIMACS", dimacs.read_binary, dimacs.is_binary),
    "cliquelab-csv": Format("Clique Lab CSV", exported_csv.read, exported_csv.is_exported_csv),
    "graphml": Format("GraphML", graphml.read, graphml.is_graphml, graphml.SUFFIXES),
    "gexf": Format("GEXF", gexf.read, gexf.is_gexf, gexf.SUFFIXES),
    "json": Format("node-link JSON", node_link.read, node_link.is_json, node_link.SUFFIXES),
    "dot": Format("Graphviz DOT", dot.read, dot.is_dot, dot.SUFFIXES),
    "sif": Format("SIF", sif.read, sif.is_named_sif),
    "dimacs": Format("DIMACS", dimacs.read_text, dimacs.is_text),
    "gml": Format("GML", gml.read, gml.is_gml, gml.SUFFIXES),
    "pajek": Format("Pajek", pajek.read, pajek.is_pajek),
    "graph6": Format("graph6 or sparse6", graph6.read, graph6.is_graph6, graph6.SUFFIXES),
    "metis": Format("METIS", metis.read, metis.is_metis),
    "mtx": Format(
        "Matrix Market", matrix_market.read, matrix_market.is_matrix_market, matrix_market.SUFFIXES
    ),
    "class": Format("counts, weights and edges", class_format.read),
    "adjlist": Format("adjacency list", adjacency_list.read),
    "edges": Format("edge list", edge_list.read),
    "matrix": Format("adjacency matrix", matrix.read),
    "vertices": Format("vertex table", vertex_table.read),
}


def load_file(path: str | os.PathLike[str], **options: Any) -> Graph:
    """The graph in a file. The options are those of `solver.load`, and `vertices` is a path."""
    if options.get("vertices") is not None:
        options["vertices"] = _read_file(options["vertices"])
    return load_bytes(*_read_file(path), **options)


def _read_file(path: str | os.PathLike[str]) -> tuple[bytes, str]:
    file = Path(path)
    with read_errors_named(file):
        if file.is_dir():
            raise InputError(f"{file} is a folder, not a graph file.")
        limits.FILE_BYTES.check(file.stat().st_size, f"{file.name} has")
        return file.read_bytes(), file.name


def load_bytes(
    data: bytes,
    name: str,
    *,
    weights: str = "auto",
    complement: bool = False,
    format: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    vertices: tuple[bytes, str] | None = None,
    part: str | None = None,
    threshold: float | None = None,
    value_column: str | int | None = None,
) -> Graph:
    """As `load_file`, for the content of a file called `name`."""
    check_scheme(weights)
    if format is not None and format not in FORMATS:
        raise InputError(f"Unknown format {excerpt(format)}. Choose from {', '.join(FORMATS)}.")
    choices = Choices(encoding, header, columns, threshold, value_column, format)
    source, table, graph_name, notes = open_graph(
        File(data, name), choices, part, vertices is not None
    )
    form = FORMATS[format] if format else _detect(source)
    draft = form.read(source)
    draft.notes += notes + source.notes
    draft.notes += choices.warnings_if_unused(draft.used_choices, f"this {form.title} file")
    draft.origin = [f"{part} in {name}" if part else name]
    draft.origin += [f"ends in columns {columns[0]} and {columns[1]}"] if columns else []
    draft.origin += [] if value_column is None else [f"edge values from {excerpt(value_column)}"]
    if vertices is not None:
        table = open_vertex_table(File(*vertices), choices)
    if table is not None:
        of_matrix = form in (FORMATS["matrix"], FORMATS["array"])
        warnings = _add_vertex_table(table, draft, of_matrix, was_given=vertices is not None)
        draft.notes += warnings if weights == "auto" else []
    if source.suffix == ".mis" and not complement:
        advice = with_option_hint("For the clique benchmark, take its complement", "complement")
        draft.notes.append(WarningNote("A .mis file poses an independent set problem. ") + advice)
    return draft.build(graph_name, weights, complement, threshold)


def _add_vertex_table(table: Source, draft: Draft, of_matrix: bool, was_given: bool) -> list[str]:
    """Return the warnings that any choice of weights settles."""
    had = set(draft.attributes)
    draft.notes.append(f"Read the vertex table {excerpt(table.file_name)}.")
    draft.origin.append(f"vertex table {table.file_name}")
    try:
        is_untitled = vertex_table.apply(table, draft, of_matrix)
    except InputError as error:
        raise InputError(f"Vertex table {excerpt(table.file_name)}: " + error.message) from error
    draft.notes += ["Vertex table: " + note for note in table.notes]
    if is_untitled and not (was_given or is_named_weights(table)):
        cause = f"Took the numbers in {excerpt(table.file_name)} as weights, but no title says so. "
        advice = with_option_hint("If they are weights, say so", "weights", "file")
        other = with_option_hint(" If not, choose other weights", "weights", "unit")
        return [WarningNote(cause) + advice + other]
    unused = [excerpt(name) for name in possible_weights(draft.attributes) if name not in had]
    if len(unused) > 1 and not draft.attributes.get("weight"):  # `weigh` warns of a single one
        advice = with_option_hint(
            f"You can take the weights from one of {listed(unused, most=5)}", "weights", "attr:NAME"
        )
        return [WarningNote("The vertex table has no column 'weight'. ") + advice]
    return []


def _detect(source: Source) -> Format:
    """By content first, then by suffix. Whatever is left is a table, most often of edges."""
    unsupported.refuse_archives(source)
    unsupported.refuse_octave(source)
    for form in FORMATS.values():
        if form.recognises and form.recognises(source):
            return form
    unsupported.refuse_text(source)
    for form in FORMATS.values():
        if source.suffix in form.suffixes:
            return form
    if not source.choices.columns:
        if source.choices.header is not False and class_format.adds_up(source):
            return FORMATS["class"]
        if adjacency_list.is_evident(source):
            return FORMATS["adjlist"]
        if matrix.is_matrix(source):
            return FORMATS["matrix"]
        if source.choices.header is not False and vertex_table.is_vertex_table(source):
            return FORMATS["vertices"]
        if sif.is_sif(source):
            return FORMATS["sif"]
        if adjacency_list.is_likely(source):
            return FORMATS["adjlist"]
    return FORMATS["edges"]

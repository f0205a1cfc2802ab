"""What programs hand to the public functions, as a Graph, with its warnings issued."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from solver.errors import InputError, InputWarning, Message, Option
from solver.formats.given_weights import attach_weights
from solver.formats.loading import load_file
from solver.formats.objects import draft_of, is_instance_of
from solver.formats.source import Choices
from solver.graphs.graph import Graph

# A Graph, or any of the objects that `objects.draft_of` takes.
GraphLike = Any
# The name of a scheme, or the weights as a sequence, a mapping or a pandas Series.
WeightsLike = str | Iterable[Any]

_PACKAGE = str(Path(__file__).parents[1])


def load(
    path: str | os.PathLike[str] | GraphLike,
    *,
    weights: WeightsLike = "auto",
    complement: bool = False,
    format: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    vertices: str | os.PathLike[str] | None = None,
    part: str | None = None,
    threshold: float | None = None,
    value_column: str | int | None = None,
) -> Graph:
    r"""Read a graph file, whose format is recognised by its content, or convert an object.

    Where the graph may not be the one that was meant, it issues an `InputWarning`.

    Args:
        path: The file, which may be compressed or an archive. Or a networkx or igraph graph, an
            adjacency matrix or array of edges, a data frame, a dict of neighbours or a list of
            pairs.
        weights: A scheme (auto, file, mod200, unit, degree, random or attr:NAME), or the vertices'
            weights as a sequence, a dict or a Series.
        complement: Whether to use the complement of the graph.
        format: The file format's name, needed only where the content misleads.
        encoding: A Python codec, such as "cp1250".
        header: Whether a table's first row holds titles.
        columns: The two columns of an edge, by title or by number from 1.
        vertices: The path of a table of the vertices' names and weights.
        part: The file or sheet to read, where an archive or workbook holds several graphs.
        threshold: Keep only the edges whose value, such as a correlation, is above this.
        value_column: The column or edge attribute with those values, by title or number from 1.

    Returns:
        The `Graph`. Its `notes` tell which weights it has and all that loading changed.

    Raises:
        InputError: The file or object cannot be used.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("friends.csv").write_text("source,target\nAda,Bo\nBo,Cy\n")
        >>> graph = solver.load("friends.csv", weights="degree")
        >>> graph.n, graph.m, graph.total_weight
        (3, 2, 4)
        >>> solver.load([("Ada", "Bo", 0.9), ("Bo", "Cy", 0.2)], threshold=0.5).m
        1
    """
    choices = Choices(encoding, header, columns, threshold, value_column, format)
    of_files = {"vertices": vertices, "part": part}
    if not isinstance(path, str | os.PathLike):
        for name, value in (
            of_files | {"format": format, "encoding": encoding, "header": header}
        ).items():
            if value is not None:
                raise InputError(f"{name} applies to files, not to a {type(path).__name__}.")
        return _warned(_converted(path, weights, choices, complement))
    scheme = weights if isinstance(weights, str) else "unit"
    try:
        graph = load_file(path, weights=scheme, complement=complement, **vars(choices), **of_files)
    except InputError as error:
        if error.message.options:
            error.add_note(f"In Python: {error.message.naming(as_argument)}")
        raise
    return _warned(graph if isinstance(weights, str) else _converted(graph, weights, Choices()))


def as_graph(
    source: GraphLike, weights: WeightsLike = "auto", threshold: float | None = None
) -> Graph:
    """A Graph that needs no change is returned as it is: it has given its warnings already."""
    is_unchanged = isinstance(weights, str) and weights == "auto" and threshold is None
    if isinstance(source, Graph) and is_unchanged:
        return source
    return _warned(_converted(source, weights, Choices(threshold=threshold)))


def _converted(
    source: GraphLike, weights: WeightsLike, choices: Choices, complement: bool = False
) -> Graph:
    draft, has_all_vertices = draft_of(source, choices)
    draft.notes += choices.warnings_if_unused(draft.used_choices, f"this {type(source).__name__}")
    if not isinstance(weights, str):
        attach_weights(draft, weights, has_all_vertices)
    elif isinstance(source, Graph) and weights in ("auto", "file"):
        draft.attributes = {"weight": dict(enumerate(map(source.weight_text, source.weights)))}
    has_name = isinstance(source, Graph) or is_instance_of(source, "networkx", "Graph")
    name = (has_name and str(source.name)) or "graph"
    scheme = weights if isinstance(weights, str) else "file"
    graph = draft.build(name, scheme, complement, choices.threshold)
    if isinstance(source, Graph):
        return replace(graph, positions=source.positions, attributes=source.attributes)
    return graph


def _warned(graph: Graph) -> Graph:
    """Each warning points at the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        level, frame = level + 1, frame.f_back
    for note in graph.warnings:
        warnings.warn(Message(note).naming(as_argument), InputWarning, stacklevel=level)
    return graph


def as_argument(option: Option) -> str:
    special = {"yes": "True", "no": "False", "X": "...", "A,B": "(..., ...)"}
    default = "True" if option.name == "complement" else "..."
    value = special.get(option.value, f'"{option.value}"') if option.value else default
    return f"{option.name}={value}"

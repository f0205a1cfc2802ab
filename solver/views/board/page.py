"""The data that the board draws, and the edits that it reports."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from solver.errors import InputError
from solver.graphs.editing import Sketch
from solver.graphs.graph import Graph
from solver.views.drawing.layout import MAX_SPACING
from solver.views.drawing.limits import SMALL_LIMITS, is_small
from solver.views.drawing.scene import scene_of
from solver.views.drawing.scene_data import scene_record, theme_record
from solver.views.labels import graph_size

BOARD_MODULE = Path(__file__).with_name("board.js")


def sketch_of(graph: Graph, start: Iterable[Hashable] = ()) -> Sketch:
    """A small graph, with its vertices where every page shows them."""
    return Sketch.of(graph, scene_of(graph).layout.points.tolist(), start)


def unedited_sketch(graph: Graph) -> Sketch:
    """As `sketch_of`, under the graph's own name. A larger graph raises InputError."""
    if not graph.n or not is_small(graph):
        raise InputError(
            f"To find a start, the graph can have at most {SMALL_LIMITS}. "
            f"But {graph.name} has {graph_size(graph)}."
        )
    return replace(sketch_of(graph), name=graph.name)


def board_data(sketch: Sketch) -> dict[str, Any]:
    if not sketch.labels:
        blank = {"vertices": [], "links": [], "spacing": MAX_SPACING}
        return {"scene": blank, "theme": theme_record()}
    scene = scene_record(scene_of(sketch.graph()))
    for index, (vertex, weight) in enumerate(zip(scene["vertices"], sketch.weights, strict=True)):
        vertex |= {"exactWeight": weight, "role": "member" if index in sketch.start else "other"}
    return {"scene": scene, "theme": theme_record()}


def edited(sketch: Sketch, edit: Mapping[str, Any]) -> Sketch:
    """The sketch after an edit that the board reports.

    The board names a vertex by its position, since a pending edit may change its index or name.
    """

    def vertex(field: str = "at") -> int:
        x, y = edit[field]
        if (x, y) not in sketch.positions:
            raise InputError("That vertex is no longer there.")
        return sketch.positions.index((x, y))

    match edit["kind"]:
        case "add":
            return sketch.add_vertex(edit["at"])
        case "move":
            return sketch.move_vertex(vertex(), edit["to"])
        case "remove":
            return sketch.remove_vertex(vertex())
        case "edge":
            return sketch.toggle_edge(vertex(), vertex("to"))
        case "weight":
            return sketch.set_weight(vertex(), edit["text"])
        case "name":
            return sketch.rename(vertex(), edit["text"])
        case "start":
            return sketch.toggle_start(vertex())
        case "blank":
            return Sketch()
    raise ValueError(f"unknown edit {edit['kind']!r}")

"""The board's files, the data that it draws, and the meaning of what it reports."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Any

from solver.errors import InputError
from solver.graphs.editing import Sketch
from solver.graphs.graph import Graph
from solver.views import theme
from solver.views.drawing import ASSETS, Moment, edge_records, vertex_records
from solver.views.layout import MAX_SPACING
from solver.views.surroundings import scene_of

HERE = Path(__file__).parent


@cache
def parts() -> tuple[str, str, str]:
    """The markup, the style sheet and the script."""
    scripts = [ASSETS / "marks.js", HERE.parent / "player" / "picture.js", HERE / "board.js"]
    files = [HERE / "board.html", HERE / "board.css", *scripts]
    markup, style, *code = (file.read_text(encoding="utf-8") for file in files)
    return markup, style, "\n".join(code)


def sketch_of(graph: Graph, start: Iterable[Hashable] = ()) -> Sketch:
    """A graph that is drawn whole, with its vertices where every page shows them."""
    return Sketch.of(graph, scene_of(graph).layout.points.tolist(), start)


def board_data(sketch: Sketch) -> dict[str, Any]:
    look = {
        "spacing": MAX_SPACING,
        "longestInside": theme.LONGEST_INSIDE,
        "roles": {name: asdict(mark) for name, mark in theme.ROLES.items()},
    }
    if not sketch.labels:
        return {"vertices": [], "edges": [], "look": look}
    scene = scene_of(sketch.graph())
    vertices = vertex_records(scene, Moment())
    for index, (vertex, weight) in enumerate(zip(vertices, sketch.weights, strict=True)):
        vertex |= {"exactWeight": weight, "role": "member" if index in sketch.start else "other"}
    look["spacing"] = scene.layout.spacing
    return {"vertices": vertices, "edges": edge_records(scene, vertices), "look": look}


def edited(sketch: Sketch, edit: Mapping[str, Any]) -> Sketch:
    """The sketch after an edit that the board reports.

    The board names a vertex by its position, which no edit still under way can have changed.
    """

    def vertex(field: str = "at") -> int:
        x, y = edit[field]
        if (x, y) not in sketch.positions:
            raise InputError("That vertex is no longer there.")
        return sketch.positions.index((x, y))

    match edit["kind"]:
        case "add":
            return sketch.add_vertex(edit["at"])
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

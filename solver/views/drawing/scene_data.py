"""Scenes and marks as the plain data that the scripts in `assets` draw."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from solver.analysis.candidates import candidates
from solver.views import theme
from solver.views.drawing.scene import Scene
from solver.views.labels import short_weight

Record = dict[str, Any]


@dataclass(frozen=True)
class Moment:
    """The state of the search to show, in vertex indices."""

    clique: Sequence[int] = ()
    forbidden: Collection[int] = ()
    entered: int | None = None
    left: int | None = None


def theme_record(flags: Mapping[str, theme.Mark] = theme.FLAGS) -> Record:
    """The theme's marks. A legend names just these flags."""
    groups = {"roles": theme.ROLES, "flags": flags, "moves": theme.MOVES}
    return {"longestInside": theme.LONGEST_INSIDE} | {
        group: {name: asdict(mark) for name, mark in marks.items()}
        for group, marks in groups.items()
    }


def scene_record(scene: Scene, moment: Moment | None = None) -> Record:
    """Links are pairs of positions in the list of vertices."""
    return {
        "vertices": _vertex_records(scene, moment or Moment()),
        "links": scene.links,
        "spacing": scene.layout.spacing,
        "whole": scene.is_whole,
        "crowded": scene.crowded,
        "inverted": scene.inverted,
    }


def _vertex_records(scene: Scene, moment: Moment) -> list[Record]:
    roles = _roles(scene, moment)
    records = [
        _vertex_record(scene, vertex, roles.get(vertex, "other"), _flags(vertex, moment))
        for vertex in scene.vertices
    ]
    if scene.folded:
        records.append(_folded_record(scene))
    points = scene.layout.points.round(4).tolist()
    return [record | {"x": x, "y": y} for record, (x, y) in zip(records, points, strict=True)]


def _vertex_record(scene: Scene, vertex: int, role: str, flags: list[str]) -> Record:
    graph = scene.graph
    label, units = str(graph.labels[vertex]), graph.weights[vertex]
    facts = [f"{label}: weight {graph.weight_text(units)}, degree {graph.degrees[vertex]:,}"]
    facts += [theme.ROLES[role].title] if role != "other" else []
    facts += [theme.FLAGS[flag].title for flag in flags]
    return {
        "index": int(vertex),
        "name": label,
        "weight": short_weight(graph, units),
        "role": role,
        "flags": flags,
        "title": ", ".join(facts),
    }


def _folded_record(scene: Scene) -> Record:
    graph, count = scene.graph, len(scene.folded)
    units = graph.weights[list(scene.folded)].sum()
    return {
        "index": None,
        "name": f"+{count}",
        "weight": short_weight(graph, units),
        "role": "member",
        "flags": [],
        "title": f"{count} more members of C, of weight {graph.weight_text(units)} together",
    }


def _roles(scene: Scene, moment: Moment) -> dict[int, str]:
    if not len(moment.clique):
        return {}
    add, swap_in, _ = candidates(scene.graph, moment.clique)
    shown = set(scene.vertices)
    groups = {"add": add.tolist(), "swap": swap_in.tolist(), "member": moment.clique}
    return {vertex: role for role, group in groups.items() for vertex in shown.intersection(group)}


def _flags(vertex: int, moment: Moment) -> list[str]:
    raised = {
        "forbidden": vertex in moment.forbidden,
        "entered": vertex == moment.entered,
        "left": vertex == moment.left,
    }
    return [flag for flag, is_raised in raised.items() if is_raised]

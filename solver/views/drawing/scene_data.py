"""Scenes and marks as the plain data that the scripts in `assets` draw."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from solver.analysis.candidates import candidates
from solver.languages import ENGLISH, Catalogue
from solver.text import isolated, without_direction_controls
from solver.views import theme
from solver.views.drawing.scene import Scene
from solver.views.labels import weight_tag

Record = dict[str, Any]


@dataclass(frozen=True)
class Moment:
    """The state of the search to show, in vertex indices."""

    clique: Sequence[int] = ()
    forbidden: Collection[int] = ()
    entered: int | None = None
    left: int | None = None


def theme_record(flags: Mapping[str, theme.Mark] = theme.FLAGS, say: Catalogue = ENGLISH) -> Record:
    """The theme's marks. A legend names just these flags."""
    groups = {"roles": theme.ROLES, "flags": flags, "moves": theme.MOVES, "freeing": theme.FREEING}
    record: Record = {
        group: {name: asdict(mark) for name, mark in marks.items()}
        for group, marks in groups.items()
    }
    for name, mark in (record["roles"] | record["flags"]).items():
        mark["title"] = say(f"player.mark_{name}")
        if name in ("entered", "left"):
            mark["glyph"] = say(f"player.badge_{name}")
    hints = {place: say(f"player.weights_in_{place}") for place in ("tags", "brackets")}
    blanks = {"count": "{count}", "size": "{size}"}
    enclosure = {
        "all_adjacent": say("player.all_adjacent", size=blanks["size"]),
        "tie_all": say("player.tie_all"),
        "tie_all_but": say("player.tie_all_but"),
        "tie_some": say("player.tie_some", **blanks),
    }
    return record | {"longestInside": theme.LONGEST_INSIDE, "hints": hints, "enclosure": enclosure}


def scene_record(scene: Scene, moment: Moment | None = None, say: Catalogue = ENGLISH) -> Record:
    """Links are pairs of positions in the list of vertices."""
    return {
        "vertices": _vertex_records(scene, moment or Moment(), say),
        "links": scene.links,
        "spacing": scene.layout.spacing,
        "whole": scene.is_whole,
        "places": scene.layout.ring_places,
    }


def _vertex_records(scene: Scene, moment: Moment, say: Catalogue) -> list[Record]:
    roles = _roles(scene, moment)
    records = [
        _vertex_record(scene, vertex, roles.get(vertex, "other"), _flags(vertex, moment), say)
        for vertex in scene.vertices
    ]
    if scene.folded:
        counts = scene.graph.adjacent_counts(scene.folded)
        for record in records:
            record["foldedNeighbors"] = int(counts[record["index"]])
        records.append(_folded_record(scene, say))
    points = scene.layout.points.round(4).tolist()
    return [record | {"x": x, "y": y} for record, (x, y) in zip(records, points, strict=True)]


def _vertex_record(
    scene: Scene, vertex: int, role: str, flags: list[str], say: Catalogue
) -> Record:
    graph = scene.graph
    label, units = without_direction_controls(graph.labels[vertex]), graph.weights[vertex]
    weight, degree = graph.weight_text(units), int(graph.degrees[vertex])
    marks = flags if role == "other" or "forbidden" in flags else [role, *flags]
    facts = [say("player.vertex", v=isolated(label), weight=weight, degree=degree)]
    facts += [say(f"player.mark_{mark}") for mark in marks]
    return {
        "index": int(vertex),
        "name": label,
        "weight": weight_tag(graph, units),
        "role": role,
        "flags": flags,
        "title": say("language.between_items").join(facts),
    }


def _folded_record(scene: Scene, say: Catalogue) -> Record:
    graph, count = scene.graph, len(scene.folded)
    units = graph.weights[list(scene.folded)].sum()
    return {
        "index": None,
        "folded": count,
        "name": f"+{count}",
        "weight": weight_tag(graph, units),
        "role": "member",
        "flags": [],
        "title": say("player.folded", count=count, weight=graph.weight_text(units)),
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

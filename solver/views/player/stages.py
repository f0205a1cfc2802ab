"""What the player draws on: a whole graph, or one scene after another of a big one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from solver.search.moves import NO_VERTEX
from solver.search.rounds import Trace
from solver.views.drawing import Moment, vertex_records
from solver.views.surroundings import Scene, fits_whole, scene_around

# How many vertices may move before the scene changes.
MOST_MOVING = 14


class Stage(NamedTuple):
    """The scene for the steps from `first` up to the next stage."""

    first: int
    scene: Scene

    def record(self) -> dict[str, Any]:
        scene = self.scene
        ids = [*map(int, scene.vertices), None]  # the folded members, if any, come last
        vertices = vertex_records(scene, Moment())
        return {
            "first": self.first,
            "vertices": [vertex | {"id": ids[vertex["id"]]} for vertex in vertices],
            "links": scene.links,
            "spacing": scene.layout.spacing,
            "crowded": scene.crowded,
            "inverted": scene.inverted,
            "caption": scene.caption,
        }


def stages(traces: Sequence[Trace]) -> list[Stage]:
    graph = traces[0].graph
    if fits_whole(graph):
        return [Stage(traces[0].first, scene_around(graph, []))]
    return [Stage(first, scene_around(graph, cliques)) for first, cliques in _stretches(traces)]


def _stretches(traces: Sequence[Trace]) -> Iterator[tuple[int, list[list[int]]]]:
    """The first step of each stretch, and its cliques with the one before."""
    first = start = traces[0].first
    now = [trace.before.clique for trace in traces]
    seen = dict.fromkeys(now)
    moving: set[int] = set()
    moves = [trace.steps[["entered", "left"]].tolist() for trace in traces]
    for index in range(max(map(len, moves))):
        movers = [set(own[index]) - {NO_VERTEX} if index < len(own) else set() for own in moves]
        if len(moving.union(*movers)) > MOST_MOVING:
            yield start, list(map(sorted, seen))
            start, seen, moving = first + index + 1, dict.fromkeys(now), set()
        moving.update(*movers)
        now = [clique ^ moved for clique, moved in zip(now, movers, strict=True)]
        seen.update(dict.fromkeys(now))
    yield start, list(map(sorted, seen))

"""The scenes of a window of steps. From one to the next, a vertex that stays keeps its place."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from solver.algorithms.moves import NO_VERTEX
from solver.graphs.graph import Graph
from solver.search.replay import Trace
from solver.views.drawing.limits import is_drawn_whole, is_small
from solver.views.drawing.scene import Scene, scene_around

# Steps in a window. The larger the graph, the more there is to work out for each.
SMALL_WINDOW = 4000
WHOLE_WINDOW = 1000
PART_WINDOW = 120
# How many vertices may move before a big graph's scene changes.
MOST_MOVING = 12


def window_length(graph: Graph) -> int:
    if is_small(graph):
        return SMALL_WINDOW
    return WHOLE_WINDOW if is_drawn_whole(graph) else PART_WINDOW


def window_around(graph: Graph, step: int) -> tuple[int, int]:
    """The first and last step of the window that holds the move of this step."""
    length = window_length(graph)
    first = max(step - 1, 0) // length * length
    return first, first + length


class SceneSequence:
    """Cuts steps first..last of the traces into stretches, each with a scene that holds them.

    Scenes are laid out on demand, outwards from the one at `step`, which keeps the places of
    the `previous` scene.
    """

    def __init__(
        self,
        traces: Sequence[Trace],
        first: int,
        last: int,
        step: int,
        previous: Scene | None = None,
    ) -> None:
        self._graph, self._previous = traces[0].graph, previous
        whole = is_drawn_whole(self._graph)
        self._cliques = {first: []} if whole else dict(_stretches(traces, first, last))
        self.starts = list(self._cliques)
        self._origin = self._stretch_at(step)
        self._scenes: dict[int, Scene] = {}

    def scene_at(self, step: int) -> Scene:
        return self._scene(self._stretch_at(step))

    def scene_nearest(self, step: int) -> Scene | None:
        """Of the scenes laid out so far, the one nearest to any step."""
        wanted = self._stretch_at(step)
        nearest = min(self._scenes, key=lambda stretch: abs(stretch - wanted), default=None)
        return None if nearest is None else self._scenes[nearest]

    def _stretch_at(self, step: int) -> int:
        return bisect_right(self.starts, step) - 1

    def _scene(self, stretch: int) -> Scene:
        scene, outwards = self._previous, 1 if stretch >= self._origin else -1
        for each in range(self._origin, stretch + outwards, outwards):
            if each not in self._scenes:
                cliques = self._cliques[self.starts[each]]
                self._scenes[each] = scene_around(self._graph, cliques, scene)
            scene = self._scenes[each]
        return self._scenes[stretch]


def _stretches(
    traces: Sequence[Trace], first: int, last: int
) -> Iterator[tuple[int, list[list[int]]]]:
    """The first step of each stretch, and its cliques from the step before that on."""
    now = [frozenset(trace.clique_at(first)) for trace in traces]
    start, cliques = first, dict.fromkeys(now)
    moving: set[int] = set()
    for step in range(first + 1, last + 1):
        movers = [set(moved_at(trace, step)) for trace in traces]
        if len(moving.union(*movers)) > MOST_MOVING:
            yield start, list(map(sorted, cliques))
            start, cliques, moving = step, dict.fromkeys(now), set()
        moving.update(*movers)
        now = [clique ^ moved for clique, moved in zip(now, movers, strict=True)]
        cliques.update(dict.fromkeys(now))
    yield start, list(map(sorted, cliques))


def moved_at(trace: Trace, step: int) -> list[int]:
    """The vertices that entered and left at a step, if the trace holds its move."""
    if not trace.first < step <= trace.last:
        return []
    row = trace.steps[step - trace.first - 1]
    return [int(vertex) for vertex in (row["entered"], row["left"]) if vertex != NO_VERTEX]

"""Editing a small graph. Every edit makes a new sketch, so undoing is keeping the old one."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations, product
from math import dist

import numpy as np

from solver.errors import InputError
from solver.graphs.draft import Draft
from solver.graphs.graph import Graph
from solver.graphs.positions import Point
from solver.graphs.weights import exact_weight
from solver.text import excerpt, isolated

# In the unit square. Any closer, and the vertices would have to shrink beyond reading.
CLOSEST = 0.08
LONGEST_NAME = 60
MOST_UNDOS = 500


@dataclass(frozen=True)
class Sketch:
    """A drawn graph as a plain value. Vertices are indices, and weights are exact decimal texts."""

    name: str = "drawing"
    labels: tuple[int | str, ...] = ()
    weights: tuple[str, ...] = ()
    edges: tuple[tuple[int, int], ...] = ()  # ascending, each with u < v
    positions: tuple[Point, ...] = ()
    start: tuple[int, ...] = ()  # always a clique
    warnings: tuple[str, ...] = ()  # of the graph that this is a copy of

    @classmethod
    def of(
        cls, graph: Graph, points: Iterable[Sequence[float]], start: Iterable[Hashable] = ()
    ) -> Sketch:
        """A copy of a graph to edit, with the labels of a start clique."""
        return cls(
            f"{graph.name} (edited)",
            tuple(label if isinstance(label, int) else str(label) for label in graph.labels),
            tuple(map(graph.weight_text, graph.weights)),
            tuple((u, v) for u, v in graph.edges().tolist()),
            tuple(map(_rounded, points)),
            tuple(sorted(map(graph.index_of, start))),
            graph.warnings,
        )

    @property
    def start_labels(self) -> tuple[int | str, ...]:
        return tuple(self.labels[vertex] for vertex in self.start)

    def graph(self) -> Graph:
        """The same object for the same drawing, so that a result holds again after an undo."""
        return _built(replace(self, start=()))

    def find(self, name: str) -> int | None:
        names = [str(label) for label in self.labels]
        return names.index(name.strip()) if name.strip() in names else None

    def add_vertex(self, point: Sequence[float] | None = None) -> Sketch:
        """With the next number and the weight 1, at `point` or else where there is most room."""
        spot = self._roomiest_point() if point is None else _rounded(point)
        if point is not None and self._room_at(spot) < CLOSEST:
            raise InputError("That is too close to another vertex. Click where there is more room.")
        numbers = [int(text) for text in map(str, self.labels) if _is_number(text)]
        return replace(
            self,
            labels=(*self.labels, max(numbers, default=0) + 1),
            weights=(*self.weights, "1"),
            positions=(*self.positions, spot),
        )

    def move_vertex(self, vertex: int, point: Sequence[float]) -> Sketch:
        """In a crowded drawing it may come as close to another as some vertices already are."""
        spot = _rounded(point)
        closest = min([CLOSEST, *(dist(*pair) for pair in combinations(self.positions, 2))])
        if self.remove_vertex(vertex)._room_at(spot) < closest:
            raise InputError("That is too close to another vertex. Move it where there is room.")
        before, after = self.positions[:vertex], self.positions[vertex + 1 :]
        return replace(self, positions=(*before, spot, *after))

    def remove_vertex(self, vertex: int) -> Sketch:
        kept = [v for v in range(len(self.labels)) if v != vertex]
        index = {old: new for new, old in enumerate(kept)}
        return replace(
            self,
            labels=tuple(self.labels[v] for v in kept),
            weights=tuple(self.weights[v] for v in kept),
            edges=tuple((index[u], index[v]) for u, v in self.edges if vertex not in (u, v)),
            positions=tuple(self.positions[v] for v in kept),
            start=tuple(index[v] for v in self.start if v != vertex),
        )

    def toggle_edge(self, u: int, v: int) -> Sketch:
        """Add or remove an edge. If the start clique needed it, `v` leaves the clique."""
        if u == v:
            raise InputError("An edge needs two different vertices.")
        edges = tuple(sorted(set(self.edges) ^ {(min(u, v), max(u, v))}))
        start = tuple(w for w in self.start if w != v or u not in self.start)
        return replace(self, edges=edges, start=start)

    def set_weight(self, vertex: int, weight: str) -> Sketch:
        if not weight.strip():
            raise InputError(f"A vertex needs a weight, so this one keeps {self.weights[vertex]}.")
        exact_weight(weight, self.labels[vertex])
        weights = (*self.weights[:vertex], weight, *self.weights[vertex + 1 :])
        # Building checks their total, and rounds them as it does those of a file.
        graph = replace(self, weights=weights).graph()
        return replace(self, weights=tuple(map(graph.weight_text, graph.weights)))

    def rename(self, vertex: int, name: str) -> Sketch:
        name = name.strip()
        if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
            raise InputError(f"A name needs 1 to {LONGEST_NAME} printable characters.")
        if self.find(name) not in (None, vertex):
            raise InputError(f"Another vertex is already called {excerpt(name)}.")
        label = int(name) if _is_number(name) else name
        return replace(self, labels=(*self.labels[:vertex], label, *self.labels[vertex + 1 :]))

    def toggle_start(self, vertex: int) -> Sketch:
        """Put a vertex into the start clique, or take it out."""
        non_neighbors = [
            isolated(self.labels[u])
            for u in self.start
            if u != vertex and (min(u, vertex), max(u, vertex)) not in self.edges
        ]
        if non_neighbors:
            raise InputError(
                f"{isolated(self.labels[vertex])} cannot join the start clique: "
                f"it has no edge to {' or '.join(non_neighbors)}."
            )
        return replace(self, start=tuple(sorted(set(self.start) ^ {vertex})))

    def _room_at(self, point: Point) -> float:
        return min((dist(point, other) for other in self.positions), default=1.0)

    def _roomiest_point(self) -> Point:
        steps = [step / 20 for step in range(1, 20)]
        return max(((x, y) for y, x in product(steps, steps)), key=self._room_at)


@dataclass(frozen=True)
class History:
    """The sketches that Undo goes back to, the latest last."""

    past: tuple[Sketch, ...] = ()

    def keeping(self, sketch: Sketch) -> History:
        return History((*self.past, sketch)[-MOST_UNDOS:])

    def undone(self) -> tuple[History, Sketch]:
        if not self.past:
            raise InputError("There is nothing to undo.")
        return History(self.past[:-1]), self.past[-1]


def _is_number(name: str) -> bool:
    return name.isdecimal() and len(name) <= LONGEST_NAME and str(int(name)) == name


def _rounded(point: Sequence[float]) -> Point:
    x, y = (round(min(max(float(value), 0.0), 1.0), 4) for value in point)
    return x, y


@lru_cache(maxsize=256)
def _built(sketch: Sketch) -> Graph:
    edges = np.array(sketch.edges, dtype=np.int32).reshape(-1, 2)
    draft = Draft(sketch.labels, edges, {"weight": dict(enumerate(sketch.weights))})
    draft.notes += sketch.warnings
    return replace(draft.build(sketch.name), positions=sketch.positions)

"""Fixed vertex positions: the same vertices and edges always get the same places."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist, pdist

from solver.graphs.positions import filling_square
from solver.views.drawing.layout_refinement import Points, crossings, untangled

Edges = tuple[tuple[int, int], ...]

MAX_SPACING = 0.22
# Vertices that lie farther apart than this are drawn no larger for it.
ROOMIEST = 0.26
# Up to this size single edges can be followed, so it pays to untangle them.
TIDY_VERTICES = 50
TIDY_EDGES = 120
# Beyond this size vertices are mostly dots, which may lie close to show the graph's clusters.
EVENLY_SPREAD_VERTICES = 100
RING_PLACES = 20


@dataclass(frozen=True, eq=False)
class Layout:
    """Points in the unit square, no two of them closer than `spacing`."""

    points: Points
    spacing: float
    ring_places: int = 0  # if the points stand on a ring

    @classmethod
    def of(cls, points: Points, spacing: float = ROOMIEST) -> Layout:
        """With the spacing that the points have, if that is less."""
        points.setflags(write=False)
        return cls(points, float(pdist(points).min(initial=spacing)))


@lru_cache(maxsize=128)
def network_layout(n: int, edges: Edges) -> Layout:
    """Places for vertices 0..n-1 that keep adjacent ones close, with few crossings."""
    pairs = _edge_array(edges)
    if n > EVENLY_SPREAD_VERTICES:
        return Layout.of(_spread(_by_distance(n, pairs, seed=0), _even_spacing(n, 0.7)))
    drafts = [_by_distance(n, pairs, seed) for seed in range(6 if n <= 20 else 2)]
    # The more edges, the more room they need between the vertices.
    spacing = _even_spacing(n, 0.88 if len(pairs) < 3 * n else 1.0)
    points = _spread(min(drafts, key=lambda draft: crossings(draft, pairs)), spacing)
    if _is_tidy(n, pairs):
        points = _spread(filling_square(untangled(points, pairs, spacing, range(n))), spacing)
    return Layout.of(points)


def ring_layout(n: int, folded: bool, kept: Mapping[int, Points] | None = None) -> Layout:
    """Places for n vertices on a ring, and one more in the middle for any `folded` members.

    They go clockwise and end on the right, but each `kept` vertex stays at the point that it had.
    """
    places = max(n, RING_PLACES)
    angles = 2 * np.pi * (np.arange(places) + 3) / places
    slots = 0.5 + 0.5 * np.column_stack([np.cos(angles), np.sin(angles)])
    wanted, firmness = slots[np.arange(n) * places // n], np.ones((n, 1))
    for vertex, point in (kept or {}).items():
        wanted[vertex], firmness[vertex] = point, 1e6
    points = slots[linear_sum_assignment(firmness * cdist(wanted, slots, "sqeuclidean"))[1]]
    return replace(Layout.of(np.vstack([points, *[[0.5, 0.5]] * folded])), ring_places=places)


def continued_layout(n: int, edges: Edges, before: Layout, kept: Mapping[int, int]) -> Layout:
    """Each `kept` vertex has the place that it had `before`. The others take the free places.

    Kept vertices are shifted only if the new ones would otherwise come too close to them.
    """
    pairs, spacing = _edge_array(edges), _even_spacing(n, 0.88)
    newcomers = [vertex for vertex in range(n) if vertex not in kept]
    points = np.zeros((n, 2))
    points[list(kept)] = before.points[list(kept.values())]
    places = np.delete(_with_places(before.points, n), list(kept.values()), axis=0)
    linked = _link_matrix(n, pairs)
    # A vertex's only link counts most: it names the partner in a swap.
    pull = linked / np.maximum(linked.sum(axis=1, keepdims=True), 1) ** 2
    pull += pull.T
    costs = pull[np.ix_(newcomers, list(kept))] @ cdist(points[list(kept)], places)
    points[newcomers] = places[linear_sum_assignment(costs)[1]]
    points = _exchanged(points, pull, newcomers)
    if pdist(points).min(initial=1) < 0.85 * spacing:
        points = _spread(points, spacing)
    layout = Layout.of(points, max(before.spacing, spacing))
    if _is_tidy(n, pairs):
        return Layout.of(
            untangled(points, pairs, layout.spacing, newcomers, firm=True), layout.spacing
        )
    return layout


def _edge_array(edges: Edges) -> NDArray[np.intp]:
    return np.array(edges, dtype=np.intp).reshape(-1, 2)


def _link_matrix(n: int, pairs: NDArray[np.intp]) -> NDArray[np.float64]:
    adjacency = np.zeros((n, n))
    adjacency[pairs[:, 0], pairs[:, 1]] = adjacency[pairs[:, 1], pairs[:, 0]] = 1
    return adjacency


def _even_spacing(n: int, evenness: float) -> float:
    """With an evenness of 1, the vertices fill the square like a grid."""
    return min(MAX_SPACING, evenness / np.sqrt(n))


def _is_tidy(n: int, pairs: NDArray[np.intp]) -> bool:
    return n <= TIDY_VERTICES and len(pairs) <= TIDY_EDGES


def _exchanged(points: Points, pull: NDArray[np.float64], movable: list[int]) -> Points:
    """Let two movable vertices trade places, as long as that shortens the links."""
    points, among = points.copy(), np.ix_(movable, movable)
    for _ in range(2 * len(movable)):
        distances = cdist(points, points)
        costs = (pull @ distances)[among]  # of each vertex, at the place of each other
        change = costs - np.diag(costs)[:, None] + (pull * distances)[among]
        change += change.T
        if change.min() > -1e-9:
            break
        pair = [movable[place] for place in np.unravel_index(change.argmin(), change.shape)]
        points[pair] = points[pair[::-1]]
    return points


def _with_places(points: Points, count: int) -> Points:
    """At least so many places: these, and more in the widest gaps."""
    grid = np.mgrid[0:1:31j, 0:1:31j].reshape(2, -1).T
    while len(points) < count:
        points = np.vstack([points, grid[cdist(grid, points).min(axis=1).argmax()]])
    return points


def _by_distance(n: int, pairs: NDArray[np.intp], seed: int) -> Points:
    """Points whose distances mirror those in the graph, with components a short way apart.

    By stress majorisation: networkx's Kamada-Kawai has the same aim, but can take seconds.
    """
    lengths = _link_matrix(n, pairs)
    if not _is_tidy(n, pairs):
        # An edge in many triangles is longer, so that a clique has room for its edges.
        # The other edges of its ends are as long, which keeps their other neighbours outside it.
        longest = (lengths * np.sqrt(1 + lengths @ lengths)).max(axis=1)
        lengths *= np.maximum.outer(longest, longest)
    distances = shortest_path(lengths, directed=False)
    apart = np.isinf(distances)
    distances[apart] = distances[~apart].max() * 0.6 + 1.5
    pull = 1 / np.maximum(distances, 1) ** 2
    points = np.random.default_rng(seed).random((n, 2))
    for turn in range(120):
        # Equal pulls unfold the graph as a whole; then the near pairs settle the details.
        weights = pull if turn >= 60 else np.ones((n, n))
        stretch = distances / np.maximum(cdist(points, points), 1e-9)
        wished = weights @ points + _pushes(points, weights * stretch)
        points = wished / weights.sum(axis=1, keepdims=True)
    return filling_square(points)


def _spread(points: Points, spacing: float) -> Points:
    """Push apart the vertices that are closer than `spacing`."""
    random = np.random.default_rng(0)
    for _ in range(200):
        if pdist(points).min(initial=1) > 0.97 * spacing:
            break
        # Vertices on one spot, or in one line, would otherwise have no direction to part in.
        points = points + random.normal(0, 5e-4, points.shape)
        lengths = np.maximum(cdist(points, points), 1e-6)
        overlaps = np.maximum(spacing - lengths, 0)
        points = np.clip(points + _pushes(points, overlaps / lengths) / 2, 0, 1)
    return points


def _pushes(points: Points, strengths: NDArray[np.float64]) -> Points:
    """For each point, the sum of its offsets from all points, each times a strength."""
    return strengths.sum(axis=1, keepdims=True) * points - strengths @ points

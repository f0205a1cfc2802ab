"""Fixed vertex positions: the same vertices of the same graph always get the same places."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist, pdist

from solver.views.untangling import Points, crossings, untangled

Edges = tuple[tuple[int, int], ...]

MAX_SPACING = 0.22
# Up to this size single edges can be followed, so it pays to untangle them.
TIDY_VERTICES = 50
TIDY_EDGES = 120


@dataclass(frozen=True, eq=False)
class Layout:
    """Points in the unit square, no two of them closer than `spacing`."""

    points: Points
    spacing: float


@lru_cache(maxsize=128)
def network_layout(n: int, edges: Edges) -> Layout:
    """Places for vertices 0..n-1 that keep adjacent ones close, with few crossings."""
    pairs = np.array(edges, dtype=np.intp).reshape(-1, 2)
    attempts = range(6 if n <= 20 else 2)
    drafts = [_by_distance(n, pairs, seed) for seed in attempts]
    # The more edges, the more room they need between the vertices.
    spacing = min(MAX_SPACING, (0.88 if len(pairs) < 3 * n else 1.0) / np.sqrt(n))
    points = _spread(min(drafts, key=lambda draft: crossings(draft, pairs)), spacing)
    if len(pairs) <= TIDY_EDGES and n <= TIDY_VERTICES:
        points = _spread(_fill_square(untangled(points, pairs, spacing)), spacing)
    return _finished(points)


@lru_cache(maxsize=128)
def packed_layout(n: int, edges: Edges, central: tuple[int, ...]) -> Layout:
    """Places on a sunflower spiral: `central` in the middle, the ends of `edges` near each other.

    For dense graphs, whose distances say nothing.
    """
    rank = np.arange(n)
    angle = rank * np.pi * (3 - np.sqrt(5))
    slots = np.sqrt(rank + 0.5)[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    slots = _fill_square(slots)
    is_central = np.isin(rank, central)
    misplaced = is_central[:, None] != (rank < len(central))
    pairs = np.array(edges, dtype=np.intp).reshape(-1, 2)
    wishes = cdist(_by_distance(n, pairs, seed=0), slots, "sqeuclidean")
    _, chosen = linear_sum_assignment(wishes + 10 * misplaced)
    chosen = _shortened(chosen, slots, pairs, is_central)
    return _finished(_spread(slots[chosen], min(MAX_SPACING, 1 / np.sqrt(n))))


def _shortened(
    chosen: NDArray[np.intp], slots: Points, pairs: NDArray[np.intp], is_central: NDArray[np.bool_]
) -> NDArray[np.intp]:
    """Reseat the middle and the rim in turn, to shorten the edges between them.

    A rim vertex's only edge counts most: it names the partner in a swap.
    """
    linked = np.zeros((len(slots), len(slots)))
    linked[pairs[:, 0], pairs[:, 1]] = linked[pairs[:, 1], pairs[:, 0]] = 1
    across = linked * (~is_central[:, None] & is_central)
    pull = across / np.maximum(across.sum(axis=1, keepdims=True), 1) ** 3
    pull += pull.T
    for group in [is_central, ~is_central] * 4:
        seats = chosen[group]
        costs = pull[group] @ cdist(slots[chosen], slots[seats], "sqeuclidean")
        chosen[group] = seats[linear_sum_assignment(costs)[1]]
    return chosen


def _by_distance(n: int, pairs: NDArray[np.intp], seed: int) -> Points:
    """Points whose distances mirror those in the graph, with components a short way apart.

    By stress majorisation: networkx's Kamada-Kawai has the same aim, but can take seconds.
    """
    adjacency = np.zeros((n, n))
    adjacency[pairs[:, 0], pairs[:, 1]] = 1
    distances = shortest_path(adjacency, directed=False, unweighted=True)
    apart = np.isinf(distances)
    distances[apart] = distances[~apart].max() * 0.6 + 1.5
    pull = 1 / np.maximum(distances, 1) ** 2
    points = np.random.default_rng(seed).random((n, 2))
    for turn in range(120):
        # Equal pulls unfold the graph as a whole; then the near pairs settle the details.
        weights = (pull if turn >= 60 else np.ones((n, n)))[..., None]
        stretch = distances / np.maximum(cdist(points, points), 1e-9)
        wished = points[None] + stretch[..., None] * (points[:, None] - points[None])
        points = (weights * wished).sum(axis=1) / weights.sum(axis=1)
    return _fill_square(points)


def _fill_square(points: Points) -> Points:
    extent = np.ptp(points, axis=0)
    centre = points.min(axis=0) + extent / 2
    return 0.5 + (points - centre) / np.maximum(extent, max(extent.max() / 2, 1e-9))


def _spread(points: Points, spacing: float) -> Points:
    """Push apart the vertices that are closer than `spacing`."""
    random = np.random.default_rng(0)
    for _ in range(200):
        if pdist(points).min(initial=1) > 0.97 * spacing:
            break
        # Vertices on one spot, or in one line, would otherwise have no direction to part in.
        points = points + random.normal(0, 5e-4, points.shape)
        offsets = points[:, None] - points[None]
        lengths = np.maximum(np.linalg.norm(offsets, axis=2, keepdims=True), 1e-6)
        pushes = offsets / lengths * np.maximum(spacing - lengths, 0)
        points = np.clip(points + pushes.sum(axis=1) / 2, 0, 1)
    return points


def _finished(points: Points) -> Layout:
    points.setflags(write=False)
    return Layout(points, float(pdist(points).min(initial=MAX_SPACING)))

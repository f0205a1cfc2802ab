"""A layout that follows on from another, when some vertices have left and others have come."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist, pdist

from solver.views.drawing.layout import (
    Edges,
    Layout,
    edge_array,
    even_spacing,
    is_tidy,
    link_matrix,
    spread,
)
from solver.views.drawing.layout_refinement import Points, untangled


def continued_layout(n: int, edges: Edges, before: Layout, kept: Mapping[int, int]) -> Layout:
    """Each `kept` vertex has the place that it had `before`. The others take the free places.

    All give way a little only if there is no other way to make room.
    """
    pairs, spacing = edge_array(edges), even_spacing(n, 0.88)
    newcomers = [vertex for vertex in range(n) if vertex not in kept]
    points = np.zeros((n, 2))
    points[list(kept)] = before.points[list(kept.values())]
    seats = np.delete(_with_places(before.points, n), list(kept.values()), axis=0)
    linked = link_matrix(n, pairs)
    # A vertex's only link counts most: it names the partner in a swap.
    pull = linked / np.maximum(linked.sum(axis=1, keepdims=True), 1) ** 2
    pull += pull.T
    costs = pull[np.ix_(newcomers, list(kept))] @ cdist(points[list(kept)], seats)
    points[newcomers] = seats[linear_sum_assignment(costs)[1]]
    points = _exchanged(points, pull, newcomers)
    if pdist(points).min(initial=1) < 0.85 * spacing:
        points = spread(points, spacing)
    layout = Layout.of(points, max(before.spacing, spacing))
    if is_tidy(n, pairs):
        return Layout.of(
            untangled(points, pairs, layout.spacing, newcomers, firm=True), layout.spacing
        )
    return layout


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

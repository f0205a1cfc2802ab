"""A source's own positions of the vertices, fitted to the unit square with y pointing down."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]

# A larger graph is drawn as dots or in part, for which a file's positions rarely leave room.
MOST_PLACED = 100
# Of the square's side. Any closer, and two vertices could not be told apart.
LEAST_GAP = 0.03
TOO_CLOSE = "Laid the graph out anew, since the given positions put some vertices too close."


def points_in(attributes: Mapping[str, Mapping[int, object]]) -> Mapping[int, Any]:
    """By vertex, its attributes x and y in any letter case, or else its `pos`."""
    columns = {name.strip().lower(): column for name, column in attributes.items()}
    xs, ys = columns.get("x", {}), columns.get("y", {})
    return {v: (xs[v], ys[v]) for v in xs if v in ys} or columns.get("pos", {})


def fitted_positions(
    points: Mapping[int, Any], n: int, is_y_down: bool
) -> tuple[tuple[Point, ...] | None, list[str]]:
    """The positions and a note. There are none unless each vertex has two finite numbers.

    Points that already lie well apart in the unit square are not scaled.
    """
    try:
        given = np.array([_pair(points[vertex]) for vertex in range(n)])
    except (LookupError, TypeError, ValueError, OverflowError):
        return None, []
    if not (np.abs(given) < 1e100).all() or (n > 1 and not np.ptp(given, axis=0).any()):
        return None, []
    if not is_y_down:
        given[:, 1] = 1 - given[:, 1]
    for placed in (given, filling_square(given)):
        gaps = np.linalg.norm(placed[:, None] - placed, axis=2) + np.eye(n)
        if placed.min() >= 0 and placed.max() <= 1 and gaps.min() >= LEAST_GAP:
            return tuple((x, y) for x, y in placed.round(4).tolist()), []
    return None, [TOO_CLOSE]


def filling_square(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """Centred in the unit square. The shorter side is stretched at most twice as much."""
    extent = np.ptp(points, axis=0)
    centre = points.min(axis=0) + extent / 2
    scaled = (points - centre) / np.maximum(extent, max(extent.max() / 2, 1e-9))
    return np.clip(0.5 + scaled, 0, 1)


def _pair(point: Any) -> Point:
    """Of two numbers, or of a text such as "(1, 2)" or Graphviz's "1,2!"."""
    x, y, *_ = re.findall(r"[^\s,()\[\]!]+", point) if isinstance(point, str) else point
    return float(x), float(y)

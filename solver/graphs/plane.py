"""Small random drawings without crossings. All is in whole numbers, so any machine agrees."""

from collections.abc import Callable
from itertools import combinations

Cell = tuple[int, int]
Edge = tuple[int, int]

SIDE = 12  # coordinates run from 0 to SIDE
_VERTEX_GAP, _EDGE_GAP = 4, 2  # the least distance of a vertex from another, and from an edge


def scattered_points(n: int, below: Callable[[int], int]) -> list[Cell]:
    """At most n points, well apart, from left to right. `below(k)` draws from 0..k-1."""
    points: list[Cell] = []
    for _ in range(40 * n):
        point = below(SIDE + 1), below(SIDE + 1)
        if len(points) < n and all(_dot(point, p, p) >= _VERTEX_GAP**2 for p in points):
            points.append(point)
    return sorted(points)


def uncrossed_edges(points: list[Cell]) -> list[Edge]:
    """Shortest first, every edge that crosses no earlier one and keeps clear of other vertices."""
    edges: list[Edge] = []
    pairs = combinations(range(len(points)), 2)
    for u, v in sorted(pairs, key=lambda e: _dot(points[e[0]], points[e[1]], points[e[1]])):
        a, b = points[u], points[v]
        if not any(_passes_near(a, b, p) for p in points) and not any(
            _cross(a, b, points[x], points[y]) for x, y in edges
        ):
            edges.append((u, v))
    return edges


def _dot(origin: Cell, a: Cell, b: Cell) -> int:
    return (a[0] - origin[0]) * (b[0] - origin[0]) + (a[1] - origin[1]) * (b[1] - origin[1])


def _turn(origin: Cell, a: Cell, b: Cell) -> int:
    return (a[0] - origin[0]) * (b[1] - origin[1]) - (a[1] - origin[1]) * (b[0] - origin[0])


def _passes_near(a: Cell, b: Cell, point: Cell) -> bool:
    length_squared = _dot(a, b, b)
    is_alongside = 0 < _dot(a, b, point) < length_squared
    return is_alongside and _turn(a, b, point) ** 2 < _EDGE_GAP**2 * length_squared


def _cross(a: Cell, b: Cell, c: Cell, d: Cell) -> bool:
    return _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0

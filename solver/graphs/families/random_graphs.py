"""Random graphs on the vertices 1..n.

Links store only their settings, so these must give the same graph in every release. All draws
therefore come from PCG64's raw stream, which NumPy never changes, and are used as integers.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import listed

Stream = np.random.PCG64
_GRID = 2**20


def gnp(stream: Stream, weights: str, n: int, p: float) -> Draft:
    """One draw for each pair, in the order (2,1), (3,1), (3,2), (4,1), ..."""
    limits.GENERATED_EDGES.check(round(p * n * (n - 1) / 2), "These settings would give about")
    threshold = np.uint64(p * 2**53)
    earlier = [
        np.flatnonzero(stream.random_raw(vertex) >> np.uint64(11) < threshold).astype(np.int32)
        for vertex in range(n)
    ]
    later = np.repeat(np.arange(n, dtype=np.int32), [len(row) for row in earlier])
    return Draft(range(1, n + 1), np.column_stack([later, np.concatenate(earlier)]))


def planted(stream: Stream, weights: str, n: int, p: float, size: int) -> Draft:
    _check_fit(size, n)
    return _plant(stream, gnp(stream, weights, n, p), weights, size)


def barabasi_albert(stream: Stream, weights: str, n: int, m: int) -> Draft:
    """From a clique of m + 1, each new vertex joins m others, chosen in proportion to degree."""
    limits.VERTICES.check(n, "These settings would give")
    ends = [end for v in range(min(m + 1, n)) for u in range(v) for end in (v, u)]
    for vertex in range(m + 1, n):
        chosen: dict[int, None] = {}
        while len(chosen) < m:
            for draw in stream.random_raw(m - len(chosen)).tolist():
                chosen[ends[draw % len(ends)]] = None
        for other in chosen:
            ends += (vertex, other)
    return Draft(range(1, n + 1), np.array(ends, dtype=np.int32).reshape(-1, 2))


def power_law(stream: Stream, weights: str, n: int, degree: int, size: int) -> Draft:
    """Chung and Lu's model with exponent 3: each end of an edge is the vertex of rank n * u**2."""
    _check_fit(size, n)
    limits.VERTICES.check(n, "These settings would give")
    count = n * degree // 2
    limits.GENERATED_EDGES.check(count, "These settings would give about")
    by_rank = _shuffled(stream, n)

    def ends() -> NDArray[np.intp]:
        u = (stream.random_raw(count) >> np.uint64(33)).astype(np.int64)
        return by_rank[(u * u >> 22) * n >> 40]

    u, v = ends(), ends()
    pairs = np.sort((np.minimum(u, v) << 32 | np.maximum(u, v))[u != v])
    pairs = pairs[np.diff(pairs, prepend=-1) != 0]
    draft = Draft(range(1, n + 1), np.column_stack([pairs >> 32, pairs]).astype(np.int32))
    return _plant(stream, draft, weights, size) if size else draft


def geometric(stream: Stream, weights: str, n: int, radius: float) -> Draft:
    from scipy.spatial import KDTree

    share = min(math.pi * radius**2, 1)
    limits.GENERATED_EDGES.check(round(share * n * (n - 1) / 2), "These settings would give about")
    points = geometric_points(stream, n) * _GRID
    edges = KDTree(points).query_pairs(round(radius * _GRID) + 0.5, output_type="ndarray")
    return Draft(range(1, n + 1), edges)


def geometric_points(stream: Stream, n: int) -> NDArray[np.float64]:
    """Points in the unit square, on a fine grid so that distances compare exactly."""
    return (stream.random_raw(2 * n) % np.uint64(_GRID)).reshape(n, 2) / _GRID


def model_rb(stream: Stream, weights: str, groups: int, size: int, tightness: float) -> Draft:
    """Xu and Li's Model RB at its phase transition, with one solution forced to survive.

    A vertex is a value of a variable, and compatible values are adjacent.
    """
    adjacent = np.ones((groups, size, groups, size), dtype=bool)
    adjacent[np.arange(groups), :, np.arange(groups), :] = False
    solution = (stream.random_raw(groups) % np.uint64(size)).astype(int)
    for _ in range(round(groups * math.log(size) / -math.log1p(-tightness))):
        x, y = sorted(_shuffled(stream, groups)[:2])
        pairs = _shuffled(stream, size * size)
        pairs = pairs[pairs != solution[x] * size + solution[y]][: round(tightness * size * size)]
        adjacent[x, pairs // size, y, pairs % size] = False
    n = groups * size
    hidden = listed((np.arange(groups) * size + solution + 1).tolist())
    note = (
        f"Hid a clique of the largest possible size, {groups}, on {hidden}. Others may weigh more."
    )
    return Draft(range(1, n + 1), edges_of(adjacent.reshape(n, n)), notes=[note])


def edges_of(adjacent: NDArray[np.bool_]) -> NDArray[np.intp]:
    """The pairs above the diagonal, counted before they are listed."""
    upper = np.triu(adjacent, 1)
    limits.GENERATED_EDGES.check(int(np.count_nonzero(upper)), "These settings would give")
    return np.argwhere(upper)


def _shuffled(stream: Stream, count: int) -> NDArray[np.intp]:
    return np.argsort(stream.random_raw(count), kind="stable")


def _check_fit(size: int, n: int) -> None:
    if size > n:
        raise InputError(f"A clique of {size:,} vertices does not fit into a graph of {n:,}.")


def _plant(stream: Stream, draft: Draft, weights: str, size: int) -> Draft:
    """Add a clique among the heavier half of the vertices."""
    n = len(draft.labels)
    by_weight = np.lexsort((stream.random_raw(n), -draft.build("", weights).weights))
    heavier = by_weight[: max(size, n // 2)]
    members = np.sort(heavier[_shuffled(stream, len(heavier))[:size]])
    outside = draft.edges[~np.isin(draft.edges, members).all(axis=1)]
    inside = members[np.column_stack(np.triu_indices(size, 1))]
    draft.edges = np.concatenate([outside, inside], dtype=np.int32)
    draft.notes.append(
        f"Planted a clique on {listed((members + 1).tolist())}. "
        "Unless it is small enough to arise by chance, the heaviest clique is or contains it."
    )
    return draft

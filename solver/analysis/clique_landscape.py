"""The landscape: a point for each clique, higher when heavier, and the paths that runs took."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.graphs.graph import Graph, weight_of
from solver.search.replay import Trace

Clique = frozenset[int]
Floats = NDArray[np.float64]

MOST_CLIQUES = 150
ASPECT = 2.0  # the layout expects a picture about twice as wide as high
_COLUMNS, _SWEEPS = 81, 8
_MOST_TIDIED_MOVES = 150


class Landscape(NamedTuple):
    cliques: Sequence[Clique]
    points: Floats  # (x, height) of each clique, in the unit square
    moves: Sequence[tuple[int, int]]  # pairs of positions in `cliques` that one move joins
    peaks: Sequence[int]  # the local optima: no move leads to a heavier clique
    is_complete: bool  # or else it has only the visited cliques, and no moves or peaks
    paths: Sequence[Sequence[int]] = ()  # for each trace, C at each of its steps


def clique_landscape(traces: Sequence[Trace]) -> Landscape:
    """One landscape for all these traces. A complete one depends on the graph alone."""
    graph, visits = traces[0].graph, [list(_visited(trace)) for trace in traces]
    found = _complete_landscape(graph) if graph.n + graph.m < MOST_CLIQUES else None
    found = found or _visited_landscape(
        graph, list(dict.fromkeys(c for path in visits for c in path))
    )
    position = {clique: index for index, clique in enumerate(found.cliques)}
    return found._replace(paths=[[position[clique] for clique in path] for path in visits])


def all_cliques(graph: Graph, most: float = np.inf) -> list[tuple[int, ...]] | None:
    """Every clique, the empty one included, as ascending indices. None if there are too many."""
    cliques: list[tuple[int, ...]] = [()]
    for v in range(graph.n):
        neighbors = set(graph.neighbors(v).tolist())
        cliques += [(*clique, v) for clique in cliques if neighbors.issuperset(clique)]
        if len(cliques) > most:
            return None
    return cliques


def _visited(trace: Trace) -> Iterator[Clique]:
    clique = trace.before.clique
    yield clique
    for movers in trace.steps[["entered", "left"]].tolist():
        clique ^= set(movers) - {NO_VERTEX}
        yield clique


@lru_cache(maxsize=16)
def _complete_landscape(graph: Graph) -> Landscape | None:
    if (listed := all_cliques(graph, MOST_CLIQUES)) is None:
        return None
    cliques = [frozenset(clique) for clique in listed]
    weights = [weight_of(graph, clique) for clique in cliques]
    moves = [
        (i, j)
        for i, j in combinations(range(len(cliques)), 2)
        if _is_move(graph, cliques[i], cliques[j])
    ]
    below_another = {
        min(move, key=weights.__getitem__) for move in moves if weights[move[0]] != weights[move[1]]
    }
    # The search spends its time among the heavy cliques, so those get most of the height.
    heights = (np.array(weights) / max(*weights, 1)) ** 2 * 0.6 + _ranks(weights) * 0.4
    # A jump joins any two lone vertices, so it says nothing about what lies near.
    near = [(i, j) for i, j in moves if cliques[i] & cliques[j]]
    across = _tidied(_by_members(cliques), heights, np.array(near, dtype=np.intp).reshape(-1, 2))
    peaks = sorted(set(range(len(cliques))) - below_another)
    return Landscape(cliques, np.column_stack([across, heights]), moves, peaks, True)


def _is_move(graph: Graph, one: Clique, other: Clique) -> bool:
    movers = one ^ other
    is_exchange = len(movers) == 2 and len(one) == len(other)
    return len(movers) == 1 or (is_exchange and not graph.has_edge(*movers))


def _visited_landscape(graph: Graph, cliques: list[Clique]) -> Landscape:
    weights = np.array([weight_of(graph, clique) for clique in cliques])
    heights = (weights - weights.min()) / max(np.ptp(weights), 1)
    return Landscape(cliques, np.column_stack([_by_members(cliques), heights]), [], [], False)


def _ranks(values: Sequence[int] | Floats) -> Floats:
    """From 0 to 1 in even steps. Equal values have equal ranks."""
    ranks = np.unique(values, return_inverse=True)[1]
    return ranks / ranks.max() if ranks.max() else np.full(len(ranks), 0.5)


def _by_members(cliques: Sequence[Clique]) -> Floats:
    """Places from left to right, near each other where cliques share members.

    They follow the first principal component of membership, found by power iteration.
    """
    rows = np.repeat(np.arange(len(cliques)), list(map(len, cliques)))
    columns = np.unique([v for clique in cliques for v in sorted(clique)], return_inverse=True)[1]
    start = np.linspace(-1, 1, len(cliques))
    places = start
    for _ in range(60):
        by_vertex = np.bincount(columns, (places - places.mean())[rows])
        places = np.bincount(rows, by_vertex[columns], len(cliques)).astype(float)
        places /= np.abs(places).max() or 1
    return _ranks(places.round(9) + 1e-12 * start)


def _tidied(across: Floats, heights: Floats, moves: NDArray[np.intp]) -> Floats:
    """Move one point at a time to the column with short moves, room around it and no line on it."""
    columns, points = np.linspace(0, ASPECT, _COLUMNS), across * ASPECT + 1j * heights
    room = 0.9 / np.sqrt(len(points))
    for _ in range(_SWEEPS):
        for index in np.argsort(-heights, kind="stable"):
            places, others = columns[:, None] + 1j * heights[index], np.delete(points, index)
            is_own = (moves == index).any(axis=1)
            neighbors = points[moves[is_own].sum(axis=1) - index]
            cost = ((places - neighbors).real ** 2).sum(axis=1) / max(len(neighbors), 1)
            cost += 3 * np.exp(-((np.abs(places - others) / room) ** 2) * 2).sum(axis=1)
            cost += 1.5 * (columns - across[index] * ASPECT) ** 2
            if len(moves) <= _MOST_TIDIED_MOVES:
                cost += _grazing(places, *points[moves[~is_own]].T).sum(axis=1)
                cost += _grazing(others, places[:, :, None], neighbors[:, None]).sum(axis=(1, 2))
            points[index] = places[cost.argmin(), 0]
    return points.real / ASPECT


def _grazing(point: NDArray[np.complex128], start: np.ndarray, end: np.ndarray) -> Floats:
    """How much a point seems to lie on the inner part of a line."""
    length = np.maximum(np.abs(end - start), 1e-9)
    offset = (point - start) * np.conj(end - start) / length
    is_between = (offset.real > 0.02 * length) & (offset.real < 0.98 * length)
    return 0.15 * is_between * np.exp(-((offset.imag / 0.03) ** 2))

"""Cutting a graph into small neighbourhoods: one for each vertex that could still matter."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph
from solver.search.kernels.jit import allocating_entry_point

Int32s = NDArray[np.int32]
Int64s = NDArray[np.int64]


class Neighborhoods(NamedTuple):
    """Vertices renumbered in degeneracy order, each with its *later* neighbours, lightest first.

    Every clique lies in the neighbourhood of its earliest vertex.
    """

    original: Int32s
    weights: Int64s
    offsets: Int64s
    later: Int32s


def neighborhoods(graph: Graph, to_beat: int) -> Neighborhoods:
    alive = _survivors(graph.offsets, graph.targets, graph.weights, to_beat)
    order, counts = _degeneracy_order(graph.offsets, graph.targets, alive)
    weights = graph.weights[order]
    offsets = np.concatenate([[0], np.cumsum(counts, dtype=np.int64)])
    lightest_first = np.argsort(weights, kind="stable")
    later = _later_neighbors(graph.offsets, graph.targets, order, lightest_first, offsets)
    return Neighborhoods(order, weights, offsets, later)


@allocating_entry_point
def _survivors(
    offsets: Int64s, targets: Int32s, weights: Int64s, to_beat: int
) -> NDArray[np.bool_]:
    """Remove, again and again, each vertex that with all its neighbours weighs too little."""
    n = len(weights)
    alive, reach = np.ones(n, dtype=np.bool_), np.empty(n, dtype=np.int64)
    doomed, count = np.empty(n, dtype=np.int32), 0
    for v in range(n):
        total = weights[v]
        for i in range(offsets[v], offsets[v + 1]):
            total += weights[targets[i]]
        reach[v] = total
        if total <= to_beat:
            alive[v], doomed[count] = False, v
            count += 1
    while count:
        count -= 1
        v = doomed[count]
        for i in range(offsets[v], offsets[v + 1]):
            u = targets[i]
            reach[u] -= weights[v]
            if alive[u] and reach[u] <= to_beat:
                alive[u], doomed[count] = False, u
                count += 1
    return alive


@allocating_entry_point
def _degeneracy_order(
    offsets: Int64s, targets: Int32s, alive: NDArray[np.bool_]
) -> tuple[Int32s, Int32s]:
    """Order the remaining vertices by always taking one of least degree. Give the degrees too.

    They stay sorted by degree in one array, where `starts[d]` is the first of degree d or more.
    """
    n = len(alive)
    degrees, starts = np.zeros(n, dtype=np.int32), np.zeros(n + 2, dtype=np.int32)
    for v in range(n):
        if alive[v]:
            for i in range(offsets[v], offsets[v + 1]):
                degrees[v] += alive[targets[i]]
            starts[degrees[v] + 2] += 1
    for degree in range(n + 1):
        starts[degree + 1] += starts[degree]
    order, place = np.empty(starts[n + 1], dtype=np.int32), np.zeros(n, dtype=np.int32)
    for v in range(n):
        if alive[v]:
            place[v] = starts[degrees[v] + 1]
            order[place[v]] = v
            starts[degrees[v] + 1] += 1

    counts = np.empty(len(order), dtype=np.int32)
    for done in range(len(order)):
        v = order[done]
        counts[done] = degrees[v]
        for i in range(offsets[v], offsets[v + 1]):
            u = targets[i]
            if place[u] > done:  # move it to the front of its group, and so into the one before
                front = max(starts[degrees[u]], done + 1)
                other = order[front]
                order[place[u]], order[front] = other, u
                place[other], place[u] = place[u], front
                starts[degrees[u]] = front + 1
                degrees[u] -= 1
    return order, counts


@allocating_entry_point
def _later_neighbors(
    offsets: Int64s, targets: Int32s, order: Int32s, filling_order: Int64s, new_offsets: Int64s
) -> Int32s:
    place = np.full(len(offsets) - 1, len(order), dtype=np.int32)
    for position in range(len(order)):
        place[order[position]] = position
    later, ends = np.empty(new_offsets[-1], dtype=np.int32), new_offsets.copy()
    for position in filling_order:
        for i in range(offsets[order[position]], offsets[order[position] + 1]):
            earlier = place[targets[i]]
            if earlier < position:
                later[ends[earlier]] = position
                ends[earlier] += 1
    return later


@allocating_entry_point
def coloring_bounds(graph: Neighborhoods) -> Int64s:
    """For each vertex, a weight that no clique starting at it exceeds.

    Such a clique has at most one later neighbour of each colour of a greedy colouring.
    """
    n = len(graph.weights)
    colors, bounds = np.empty(n, dtype=np.int32), graph.weights.copy()
    seen_by = np.full(n + 1, -1, dtype=np.int32)
    for v in range(n - 1, -1, -1):
        for i in range(graph.offsets[v + 1] - 1, graph.offsets[v] - 1, -1):  # heaviest first
            u = graph.later[i]
            if seen_by[colors[u]] != v:
                seen_by[colors[u]] = v
                bounds[v] += graph.weights[u]
        colors[v] = 0
        while seen_by[colors[v]] == v:
            colors[v] += 1
    return bounds


@allocating_entry_point
def tighten_bounds(
    graph: Neighborhoods, bounds: Int64s, is_finished: NDArray[np.bool_], best: int
) -> None:
    """Lower `bounds`, given that no clique above `best` starts at a finished vertex.

    A clique is its earliest vertex plus a clique that starts at a later neighbour of it.
    """
    for v in range(len(bounds) - 1, -1, -1):
        if is_finished[v]:
            bounds[v] = min(bounds[v], best)
        elif bounds[v] > best:
            rest = 0
            for i in range(graph.offsets[v], graph.offsets[v + 1]):
                rest = max(rest, bounds[graph.later[i]])
            bounds[v] = min(bounds[v], graph.weights[v] + rest)

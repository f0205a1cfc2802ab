"""The heaviest maximal cliques met so far, and a quick search for more near them."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph
from solver.proof.ordering import Int32s, Int64s
from solver.search.kernels.atomics import fetch_and_max
from solver.search.kernels.jit import entry_point


class Shortlist(NamedTuple):
    """One thread's cliques, in no order. All threads share the graph, `floor` and `stop`."""

    offsets: Int64s
    targets: Int32s
    weights: Int64s
    floor: Int64s  # some full list has nothing lighter, so only a heavier clique matters
    stop: Int64s
    # For each place on the list:
    units: Int64s  # -1 while it is free
    sizes: Int64s
    members: NDArray[np.int32]
    explored: NDArray[np.bool_]
    # For the clique on offer:
    offered: Int32s
    is_offered: NDArray[np.bool_]
    addable: Int32s


def new_shortlist(graph: Graph, places: int) -> Shortlist:
    largest_clique = math.isqrt(2 * graph.m) + 1
    return Shortlist(
        graph.offsets,
        graph.targets,
        graph.weights,
        floor=np.full(1, -1, dtype=np.int64),
        stop=np.zeros(1, dtype=np.int64),
        units=np.full(places, -1, dtype=np.int64),
        sizes=np.zeros(places, dtype=np.int64),
        members=np.zeros((places, largest_clique), dtype=np.int32),
        explored=np.zeros(places, dtype=np.bool_),
        offered=np.zeros(largest_clique, dtype=np.int32),
        is_offered=np.zeros(graph.n, dtype=np.bool_),
        addable=np.zeros(graph.degrees.max(), dtype=np.int32),
    )


def copy_for_thread(kept: Shortlist) -> Shortlist:
    own = Shortlist._fields[Shortlist._fields.index("units") :]
    return kept._replace(**{name: getattr(kept, name).copy() for name in own})


def cliques_on(kept: Shortlist) -> dict[tuple[int, ...], int]:
    """The weight of each clique, by its ascending vertices."""
    return {
        tuple(np.sort(row[:size]).tolist()): int(units)
        for row, size, units in zip(kept.members, kept.sizes, kept.units, strict=True)
        if size
    }


@entry_point
def _are_adjacent(offsets: Int64s, targets: Int32s, u: int, v: int) -> bool:
    low, high = offsets[u], offsets[u + 1]
    while low < high:
        middle = (low + high) >> 1
        if targets[middle] < v:
            low = middle + 1
        else:
            high = middle
    return low < offsets[u + 1] and targets[low] == v


@entry_point
def _make_maximal(kept: Shortlist, size: int) -> int:
    """Add the heaviest vertex that fits while there is one. Mark all, and return their number."""
    offsets, targets, clique, addable = kept.offsets, kept.targets, kept.offered, kept.addable
    least = clique[0]
    for v in clique[:size]:
        kept.is_offered[v] = True
        if offsets[v + 1] - offsets[v] < offsets[least + 1] - offsets[least]:
            least = v
    count = 0
    for u in targets[offsets[least] : offsets[least + 1]]:
        addable[count] = u
        count += not kept.is_offered[u]
    checked = 0
    while count:
        if checked == size:
            heaviest = addable[0]
            for u in addable[:count]:
                heaviest = u if kept.weights[u] > kept.weights[heaviest] else heaviest
            clique[size], kept.is_offered[heaviest] = heaviest, True
            size += 1
        before, count = count, 0
        for u in addable[:before]:
            addable[count] = u
            count += _are_adjacent(offsets, targets, clique[checked], u)
        checked += 1
    return size


@entry_point
def offer(kept: Shortlist, size: int) -> bool:
    """Extend the first vertices of `offered` to a maximal clique. Return whether it is kept."""
    size = _make_maximal(kept, size)
    units, lightest, is_new = 0, 0, True
    for v in kept.offered[:size]:
        units += kept.weights[v]
    for place in range(len(kept.units)):
        if kept.units[place] < kept.units[lightest]:
            lightest = place
        if is_new and kept.units[place] == units and kept.sizes[place] == size:
            shared = 0
            while shared < size and kept.is_offered[kept.members[place, shared]]:
                shared += 1
            is_new = shared < size
    for v in kept.offered[:size]:
        kept.is_offered[v] = False
    is_kept = is_new and units > kept.units[lightest]
    if is_kept:
        kept.units[lightest], kept.sizes[lightest], kept.explored[lightest] = units, size, False
        for i in range(size):
            kept.members[lightest, i] = kept.offered[i]
        for other in kept.units:
            units = min(units, other)
        fetch_and_max(kept.floor, 0, units)
    return is_kept


@entry_point
def explore(kept: Shortlist, clique: Int32s, shared_weight: Int64s) -> None:
    """Force each nearby vertex into each listed clique, heaviest first, and offer the results.

    It gives up when as many offers in a row have failed as the list has places.
    `clique` is working space, and so is `shared_weight`, which must be -1 for every vertex.
    """
    offsets, targets, failures = kept.offsets, kept.targets, 0
    while True:
        best, units = -1, -1
        for place in range(len(kept.units)):
            if not kept.explored[place] and kept.units[place] > units:
                best, units = place, kept.units[place]
        if best < 0:
            return
        kept.explored[best], size = True, kept.sizes[best]
        for i in range(size):
            v = clique[i] = kept.members[best, i]
            for u in targets[offsets[v] : offsets[v + 1]]:
                shared_weight[u] = max(shared_weight[u], 0) + kept.weights[v]
        for v in clique[:size]:
            shared_weight[v] = -1
        for v in clique[:size]:
            for u in targets[offsets[v] : offsets[v + 1]]:
                if kept.stop[0] or failures > len(kept.units):
                    return
                if shared_weight[u] >= 0 and shared_weight[u] + kept.weights[u] > kept.floor[0]:
                    kept.offered[0], count = u, 1
                    for member in clique[:size]:
                        if _are_adjacent(offsets, targets, u, member):
                            kept.offered[count] = member
                            count += 1
                    failures = 0 if offer(kept, count) else failures + 1
                shared_weight[u] = -1

"""The weighted colouring bound, which tells the candidates that need a branch.

The candidates' weights are covered by independent sets, each with a *share*. A clique meets a set
at most once, so a clique of covered vertices weighs at most the sum of the shares. Sets that no
clique can all meet then absorb more vertices, as in the MaxSAT reasoning of Jiang, Li, Liu and
Manyà (AAAI 2018).
"""

from typing import NamedTuple

import numpy as np

from solver.proof.ordering import Int32s, Int64s
from solver.proof.subgraph import Subgraph
from solver.search.kernels.bits import ONE, Bitset, count_bits, lowest_bit, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.thread_arrays import private_zeros

# Measured: propagation pays in neighbourhoods this dense, until so many vertices have resisted it.
_LEAST_DENSITY, _MOST_FAILURES = 0.6, 9


class Coloring(NamedTuple):
    uncovered: Bitset
    independent: Bitset
    members: Int32s  # of the set being built
    residual: Int64s  # of each vertex: the weight that no set covers yet
    sets: Bitset
    shares: Int64s
    # For propagation:
    open_sets: Int32s
    saved_shares: Int64s
    possible: Bitset  # after each number of forced vertices, those that can be in the clique
    forcing_set: Int32s
    involved: Int32s
    excluded: Bitset


def new_coloring(sub: Subgraph) -> Coloring:
    size, words = len(sub.vertices) + 1, len(sub.remaining)
    return Coloring(
        uncovered=private_zeros(words, np.uint64),
        independent=private_zeros(words, np.uint64),
        members=private_zeros(size, np.int32),
        residual=private_zeros(size, np.int64),
        sets=private_zeros(size * words, np.uint64),
        shares=private_zeros(size, np.int64),
        open_sets=private_zeros(size, np.int32),
        saved_shares=private_zeros(size, np.int64),
        possible=private_zeros((size + 1) * words, np.uint64),
        forcing_set=private_zeros(size, np.int32),
        involved=private_zeros(size, np.int32),
        excluded=private_zeros(words, np.uint64),
    )


@inlined
def cover(sub: Subgraph, coloring: Coloring, budget: int) -> int:
    """Spend the budget on the vertices in `uncovered`, which keeps the rest. Count the sets."""
    now = sub.sizes[0]
    words, count, work = now.words, 0, 0
    for i in range(words):
        word = coloring.uncovered[i]
        while word:
            vertex = uindex(64 * i + lowest_bit(word))
            coloring.residual[vertex] = sub.weights[vertex]
            word &= word - ONE
    while budget > 0:
        size, share = 0, budget
        for i in range(words):
            coloring.independent[i] = coloring.uncovered[i]
        for i in range(words):
            word, chosen = coloring.independent[i], np.uint64(0)
            while word:
                vertex = coloring.members[uindex(size)] = 64 * i + lowest_bit(word)
                size += 1
                share = min(share, coloring.residual[uindex(vertex)])
                chosen |= word & ~(word - ONE)
                word &= word - ONE & ~sub.adjacent[uindex(vertex * words + i)]
                for j in range(i + 1, words):
                    coloring.independent[uindex(j)] &= ~sub.adjacent[uindex(vertex * words + j)]
            coloring.sets[uindex(count * words + i)] = chosen
        if size == 0:
            break
        coloring.shares[uindex(count)] = share
        budget, count, work = budget - share, count + 1, work + size + 1
        for i in range(size):
            vertex = coloring.members[i]
            coloring.residual[uindex(vertex)] -= share
            is_covered = np.uint64(coloring.residual[uindex(vertex)] == 0)
            coloring.uncovered[uindex(vertex >> 6)] ^= is_covered << np.uint64(vertex & 63)
    now.work += 50 + work * (4 + words)
    return count


@inlined
def absorb(sub: Subgraph, coloring: Coloring, count: int) -> None:
    """Take out of `uncovered` each vertex whose residual weight is saved by conflicts of sets."""
    now = sub.sizes[0]
    if now.arcs < _LEAST_DENSITY * now.size * now.size:
        return
    words, failures = now.words, 0
    for i in range(words):
        word = coloring.uncovered[i]
        while word and failures < _MOST_FAILURES:
            bit, vertex = word & ~(word - ONE), 64 * i + lowest_bit(word)
            word ^= bit
            opened = 0
            for index in range(count):
                coloring.open_sets[uindex(opened)] = index
                coloring.saved_shares[index] = coloring.shares[index]
                is_met = coloring.sets[uindex(index * words + i)] & bit != 0
                opened += (coloring.shares[index] > 0) & (not is_met)
            if _pay_for(sub, coloring, vertex, opened):
                coloring.uncovered[i] ^= bit
                continue
            failures += 1
            for index in range(count):  # it gets a branch, so the sets need no longer hold it
                coloring.shares[index] = coloring.saved_shares[index]
                coloring.sets[uindex(index * words + i)] &= ~bit


@inlined
def _pay_for(sub: Subgraph, coloring: Coloring, vertex: int, opened: int) -> bool:
    """Suppose that a clique holds the vertex and meets every set, and propagate until it cannot.

    A set with one possible vertex forces it. A set with none is a conflict: the clique misses the
    vertex or one of the sets involved, so the least of their shares is saved.
    """
    now, sets, possible = sub.sizes[0], coloring.sets, coloring.possible
    words, owed = now.words, coloring.residual[uindex(vertex)]
    for i in range(words):
        possible[i] = sub.adjacent[uindex(vertex * words + i)]
    forced = position = unchanged = scans = 0
    while owed > 0 and unchanged < opened:
        index = coloring.open_sets[uindex(position)]
        unchanged, scans, position = unchanged + 1, scans + 1, position + 1
        if position == opened:
            position = 0
        left = 2 * (coloring.shares[uindex(index)] == 0)
        for i in range(words):
            left += count_bits(
                sets[uindex(index * words + i)] & possible[uindex(forced * words + i)]
            )
        if left == 0:
            saved, forced = _resolve(coloring, words, index, forced, owed)
            owed, unchanged = owed - saved, 0
        elif left == 1 and _force(sub, coloring, index, forced):
            forced, unchanged = forced + 1, 0
    now.work += scans * (4 + words)
    return owed == 0


@inlined
def _force(sub: Subgraph, coloring: Coloring, index: int, forced: int) -> bool:
    """Keep only what is adjacent to the set's last vertex. Return whether that excludes any."""
    words, possible, vertex = sub.sizes[0].words, coloring.possible, 0
    for i in range(words):
        word = coloring.sets[uindex(index * words + i)] & possible[uindex(forced * words + i)]
        vertex += (word != 0) * (64 * i + lowest_bit(word))
    excluded = -1  # the vertex is not adjacent to itself, but stays
    for i in range(words):
        before, row = possible[uindex(forced * words + i)], sub.adjacent[uindex(vertex * words + i)]
        possible[uindex((forced + 1) * words + i)] = before & row
        excluded += count_bits(before & ~row)
    possible[uindex((forced + 1) * words + (vertex >> 6))] |= ONE << np.uint64(vertex & 63)
    coloring.forcing_set[uindex(forced)] = index
    return excluded > 0


@inlined
def _resolve(coloring: Coloring, words: int, empty: int, forced: int, owed: int) -> tuple[int, int]:
    """Charge the sets that led to a conflict. Return the saving, and how many stay forced."""
    sets, possible = coloring.sets, coloring.possible
    for i in range(words):
        coloring.excluded[i] = sets[uindex(empty * words + i)]
    saved, count = min(owed, coloring.shares[uindex(empty)]), 0
    for level in range(forced - 1, -1, -1):
        cause = np.uint64(0)
        for i in range(words):
            lost = possible[uindex(level * words + i)] & ~possible[uindex((level + 1) * words + i)]
            cause |= coloring.excluded[i] & lost
        if cause:
            index = coloring.forcing_set[uindex(level)]
            coloring.involved[uindex(count)], count = level, count + 1
            saved = min(saved, coloring.shares[uindex(index)])
            for i in range(words):
                coloring.excluded[i] |= sets[uindex(index * words + i)]
    coloring.shares[uindex(empty)] -= saved
    for i in range(count):
        level = coloring.involved[i]
        index = uindex(coloring.forcing_set[uindex(level)])
        coloring.shares[index] -= saved
        if coloring.shares[index] == 0:  # a spent set forces nothing
            forced = level
    return saved, forced

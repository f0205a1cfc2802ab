"""One neighbourhood as bitset rows, with its vertices numbered from 0 in the order of colouring."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.proof.ordering import Int32s, Int64s, Neighborhoods
from solver.search.kernels.bits import ONE, Bitset, count_bits, lowest_bit, set_bit, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.thread_arrays import private_zeros

# `words` is the length of a row. `work` counts roughly nanoseconds, since kernels have no clock.
_SIZES = np.dtype([(name, "i8") for name in ("size", "words", "arcs", "work")])
# How much a vertex's own weight counts in its place in the order. Measured: 0 to 0.5 do best.
_WEIGHT_EXPONENT = 0.25


class Subgraph(NamedTuple):
    sizes: NDArray[Any]  # one record
    vertices: Int32s  # each one's number in `Neighborhoods`
    weights: Int64s
    adjacent: Bitset
    local_number: Int32s  # of each vertex of the graph; -1 outside the neighbourhood
    # For reordering:
    old_adjacent: Bitset
    old_vertices: Int32s
    new_number: Int32s
    remaining: Bitset
    conflicts: Int64s
    priority: NDArray[np.float64]


def capacity(graph: Neighborhoods) -> tuple[int, int]:
    """Enough vertices for any neighbourhood with its root, and the words that they take."""
    size = int(np.diff(graph.offsets).max(initial=0)) + 2
    return size, size // 64 + 1


def new_subgraph(graph: Neighborhoods) -> Subgraph:
    size, words = capacity(graph)
    return Subgraph(
        sizes=private_zeros(1, _SIZES),
        vertices=private_zeros(size, np.int32),
        weights=private_zeros(size, np.int64),
        adjacent=private_zeros(size * words, np.uint64),
        local_number=np.full(len(graph.weights), -1, dtype=np.int32),
        old_adjacent=private_zeros(size * words, np.uint64),
        old_vertices=private_zeros(size, np.int32),
        new_number=private_zeros(size, np.int32),
        remaining=private_zeros(words, np.uint64),
        conflicts=private_zeros(size, np.int64),
        priority=private_zeros(size, np.float64),
    )


@inlined
def load(graph: Neighborhoods, root: int, sub: Subgraph) -> None:
    """Take the later neighbours of `root`, lightest first. Those of weight 0 add nothing."""
    now, size = sub.sizes[0], 0
    for edge in range(graph.offsets[root], graph.offsets[root + 1]):
        vertex = sub.vertices[size] = graph.later[uindex(edge)]
        if graph.weights[uindex(vertex)] > 0:
            sub.weights[size], sub.local_number[uindex(vertex)] = (
                graph.weights[uindex(vertex)],
                size,
            )
            size += 1
    words = (size + 63) // 64
    now.size, now.words = size, words
    for i in range(size * words):
        sub.adjacent[i] = 0
    for i in range(size):
        first, end = graph.offsets[sub.vertices[i]], graph.offsets[sub.vertices[i] + 1]
        now.work += 2 * (end - first)
        for edge in range(first, end):
            j = sub.local_number[uindex(graph.later[uindex(edge)])]
            if j >= 0:
                set_bit(sub.adjacent, 64 * words * i + j)
                set_bit(sub.adjacent, 64 * words * j + i)
    for i in range(size):
        sub.local_number[sub.vertices[i]] = -1


@inlined
def fill(bits: Bitset, size: int, words: int) -> None:
    """Make it the set of the first `size` vertices."""
    for i in range(words):
        rest = size - 64 * i
        bits[i] = ~np.uint64(0) if rest >= 64 else (ONE << np.uint64(max(rest, 0))) - ONE


@inlined
def reduce_and_reorder(graph: Neighborhoods, sub: Subgraph, budget: int) -> None:
    """Drop the vertices that are in no clique above the budget, and put the others in order.

    The vertex in conflict with most weight goes last, again and again. The search branches on the
    last ones, and such a vertex leaves the lightest set of candidates.
    """
    now = sub.sizes[0]
    size, words, total = now.size, now.words, 0
    fill(sub.remaining, size, words)
    for v in range(size):
        total += sub.weights[v]
        sub.priority[v] = float(sub.weights[v]) ** _WEIGHT_EXPONENT
        sub.old_vertices[v], sub.conflicts[v] = sub.vertices[v], 0
    for v in range(size):
        _add_to_non_neighbors(sub, v, sub.weights[v])
    kept, is_reducing = size, True
    for place in range(size - 1, -1, -1):
        chosen, highest = 0, -1.0
        most_conflicts, weakest = -1, 0
        for i in range(words):
            word = sub.remaining[i]
            while word:
                v = 64 * i + lowest_bit(word)
                word &= word - ONE
                conflicts = sub.conflicts[uindex(v)]
                key = conflicts * sub.priority[uindex(v)]
                if key >= highest:
                    chosen, highest = v, key
                if conflicts > most_conflicts:
                    most_conflicts, weakest = conflicts, v
        # Once one is kept, the totals no longer count all the vertices that a clique may hold.
        is_reducing = is_reducing and total - most_conflicts <= budget
        if is_reducing:
            chosen, kept = weakest, place
        sub.new_number[chosen] = place
        sub.remaining[chosen >> 6] ^= ONE << np.uint64(chosen & 63)
        total -= sub.weights[chosen]
        _add_to_non_neighbors(sub, chosen, -sub.weights[chosen])
    now.work += 2 * size * size
    _renumber(graph, sub, kept)


@inlined
def _add_to_non_neighbors(sub: Subgraph, vertex: int, weight: int) -> None:
    words = sub.sizes[0].words
    for i in range(words):
        word = sub.remaining[i] & ~sub.adjacent[uindex(vertex * words + i)]
        while word:
            other = 64 * i + lowest_bit(word)
            sub.conflicts[uindex(other)] += weight * (other != vertex)
            word &= word - ONE


@inlined
def _renumber(graph: Neighborhoods, sub: Subgraph, kept: int) -> None:
    now = sub.sizes[0]
    old_words, words = now.words, (kept + 63) // 64
    for i in range(now.size * old_words):
        sub.old_adjacent[i], sub.adjacent[i] = sub.adjacent[i], 0
    for old in range(now.size):
        new = sub.new_number[old]
        if new < kept:
            sub.vertices[new] = sub.old_vertices[old]
            sub.weights[new] = graph.weights[sub.old_vertices[old]]
            for i in range(old_words):
                word = sub.old_adjacent[old * old_words + i]
                while word:
                    other = sub.new_number[uindex(64 * i + lowest_bit(word))]
                    if other < kept:
                        set_bit(sub.adjacent, 64 * words * new + other)
                    word &= word - ONE
    now.size, now.words, now.arcs = kept, words, 0
    for i in range(kept * words):
        now.arcs += count_bits(sub.adjacent[i])

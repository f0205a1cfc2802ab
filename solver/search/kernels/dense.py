"""The dense engine: bitset rows, and for each vertex the number of members it is not adjacent to.

The counts are stored as bit planes, so a move updates 512 vertices with a few instructions.
Count 0 is AddSet and count 1 is SwapSet. No vertex is adjacent to itself, so members count 1 too.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.graphs.graph import Graph
from solver.search.kernels import operations, simd
from solver.search.kernels.bits import (
    ONE,
    Bitset,
    bit_length,
    clear_bit,
    count_bits,
    has_bit,
    i64,
    lowest_bit,
    set_bit,
    uindex,
)
from solver.search.kernels.jit import implements, inlined
from solver.search.kernels.randomness import below
from solver.search.kernels.simd import filled, load, nonzero_words, store
from solver.search.kernels.state import State, Vertices

PLANES = 16
MAX_VERTICES = 2**15  # the rows then take 128 MB
_ROWS_AT_ONCE = 512


class Dense(NamedTuple):
    blocks: int  # in one row
    non_neighbors: Bitset  # row v + 1 holds the non-neighbours of v; row 0, for NO_VERTEX, is empty
    planes: Bitset  # for each block, its PLANES planes
    in_clique: Bitset
    allowed: Bitset  # confChange
    add_set: Bitset
    swap_set: Bitset  # with one member, it also has the padding bits
    last_partner: Vertices

    def forbidden_among(self, vertices: NDArray[np.uint32]) -> NDArray[np.bool_]:
        return np.unpackbits(self.allowed.view(np.uint8), bitorder="little")[vertices] == 0


def blocks_for(n: int) -> int:
    return -(-n // simd.BITS)


def non_neighbor_rows(graph: Graph) -> Bitset:
    """The complement's adjacency bitsets. Padding bits are set, so they never look adjacent."""
    blocks = blocks_for(graph.n)
    words = simd.aligned_blocks((graph.n + 1) * blocks)
    rows = words.view(np.uint8).reshape(graph.n + 1, -1)[1:]
    for first in range(0, graph.n, _ROWS_AT_ONCE):
        batch = range(first, min(first + _ROWS_AT_ONCE, graph.n))
        non_neighbors = np.ones((len(batch), blocks * simd.BITS), dtype=bool)
        for row, vertex in zip(non_neighbors, batch, strict=True):
            row[graph.neighbors(vertex)] = False
        rows[first : batch.stop] = np.packbits(non_neighbors, axis=1, bitorder="little")
    return words


def new_dense(graph: Graph, non_neighbors: Bitset) -> Dense:
    blocks = blocks_for(graph.n)
    in_clique, allowed, add_set, swap_set = (simd.aligned_blocks(blocks) for _ in range(4))
    allowed[:] = np.packbits(np.arange(blocks * simd.BITS) < graph.n, bitorder="little").view("u8")
    planes = simd.aligned_blocks(blocks * PLANES)
    partners = np.arange(graph.n, dtype=np.uint32)
    return Dense(blocks, non_neighbors, planes, in_clique, allowed, add_set, swap_set, partners)


@implements(operations.reset, Dense)
def reset(dense: Dense, state: State) -> None:
    for block in range(dense.blocks):
        store(dense.in_clique, block, filled(False))
        for plane in range(PLANES):
            store(dense.planes, block * PLANES + plane, filled(False))
    for i in range(state.scalars[0].touched):
        set_bit(dense.allowed, i64(state.touched[i]))


@implements(operations.update, Dense)
def update(
    dense: Dense, state: State, left: int, entered: int, left_frees: bool, entered_frees: bool
) -> None:
    now = state.scalars[0]
    if entered != NO_VERTEX:
        set_bit(dense.in_clique, entered)
    if left != NO_VERTEX:
        clear_bit(dense.in_clique, left)
        if now.forbids:
            clear_bit(dense.allowed, left)
    frees_around_entered = filled(entered_frees & (entered != NO_VERTEX))
    frees_around_left = filled(left_frees & (left != NO_VERTEX))
    depth = bit_length(now.size + 1)
    for block in range(dense.blocks):
        rising = load(dense.non_neighbors, (entered + 1) * dense.blocks + block)
        falling = load(dense.non_neighbors, (left + 1) * dense.blocks + block)
        # One ripple serves both ways: a carry runs on through ones, a borrow through zeros.
        carry = rising ^ falling
        old = load(dense.planes, block * PLANES)
        odd, above_one = old ^ carry, filled(False)
        store(dense.planes, block * PLANES, odd)
        for plane in range(block * PLANES + 1, block * PLANES + depth):
            carry &= old ^ falling
            old = load(dense.planes, plane)
            store(dense.planes, plane, old ^ carry)
            above_one |= old ^ carry
        allowed = load(dense.allowed, block)
        allowed |= frees_around_entered & ~rising | frees_around_left & ~falling
        store(dense.allowed, block, allowed)
        store(dense.add_set, block, ~(odd | above_one))
        outside = ~load(dense.in_clique, block)
        store(dense.swap_set, block, odd & ~above_one & outside)
    now.work += 8 * dense.blocks


@implements(operations.list_candidates, Dense)
def list_candidates(dense: Dense, state: State, with_forbidden: bool) -> bool:
    now = state.scalars[0]
    add_set = filled(False)
    for block in range(dense.blocks):
        add_set |= load(dense.add_set, block)
    has_add_set = nonzero_words(add_set) != 0
    now.adds = _list(dense, dense.add_set, state.adds, with_forbidden) if has_add_set else 0
    now.swaps = _list(dense, dense.swap_set, state.swaps, with_forbidden) if now.size > 1 else 0
    return has_add_set


@inlined
def _list(dense: Dense, bits: Bitset, vertices: Vertices, with_forbidden: bool) -> int:
    allowed = bits if with_forbidden else dense.allowed
    count = 0
    for first in range(0, dense.blocks, 8):
        occupied = np.uint64(0)
        for block in range(first, min(first + 8, dense.blocks)):
            words = nonzero_words(load(bits, block) & load(allowed, block))
            occupied |= words << np.uint64(simd.WORDS * (block - first))
        while occupied:
            index = first * simd.WORDS + lowest_bit(occupied)
            occupied &= occupied - ONE
            word = bits[uindex(index)] & allowed[uindex(index)]
            end = count + count_bits(word)
            while word:  # four at a time, past the end if need be, to spare branches
                for i in range(4):
                    vertices[uindex(count + i)] = 64 * index + lowest_bit(word)
                    word &= word - ONE
                count += 4
            count = end
    return count


@implements(operations.sort_swaps, Dense)
def sort_swaps(dense: Dense, state: State) -> None:
    """A bitset lists itself in order."""


@implements(operations.partner, Dense)
def partner(dense: Dense, state: State, vertex: int) -> int:
    member = i64(dense.last_partner[uindex(vertex)])
    if state.position[uindex(member)] == 0:
        row = (vertex + 1) * dense.blocks
        index = 0
        for block in range(dense.blocks):
            words = nonzero_words(
                load(dense.non_neighbors, row + block) & load(dense.in_clique, block)
            )
            index += (words != 0) * (block * simd.WORDS + lowest_bit(words))
        word = (
            dense.non_neighbors[uindex(row * simd.WORDS + index)] & dense.in_clique[uindex(index)]
        )
        member = 64 * index + lowest_bit(word)
        dense.last_partner[uindex(vertex)] = member
    return member


@implements(operations.is_allowed, Dense)
def is_allowed(dense: Dense, vertex: int) -> bool:
    return has_bit(dense.allowed, vertex)


@implements(operations.allow, Dense)
def allow(dense: Dense, vertex: int) -> None:
    set_bit(dense.allowed, vertex)


@implements(operations.can_replace, Dense)
def can_replace(dense: Dense, state: State, vertex: int, even_forbidden: bool) -> bool:
    fits = has_bit(dense.swap_set, vertex) | (state.scalars[0].size == 0)
    return fits & (has_bit(dense.allowed, vertex) | even_forbidden)


@implements(operations.count_replacements, Dense)
def count_replacements(dense: Dense, state: State) -> int:
    return _count_common(dense.swap_set, dense.allowed)


@implements(operations.count_swap_set, Dense)
def count_swap_set(dense: Dense, state: State) -> int:
    padding = dense.blocks * simd.BITS - len(state.weights)
    return _count_common(dense.swap_set, dense.swap_set) - padding * (state.scalars[0].size == 1)


@inlined
def _count_common(bits: Bitset, others: Bitset) -> int:
    count = 0
    for index in range(len(bits)):
        count += count_bits(bits[index] & others[index])
    return count


@implements(operations.random_addition, Dense)
def random_addition(dense: Dense, state: State) -> int:
    count = _count_common(dense.add_set, dense.add_set)
    if count == 0:
        return NO_VERTEX
    skipped, index = below(state.scalars[0], count), 0
    while count_bits(dense.add_set[uindex(index)]) <= skipped:
        skipped -= count_bits(dense.add_set[uindex(index)])
        index += 1
    word = dense.add_set[uindex(index)]
    for _ in range(skipped):
        word &= word - ONE
    return 64 * index + lowest_bit(word)

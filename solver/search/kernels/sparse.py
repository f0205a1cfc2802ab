"""The sparse engine: sorted CSR, and one 32-bit cell for each vertex.

Each member of C has a slot, whose number is short. A cell counts the adjacent members, and holds
two flags and the XOR of those members' slots, which names the partner of a vertex that lacks
exactly one. With slots in place of vertices, twice as many cells fit the processor's cache.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.graphs.graph import Graph
from solver.search.kernels import operations
from solver.search.kernels.bits import i64, uindex
from solver.search.kernels.jit import implements, inlined
from solver.search.kernels.randomness import below
from solver.search.kernels.state import VERTEX_BITS, State, Vertices
from solver.search.kernels.thread_arrays import private_zeros

# A clique with more members has over 500 million edges, which no graph may have.
SLOTS = (1 << 15) - 1
_MEMBER = 1 << 15
_FORBIDDEN = 1 << 16
_SLOT_SHIFT = 17
_COUNT_AND_FLAGS = (1 << _SLOT_SHIFT) - 1
_VERTEX = (1 << VERTEX_BITS) - 1
# The taken slots' XOR and number, the length of the first run of swaps, and the forbidden vertices.
_SLOTS_XOR, _SLOTS_TAKEN, _FIRST_RUN, _FORBIDDEN_COUNT = range(4)


class Sparse(NamedTuple):
    offsets: NDArray[np.int64]
    targets: Vertices
    cells: NDArray[np.uint32]
    slot_of: NDArray[np.uint16]  # by vertex, for members
    member_in: Vertices  # by slot
    free_slots: NDArray[np.uint16]  # a stack, whose top is at the number of slots taken
    scalars: NDArray[np.int64]
    scratch: Vertices

    def forbidden_among(self, vertices: NDArray[np.uint32]) -> NDArray[np.bool_]:
        return self.cells[vertices] & _FORBIDDEN != 0


def new_sparse(graph: Graph) -> Sparse:
    largest_clique = int(graph.degrees.max()) + 1
    free_slots = private_zeros(min(largest_clique, SLOTS), np.uint16)
    free_slots[:] = np.arange(len(free_slots))
    return Sparse(
        offsets=graph.offsets,
        targets=graph.targets.view(np.uint32),
        cells=np.zeros(graph.n, dtype=np.uint32),
        slot_of=np.zeros(graph.n, dtype=np.uint16),
        member_in=private_zeros(len(free_slots), np.uint32),
        free_slots=free_slots,
        scalars=private_zeros(4, np.int64),
        scratch=np.zeros(largest_clique, dtype=np.uint32),
    )


@inlined
def _row(sparse: Sparse, state: State, vertex: int) -> range:
    """Where the neighbours of a vertex are in `targets`. Walking them counts as work."""
    first, end = sparse.offsets[uindex(vertex)], sparse.offsets[uindex(vertex + 1)]
    state.scalars[0].work += end - first
    return range(first, end)


@implements(operations.reset, Sparse)
def reset(sparse: Sparse, state: State) -> None:
    now = state.scalars[0]
    for position in range(1, now.size + 1):
        member = i64(state.members[position])
        _release_slot(sparse, member)
        for i in _row(sparse, state, member):
            sparse.cells[sparse.targets[uindex(i)]] = 0
    for i in range(now.touched):
        sparse.cells[state.touched[i]] = 0
    sparse.scalars[_FORBIDDEN_COUNT] = 0


@implements(operations.update, Sparse)
def update(
    sparse: Sparse, state: State, left: int, entered: int, left_frees: bool, entered_frees: bool
) -> None:
    if left != NO_VERTEX:
        _toggle(sparse, state, left, _release_slot(sparse, left), -1, left_frees)
        sparse.cells[uindex(left)] |= _FORBIDDEN * state.scalars[0].forbids
        sparse.scalars[_FORBIDDEN_COUNT] += state.scalars[0].forbids
    if entered != NO_VERTEX:
        _toggle(sparse, state, entered, _take_slot(sparse, entered), 1, entered_frees)


@inlined
def _take_slot(sparse: Sparse, vertex: int) -> int:
    slot = i64(sparse.free_slots[uindex(sparse.scalars[_SLOTS_TAKEN])])
    sparse.scalars[_SLOTS_TAKEN] += 1
    sparse.scalars[_SLOTS_XOR] ^= slot
    sparse.slot_of[uindex(vertex)], sparse.member_in[uindex(slot)] = slot, vertex
    return slot


@inlined
def _release_slot(sparse: Sparse, vertex: int) -> int:
    slot = i64(sparse.slot_of[uindex(vertex)])
    sparse.scalars[_SLOTS_TAKEN] -= 1
    sparse.scalars[_SLOTS_XOR] ^= slot
    sparse.free_slots[uindex(sparse.scalars[_SLOTS_TAKEN])] = slot
    return slot


@inlined
def _toggle(sparse: Sparse, state: State, vertex: int, slot: int, change: int, frees: bool) -> None:
    cells, name = sparse.cells, slot << _SLOT_SHIFT
    cells[uindex(vertex)] ^= _MEMBER
    if not (frees and state.scalars[0].counts_swaps):
        kept_bits = ~_FORBIDDEN if frees else -1
        for i in _row(sparse, state, vertex):
            neighbor = sparse.targets[uindex(i)]
            cells[neighbor] = (i64(cells[neighbor]) + change ^ name) & kept_bits
        return
    freed = 0  # counting them slows a step by about a tenth, so it has a loop of its own
    for i in _row(sparse, state, vertex):
        neighbor = sparse.targets[uindex(i)]
        cell = i64(cells[neighbor])
        freed += cell & _FORBIDDEN
        cells[neighbor] = (cell + change ^ name) & ~_FORBIDDEN
    sparse.scalars[_FORBIDDEN_COUNT] -= freed // _FORBIDDEN


@implements(operations.list_candidates, Sparse)
def list_candidates(sparse: Sparse, state: State, with_forbidden: bool) -> bool:
    """A candidate lacks at most one member, so it is adjacent to one of any two."""
    now, cells = state.scalars[0], sparse.cells
    size, seen_bits = now.size, ~_FORBIDDEN if with_forbidden else -1
    first, second = _two_of_lowest_degree(sparse, state)
    adds = swaps = 0
    has_add_set = False
    for i in _row(sparse, state, first):
        vertex = sparse.targets[uindex(i)]
        status = i64(cells[vertex]) & (_COUNT_AND_FLAGS & seen_bits)
        state.swaps[uindex(swaps)] = vertex
        swaps += status == size - 1
        if status & ~_FORBIDDEN == size:  # rare, so a branch is quicker here
            has_add_set = True
            state.adds[uindex(adds)] = vertex
            adds += status == size
    sparse.scalars[_FIRST_RUN] = swaps
    if size > 1:
        other_slots = sparse.scalars[_SLOTS_XOR] ^ i64(sparse.slot_of[uindex(first)])
        lacks_only_first = other_slots << _SLOT_SHIFT | size - 1
        for i in _row(sparse, state, second):
            vertex = sparse.targets[uindex(i)]
            state.swaps[uindex(swaps)] = vertex
            swaps += i64(cells[vertex]) & seen_bits == lacks_only_first
    now.adds, now.swaps = adds, swaps
    return has_add_set


@inlined
def _two_of_lowest_degree(sparse: Sparse, state: State) -> tuple[int, int]:
    lowest = second = 1 << 62
    for position in range(1, state.scalars[0].size + 1):
        member = i64(state.members[uindex(position)])
        degree = sparse.offsets[uindex(member + 1)] - sparse.offsets[uindex(member)]
        key = degree << VERTEX_BITS | member
        second = min(second, max(lowest, key))
        lowest = min(lowest, key)
    return lowest & _VERTEX, second & _VERTEX


@implements(operations.sort_swaps, Sparse)
def sort_swaps(sparse: Sparse, state: State) -> None:
    """Merge the two ascending runs that `list_candidates` left."""
    swaps, first_run, end = state.swaps, sparse.scalars[_FIRST_RUN], state.scalars[0].swaps
    for i in range(first_run):
        sparse.scratch[i] = swaps[i]
    i, j = 0, first_run
    while i < first_run:
        if j < end and swaps[uindex(j)] < sparse.scratch[uindex(i)]:
            swaps[uindex(i + j - first_run)] = swaps[uindex(j)]
            j += 1
        else:
            swaps[uindex(i + j - first_run)] = sparse.scratch[uindex(i)]
            i += 1
    sparse.scalars[_FIRST_RUN] = 0


@implements(operations.partner, Sparse)
def partner(sparse: Sparse, state: State, vertex: int) -> int:
    slot = sparse.scalars[_SLOTS_XOR] ^ i64(sparse.cells[uindex(vertex)]) >> _SLOT_SHIFT
    return i64(sparse.member_in[uindex(slot)])


@implements(operations.can_replace, Sparse)
def can_replace(sparse: Sparse, state: State, vertex: int, even_forbidden: bool) -> bool:
    return i64(sparse.cells[uindex(vertex)]) & ~(_FORBIDDEN * even_forbidden) == 0


@implements(operations.is_allowed, Sparse)
def is_allowed(sparse: Sparse, vertex: int) -> bool:
    return i64(sparse.cells[uindex(vertex)]) & _FORBIDDEN == 0


@implements(operations.allow, Sparse)
def allow(sparse: Sparse, vertex: int) -> None:
    cell = i64(sparse.cells[uindex(vertex)])
    sparse.scalars[_FORBIDDEN_COUNT] -= cell & _FORBIDDEN != 0
    sparse.cells[uindex(vertex)] = cell & ~_FORBIDDEN


@implements(operations.count_swap_set, Sparse)
def count_swap_set(sparse: Sparse, state: State) -> int:
    now = state.scalars[0]
    operations.list_candidates(sparse, state, bool(now.size))
    return now.swaps if now.size > 1 else len(sparse.cells) - 1 - now.adds


@implements(operations.count_replacements, Sparse)
def count_replacements(sparse: Sparse, state: State) -> int:
    """Every other vertex is the member, an allowed neighbour of it, or forbidden."""
    return len(sparse.cells) - 1 - state.scalars[0].adds - sparse.scalars[_FORBIDDEN_COUNT]


@implements(operations.random_addition, Sparse)
def random_addition(sparse: Sparse, state: State) -> int:
    now = state.scalars[0]
    operations.list_candidates(sparse, state, bool(now.size))
    return i64(state.adds[below(now, now.adds)]) if now.adds else NO_VERTEX

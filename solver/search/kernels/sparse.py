"""The sparse engine: sorted CSR, and one 64-bit cell for each vertex.

A cell's low half counts the adjacent members and holds two flags. Its high half is the XOR of the
adjacent members, which names the partner of a vertex that lacks exactly one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph
from solver.search.kernels import operations
from solver.search.kernels.bits import at, wide
from solver.search.kernels.jit import implements, inlined
from solver.search.kernels.memory import private_zeros
from solver.search.kernels.randomness import below
from solver.search.kernels.state import VERTEX_BITS, State, Vertices
from solver.search.moves import NO_VERTEX

_MEMBER = 1 << 30
_FORBIDDEN = 1 << 31
_LOW_HALF = (1 << 32) - 1
_VERTEX = (1 << VERTEX_BITS) - 1
_CLIQUE_XOR, _FIRST_RUN = range(2)


class Sparse(NamedTuple):
    offsets: NDArray[np.int64]
    targets: Vertices
    cells: NDArray[np.int64]
    scalars: NDArray[np.int64]  # the XOR of all members; the length of the first run of swaps
    scratch: Vertices

    def forbidden_among(self, vertices: NDArray[np.uint32]) -> NDArray[np.bool_]:
        return self.cells[vertices] & _FORBIDDEN != 0


def new_sparse(graph: Graph) -> Sparse:
    return Sparse(
        offsets=graph.offsets,
        targets=graph.targets.view(np.uint32),
        cells=np.zeros(graph.n, dtype=np.int64),
        scalars=private_zeros(2, np.int64),
        scratch=np.zeros(int(graph.degrees.max()) + 1, dtype=np.uint32),
    )


@inlined
def _row(sparse: Sparse, state: State, vertex: int) -> range:
    """Where the neighbours of a vertex are in `targets`. Walking them counts as work."""
    first, end = sparse.offsets[at(vertex)], sparse.offsets[at(vertex + 1)]
    state.scalars[0].work += end - first
    return range(first, end)


@implements(operations.reset, Sparse)
def reset(sparse: Sparse, state: State) -> None:
    now = state.scalars[0]
    for position in range(1, now.size + 1):
        for i in _row(sparse, state, wide(state.members[position])):
            sparse.cells[sparse.targets[at(i)]] = 0
    for i in range(now.touched):
        sparse.cells[state.touched[i]] = 0
    sparse.scalars[_CLIQUE_XOR] = 0


@implements(operations.update, Sparse)
def update(
    sparse: Sparse, state: State, left: int, entered: int, frees: bool, forbids: bool
) -> None:
    kept_bits = ~_FORBIDDEN if frees else -1
    if left != NO_VERTEX:
        _toggle(sparse, state, left, -1, kept_bits)
        sparse.cells[at(left)] |= _FORBIDDEN * forbids
    if entered != NO_VERTEX:
        _toggle(sparse, state, entered, 1, kept_bits)


@inlined
def _toggle(sparse: Sparse, state: State, vertex: int, change: int, kept_bits: int) -> None:
    cells, name = sparse.cells, vertex << 32
    cells[at(vertex)] ^= _MEMBER
    sparse.scalars[_CLIQUE_XOR] ^= vertex
    for i in _row(sparse, state, vertex):
        neighbor = sparse.targets[at(i)]
        cells[neighbor] = (cells[neighbor] + change ^ name) & kept_bits


@implements(operations.list_candidates, Sparse)
def list_candidates(sparse: Sparse, state: State) -> bool:
    """A candidate lacks at most one member, so it is adjacent to one of any two."""
    now, cells = state.scalars[0], sparse.cells
    size = now.size
    first, second = _two_of_lowest_degree(sparse, state)
    adds = swaps = 0
    has_add_set = False
    for i in _row(sparse, state, first):
        vertex = sparse.targets[at(i)]
        status = cells[vertex] & _LOW_HALF
        state.adds[at(adds)] = state.swaps[at(swaps)] = vertex
        adds += status == size
        swaps += status == size - 1
        has_add_set |= status == size + _FORBIDDEN
    sparse.scalars[_FIRST_RUN] = swaps
    if size > 1:
        lacks_only_first = (sparse.scalars[_CLIQUE_XOR] ^ first) << 32 | size - 1
        for i in _row(sparse, state, second):
            vertex = sparse.targets[at(i)]
            state.swaps[at(swaps)] = vertex
            swaps += cells[vertex] == lacks_only_first
    now.adds, now.swaps = adds, swaps
    return has_add_set or adds > 0


@inlined
def _two_of_lowest_degree(sparse: Sparse, state: State) -> tuple[int, int]:
    lowest = second = 1 << 62
    for position in range(1, state.scalars[0].size + 1):
        member = wide(state.members[at(position)])
        degree = sparse.offsets[at(member + 1)] - sparse.offsets[at(member)]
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
        if j < end and swaps[at(j)] < sparse.scratch[at(i)]:
            swaps[at(i + j - first_run)] = swaps[at(j)]
            j += 1
        else:
            swaps[at(i + j - first_run)] = sparse.scratch[at(i)]
            i += 1
    sparse.scalars[_FIRST_RUN] = 0


@implements(operations.partner, Sparse)
def partner(sparse: Sparse, state: State, vertex: int) -> int:
    return sparse.scalars[_CLIQUE_XOR] ^ sparse.cells[at(vertex)] >> 32


@implements(operations.can_replace, Sparse)
def can_replace(sparse: Sparse, state: State, vertex: int) -> bool:
    return sparse.cells[at(vertex)] == 0


@implements(operations.random_addition, Sparse)
def random_addition(sparse: Sparse, state: State) -> int:
    now = state.scalars[0]
    operations.list_candidates(sparse, state)
    return wide(state.adds[below(now, now.adds)]) if now.adds else NO_VERTEX

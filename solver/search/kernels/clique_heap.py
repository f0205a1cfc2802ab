"""The members of C, in a binary heap with the best Drop on top: the lightest, then the oldest."""

from solver.search.kernels.bits import at, wide
from solver.search.kernels.jit import inlined
from solver.search.kernels.state import CLOCK_BITS, State


@inlined
def enter(state: State, vertex: int) -> None:
    now = state.scalars[0]
    _stamp(state, vertex)
    now.size += 1
    now.weight += state.weights[at(vertex)]
    key = wide(state.weight_rank[at(vertex)]) << CLOCK_BITS | now.clock
    _rise(state, now.size, vertex, key)


@inlined
def leave(state: State, vertex: int) -> None:
    now, keys = state.scalars[0], state.member_keys
    _stamp(state, vertex)
    last, last_key = wide(state.members[at(now.size)]), keys[at(now.size)]
    now.size -= 1
    now.weight -= state.weights[at(vertex)]
    if last != vertex:
        # Sink the hole to a leaf, then let the last member rise from there: fewer branches.
        hole = wide(state.position[at(vertex)])
        while 2 * hole <= now.size:
            child = 2 * hole
            child += (child < now.size) & (keys[at(child + 1)] < keys[at(child)])
            _place(state, hole, wide(state.members[at(child)]), keys[at(child)])
            hole = child
        _rise(state, hole, last, last_key)
    state.position[at(vertex)] = 0


@inlined
def _stamp(state: State, vertex: int) -> None:
    now = state.scalars[0]
    state.touched[at(now.touched)] = vertex
    now.touched += state.moved_at[at(vertex)] == 0
    state.moved_at[at(vertex)] = now.clock


@inlined
def _rise(state: State, hole: int, vertex: int, key: int) -> None:
    while hole > 1 and state.member_keys[at(hole >> 1)] > key:
        parent = at(hole >> 1)
        _place(state, hole, wide(state.members[parent]), state.member_keys[parent])
        hole >>= 1
    _place(state, hole, vertex, key)


@inlined
def _place(state: State, position: int, vertex: int, key: int) -> None:
    state.members[at(position)] = vertex
    state.member_keys[at(position)] = key
    state.position[at(vertex)] = position

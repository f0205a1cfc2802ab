"""The members of C, in a binary heap with the best Drop on top: the lightest, then the oldest."""

from solver.search.kernels.bits import i64, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.state import CLOCK_BITS, State


@inlined
def enter(state: State, vertex: int) -> None:
    now = state.scalars[0]
    _stamp(state, vertex)
    now.size += 1
    now.weight += state.weights[uindex(vertex)]
    key = i64(state.weight_rank[uindex(vertex)]) << CLOCK_BITS | now.clock
    _rise(state, now.size, vertex, key)


@inlined
def leave(state: State, vertex: int) -> None:
    now, keys = state.scalars[0], state.member_keys
    _stamp(state, vertex)
    last, last_key = i64(state.members[uindex(now.size)]), keys[uindex(now.size)]
    now.size -= 1
    now.weight -= state.weights[uindex(vertex)]
    if last != vertex:
        # Sink the hole to a leaf, then let the last member rise from there: fewer branches.
        hole = i64(state.position[uindex(vertex)])
        while 2 * hole <= now.size:
            child = 2 * hole
            child += (child < now.size) & (keys[uindex(child + 1)] < keys[uindex(child)])
            _place(state, hole, i64(state.members[uindex(child)]), keys[uindex(child)])
            hole = child
        _rise(state, hole, last, last_key)
    state.position[uindex(vertex)] = 0


@inlined
def _stamp(state: State, vertex: int) -> None:
    now = state.scalars[0]
    state.touched[uindex(now.touched)] = vertex
    now.touched += state.moved_at[uindex(vertex)] == 0
    state.moved_at[uindex(vertex)] = now.clock


@inlined
def _rise(state: State, hole: int, vertex: int, key: int) -> None:
    while hole > 1 and state.member_keys[uindex(hole >> 1)] > key:
        parent = uindex(hole >> 1)
        _place(state, hole, i64(state.members[parent]), state.member_keys[parent])
        hole >>= 1
    _place(state, hole, vertex, key)


@inlined
def _place(state: State, position: int, vertex: int, key: int) -> None:
    state.members[uindex(position)] = vertex
    state.member_keys[uindex(position)] = key
    state.position[uindex(vertex)] = position

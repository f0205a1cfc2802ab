"""Bans that end with time. Each waits in the list of its last step, so a step looks at one list.

The lists are circular. The entries from n on are their heads, and a vertex in no list points to
itself. A ban that an Add has ended stays in its list, since to end it twice does no harm.
"""

from typing import Any

from solver.search.kernels import operations
from solver.search.kernels.bits import i64, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.state import TENURE_SLOTS, State


@inlined
def start(state: State, vertex: int, tenure: int) -> None:
    """Call it after the move in which the vertex left."""
    last_step = state.tabu_until[uindex(vertex)] = state.scalars[0].clock + tenure
    unlink(state, vertex)
    head = _head(state, last_step)
    following = state.next_ban[uindex(head)]
    state.next_ban[uindex(vertex)], state.previous_ban[uindex(vertex)] = following, head
    state.next_ban[uindex(head)] = state.previous_ban[following] = vertex


@inlined
def end_due(engine: Any, state: State) -> None:
    clock = state.scalars[0].clock
    head = _head(state, clock)
    vertex = i64(state.next_ban[uindex(head)])
    while vertex != head:
        following = i64(state.next_ban[uindex(vertex)])
        if state.tabu_until[uindex(vertex)] == clock:
            unlink(state, vertex)
            operations.allow(engine, vertex)
        vertex = following


@inlined
def unlink(state: State, vertex: int) -> None:
    before, after = state.previous_ban[uindex(vertex)], state.next_ban[uindex(vertex)]
    state.next_ban[before], state.previous_ban[after] = after, before
    state.next_ban[uindex(vertex)] = state.previous_ban[uindex(vertex)] = vertex


@inlined
def _head(state: State, step: int) -> int:
    return len(state.weights) + (step & TENURE_SLOTS - 1)

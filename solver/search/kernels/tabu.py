"""What MN/TS does differently: aspiration and random ties. It lists the forbidden moves too."""

from typing import Any

from solver.algorithms.moves import NO_ASPIRATION, NO_VERTEX
from solver.search.kernels import operations
from solver.search.kernels.bits import i64, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.randomness import below, draw_in_order
from solver.search.kernels.state import State, Vertices

NO_GAIN = -(2**63)


@inlined
def can_replace(engine: Any, state: State, vertex: int) -> bool:
    """`operations.can_replace`, for any algorithm."""
    aspiration = state.scalars[0].aspiration
    aspires = aspiration != NO_ASPIRATION and state.weights[uindex(vertex)] > aspiration
    return operations.can_replace(engine, state, vertex, aspires)


@inlined
def remove_tabu_candidates(engine: Any, state: State) -> None:
    """Filter `state.adds` and `state.swaps`. Unless BMS samples, only the best Swaps remain."""
    now, weights = state.scalars[0], state.weights
    to_beat, kept = now.aspiration - now.weight, 0
    for i in range(now.adds):
        vertex = state.adds[uindex(kept)] = i64(state.adds[uindex(i)])
        kept += operations.is_allowed(engine, vertex) | (weights[uindex(vertex)] > to_beat)
    now.adds, kept, best = kept, 0, NO_GAIN
    if now.size > 1:
        operations.sort_swaps(engine, state)
        for i in range(now.swaps):
            vertex = state.swaps[uindex(kept)] = i64(state.swaps[uindex(i)])
            gain = state.gains[uindex(kept)] = swap_gain(engine, state, vertex)
            is_admitted = operations.is_allowed(engine, vertex) | (gain > to_beat)
            best = max(best, gain if is_admitted else NO_GAIN)
            kept += is_admitted
        if not 0 < now.k < kept:
            admitted, kept = kept, 0
            for i in range(admitted):
                state.swaps[uindex(kept)] = state.swaps[uindex(i)]
                kept += state.gains[uindex(i)] == best
    now.swaps = kept


@inlined
def swap_gain(engine: Any, state: State, vertex: int) -> int:
    return (
        state.weights[uindex(vertex)]
        - state.weights[uindex(operations.partner(engine, state, vertex))]
    )


@inlined
def draw_among_ties(
    engine: Any, state: State, left: int, entered: int, sampled: bool
) -> tuple[int, int]:
    """A random one of the allowed moves of the same kind and gain as this one."""
    now, weights = state.scalars[0], state.weights
    tied, count = state.adds, 0  # that list has served its turn, or is filtered in place
    if entered == NO_VERTEX:
        count = _list_lightest_members(state, tied)
    elif left == NO_VERTEX and now.size > 0:
        for i in range(now.adds):
            tied[uindex(count)] = state.adds[uindex(i)]
            count += weights[tied[uindex(count)]] == weights[uindex(entered)]
    elif sampled:
        gain = swap_gain(engine, state, entered)
        for i in range(now.k):
            vertex = tied[uindex(count)] = i64(state.drawn[uindex(i)])
            count += swap_gain(engine, state, vertex) == gain
    elif now.size > 1:
        tied, count = state.swaps, now.swaps
    else:
        count = _list_equal_replacements(engine, state, weights[uindex(entered)], tied)
    if count == 1:
        return left, entered
    if entered == NO_VERTEX:
        return draw_in_order(state, tied, count), NO_VERTEX
    is_ascending = left == NO_VERTEX or not sampled
    entered = i64(tied[below(now, count)]) if is_ascending else draw_in_order(state, tied, count)
    return (left if left == NO_VERTEX else operations.partner(engine, state, entered)), entered


@inlined
def _list_lightest_members(state: State, tied: Vertices) -> int:
    """They are at the top of the heap, so the walk stops at any heavier one."""
    size, lightest = state.scalars[0].size, state.weights[state.members[1]]
    tied[0], count, done = state.members[1], 1, 0
    while done < count:
        first_child = 2 * i64(state.position[tied[uindex(done)]])
        for child in range(first_child, min(first_child + 2, size + 1)):
            tied[uindex(count)] = state.members[uindex(child)]
            count += state.weights[tied[uindex(count)]] == lightest
        done += 1
    return count


@inlined
def _list_equal_replacements(engine: Any, state: State, weight: int, tied: Vertices) -> int:
    count = 0
    for i in range(len(state.weights)):
        vertex = tied[uindex(count)] = i64(state.heaviest_first[i])
        if state.weights[uindex(vertex)] < weight:
            break
        count += can_replace(engine, state, vertex)  # no heavier one can, or it would have won
    state.scalars[0].work += 4 * i
    return count

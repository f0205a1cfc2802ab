"""What MN/TS does differently: the tabu list, aspiration, and random ties.

The engine forbids nothing for it, so the candidate lists arrive complete and are filtered here.
"""

from typing import Any

from solver.search.kernels import operations
from solver.search.kernels.bits import at, bit_length, wide
from solver.search.kernels.jit import inlined
from solver.search.kernels.randomness import below
from solver.search.kernels.state import State, Vertices
from solver.search.moves import NO_VERTEX


@inlined
def admits(state: State, vertex: int, weight_after: int) -> bool:
    """A tabu vertex may still enter if that beats the round's best weight."""
    now = state.scalars[0]
    return state.tabu_until[at(vertex)] <= now.clock or weight_after > now.round_best


@inlined
def can_replace(engine: Any, state: State, vertex: int) -> bool:
    """`operations.can_replace`, for any algorithm."""
    if not operations.can_replace(engine, state, vertex):
        return False
    return not state.scalars[0].is_tabu or admits(state, vertex, state.weights[at(vertex)])


@inlined
def remove_tabu_candidates(engine: Any, state: State) -> int:
    """Filter `state.adds` and `state.swaps`. Return the size of the whole SwapSet."""
    now, weights = state.scalars[0], state.weights
    swap_set = now.swaps if now.size > 1 else len(weights) - 1 - now.adds
    kept = 0
    for i in range(now.adds):
        vertex = state.adds[at(kept)] = wide(state.adds[at(i)])
        kept += admits(state, vertex, now.weight + weights[at(vertex)])
    now.adds, kept = kept, 0
    if now.size > 1:
        operations.sort_swaps(engine, state)
        for i in range(now.swaps):
            vertex = state.swaps[at(kept)] = wide(state.swaps[at(i)])
            kept += admits(state, vertex, now.weight + swap_gain(engine, state, vertex))
    now.swaps = kept
    return swap_set


@inlined
def swap_gain(engine: Any, state: State, vertex: int) -> int:
    return state.weights[at(vertex)] - state.weights[at(operations.partner(engine, state, vertex))]


@inlined
def draw_among_ties(
    engine: Any, state: State, left: int, entered: int, sampled: bool
) -> tuple[int, int]:
    """A random one of the allowed moves of the same kind and gain as this one."""
    now, weights = state.scalars[0], state.weights
    tied, count = state.adds, 0  # that list has served its turn, or is filtered in place
    if entered == NO_VERTEX:
        for position in range(1, now.size + 1):
            tied[at(count)] = state.members[at(position)]
            count += weights[tied[at(count)]] == weights[at(left)]
        return _draw(state, tied, count), NO_VERTEX
    if left == NO_VERTEX and now.size > 0:
        for i in range(now.adds):
            tied[at(count)] = state.adds[at(i)]
            count += weights[tied[at(count)]] == weights[at(entered)]
    elif now.size > 1 or sampled:
        gain, swaps = swap_gain(engine, state, entered), state.drawn if sampled else state.swaps
        for i in range(now.k if sampled else now.swaps):
            vertex = tied[at(count)] = wide(swaps[at(i)])
            count += swap_gain(engine, state, vertex) == gain
    else:
        count = _list_equal_replacements(engine, state, weights[at(entered)], tied)
    entered = _draw(state, tied, count)
    return (left if left == NO_VERTEX else operations.partner(engine, state, entered)), entered


@inlined
def _list_equal_replacements(engine: Any, state: State, weight: int, tied: Vertices) -> int:
    count = 0
    for i in range(len(state.weights)):
        vertex = tied[at(count)] = wide(state.heaviest_first[i])
        if state.weights[at(vertex)] < weight:
            break
        count += can_replace(engine, state, vertex)  # no heavier one can, or it would have won
    state.scalars[0].work += 4 * i
    return count


@inlined
def _draw(state: State, vertices: Vertices, count: int) -> int:
    """The vertex at a drawn position in ascending order, found bit by bit without sorting."""
    now = state.scalars[0]
    if count == 1:
        return wide(vertices[0])
    position, found = below(now, count), 0
    for bit in range(bit_length(len(state.weights)) - 1, -1, -1):
        smaller = 0
        for i in range(count):
            smaller += vertices[at(i)] < found | 1 << bit
        found |= (smaller <= position) << bit
    now.work += 4 * count
    return found


@inlined
def start_tenure(state: State, left: int, entered: int, swap_set: int) -> int:
    """Update the tabu list for the move about to be made. Return the tenure of `left`."""
    now, tenure = state.scalars[0], 0
    if entered != NO_VERTEX:
        state.tabu_until[at(entered)] = 0
    if left != NO_VERTEX:
        tenure = now.tenure + (0 if entered == NO_VERTEX else below(now, swap_set + 2))
        state.tabu_until[at(left)] = now.clock + 1 + tenure
    return tenure

"""The best Add and the best Swap: largest gain, then oldest, then lowest index.

Each function returns the entering vertex, or NO_VERTEX.
"""

from typing import Any

from solver.algorithms.moves import NO_VERTEX
from solver.search.kernels import operations
from solver.search.kernels.bits import i64, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.randomness import below
from solver.search.kernels.state import VERTEX_BITS, State
from solver.search.kernels.tabu import NO_GAIN, can_replace, swap_gain

# A choice is (gain, seniority), where the lower seniority wins a tie and ends in the vertex.
Choice = tuple[int, int]
_NO_CHOICE = (NO_GAIN, NO_VERTEX)


@inlined
def _better(state: State, best: Choice, vertex: int, gain: int) -> Choice:
    seniority = state.moved_at[uindex(vertex)] << VERTEX_BITS | vertex
    wins = gain > best[0] - (seniority < best[1])
    return max(gain, best[0]), seniority if wins else best[1]


@inlined
def _vertex_of(choice: Choice) -> int:
    return NO_VERTEX if choice[0] == NO_GAIN else choice[1] & (1 << VERTEX_BITS) - 1


@inlined
def best_add(state: State) -> int:
    best = _NO_CHOICE
    for i in range(state.scalars[0].adds):
        vertex = i64(state.adds[uindex(i)])
        best = _better(state, best, vertex, state.weights[uindex(vertex)])
    return _vertex_of(best)


@inlined
def best_swap(engine: Any, state: State) -> tuple[int, bool]:
    """For |C| >= 2. Also returns whether BMS sampled."""
    now = state.scalars[0]
    count, best = now.swaps, _NO_CHOICE
    sampled = 0 < now.k < count
    if sampled:
        operations.sort_swaps(engine, state)
    for i in range(now.k if sampled else count):
        vertex = i64(state.swaps[uindex(below(now, count) if sampled else i)])
        if sampled:
            state.drawn[uindex(i)] = vertex
        best = _better(state, best, vertex, swap_gain(engine, state, vertex))
    return _vertex_of(best), sampled


@inlined
def best_replacement(engine: Any, state: State) -> tuple[int, bool]:
    """For |C| <= 1, where almost every vertex is a candidate: the Swap, or into an empty C the Add.

    Also returns whether BMS sampled.
    """
    now, best = state.scalars[0], _NO_CHOICE
    if now.size == 1 and now.k > 0 and _more_than_k_replacements(engine, state):
        drawn = 0
        while drawn < now.k:
            vertex = below(now, len(state.weights))
            now.work += 8
            if can_replace(engine, state, vertex):
                best = _better(state, best, vertex, state.weights[uindex(vertex)])
                state.drawn[uindex(drawn)] = vertex
                drawn += 1
        return _vertex_of(best), True
    for i in range(len(state.weights)):
        vertex = i64(state.heaviest_first[i])
        now.work += 2
        if can_replace(engine, state, vertex):
            if state.weights[uindex(vertex)] < best[0]:
                break
            best = _better(state, best, vertex, state.weights[uindex(vertex)])
            if state.moved_at[uindex(vertex)] == 0:  # nothing after it is heavier or older
                break
    return _vertex_of(best), False


@inlined
def _more_than_k_replacements(engine: Any, state: State) -> bool:
    now, n = state.scalars[0], len(state.weights)
    # Any other vertex is in `adds` or has moved, so this bound mostly spares the count.
    count = n - now.adds - now.touched
    if count > now.k:
        return True
    count = 0
    for vertex in range(n):
        count += can_replace(engine, state, vertex)
        if count > now.k:
            break
    now.work += vertex
    return count > now.k

"""The compiled twin of `solver.search.revisits`, as a hash table with linear probing."""

import numpy as np

from solver.algorithms.moves import NO_VERTEX
from solver.search import revisits
from solver.search.kernels.bits import i64, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.randomness import GAMMA, mix
from solver.search.kernels.state import SEEN_SLOTS, State

_CAPACITY = revisits.CAPACITY
_EMPTY_CLIQUE = np.uint64(revisits.EMPTY_CLIQUE)
_SLOT_MASK = np.uint64(SEEN_SLOTS - 1)


@inlined
def start_round(state: State) -> None:
    """Call it once the round's first clique is built."""
    now = state.scalars[0]
    _forget(state)
    now.clique_hash = _EMPTY_CLIQUE
    for position in range(1, now.size + 1):
        now.clique_hash ^= _key(i64(state.members[position]))
    visit(state, i64(NO_VERTEX), i64(NO_VERTEX))


@inlined
def visit(state: State, left: int, entered: int) -> None:
    now, seen = state.scalars[0], state.seen
    code = now.clique_hash = now.clique_hash ^ _key(left) ^ _key(entered)
    slot = code & _SLOT_MASK
    while (seen[slot] != 0) & (seen[slot] != code):
        slot = slot + np.uint64(1) & _SLOT_MASK
    is_new = seen[slot] == 0  # without a branch, which would often be guessed wrong
    seen[slot], state.used_slots[uindex(now.seen)] = code, slot
    now.seen += is_new
    now.revisits = (now.revisits + 1) * (1 - is_new)
    if now.seen == _CAPACITY:
        _forget(state)


@inlined
def _key(vertex: int) -> np.uint64:
    """NO_VERTEX has the key 0."""
    return mix(np.uint64(vertex + 1) * GAMMA)


@inlined
def _forget(state: State) -> None:
    now = state.scalars[0]
    for i in range(now.seen):
        state.seen[state.used_slots[uindex(i)]] = 0
    now.seen = 0

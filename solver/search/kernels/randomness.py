"""The compiled twin of `solver.algorithms.randomness`. The state is `now.random`."""

from typing import Any

import numpy as np

from solver.algorithms import randomness
from solver.search.kernels.bits import bit_length, high_product, uindex
from solver.search.kernels.jit import inlined
from solver.search.kernels.state import State, Vertices

GAMMA = np.uint64(randomness.GAMMA)
FIRST_MULTIPLIER = np.uint64(randomness.FIRST_MULTIPLIER)
SECOND_MULTIPLIER = np.uint64(randomness.SECOND_MULTIPLIER)


@inlined
def mix(z: np.uint64) -> np.uint64:
    z = (z ^ z >> np.uint64(30)) * FIRST_MULTIPLIER
    z = (z ^ z >> np.uint64(27)) * SECOND_MULTIPLIER
    return z ^ z >> np.uint64(31)


@inlined
def seed_round(now: Any, seed: int, round_number: int) -> None:
    now.random = mix(mix(np.uint64(seed) + GAMMA) + np.uint64(round_number))


@inlined
def below(now: Any, bound: int) -> int:
    now.random += GAMMA
    return high_product(mix(now.random), np.uint64(bound))


@inlined
def draw_in_order(state: State, vertices: Vertices, count: int) -> int:
    """The vertex at a drawn position in ascending order, found bit by bit without sorting."""
    now = state.scalars[0]
    position, found = below(now, count), 0
    for bit in range(bit_length(len(state.weights)) - 1, -1, -1):
        limit, smaller = np.uint32(found | 1 << bit), 0
        for i in range(count):
            smaller += vertices[uindex(i)] < limit
        found |= (smaller <= position) << bit
    now.work += 4 * count
    return found

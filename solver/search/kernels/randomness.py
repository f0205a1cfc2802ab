"""The compiled twin of `solver.search.randomness`. The state is `now.random`."""

from typing import Any

import numpy as np

from solver.search import randomness
from solver.search.kernels.bits import high_product
from solver.search.kernels.jit import inlined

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

"""SplitMix64 (Steele, Lea and Flood, 2014). Saved runs depend on every bit of it.

`search/kernels/randomness.py` is its compiled twin, and docs/algorithms.md lists each draw.
"""

from collections.abc import Sequence
from typing import Self, TypeVar

GAMMA = 0x9E3779B97F4A7C15
FIRST_MULTIPLIER = 0xBF58476D1CE4E5B9
SECOND_MULTIPLIER = 0x94D049BB133111EB
_MASK = 2**64 - 1

T = TypeVar("T")


def mix(z: int) -> int:
    z &= _MASK
    z = (z ^ z >> 30) * FIRST_MULTIPLIER & _MASK
    z = (z ^ z >> 27) * SECOND_MULTIPLIER & _MASK
    return z ^ z >> 31


class SplitMix64:
    def __init__(self, state: int) -> None:
        self.state = state

    @classmethod
    def for_round(cls, seed: int, round_number: int) -> Self:
        return cls(mix(mix(seed + GAMMA) + round_number))

    def below(self, bound: int) -> int:
        """The next draw, scaled to 0..bound-1."""
        self.state = (self.state + GAMMA) & _MASK
        return mix(self.state) * bound >> 64

    def choice(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

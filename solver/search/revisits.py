"""Patience: counting the steps in a row that led to a clique which the round has already seen.

A clique is known by a hash, the XOR of a key for each member. `kernels/revisits.py` is the compiled
twin. Neither draws from the round's generator.
"""

from collections.abc import Iterable
from functools import reduce
from operator import xor

from solver.algorithms.randomness import GAMMA, mix

# The memory is of fixed size. Once it holds so many cliques, it starts again from none.
CAPACITY = 2**13
EMPTY_CLIQUE = GAMMA  # not 0, which marks a free slot in the compiled table


class Revisits:
    def __init__(self) -> None:
        self.in_a_row = 0
        self._seen: set[int] = set()

    def visit(self, clique: Iterable[int]) -> None:
        code = reduce(xor, (mix((vertex + 1) * GAMMA) for vertex in clique), EMPTY_CLIQUE)
        self.in_a_row = self.in_a_row + 1 if code in self._seen else 0
        self._seen.add(code)
        if len(self._seen) == CAPACITY:
            self._seen.clear()

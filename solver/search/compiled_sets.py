"""AddSet and SwapSet, kept by a compiled engine for an algorithm that chooses in Python."""

from collections.abc import Set
from itertools import zip_longest

from numba import typeof

from solver.algorithms.moves import NO_VERTEX, Pair
from solver.algorithms.sets import SetGraph
from solver.graphs.graph import Graph
from solver.search.kernels import loop
from solver.search.kernels.dense import Dense
from solver.search.kernels.sparse import Sparse
from solver.search.kernels.state import State


class CompiledSets(SetGraph):
    """The engine follows the clique that it is asked about, which mostly differs by one move."""

    def __init__(self, graph: Graph, engine: Dense | Sparse, state: State) -> None:
        super().__init__(graph)
        self._engine, self._state = engine, state
        # With the types given once, a call does not have to work them out again.
        self._move = loop.move_and_list.compile(tuple(map(typeof, (engine, state, 0, 0))))
        self._clique: Set[int] = frozenset()
        self._adds: list[int] = []
        self._swaps: list[Pair] = []

    def add_set(self, clique: Set[int]) -> list[int]:
        self._follow(clique)
        return self._adds.copy() if clique else list(range(self.n))

    def swap_set(self, clique: Set[int]) -> list[Pair]:
        self._follow(clique)
        return self._swaps.copy() if len(clique) > 1 else super().swap_set(clique)

    def _follow(self, clique: Set[int]) -> None:
        if clique == self._clique:
            return
        left, entered = list(self._clique - clique), list(clique - self._clique)
        # All but the last must leave before any can enter, so that each step gives a clique.
        waiting = [NO_VERTEX] * (len(left) - 1)
        for u, v in zip_longest(left, waiting + entered, fillvalue=NO_VERTEX):
            adds, swaps = self._move(self._engine, self._state, u, v)
        state, self._clique = self._state, frozenset(clique)
        self._adds = state.adds[:adds].tolist()
        partners = state.drawn[:swaps].tolist()
        self._swaps = list(zip(partners, state.swaps[:swaps].tolist(), strict=True))

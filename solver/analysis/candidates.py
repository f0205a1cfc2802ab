"""AddSet and SwapSet of any clique, on a graph of any size."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph


class Candidates(NamedTuple):
    """AddSet and SwapSet, ascending by entering vertex, with forbidden vertices included."""

    add: NDArray[np.intp]
    swap_in: NDArray[np.intp]
    swap_out: NDArray[np.intp]


class CandidateTracker:
    """Follows a clique as vertices enter and leave it."""

    def __init__(self, graph: Graph, clique: Iterable[int]) -> None:
        self.graph = graph
        self.clique: set[int] = set()
        self._counts = np.zeros(graph.n, dtype=np.int32)
        self._sums = np.zeros(graph.n, dtype=np.intp)
        for vertex in clique:
            self.toggle(int(vertex))

    def toggle(self, vertex: int) -> None:
        sign = -1 if vertex in self.clique else 1
        self.clique ^= {vertex}
        neighbors = self.graph.neighbors(vertex)
        self._counts[neighbors] += sign
        self._sums[neighbors] += sign * vertex
        self._counts[vertex] += 2 * sign  # lifts a member above every candidate

    def candidates(self) -> Candidates:
        add = np.flatnonzero(self._counts == len(self.clique))
        swap_in = np.flatnonzero(self._counts == len(self.clique) - 1)
        return Candidates(add, swap_in, sum(self.clique) - self._sums[swap_in])


def candidates(graph: Graph, clique: Iterable[int]) -> Candidates:
    return CandidateTracker(graph, clique).candidates()

"""AddSet and SwapSet of any clique, on a graph of any size."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph


class Candidates(NamedTuple):
    """Ascending by entering vertex, and without regard to confChange."""

    add: NDArray[np.intp]
    swap_in: NDArray[np.intp]
    swap_out: NDArray[np.intp]


def candidates(graph: Graph, clique: Sequence[int]) -> Candidates:
    lacking = len(clique) - graph.adjacent_counts(clique)
    lacking[list(clique)] = -1
    swap_in = np.flatnonzero(lacking == 1)
    adjacent_sums = np.zeros(graph.n, dtype=np.intp)
    for member in clique:
        adjacent_sums[graph.neighbors(member)] += member
    return Candidates(np.flatnonzero(lacking == 0), swap_in, sum(clique) - adjacent_sums[swap_in])

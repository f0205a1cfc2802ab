"""The adjacency matrix of a dense graph, in an order that brings its structure out."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from solver.graphs.graph import Graph
from solver.graphs.sparse_matrix import sparse_adjacency

# Beyond so many vertices, a cell stands for a square block of pairs.
MOST_CELLS = 2048


def matrix_order(graph: Graph, clique: Sequence[int]) -> NDArray[np.intp]:
    """The clique, and then the rest in reverse Cuthill-McKee order.

    That draws the edges towards the diagonal, or the missing edges if those are fewer.
    """
    rest = np.setdiff1d(np.arange(graph.n), clique)
    if len(rest):
        rows = sparse_adjacency(graph)[rest][:, rest]
        rarer = sparse.csr_matrix(~rows.toarray()) if graph.density > 0.5 else rows
        rest = rest[reverse_cuthill_mckee(rarer, symmetric_mode=True)]
    return np.concatenate([np.array(clique, dtype=np.intp), rest])


def block_size(graph: Graph) -> int:
    return -(-graph.n // MOST_CELLS)


def matrix_cells(graph: Graph, order: NDArray[np.intp]) -> NDArray[np.uint8]:
    """The share of each cell's pairs that are edges, from 0 to 255. The diagonal has no pairs."""
    block = np.argsort(order) // block_size(graph)
    sizes = np.bincount(block)
    edges = np.zeros((len(sizes),) * 2, dtype=np.float32)
    for vertex in range(graph.n):
        edges[block[vertex]] += np.bincount(block[graph.neighbors(vertex)], minlength=len(sizes))
    pairs = np.outer(sizes, sizes) - np.diag(sizes)
    return np.rint(255 * edges / np.maximum(pairs, 1)).astype(np.uint8)

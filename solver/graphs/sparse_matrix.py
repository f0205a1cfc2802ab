"""A graph as SciPy takes it. This is no method of `Graph`, which must import quickly."""

import numpy as np
from scipy.sparse import csr_matrix

from solver.graphs.graph import Graph


def sparse_adjacency(graph: Graph) -> csr_matrix:
    arcs = np.ones(len(graph.targets), dtype=np.bool_)
    return csr_matrix((arcs, graph.targets, graph.offsets), shape=(graph.n, graph.n))

"""How much of a graph the pictures can show."""

import numpy as np

from solver.analysis.inspection.neighbors import adjacency
from solver.caching import once_per_object
from solver.graphs.graph import Graph
from solver.views.theme import LONGEST_INSIDE

# Drawn whole, if need be as dots with labels only on what matters at the step.
WHOLE_VERTICES = 300
WHOLE_EDGES = 3000
# Beyond a small graph's edges, more than this share of all pairs is a hairball.
WHOLE_DENSITY = 0.2
# Among dots, the edges of a larger clique merge into a blob. A part encloses it in one shape.
WHOLE_CLIQUE = 20

# Every label and edge can be read at once, as editing and predicting need.
SMALL_VERTICES = 100
SMALL_EDGES = 600
SMALL_NAMED_VERTICES = 40
SMALL_LIMITS = (
    f"{SMALL_VERTICES} vertices ({SMALL_NAMED_VERTICES} with long names) and {SMALL_EDGES} edges"
)


@once_per_object
def is_drawn_whole(graph: Graph) -> bool:
    if is_small(graph):
        return True
    if graph.n > WHOLE_VERTICES or graph.m > WHOLE_EDGES:
        return False
    is_sparse = graph.m <= SMALL_EDGES or graph.density <= WHOLE_DENSITY
    return is_sparse and not _has_truss(graph, WHOLE_CLIQUE + 1)


def _has_truss(graph: Graph, k: int) -> bool:
    """Whether some edges all lie in k - 2 triangles of such edges, as those of a k-clique do."""
    edges = adjacency(graph, range(graph.n)).astype(np.float32)
    while (weak := (edges > 0) & (edges @ edges < k - 2)).any():
        edges[weak] = 0
    return bool(edges.any())


def is_small(graph: Graph) -> bool:
    if graph.n > SMALL_VERTICES or graph.m > SMALL_EDGES:
        return False
    has_names = any(len(str(label)) > LONGEST_INSIDE for label in graph.labels)
    return graph.n <= SMALL_NAMED_VERTICES or not has_names

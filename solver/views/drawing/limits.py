"""How much of a graph the pictures can show."""

from solver.graphs.graph import Graph
from solver.views.theme import LONGEST_INSIDE

# Drawn whole, if need be as dots with labels only on what matters at the step.
WHOLE_VERTICES = 300
WHOLE_EDGES = 3000
# Beyond a small graph's edges, more than this share of all pairs is a hairball.
WHOLE_DENSITY = 0.2

# Every label and edge can be read at once, as editing and predicting need.
SMALL_VERTICES = 100
SMALL_EDGES = 600
SMALL_NAMED_VERTICES = 40
SMALL_LIMITS = (
    f"{SMALL_VERTICES} vertices ({SMALL_NAMED_VERTICES} with long names) and {SMALL_EDGES} edges"
)


def is_drawn_whole(graph: Graph) -> bool:
    if graph.n > WHOLE_VERTICES or graph.m > WHOLE_EDGES:
        return False
    return graph.m <= SMALL_EDGES or graph.density <= WHOLE_DENSITY


def is_small(graph: Graph) -> bool:
    if graph.n > SMALL_VERTICES or graph.m > SMALL_EDGES:
        return False
    has_names = any(len(str(label)) > LONGEST_INSIDE for label in graph.labels)
    return graph.n <= SMALL_NAMED_VERTICES or not has_names

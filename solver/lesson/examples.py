"""The small graphs and short rounds that the lesson steps through. They need no compiling."""

from collections.abc import Iterable

from solver.api import solve
from solver.graphs.graph import Graph
from solver.graphs.loading import load
from solver.graphs.samples import SAMPLES, load_sample
from solver.lesson.cache import shared
from solver.lesson.prose import HERE
from solver.search.replay import Trace

# Long enough to see each algorithm go round its loop twice.
TRAP_STEPS = {"plain": 12, "lcc": 36, "lscc": 36}


@shared
def first_graph() -> Graph:
    return load(HERE / "first-graph.clq")


@shared
def first_moves() -> Trace:
    """A search without memory that makes all three moves on its way to the heaviest clique."""
    return solve(first_graph(), "plain", L=6, rounds=1, start=[1, 2, 8]).trace(1)


@shared
def on_trap(algorithm: str) -> Trace:
    graph, start = load_sample("trap"), SAMPLES["trap"].start
    return solve(graph, algorithm, L=TRAP_STEPS[algorithm], rounds=1, start=start).trace(1)


def all_cliques(graph: Graph) -> list[tuple[int, ...]]:
    """Every clique of a small graph, the empty one included, as ascending indices."""
    cliques: list[tuple[int, ...]] = [()]
    for v in range(graph.n):
        cliques += [(*c, v) for c in cliques if all(graph.has_edge(u, v) for u in c)]
    return cliques


def set_text(graph: Graph, vertices: Iterable[int]) -> str:
    return "{" + ", ".join(str(graph.labels[v]) for v in sorted(vertices)) + "}"

"""The small graphs and short rounds that the lesson steps through. They need no compiling."""

from collections.abc import Iterable
from pathlib import Path

from solver.api import solve
from solver.caching import locked_cache
from solver.formats.loading import load_file
from solver.formats.samples import SAMPLES, load_sample
from solver.graphs.editing import Sketch
from solver.graphs.graph import Graph
from solver.search.replay import Trace
from solver.text import isolated

# A graph from `analysis.traps`, written out so that the lesson does not wait for that search.
SCC_TRAP = Sketch(
    name="scc-trap",
    labels=("P", "Q", "R", "S", "T", "U", "V", "X"),
    weights=("3", "6", "12", "13", "5", "2", "4", "9"),
    edges=((0, 2), (0, 5), (1, 5), (2, 5), (3, 4), (4, 5), (4, 6), (5, 6), (5, 7), (6, 7)),
    positions=(
        (0.05, 0.65),
        (0.2, 0.95),
        (0.275, 0.425),
        (0.35, 0.05),
        (0.575, 0.275),
        (0.575, 0.725),
        (0.875, 0.275),
        (0.875, 0.8),
    ),
    start=(4, 5, 6),
)
# The graph, the algorithm and the number of steps, by the name that the prose uses.
SEARCHES = {
    "first": ("diamond", "plain", 3),
    "plain": ("diamond", "plain", 4),
    "cc": ("diamond", "lcc", 8),
    "scc": ("diamond", "lscc", 4),
    "trap-cc": ("trap", "lcc", 7),
    "trap-scc": ("trap", "lscc", 7),
    "beaten-scc": (SCC_TRAP.name, "lscc", 25),
    "drop-only": (SCC_TRAP.name, "frees:drop", 25),
}
# From here, three steps are an Add, a Swap and a Drop. The others start where their sample does.
FIRST_START = ("Q", "S")
_STEPS_TO_PROVE_A_LOOP = 40


@locked_cache
def first_graph() -> Graph:
    return load_file(Path(__file__).with_name("first-graph.clq"))


def diamond() -> Graph:
    return load_sample("diamond")


@locked_cache
def search(name: str, continued: bool = False) -> Trace:
    """A search as the lesson shows it, or continued until its loop is certain."""
    sample, algorithm, steps = SEARCHES[name]
    graph = SCC_TRAP.graph() if sample == SCC_TRAP.name else load_sample(sample)
    usual = SCC_TRAP.start_labels if sample == SCC_TRAP.name else SAMPLES[sample].start
    start = FIRST_START if name == "first" else usual
    L = _STEPS_TO_PROVE_A_LOOP if continued else steps
    return solve(graph, algorithm, L=L, rounds=1, start=start).trace(1)


def set_text(graph: Graph, vertices: Iterable[int]) -> str:
    return "{" + ", ".join(isolated(graph.labels[v]) for v in sorted(vertices)) + "}"

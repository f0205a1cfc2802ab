"""The small graphs and short rounds that the lesson steps through. They need no compiling."""

from collections.abc import Iterable
from pathlib import Path

from solver.api import solve
from solver.graphs.graph import Graph
from solver.graphs.loading import load_file
from solver.graphs.samples import SAMPLES, load_sample
from solver.lesson.cache import shared
from solver.search.replay import Trace

# The sample, the algorithm and the number of steps, by the name that the prose uses.
SEARCHES = {
    "first": ("diamond", "plain", 3),
    "plain": ("diamond", "plain", 4),
    "cc": ("diamond", "lcc", 8),
    "scc": ("diamond", "lscc", 4),
    "trap-cc": ("trap", "lcc", 7),
    "trap-scc": ("trap", "lscc", 7),
}
# From here, three steps are an Add, a Swap and a Drop. The others start where their sample does.
FIRST_START = ("Q", "S")
_STEPS_TO_PROVE_A_LOOP = 40


@shared
def first_graph() -> Graph:
    return load_file(Path(__file__).with_name("first-graph.clq"))


def diamond() -> Graph:
    return load_sample("diamond")


@shared
def search(name: str, continued: bool = False) -> Trace:
    """A search as the lesson shows it, or continued until its loop is certain."""
    sample, algorithm, steps = SEARCHES[name]
    start = FIRST_START if name == "first" else SAMPLES[sample].start
    L = _STEPS_TO_PROVE_A_LOOP if continued else steps
    return solve(load_sample(sample), algorithm, L=L, rounds=1, start=start).trace(1)


def set_text(graph: Graph, vertices: Iterable[int]) -> str:
    return "{" + ", ".join(str(graph.labels[v]) for v in sorted(vertices)) + "}"

"""What each {{placeholder}} in the prose stands for. A fact is computed when it is first needed."""

from collections.abc import Callable
from functools import partial

from solver.analysis.cycles import Loop, find_loop
from solver.graphs.graph import weight_of
from solver.graphs.samples import load_sample
from solver.lesson import studies
from solver.lesson.cache import shared
from solver.lesson.examples import all_cliques, first_graph, on_trap, set_text
from solver.paths import APP_ROOT
from solver.search.parameters import Parameters

INTERPRETATIONS = "## Where the paper is open to interpretation"


@shared
def trap_loop(algorithm: str) -> Loop:
    loop = find_loop(on_trap(algorithm))
    assert loop is not None, "TRAP_STEPS is too short to prove the loop"
    return loop


@shared
def _best_of_first_graph(heaviest: bool) -> str:
    graph = first_graph()
    weigh = partial(weight_of, graph)
    clique = max(all_cliques(graph), key=lambda c: weigh(c) if heaviest else len(c))
    return f"{set_text(graph, clique)}, of weight {weigh(clique)}"


def _trap_clique(step: int) -> str:
    trace = on_trap("lscc")
    return f"{set_text(trace.graph, trace.clique_at(step))}, of weight {trace.weights[step]}"


def _escape_step() -> int:
    return int(on_trap("lscc").weights.argmax())


def _divergence_step() -> int:
    cc, scc = on_trap("lcc"), on_trap("lscc")
    return next(step for step in range(scc.last) if cc.clique_at(step) != scc.clique_at(step))


def _interpretations() -> str:
    manual = (APP_ROOT / "docs" / "algorithms.md").read_text(encoding="utf-8")
    return manual.partition(INTERPRETATIONS)[2].partition("\n## ")[0].strip()


FACTS: dict[str, Callable[[], object]] = {
    "largest_clique": lambda: _best_of_first_graph(heaviest=False),
    "heaviest_clique": lambda: _best_of_first_graph(heaviest=True),
    "trap_start": lambda: _trap_clique(0),
    "trap_best": lambda: _trap_clique(_escape_step()),
    "plain_period": lambda: trap_loop("plain").period,
    "cc_period": lambda: trap_loop("lcc").period,
    "scc_period": lambda: trap_loop("lscc").period,
    "scc_loop_start": lambda: trap_loop("lscc").start,
    "escape_step": _escape_step,
    "divergence_step": _divergence_step,
    "seeds": lambda: len(studies.SEEDS),
    "steps": lambda: studies.STEPS,
    "larger_vertices": lambda: load_sample("cc-vs-scc").n,
    "larger_best": lambda: studies.memory_study().best,
    "cc_hits": lambda: studies.memory_study().hits("LCC"),
    "scc_hits": lambda: studies.memory_study().hits("LSCC"),
    "depth_vertices": lambda: load_sample("depth-matters").n,
    "short_hits": lambda: studies.depth_study().hits("L = 10"),
    "middle_hits": lambda: studies.depth_study().hits("L = 100"),
    "long_hits": lambda: studies.depth_study().hits("L = 4000"),
    "default_L": lambda: Parameters.L,
    "default_k": lambda: Parameters.k,
    "interpretations": _interpretations,
}

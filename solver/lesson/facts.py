"""What each {{placeholder}} in the prose stands for. A fact is computed when it is first needed."""

from collections.abc import Callable
from functools import partial
from math import ceil, log

from solver.algorithms.family import RULES
from solver.algorithms.moves import NO_VERTEX
from solver.analysis.candidates import candidates
from solver.analysis.clique_landscape import all_cliques
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import Loop, find_loop
from solver.analysis.narration import vertices_text
from solver.caching import locked_cache
from solver.errors import InputError
from solver.formats.samples import load_sample
from solver.graphs.graph import weight_of
from solver.languages import ENGLISH, Catalogue
from solver.lesson import studies, tours
from solver.lesson.examples import SEARCHES, first_graph, search, set_text
from solver.search.parameters import Parameters
from solver.search.replay import Trace

_MISS_CHANCE = (100 - studies.GOOD_PERCENT) / 100


def fact(placeholder: str, say: Catalogue = ENGLISH) -> str:
    """A name in FACTS, or one in STEP_FACTS with a search and a step, as in "clique cc 4"."""
    match placeholder.split():
        case [name] if name in FACTS:
            return str(FACTS[name]())
        case [name, which, step] if name in STEP_FACTS and which in SEARCHES:
            trace = search(which)
            steps = range(name in ("move", "gain"), trace.last + 1)
            if step not in map(str, steps):
                raise InputError(f'"{placeholder}" needs a step from {steps[0]} to {steps[-1]}.')
            return str(STEP_FACTS[name](trace, int(step), say))
    raise InputError(
        f'The placeholder "{placeholder}" is unknown. Choose from {", ".join(sorted(FACTS))}. '
        f"Or write one of {', '.join(STEP_FACTS)}, then one of {', '.join(SEARCHES)}, then a step."
    )


@locked_cache
def _loop(name: str) -> Loop:
    loop = find_loop(search(name, continued=True))
    assert loop is not None, "the search is too short to prove its loop"
    return loop


@locked_cache
def _best_of_first_graph(heaviest: bool) -> tuple[str, int]:
    graph = first_graph()
    weigh = partial(weight_of, graph)
    clique = max(all_cliques(graph) or [], key=lambda c: weigh(c) if heaviest else len(c))
    return set_text(graph, clique), weigh(clique)


def _divergence_step() -> int:
    cc, scc = search("cc"), search("scc")
    return next(step for step in range(scc.last + 1) if cc.clique_at(step) != scc.clique_at(step))


def _move(trace: Trace, step: int, say: Catalogue) -> str:
    entered, left = trace.steps[["entered", "left"]][step - 1].tolist()
    kind = "drop" if entered == NO_VERTEX else "add" if left == NO_VERTEX else "swap"
    return say(f"narration.{kind}", u=trace.graph.labels[left], v=trace.graph.labels[entered])


def _gain(trace: Trace, step: int, say: Catalogue) -> str:
    gain = trace.weights[step] - trace.weights[step - 1]
    return ("−" if gain < 0 else "+") + trace.graph.weight_text(abs(gain))


def _allowed_swaps(trace: Trace, step: int, say: Catalogue) -> str:
    forbidden = ConfChangeHistory(trace).forbidden_at(step)
    entering = candidates(trace.graph, trace.clique_at(step)).swap_in.tolist()
    return vertices_text(trace.graph, [v for v in entering if v not in forbidden], say, joint="or")


STEP_FACTS: dict[str, Callable[[Trace, int, Catalogue], object]] = {
    "clique": lambda trace, step, _: set_text(trace.graph, trace.clique_at(step)),
    "weight": lambda trace, step, _: trace.graph.weight_text(trace.weights[step]),
    "move": _move,
    "gain": _gain,
    "may_swap_in": _allowed_swaps,
}

FACTS: dict[str, Callable[[], object]] = {
    "largest_clique": lambda: _best_of_first_graph(heaviest=False)[0],
    "largest_weight": lambda: _best_of_first_graph(heaviest=False)[1],
    "heaviest_clique": lambda: _best_of_first_graph(heaviest=True)[0],
    "heaviest_weight": lambda: _best_of_first_graph(heaviest=True)[1],
    "plain_period": lambda: _loop("plain").period,
    "cc_period": lambda: _loop("cc").period,
    "divergence_step": _divergence_step,
    "trap_cc_period": lambda: _loop("trap-cc").period,
    "trap_scc_period": lambda: _loop("trap-scc").period,
    "beaten_scc_period": lambda: _loop("beaten-scc").period,
    "beaten_scc_best": lambda: search("beaten-scc", continued=True).weights.max(),
    "rules": lambda: len(RULES),
    "seeds": lambda: len(studies.SEEDS),
    "steps": lambda: studies.STEPS,
    "larger_vertices": lambda: load_sample("cc-vs-scc").n,
    "larger_best": lambda: studies.memory_study().best,
    "cc_hits": lambda: studies.hits(studies.memory_study(), "lcc"),
    "scc_hits": lambda: studies.hits(studies.memory_study(), "lscc"),
    "depth_vertices": lambda: load_sample(studies.DEPTH_GRAPH).n,
    "middle_hits": lambda: studies.depth_hits(100),
    "grid_seeds": lambda: len(studies.GRID_SEEDS),
    "good_percent": lambda: studies.GOOD_PERCENT,
    "miss_chance": lambda: _MISS_CHANCE,
    "enough_draws": lambda: ceil(log(1 - 0.99, _MISS_CHANCE)),
    "tour_vertices": lambda: f"{tours.graph().n:,}",
    "tour_seeds": lambda: len(tours.SEEDS),
    "tour_lscc_hits": lambda: tours.hits("lscc"),
    "tour_bms_hits": lambda: tours.hits("lscc+bms"),
    "tour_lscc_swaps": lambda: f"{tours.swaps_per_step('lscc'):,}",
    "tour_bms_swaps": lambda: tours.swaps_per_step("lscc+bms"),
    "default_L": lambda: Parameters.L,
    "default_k": lambda: Parameters.k,
}

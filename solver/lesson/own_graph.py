"""One more part for the lesson, on the teacher's own graph."""

import re
from functools import partial

from solver.analysis.traps import MOST_STEPS, Trap
from solver.api import solve
from solver.experiments.grid import GRID, run_grid
from solver.graphs.graph import Graph
from solver.languages import Catalogue
from solver.lesson.examples import set_text
from solver.lesson.figures import Figure, GridView, Playable
from solver.lesson.prose import Part

RULES = ("lcc", "lscc")


def own_graph_part(graph: Graph, trap: Trap | None, say: Catalogue) -> Part:
    """Its stage plays the trap of the first rule, or without one both rules from a random start."""
    if trap:
        traces = trap.looping, trap.escaping
        answer = say(
            "own_graph.trap",
            clique=_literal(set_text(graph, trap.escaping.clique_at(trap.escape_step))),
            optimum=graph.weight_text(trap.optimum),
            step=trap.escape_step,
            period=trap.loop.period,
            best=graph.weight_text(trap.best_in_loop),
        )
    else:
        lcc, lscc = (solve(graph, name, L=MOST_STEPS, rounds=1).trace(1) for name in RULES)
        traces = lcc, lscc
        bests = [graph.weight_text(trace.weights.max()) for trace in traces]
        answer = say("own_graph.no_trap", steps=MOST_STEPS, lcc=bests[0], lscc=bests[1])
    grid, first_rule = partial(run_grid, {graph.name: graph}), GRID.algorithms.index(RULES[0])
    figures: dict[str, Figure] = {
        "own-stage": Playable(traces, predict=False),
        "own-sliders": GridView(grid, ("weight", "success", "heat"), search=first_rule),
    }
    blocks = [
        say("own_graph.predict"),
        "<!-- figure: own-stage -->",
        f"<!-- answer -->\n{answer}\n<!-- end -->",
        f"## {say('own_graph.sliders_title')}",
        say("own_graph.sliders"),
        "<!-- figure: own-sliders -->",
    ]
    title = say("own_graph.title", graph=graph.name)
    return Part(f"{say.language}/own_graph.toml", title, "\n\n".join(blocks), say, figures)


def _literal(text: str) -> str:
    """So that a label is neither Markdown, nor a marker or a placeholder of the prose."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))

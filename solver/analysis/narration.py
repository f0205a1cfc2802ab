"""Why a step went as it did, in plain text. The sentences are in solver/languages."""

from __future__ import annotations

from collections.abc import Sequence

from solver.algorithms.moves import Move, Reason
from solver.analysis.cycles import Loop
from solver.analysis.decisions import DROP_OR_SWAP_LINE, Decision, Option
from solver.graphs.graph import Graph
from solver.languages import ENGLISH, Catalogue
from solver.search.parameters import Parameters
from solver.search.replay import Trace
from solver.text import shortened

_MOST_DRAWS = 10


def vertex_text(graph: Graph, vertex: int | None, longest: int = 16) -> str:
    return "" if vertex is None else shortened(str(graph.labels[vertex]), longest)


def vertices_text(
    graph: Graph,
    vertices: Sequence[int],
    say: Catalogue = ENGLISH,
    most: int = 4,
    joint: str = "and",
) -> str:
    """Such as "4, 5 and 7", or "4, 5, 7, 9, … (16 in all)"."""
    if len(vertices) <= most + 1:
        return say.listing([vertex_text(graph, vertex) for vertex in vertices], joint)
    first = say("language.between_items").join(vertex_text(graph, v) for v in vertices[:most])
    return say("narration.cut_list", first=first, count=len(vertices))


def gain_text(graph: Graph, gain: int) -> str:
    return ("−" if gain < 0 else "+" if gain else "±") + graph.weight_text(abs(gain))


def move_text(
    graph: Graph, entering: int | None, leaving: int | None, say: Catalogue = ENGLISH
) -> str:
    """Such as "Add 6", "Swap 4 out, 7 in" or "Drop 2"."""
    kind = "add" if leaving is None else "drop" if entering is None else "swap"
    return say(f"narration.{kind}", u=vertex_text(graph, leaving), v=vertex_text(graph, entering))


def option_text(graph: Graph, option: Option, say: Catalogue = ENGLISH) -> str:
    return move_text(graph, option.entering, option.leaving, say)


def move_with_gain(decision: Decision, option: Option, say: Catalogue = ENGLISH) -> str:
    """A move with its gain."""
    move, gain = option_text(decision.graph, option, say), gain_text(decision.graph, option.gain)
    return say("narration.move_with_gain", move=move, gain=gain)


def opening(trace: Trace, say: Catalogue = ENGLISH) -> str:
    """What there is to say before the first move of a trace."""
    clique = sorted(trace.before.clique)
    members = vertices_text(trace.graph, clique, say, 7) or say("narration.no_vertex")
    if trace.first:
        return say("narration.window_opens", members=members)
    rule = trace.parameters.rule
    memory = say("narration.none_forbidden_yet") * rule.forbids
    if forbidden := vertices_text(trace.graph, sorted(trace.before.forbidden), say):
        memory = say("narration.rule_forbids", rule=rule.title, vertices=forbidden)
    return say.sentences(_turn(trace, say), say("narration.search_starts", members=members), memory)


def _turn(trace: Trace, say: Catalogue) -> str:
    """What a mix of algorithms runs in this round."""
    if trace.mix is None:
        return ""
    parameters, defaults = trace.parameters, Parameters().settings
    changed = [
        f"{name} = {value:,}"
        for name, value in parameters.settings_in_use.items()
        if name not in ("L", "seed") and value != defaults[name]
    ]
    titles = (say.translated(each.title) for each in (trace.mix, parameters.declaration))
    names = dict(zip(("mix", "algorithm"), titles, strict=True))
    return say(f"narration.turn{'_with' * bool(changed)}", **names, settings=say.listing(changed))


def title(decision: Decision, say: Catalogue = ENGLISH) -> str:
    return option_text(decision.graph, decision.chosen, say)


def why(decision: Decision, say: Catalogue = ENGLISH) -> str:
    """Why the move won, and which better move was forbidden."""
    parts = (_contest, _tie, _denial, jump) if decision.line else (unexplained, jump)
    return say.sentences(*(part(decision, say) for part in parts))


def unexplained(decision: Decision, say: Catalogue = ENGLISH) -> str:
    """For a move that Algorithm 1 did not choose."""
    chosen = move_with_gain(decision, decision.chosen, say)
    if decision.reason == Reason.NOISE:
        return say("narration.noise", chosen=chosen, noise=f"{decision.parameters.noise:g}")
    algorithm = say.translated(decision.parameters.declaration.title)
    return say("narration.own_rule", chosen=chosen, algorithm=algorithm)


def _contest(decision: Decision, say: Catalogue) -> str:
    chosen = move_with_gain(decision, decision.chosen, say)
    has_add_set = len(decision.before.add) > 0
    if decision.swap is None:
        move = "add" if decision.add else "left" if has_add_set else "drop"
        cause = "swaps_forbidden" if len(decision.before.swap_in) else "no_swap"
        return say(f"narration.{move}_as_{cause}", chosen=chosen)
    if decision.line == DROP_OR_SWAP_LINE:
        no_add = say("narration.adds_forbidden" if has_add_set else "narration.nothing_to_add")
        return say.sentences(no_add, _against_swap(decision, decision.drop, say))
    if decision.add is None:
        return say("narration.drop_not_asked", chosen=chosen)
    return _against_swap(decision, decision.add, say)


def _against_swap(decision: Decision, other: Option | None, say: Catalogue) -> str:
    assert decision.swap is not None and other is not None
    swap, rival = move_with_gain(decision, decision.swap, say), move_with_gain(decision, other, say)
    if other.gain == decision.swap.gain:
        return say("narration.swap_wins_tie", swap=swap, rival=rival)
    chosen, loser = (rival, swap) if decision.chosen == other else (swap, rival)
    verb = "loses_less" if decision.chosen.gain < 0 else "beats"
    return say(f"narration.{verb}", chosen=chosen, loser=loser)


def _tie(decision: Decision, say: Catalogue) -> str:
    if decision.tied is None:
        return ""
    winner, loser = (
        vertex_text(decision.graph, option.leaving if option.entering is None else option.entering)
        for option in (decision.chosen, decision.tied)
    )
    reason = "index" if decision.tied.age == decision.chosen.age else "age"
    if decision.reason == Reason.BEST_THEN_RANDOM:
        reason = "chance"
    return say(f"narration.tie_by_{reason}", winner=winner, loser=loser)


def denied(decision: Decision) -> Option | None:
    """The move that would have been made if nothing were forbidden, if that one is forbidden."""
    swap = decision.forbidden_swap or decision.missed or decision.swap
    rival = (decision.forbidden_add or decision.add) if len(decision.before.add) else decision.drop
    free_choice = rival if swap is None or (rival and rival.gain > swap.gain) else swap
    return free_choice if free_choice and not free_choice.allowed else None


def _denial(decision: Decision, say: Catalogue) -> str:
    if (option := denied(decision)) is None:
        return ""
    key = "narration.denied_if_drawn" if decision.draws else "narration.denied"
    name = vertex_text(decision.graph, option.entering)
    return say(key, move=move_with_gain(decision, option, say), v=name)


def jump(decision: Decision, say: Catalogue = ENGLISH) -> str:
    """Empty unless the step swaps the only member of C for an unrelated vertex."""
    is_jump = decision.chosen.move == Move.SWAP and len(decision.clique) == 1
    return say("narration.jump") if is_jump else ""


def sampling(decision: Decision, say: Catalogue = ENGLISH) -> str:
    """What BMS did in this step. It is empty for an algorithm without BMS."""
    k, count = decision.parameters.k, decision.allowed_pairs
    if not decision.parameters.declaration.samples_swaps or not decision.line:
        return ""
    if not decision.draws:
        return say("narration.no_draws", count=count, k=k)
    pairs = [
        "→".join(vertex_text(decision.graph, vertex) for vertex in (draw.leaving, draw.entering))
        for draw in decision.draws[:_MOST_DRAWS]
    ]
    listed = say("language.between_items").join(pairs + ["…"] * (k > _MOST_DRAWS))
    outcome = say("narration.got_best")
    if decision.missed:
        outcome = say("narration.missed_best", move=move_with_gain(decision, decision.missed, say))
    return say.sentences(say("narration.draws", k=k, count=count, pairs=listed), outcome)


def loop_text(loop: Loop, say: Catalogue = ENGLISH) -> str:
    return say("narration.loop", period=loop.period, step=loop.proven_at, start=loop.start)

"""Decisions in words. All of it is plain text, built from the real state."""

from __future__ import annotations

from collections.abc import Sequence

from solver.algorithms.declaration import Event
from solver.algorithms.mnts import TabuRule
from solver.analysis.cycles import Loop
from solver.analysis.decisions import DROP_OR_SWAP_LINE, Decision, Option
from solver.graphs.graph import Graph
from solver.search.moves import NO_VERTEX, Move
from solver.search.replay import Trace
from solver.text import counted

_MOST_DRAWS = 10
_EVENTS = {
    Event.ADD: "added",
    Event.DROP: "dropped",
    Event.SWAP_IN: "swapped in",
    Event.SWAP_OUT: "swapped out",
}


def vertex_text(graph: Graph, vertex: int | None, longest: int = 16) -> str:
    label = "" if vertex is None else str(graph.labels[vertex])
    return label if len(label) <= longest else label[: longest - 1] + "…"


def vertices_text(graph: Graph, vertices: Sequence[int], most: int = 4, joint: str = "and") -> str:
    """Such as "4, 5 and 7", or "4, 5, 7, 9 and 12 more"."""
    shown = vertices if len(vertices) <= most + 1 else vertices[:most]
    names = [vertex_text(graph, vertex) for vertex in shown]
    if len(shown) < len(vertices):
        names.append(f"{len(vertices) - most:,} more")
    return f" {joint} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def events_text(events: Event) -> str:
    """Such as "added or dropped"."""
    return " or ".join(_EVENTS[event] for event in events)


def gain_text(graph: Graph, gain: int) -> str:
    return ("−" if gain < 0 else "+" if gain else "±") + graph.weight_text(abs(gain))


def move_text(graph: Graph, entering: int | None, leaving: int | None) -> str:
    """Such as "Add 6", "Swap 4 out, 7 in" or "Drop 2"."""
    if leaving is None:
        return f"Add {vertex_text(graph, entering)}"
    if entering is None:
        return f"Drop {vertex_text(graph, leaving)}"
    return f"Swap {vertex_text(graph, leaving)} out, {vertex_text(graph, entering)} in"


def option_text(graph: Graph, option: Option) -> str:
    return move_text(graph, option.entering, option.leaving)


def priced(decision: Decision, option: Option) -> str:
    return f"{option_text(decision.graph, option)} ({gain_text(decision.graph, option.gain)})"


def opening(trace: Trace) -> str:
    """What there is to say before the first move of a trace."""
    clique = sorted(trace.before.clique)
    members = vertices_text(trace.graph, clique, 7) if clique else "no vertex"
    if trace.first:
        return f"C holds {members}. Cliques and improvements are counted from this step."
    has_memory = trace.parameters.rule.forbids
    return f"The search starts with {members} in C.{' No vertex is forbidden yet.' * has_memory}"


def title(decision: Decision) -> str:
    return option_text(decision.graph, decision.chosen)


def why(decision: Decision) -> str:
    """Why the move won, and which better move was forbidden."""
    return " ".join(filter(None, [_contest(decision), _tie(decision), _denial(decision)]))


def _contest(decision: Decision) -> str:
    chosen = priced(decision, decision.chosen)
    no_swap = "every Swap is forbidden" if len(decision.before.swap_in) else "there is no Swap"
    if not len(decision.before.add):
        if decision.swap is None:
            return f"Nothing can be added and {no_swap}, so {chosen}, the lightest member."
        return f"Nothing can be added. {_against_swap(decision, decision.drop)}"
    if decision.add is None and decision.swap is None:
        return f"Every Add is forbidden and {no_swap}, which leaves {chosen}."
    if decision.add is None and decision.line == DROP_OR_SWAP_LINE:
        return f"Every Add is forbidden. {_against_swap(decision, decision.drop)}"
    if decision.add is None:
        return f"Every Add is forbidden, but AddSet is not empty, so no Drop: {chosen}."
    if decision.swap is None:
        return f"{chosen} is the best allowed Add, and {no_swap}."
    return _against_swap(decision, decision.add)


def _against_swap(decision: Decision, rival: Option | None) -> str:
    assert decision.swap is not None and rival is not None
    if rival.gain == decision.swap.gain:
        tie = f"{priced(decision, decision.swap)} ties with {priced(decision, rival)}"
        return f"{tie}, and Swap wins a tie."
    loser = decision.swap if decision.chosen == rival else rival
    verb = "loses less than" if decision.chosen.gain < 0 else "beats"
    return f"{priced(decision, decision.chosen)} {verb} {priced(decision, loser)}."


def _mover(option: Option) -> int | None:
    return option.leaving if option.entering is None else option.entering


def _tie(decision: Decision) -> str:
    if decision.tied is None:
        return ""
    winner, loser = (
        vertex_text(decision.graph, _mover(option)) for option in (decision.chosen, decision.tied)
    )
    reason = "comes first" if decision.tied.age == decision.chosen.age else "is older"
    if decision.parameters.rule.breaks_ties_at_random:
        reason = "was drawn"
    return f"{loser} would do as well, but {winner} {reason}."


def denied(decision: Decision) -> Option | None:
    """The move that would have been made if nothing were forbidden, if that one is forbidden."""
    swap = decision.forbidden_swap or decision.missed or decision.swap
    rival = (decision.forbidden_add or decision.add) if len(decision.before.add) else decision.drop
    free_choice = rival if swap is None or (rival and rival.gain > swap.gain) else swap
    return free_choice if free_choice and not free_choice.allowed else None


def _denial(decision: Decision) -> str:
    if (option := denied(decision)) is None:
        return ""
    name = vertex_text(decision.graph, option.entering)
    verb = "could" if decision.draws else "would"  # under BMS it must be drawn, too
    return f"{priced(decision, option)} {verb} have won, but {name} is forbidden."


def flag_changes(decision: Decision) -> str:
    """Which flags changed, and by which rule."""
    rule, chosen = decision.parameters.rule, decision.chosen
    if not rule.forbids:
        return "With no memory, any vertex may come straight back."
    if isinstance(rule, TabuRule):
        return _tabu_changes(decision)
    freed = (
        f": {vertices_text(decision.graph, decision.freed)}"
        if decision.freed
        else ", but none was forbidden"
    )
    sentences = []
    if decision.barred is not None:
        sentences.append(
            f"{vertex_text(decision.graph, decision.barred)} left C, so it is now forbidden."
        )
    pair = (NO_VERTEX if vertex is None else vertex for vertex in (chosen.leaving, chosen.entering))
    freeing, move = rule.freeing_vertices(*pair), ("an Add", "a Swap", "a Drop")[chosen.move]
    if rule.frees == Event.ANY:
        effect = f"any move frees neighbours{freed}"
    elif not freeing:
        effect = f"{move} frees nobody{_freed_by_cc(decision)}"
    elif chosen.move == Move.SWAP:
        effect = f"{move} frees the neighbours of {vertices_text(decision.graph, freeing)}{freed}"
    else:
        effect = f"{move} frees its neighbours{freed}"
    sentences.append(f"Under {rule.title} {effect}.")
    return " ".join(sentences)


def _tabu_changes(decision: Decision) -> str:
    sentences = []
    if decision.chosen.entering in set(decision.freed) - decision.forbidden:
        name = vertex_text(decision.graph, decision.chosen.entering)
        sentences.append(f"{name} was tabu, but may enter as it beats the round's best.")
    if decision.barred is not None:
        extra = decision.tenure - decision.parameters.tenure
        parts = f" (T + {extra:,} at random)" if decision.chosen.move == Move.SWAP else " (T)"
        name = vertex_text(decision.graph, decision.barred)
        sentences.append(
            f"{name} left C, so it is tabu for {counted(decision.tenure, 'step')}{parts}."
        )
    if expired := [vertex for vertex in decision.freed if vertex != decision.chosen.entering]:
        sentences.append(f"No longer tabu: {vertices_text(decision.graph, expired)}.")
    return " ".join(sentences) or "The tabu list stays as it is."


def _freed_by_cc(decision: Decision) -> str:
    movers = [
        vertex
        for vertex in (decision.chosen.entering, decision.chosen.leaving)
        if vertex is not None
    ]
    near = {
        v
        for mover in movers
        for v in decision.forbidden.intersection(decision.graph.neighbors(mover).tolist())
    }
    return f" (CC would free {vertices_text(decision.graph, sorted(near), 2)})" if near else ""


def sampling(decision: Decision) -> str:
    """What BMS did in this step; empty for an algorithm without it."""
    k = decision.parameters.k
    if not decision.parameters.declaration.samples_swaps:
        return ""
    if not decision.draws:
        pairs = counted(decision.allowed_pairs, "allowed Swap")
        return f"BMS had no need to draw: {pairs}, and k = {k:,}."
    names = [
        [vertex_text(decision.graph, v) for v in (o.leaving, o.entering)]
        for o in decision.draws[:_MOST_DRAWS]
    ]
    pairs = ", ".join("→".join(pair) for pair in names)
    outcome = (
        f"It missed the best, {priced(decision, decision.missed)}."
        if decision.missed
        else "It got the best gain."
    )
    drawn = (
        f"BMS drew {k:,} of {decision.allowed_pairs:,} Swaps ({pairs}{', …' * (k > _MOST_DRAWS)})."
    )
    return f"{drawn} {outcome}"


def why_forbidden(trace: Trace, vertex: int, since_step: int) -> str:
    graph, rule = trace.graph, trace.parameters.rule
    name, neighbors = vertex_text(graph, vertex), graph.neighbors(vertex).tolist()
    cause = f"{name} has been forbidden since it left C at step {since_step:,}."
    if isinstance(rule, TabuRule):
        if since_step > trace.first:
            last = since_step + int(trace.steps_until(since_step)["tenure"][-1])
        else:
            last = trace.before.tabu_until[vertex] - len(trace.build)
        return f"{cause} It is tabu up to step {last:,}, unless it would beat the round's best."
    if not neighbors:
        return f"{cause} It has no neighbour, so only a new round frees it."
    if not rule.frees:
        return f"{cause} Only a new round frees it."
    event = "enters or leaves C" if rule.frees == Event.ANY else f"is {events_text(rule.frees)}"
    which = vertices_text(graph, neighbors, 5, "or")
    only_adding = rule.frees & (Event.ADD | Event.SWAP_IN) == Event.ADD
    hint = " Swapping one in is not enough." if only_adding else ""
    return f"{cause} It is freed when a neighbour ({which}) {event}.{hint}"


def loop_text(loop: Loop) -> str:
    return (
        f"In a loop of period {loop.period:,}: step {loop.proven_at:,} has the same C, forbidden "
        f"vertices and age order as step {loop.start:,}. Only a restart ends it."
    )

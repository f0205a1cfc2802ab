"""Decisions in words. All of it is plain text, built from the real state."""

from __future__ import annotations

from collections.abc import Sequence

from solver.analysis.cycles import Loop
from solver.analysis.decisions import Decision, Option
from solver.graphs.graph import Graph
from solver.graphs.wording import counted
from solver.search.moves import Move
from solver.search.parameters import Memory
from solver.search.rounds import Trace

_LONGEST_LABEL = 16
_MOST_DRAWS = 10


def vertex_text(graph: Graph, vertex: int | None) -> str:
    label = "" if vertex is None else str(graph.labels[vertex])
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"


def vertices_text(graph: Graph, vertices: Sequence[int], most: int = 4, joint: str = "and") -> str:
    """Such as "4, 5 and 7", or "4, 5, 7, 9 and 12 more"."""
    shown = vertices if len(vertices) <= most + 1 else vertices[:most]
    names = [vertex_text(graph, vertex) for vertex in shown]
    if len(shown) < len(vertices):
        names.append(f"{len(vertices) - most:,} more")
    return f" {joint} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def gain_text(graph: Graph, gain: int) -> str:
    return ("−" if gain < 0 else "+" if gain else "±") + graph.weight_text(abs(gain))


def option_text(graph: Graph, option: Option) -> str:
    """Such as "Add 6", "Swap 4 out, 7 in" or "Drop 2"."""
    leaving, entering = vertex_text(graph, option.leaving), vertex_text(graph, option.entering)
    if option.move == Move.SWAP:
        return f"Swap {leaving} out, {entering} in"
    return f"{option.move.name.title()} {leaving}{entering}"


def priced(d: Decision, option: Option) -> str:
    return f"{option_text(d.graph, option)} ({gain_text(d.graph, option.gain)})"


def title(d: Decision) -> str:
    return option_text(d.graph, d.chosen)


def why(d: Decision) -> str:
    """Why the move won, and which better move was forbidden."""
    return " ".join(filter(None, [_contest(d), _tie(d), _denial(d)]))


def _contest(d: Decision) -> str:
    chosen = priced(d, d.chosen)
    no_swap = "every Swap is forbidden" if len(d.before.swap_in) else "there is no Swap"
    if not len(d.before.add):
        if d.swap is None:
            return f"Nothing can be added and {no_swap}, so {chosen}, the lightest member."
        return f"Nothing can be added. {_against_swap(d, d.drop)}"
    if d.add is None and d.swap is None:
        return f"Every Add is forbidden and {no_swap}, which leaves {chosen}."
    if d.add is None and d.parameters.rules.is_tabu:
        return f"Every Add is forbidden. {_against_swap(d, d.drop)}"
    if d.add is None:
        return f"Every Add is forbidden, but AddSet is not empty, so no Drop: {chosen}."
    if d.swap is None:
        return f"{chosen} is the best allowed Add, and {no_swap}."
    return _against_swap(d, d.add)


def _against_swap(d: Decision, rival: Option | None) -> str:
    assert d.swap is not None and rival is not None
    if rival.gain == d.swap.gain:
        return f"{priced(d, d.swap)} ties with {priced(d, rival)}, and Swap wins a tie."
    loser = d.swap if d.chosen == rival else rival
    verb = "loses less than" if d.chosen.gain < 0 else "beats"
    return f"{priced(d, d.chosen)} {verb} {priced(d, loser)}."


def _mover(option: Option) -> int | None:
    return option.leaving if option.entering is None else option.entering


def _tie(d: Decision) -> str:
    if d.tied is None:
        return ""
    winner, loser = (vertex_text(d.graph, _mover(option)) for option in (d.chosen, d.tied))
    reason = "comes first" if d.tied.age == d.chosen.age else "is older"
    if d.parameters.rules.is_tabu:
        reason = "was drawn"
    return f"{loser} would do as well, but {winner} {reason}."


def denied(d: Decision) -> Option | None:
    """The move that would have been made if nothing were forbidden, if that one is forbidden."""
    swap = d.forbidden_swap or d.missed or d.swap
    rival = (d.forbidden_add or d.add) if len(d.before.add) else d.drop
    free_choice = rival if swap is None or (rival and rival.gain > swap.gain) else swap
    return free_choice if free_choice and not free_choice.allowed else None


def _denial(d: Decision) -> str:
    if (option := denied(d)) is None:
        return ""
    name = vertex_text(d.graph, option.entering)
    verb = "could" if d.draws else "would"  # under BMS it must be drawn, too
    return f"{priced(d, option)} {verb} have won, but {name} is forbidden."


def flag_changes(d: Decision) -> str:
    """Which flags changed, and by which rule."""
    memory, move = d.parameters.rules.memory, d.chosen.move
    if memory == Memory.NONE:
        return "With no memory, any vertex may come straight back."
    if memory == Memory.TABU:
        return _tabu_changes(d)
    freed = vertices_text(d.graph, d.freed) if d.freed else ""
    sentences = []
    if d.barred is not None:
        sentences.append(f"{vertex_text(d.graph, d.barred)} left C, so it is now forbidden.")
    if memory == Memory.CC:
        sentences.append(f"Under CC any move frees neighbours: {freed or 'none was forbidden'}.")
    elif move == Move.ADD:
        sentences.append(f"Under SCC an Add frees its neighbours: {freed or 'none was forbidden'}.")
    else:
        sentences.append(f"Under SCC a {move.name.title()} frees nobody{_freed_by_cc(d)}.")
    return " ".join(sentences)


def _tabu_changes(d: Decision) -> str:
    sentences = []
    if d.chosen.entering in set(d.freed) - d.forbidden:
        name = vertex_text(d.graph, d.chosen.entering)
        sentences.append(f"{name} was tabu, but may enter as it beats the round's best.")
    if d.barred is not None:
        extra = d.tenure - d.parameters.tenure
        parts = f" (T + {extra:,} at random)" if d.chosen.move == Move.SWAP else " (T)"
        name = vertex_text(d.graph, d.barred)
        sentences.append(f"{name} left C, so it is tabu for {counted(d.tenure, 'step')}{parts}.")
    if expired := [vertex for vertex in d.freed if vertex != d.chosen.entering]:
        sentences.append(f"No longer tabu: {vertices_text(d.graph, expired)}.")
    return " ".join(sentences) or "The tabu list stays as it is."


def _freed_by_cc(d: Decision) -> str:
    movers = [vertex for vertex in (d.chosen.entering, d.chosen.leaving) if vertex is not None]
    near = {
        v for mover in movers for v in d.forbidden.intersection(d.graph.neighbors(mover).tolist())
    }
    return f" (CC would free {vertices_text(d.graph, sorted(near), 2)})" if near else ""


def sampling(d: Decision) -> str:
    """What BMS did in this step; empty for an algorithm without it."""
    k = d.parameters.k
    if not d.parameters.rules.samples_swaps:
        return ""
    if not d.draws:
        pairs = counted(d.allowed_pairs, "allowed Swap")
        return f"BMS did not sample: {pairs}, no more than k = {k:,}."
    names = [
        [vertex_text(d.graph, v) for v in (o.leaving, o.entering)] for o in d.draws[:_MOST_DRAWS]
    ]
    pairs = ", ".join("→".join(pair) for pair in names)
    outcome = f"It missed the best, {priced(d, d.missed)}." if d.missed else "It got the best gain."
    drawn = f"BMS drew {k:,} of {d.allowed_pairs:,} Swaps ({pairs}{', …' * (k > _MOST_DRAWS)})."
    return f"{drawn} {outcome}"


def why_forbidden(trace: Trace, vertex: int, since_step: int) -> str:
    graph = trace.graph
    name, neighbors = vertex_text(graph, vertex), graph.neighbors(vertex).tolist()
    cause = f"{name} has been forbidden since it left C at step {since_step:,}."
    if trace.parameters.rules.is_tabu:
        if since_step > trace.first:
            last = since_step + int(trace.steps_until(since_step)["tenure"][-1])
        else:
            last = trace.before.tabu_until[vertex] - len(trace.build)
        return f"{cause} It is tabu up to step {last:,}, unless it would beat the round's best."
    if not neighbors:
        return f"{cause} It has no neighbour, so only a new round frees it."
    event = "enters or leaves C" if trace.parameters.rules.memory == Memory.CC else "is added"
    which = vertices_text(graph, neighbors, 5, "or")
    hint = "" if trace.parameters.rules.memory == Memory.CC else " Swapping one in is not enough."
    return f"{cause} It is freed when a neighbour ({which}) {event}.{hint}"


def loop_text(loop: Loop) -> str:
    return (
        f"In a loop of period {loop.period:,}: after step {loop.proven_at:,}, all that decides a "
        f"move, ages included, is as after step {loop.start:,}. Only a restart ends it."
    )

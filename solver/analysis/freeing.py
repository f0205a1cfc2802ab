"""Who a step forbade and freed, by whom, and who it left forbidden: as data and in words."""

from __future__ import annotations

from typing import NamedTuple

from solver.algorithms.moves import NO_VERTEX, Move
from solver.algorithms.rule import Event, events_of
from solver.analysis.decisions import Decision
from solver.analysis.narration import vertex_text, vertices_text
from solver.caching import once_per_object
from solver.languages import ENGLISH, Catalogue
from solver.search.replay import Trace

_EVENT_KEYS = {
    Event.ADD: "added",
    Event.DROP: "dropped",
    Event.SWAP_IN: "swapped_in",
    Event.SWAP_OUT: "swapped_out",
}


class Freeing(NamedTuple):
    """Edges from a vertex that moved to a neighbour that was forbidden before the step."""

    freed: tuple[tuple[int, int], ...] = ()
    withheld: tuple[tuple[int, int], ...] = ()  # CC would have freed these, but the rule did not


@once_per_object
def freeing(decision: Decision) -> Freeing:
    rule = decision.parameters.rule
    if not rule.checks_configuration or not decision.forbidden:
        return Freeing()
    events = _events(decision)
    edges = [
        (mover, neighbor)
        for mover in sorted(events)
        for neighbor in sorted(decision.forbidden & set(decision.graph.neighbors(mover).tolist()))
    ]
    freed = [edge for edge in edges if edge[1] in decision.freed and events[edge[0]] in rule.frees]
    return Freeing(tuple(freed), tuple(edge for edge in edges if edge[1] not in decision.freed))


def _events(decision: Decision) -> dict[int, Event]:
    chosen = decision.chosen
    return events_of(*(NO_VERTEX if v is None else v for v in (chosen.leaving, chosen.entering)))


def _ends(edges: tuple[tuple[int, int], ...], end: int) -> list[int]:
    return sorted({edge[end] for edge in edges})


def events_text(events: Event, say: Catalogue = ENGLISH) -> str:
    """Such as "added or dropped"."""
    return say.listing([say(f"narration.{_EVENT_KEYS[event]}") for event in events], "or")


def forbidden_line(decision: Decision, say: Catalogue = ENGLISH) -> str:
    """Who is forbidden after the step. A list that is cut short starts with the newly forbidden."""
    vertices = sorted(decision.forbidden_after)
    if len(vertices) > 4:
        vertices.sort(key=lambda vertex: vertex not in decision.barred)
    return vertices_text(decision.graph, vertices, say, 3) or say("narration.nobody")


def freed_line(decision: Decision, say: Catalogue = ENGLISH) -> str:
    """Who the step freed and by whom, or who it did not free."""
    graph, rule, edges = decision.graph, decision.parameters.rule, freeing(decision)
    events = _events(decision)
    if edges.freed:
        freed, movers = vertices_text(graph, _ends(edges.freed, 1), say, 2), _ends(edges.freed, 0)
        names = vertices_text(graph, movers, say)
        if rule.frees == Event.ANY or len(movers) > 1:
            return say("narration.freed_by_move", freed=freed, movers=names)
        event = events_text(events[movers[0]], say)
        return say("narration.freed_by_event", freed=freed, mover=names, event=event)
    if others := _freed_otherwise(decision, edges):
        names = vertices_text(graph, others, say, 2 if rule.has_tenure else 3)
        return say("narration.freed_by_time", freed=names) if rule.has_tenure else names
    if edges.withheld:
        if any(event in rule.frees for event in events.values()):  # the other half of a Swap
            withheld = vertices_text(graph, _ends(edges.withheld, 1), say, 2, "or")
            needed = events_text(rule.frees, say)
            return say("narration.not_freed_by_event", withheld=withheld, events=needed)
        return say(f"narration.not_freed_by_{decision.chosen.move.name.lower()}", rule=rule.title)
    return say("narration.nobody")


def _freed_otherwise(decision: Decision, edges: Freeing) -> list[int]:
    """Those that no neighbour freed, and that did not enter C."""
    explained = {decision.chosen.entering, *_ends(edges.freed, 1)}
    return [vertex for vertex in decision.freed if vertex not in explained]


def flag_changes(decision: Decision, say: Catalogue = ENGLISH) -> str:
    """Who the step forbade and freed, each with the cause if that is known."""
    graph, rule, edges = decision.graph, decision.parameters.rule, freeing(decision)
    if not rule.forbids and not decision.freed + decision.barred:
        return say("narration.no_memory")
    sentences = [_entered_forbidden(decision, say), _newly_forbidden(decision, say)]
    if rule.checks_configuration:
        sentences.append(_freed_by_neighbors(decision, edges, say))
    if others := vertices_text(graph, _freed_otherwise(decision, edges), say):
        key = "narration.tabu_expired" if rule.has_tenure else "narration.rule_allows"
        sentences.append(say(key, rule=rule.title, vertices=others))
    unchanged = "narration.tabu_unchanged" if rule.has_tenure else "narration.rule_unchanged"
    return say.sentences(*sentences) or say(unchanged, rule=rule.title)


def _entered_forbidden(decision: Decision, say: Catalogue) -> str:
    entering = decision.chosen.entering
    if entering not in decision.freed:
        return ""
    key = "aspiration" if decision.line else "entered_forbidden"
    return say(f"narration.{key}", v=vertex_text(decision.graph, entering))


def _newly_forbidden(decision: Decision, say: Catalogue) -> str:
    rule, chosen = decision.parameters.rule, decision.chosen
    names = vertices_text(decision.graph, decision.barred, say)
    if not names:
        return ""
    if rule.is_hidden or decision.barred != (chosen.leaving,):
        return say("narration.rule_bars", rule=rule.title, vertices=names)
    if not decision.tenure:
        return say("narration.now_forbidden", u=names)
    if rule.frees:
        return say("narration.forbidden_at_most", u=names, count=decision.tenure)
    key = f"narration.tabu_after_{'swap' if chosen.move == Move.SWAP else 'drop'}"
    extra = decision.tenure - decision.parameters.tenure
    return say(key, u=names, count=decision.tenure, extra=extra)


def _freed_by_neighbors(decision: Decision, edges: Freeing, say: Catalogue) -> str:
    graph, rule = decision.graph, decision.parameters.rule
    movers = [vertex for vertex, event in _events(decision).items() if event in rule.frees]
    move = "any" if rule.frees == Event.ANY else decision.chosen.move.name.lower()
    if movers:
        key = f"narration.{move}_frees" + "_none" * (not edges.freed)
        names, freed = (vertices_text(graph, each, say) for each in (movers, _ends(edges.freed, 1)))
        return say(key, rule=rule.title, movers=names, freed=freed)
    withheld = vertices_text(graph, _ends(edges.withheld, 1), say, 2)
    aside = withheld and say("narration.cc_would_free", withheld=withheld)
    return say(f"narration.{move}_never_frees", rule=rule.title, aside=aside)


def why_forbidden(trace: Trace, vertex: int, since_step: int, say: Catalogue = ENGLISH) -> str:
    """Since when a vertex is forbidden, and what would free it."""
    graph, rule = trace.graph, trace.parameters.rule
    if rule.is_hidden:
        key = "rule_forbids_since" if since_step > trace.first else "rule_forbids_already"
        name, step = vertex_text(graph, vertex), max(int(since_step), trace.first)
        return say(f"narration.{key}", rule=rule.title, v=name, step=step)
    names = vertices_text(graph, graph.neighbors(vertex).tolist(), say, 5)
    neighbors = say("narration.neighbors", count=int(graph.degrees[vertex]), neighbors=names)
    if rule.has_tenure:
        if since_step > trace.first:
            last = since_step + int(trace.steps_until(since_step)["tenure"][-1])
        else:
            last = trace.before.tabu_until[vertex] - len(trace.build)
        key = "narration.forbidden_until" if rule.frees else "narration.tabu_until"
        remedy = say(key, step=last, events=events_text(rule.frees, say))
    elif not graph.degrees[vertex]:
        remedy = say("narration.no_neighbor")
    elif not rule.frees:
        remedy = say("narration.never_freed")
    elif rule.frees == Event.ANY:
        remedy = say.sentences(say("narration.freed_when_moved"), neighbors)
    else:
        only_adding = rule.frees & (Event.ADD | Event.SWAP_IN) == Event.ADD
        remedy = say.sentences(
            say("narration.freed_when", events=events_text(rule.frees, say)),
            say("narration.swap_is_not_enough") * only_adding,
            neighbors,
        )
    cause = say("narration.forbidden_since", v=vertex_text(graph, vertex), step=int(since_step))
    return say.sentences(cause, remedy)

"""Where two algorithms that start alike part ways."""

from collections.abc import Iterable
from typing import NamedTuple

from solver.algorithms.moves import Move, Reason
from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision
from solver.analysis.freeing import events_text
from solver.analysis.narration import title, unexplained, vertex_text
from solver.languages import ENGLISH, Catalogue


class Divergence(NamedTuple):
    step: int
    text: str


def divergence(
    first: Iterable[Decision], second: Iterable[Decision], say: Catalogue = ENGLISH
) -> Divergence | None:
    """The first step at which two searches from the same state make different moves, and why."""
    for a, b in zip(first, second, strict=False):
        if a.chosen[:3] != b.chosen[:3]:
            moves = [
                say("narration.whose_move", algorithm=_name(d, say), move=title(d, say))
                for d in (a, b)
            ]
            causes = _why_not(a, b, say), _why_not(b, a, say)
            opening = say("narration.they_part", step=a.step)
            return Divergence(a.step, say.sentences(opening, *moves, *causes))
    return None


def _name(d: Decision, say: Catalogue) -> str:
    return say.translated(d.parameters.declaration.title)


def _why_not(d: Decision, other: Decision, say: Catalogue) -> str:
    """What kept `d` from the other's move, unless it simply had a better one."""
    name, rule, theirs = _name(d, say), d.parameters.rule, other.chosen
    if not d.line:
        return unexplained(d, say)
    if theirs.entering in d.forbidden:
        v = vertex_text(d.graph, theirs.entering)
        if rule.is_hidden:
            return say("narration.rule_forbids", rule=name, vertices=v)
        if rule.frees and other.parameters.rule.frees & ~rule.frees:
            events = events_text(rule.frees, say)
            return say("narration.forbids_despite_move", algorithm=name, v=v, events=events)
        return say("narration.still_forbids", algorithm=name, v=v)
    if d.draws and theirs.move == Move.SWAP and theirs not in d.draws:
        return say("narration.did_not_draw", algorithm=name, move=title(other, say))
    is_tie = (d.chosen.move, d.chosen.gain) == (theirs.move, theirs.gain)
    if is_tie and d.reason == Reason.BEST_THEN_RANDOM:
        return say("narration.random_ties", algorithm=name)
    if d.add is None and d.line == ADD_OR_SWAP_LINE and theirs.move == Move.DROP:
        return say("narration.no_drop_yet", algorithm=name)
    return ""

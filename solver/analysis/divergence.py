"""Where two algorithms that start alike part ways."""

from collections.abc import Iterable
from typing import NamedTuple

from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision
from solver.analysis.narration import events_text, title, vertex_text
from solver.search.moves import Move


class Divergence(NamedTuple):
    step: int
    text: str


def divergence(first: Iterable[Decision], second: Iterable[Decision]) -> Divergence | None:
    """The first step at which two searches from the same state make different moves, and why."""
    for a, b in zip(first, second, strict=False):
        if a.chosen[:3] != b.chosen[:3]:
            moves = [f"{d.parameters.declaration.title}: {title(d)}." for d in (a, b)]
            causes = [cause for pair in ((a, b), (b, a)) if (cause := _why_not(*pair))]
            text = " ".join([f"They part at step {a.step:,}.", *moves, *causes])
            return Divergence(a.step, text)
    return None


def _why_not(d: Decision, other: Decision) -> str:
    """What kept `d` from the other's move, unless it simply had a better one."""
    name, entering = d.parameters.declaration.title, other.chosen.entering
    if entering in d.forbidden:
        cause = f"{name} still forbids {vertex_text(d.graph, entering)}"
        frees = d.parameters.rule.frees
        if frees and other.parameters.rule.frees & ~frees:
            return f"{cause}: a neighbour moved, but none was {events_text(frees)}."
        return f"{cause}, which has left C."
    if d.draws and other.chosen.move == Move.SWAP and other.chosen not in d.draws:
        return f"{name} did not draw {title(other)}."
    if (
        d.parameters.rule.breaks_ties_at_random
        and d.chosen.move == other.chosen.move
        and d.chosen.gain == other.chosen.gain
    ):
        return f"{name} breaks ties at random."
    if d.add is None and d.line == ADD_OR_SWAP_LINE and other.chosen.move == Move.DROP:
        return f"{name} does not consider a Drop while AddSet has a forbidden vertex."
    return ""

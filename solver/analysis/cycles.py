"""Cycling: cliques that a trace visits again, and loops that it provably cannot leave."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.analysis.conf_change import ConfChangeHistory
from solver.caching import once_per_object
from solver.search.replay import Trace
from solver.search.result import Result

SAMPLED_ROUNDS, SAMPLED_STEPS = 5, 20_000


class Visits(NamedTuple):
    """One entry for each of the steps first..last. Nothing before `first` is known."""

    first_seen: NDArray[np.int64]  # the step at which C was first this clique
    distinct: NDArray[np.int64]  # how many different cliques there have been so far


class Loop(NamedTuple):
    """The state after step `proven_at` is that after step `start`, so all between repeats."""

    start: int
    period: int
    proven_at: int


class RevisitShare(NamedTuple):
    share: float
    steps: int  # that were looked at


def visits(trace: Trace) -> Visits:
    steps = range(trace.first, trace.last + 1)
    seen: dict[int, int] = {}
    cliques = _set_codes(trace.before.clique, trace.steps[["entered", "left"]].tolist())
    first_seen = np.array([seen.setdefault(*pair) for pair in zip(cliques, steps, strict=True)])
    return Visits(first_seen, np.cumsum(first_seen == steps))


@once_per_object
def revisit_share(result: Result) -> RevisitShare:
    """How many steps led to a clique that their round had seen, in a replay of the first rounds."""
    steps = revisits = 0
    for number in range(1, min(result.rounds, SAMPLED_ROUNDS) + 1):
        if steps < SAMPLED_STEPS:
            trace = result.trace(number, 0, SAMPLED_STEPS - steps)
            steps += len(trace.steps)
            revisits += len(trace.steps) + 1 - int(visits(trace).distinct[-1])
    return RevisitShare(revisits / max(steps, 1), steps)


def find_loop(trace: Trace) -> Loop | None:
    """Find the first step that repeats an earlier state, with no random choice in between.

    That state is C, confChange and the order of ages. A repeated clique alone proves nothing.
    """
    if not trace.parameters.declaration.is_plain_checking:
        return None
    moved = trace.steps[["entered", "left"]].tolist()
    flipped = ConfChangeHistory(trace).flipped()
    codes = _set_codes(trace.before.clique, moved), _set_codes(trace.before.forbidden, flipped)
    states = list(zip(*codes, strict=True))
    recurring = {state for state, count in Counter(states).items() if count > 1}

    # Oldest first. Two vertices of one swap are equally old, so the lower index goes first.
    moved_at = trace.before.moved_at
    by_age = dict.fromkeys(sorted(moved_at, key=lambda vertex: (moved_at[vertex], vertex)))
    seen: dict[object, int] = {}
    for index, state in enumerate(states):
        if index > 0:
            for vertex in sorted(set(moved[index - 1]) - {NO_VERTEX}):
                by_age.pop(vertex, None)
                by_age[vertex] = None
            if trace.steps["by_chance"][index - 1]:
                seen.clear()
        if state in recurring:
            step = trace.first + index
            start = seen.setdefault((state, tuple(by_age)), step)
            if start < step:
                return Loop(start, step - start, step)
    return None


def _set_codes(initial: frozenset[int], toggles: list[list[int]]) -> Iterator[int]:
    """A changing set as exact bit masks, with one bit for each vertex that it ever holds."""
    bits: dict[int, int] = {NO_VERTEX: 0}
    code = 0
    for vertices in [list(initial), *toggles]:
        for vertex in vertices:
            code ^= bits.setdefault(vertex, 1 << len(bits))
        yield code

"""Why each step of a trace went as it did: the candidates it had, and those it was denied.

The engine records what it chose. This adds what it never looked at.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_ASPIRATION, NO_VERTEX, Move, Reason, Step
from solver.algorithms.randomness import SplitMix64
from solver.algorithms.sets import draw_swaps
from solver.analysis.candidates import Candidates, CandidateTracker
from solver.analysis.conf_change import ConfChangeHistory
from solver.graphs.graph import Graph, weight_of
from solver.search.parameters import Parameters

ADD_OR_SWAP_LINE, DROP_OR_SWAP_LINE = 10, 13


class Option(NamedTuple):
    """A possible move. Its age is that of the entering vertex, or for a Drop the leaving one."""

    move: Move
    entering: int | None
    leaving: int | None
    gain: int
    age: int | None  # None: has not moved in this round, and so is the oldest
    allowed: bool


@dataclass(frozen=True, eq=False)
class Decision:
    graph: Graph
    parameters: Parameters
    step: int
    weight: int  # w(C) after the move
    clique: frozenset[int]  # before the move, as is `forbidden`
    forbidden: frozenset[int]  # without the tabu vertices that would beat the round's best
    forbidden_after: frozenset[int]
    before: Candidates
    after: Candidates
    reason: Reason
    line: int | None  # of Algorithm 1, if that made the choice
    chosen: Option
    freed: tuple[int, ...]
    barred: tuple[int, ...]
    tenure: int  # of the vertex that left, if its ban ends with time
    # The rest is known only where Algorithm 1 made the choice.
    tied: Option | None = None  # the runner-up of the same kind, if it gains as much
    add: Option | None = None  # the best allowed of each kind; under BMS, the best swap drawn
    swap: Option | None = None
    drop: Option | None = None
    forbidden_add: Option | None = None  # the best forbidden, if it outranks the best allowed
    forbidden_swap: Option | None = None
    allowed_pairs: int = 0
    draws: tuple[Option, ...] = ()  # in their order; empty unless BMS sampled
    missed: Option | None = None  # an allowed swap that gains more than any drawn


def decisions(flags: ConfChangeHistory) -> Iterator[Decision]:
    """One for each step of the trace, in order."""
    position = _Position(flags)
    for index, row in enumerate(flags.trace.steps.tolist()):
        yield position.decide(index, Step(*row))


class _Position:
    """The state between two steps."""

    def __init__(self, flags: ConfChangeHistory) -> None:
        self.flags, self.trace, self.graph = flags, flags.trace, flags.trace.graph
        before = self.trace.before
        self.tracker = CandidateTracker(self.graph, before.clique)
        self.candidates = self.tracker.candidates()
        self.forbidden = before.forbidden
        self.allowed = np.ones(self.graph.n, dtype=bool)
        self.allowed[list(before.forbidden)] = False
        self.moved_at = np.zeros(self.graph.n, dtype=np.int64)
        self.moved_at[list(before.moved_at)] = list(before.moved_at.values())
        self.clock = len(self.trace.build) + self.trace.first + 1  # of the coming move

    def decide(self, index: int, step: Step) -> Decision:
        aspiring = [] if step.aspiration == NO_ASPIRATION else self._aspiring(step.aspiration)
        self.allowed[aspiring] = True
        facts = self._weigh(step)
        self.allowed[aspiring] = False
        clique, before = frozenset(self.tracker.clique), self.candidates
        forbidden = self.forbidden.difference(aspiring)
        freed, barred = self.flags.freed[index], self.flags.barred[index]
        self._make(step, freed, barred)
        return Decision(
            graph=self.graph,
            parameters=self.trace.parameters,
            step=self.trace.first + index + 1,
            weight=step.weight,
            clique=clique,
            forbidden=forbidden,
            forbidden_after=self.forbidden,
            before=before,
            after=self.candidates,
            reason=Reason(step.reason),
            line=_line(step),
            freed=tuple(freed),
            barred=tuple(barred),
            tenure=step.tenure,
            **facts,
        )

    def _aspiring(self, aspiration: int) -> list[int]:
        """The tabu candidates that may enter all the same, as they would beat the round's best."""
        add_set, swap_in, swap_out = self.candidates
        weights = self.graph.weights
        gains = np.concatenate([weights[add_set], weights[swap_in] - weights[swap_out]])
        to_beat = aspiration - weight_of(self.graph, self.tracker.clique)
        entering = np.concatenate([add_set, swap_in])[gains > to_beat]
        return entering[~self.allowed[entering]].tolist()

    def _weigh(self, step: Step) -> dict[str, Any]:
        if _line(step) is None:
            return {"chosen": self._move(step.entered, step.left)}
        add_set, swap_in, swap_out = self.candidates
        adds = self._ranked(add_set, None)
        swaps = self._ranked(swap_in, swap_out)
        add = self._option(step.best_add, NO_VERTEX)
        swap = self._option(step.best_swap_in, step.best_swap_out)
        drop = self._option(NO_VERTEX, step.best_drop)
        draws = self._draws(step) if step.sampled else ()
        rivals = {Move.ADD: adds.allowed, Move.SWAP: draws or swaps.allowed}.get(Move(step.move))
        # The engine names the oldest of each kind, but MN/TS may draw an equal one.
        chosen = self._move(step.entered, step.left)
        add, swap, drop = (chosen if o and o.move == chosen.move else o for o in (add, swap, drop))
        best_swap = swaps.allowed[0] if swaps.allowed else None
        return {
            "chosen": chosen,
            "tied": _runner_up(chosen, self._drops() if rivals is None else rivals),
            "add": add,
            "swap": swap,
            "drop": drop,
            "forbidden_add": _if_ahead(adds.forbidden, add),
            "forbidden_swap": _if_ahead(swaps.forbidden, best_swap),
            "allowed_pairs": int(self.allowed[swap_in].sum()),
            "draws": draws,
            "missed": best_swap if best_swap and swap and best_swap.gain > swap.gain else None,
        }

    def _ranked(self, entering: NDArray[np.intp], leaving: NDArray[np.intp] | None) -> _Leaders:
        if not len(entering):
            return _Leaders([], None)
        gains = self.graph.weights[entering]
        if leaving is not None:
            gains = gains - self.graph.weights[leaving]
        order = np.lexsort((self.moved_at[entering], -gains))
        allowed = self.allowed[entering[order]]

        def options(positions: NDArray[np.intp]) -> list[Option]:
            return [
                self._move(int(entering[i]), NO_VERTEX if leaving is None else int(leaving[i]))
                for i in positions
            ]

        return _Leaders(options(order[allowed][:2]), next(iter(options(order[~allowed][:1])), None))

    def _drops(self) -> list[Option]:
        members = np.fromiter(self.tracker.clique, dtype=np.intp)
        order = np.lexsort((self.moved_at[members], self.graph.weights[members]))
        return [self._move(NO_VERTEX, member) for member in members[order[:2]].tolist()]

    def _draws(self, step: Step) -> tuple[Option, ...]:
        _, swap_in, swap_out = self.candidates
        is_allowed = self.allowed[swap_in]
        swaps = list(zip(swap_out[is_allowed].tolist(), swap_in[is_allowed].tolist(), strict=True))
        random, k = SplitMix64(step.random_state), self.trace.parameters.k
        drawn = draw_swaps(swaps, k, random, self.graph.n, len(self.tracker.clique))
        return tuple(self._move(entering, leaving) for leaving, entering in drawn)

    def _option(self, entering: int, leaving: int) -> Option | None:
        return None if entering == leaving == NO_VERTEX else self._move(entering, leaving)

    def _move(self, entering: int, leaving: int) -> Option:
        weights = self.graph.weights
        moved_at = int(self.moved_at[leaving if entering == NO_VERTEX else entering])
        age = self.clock - moved_at if moved_at else None
        if entering == NO_VERTEX:
            return Option(Move.DROP, None, leaving, -int(weights[leaving]), age, True)
        gain, allowed = int(weights[entering]), bool(self.allowed[entering])
        if leaving == NO_VERTEX:
            return Option(Move.ADD, entering, None, gain, age, allowed)
        return Option(Move.SWAP, entering, leaving, gain - int(weights[leaving]), age, allowed)

    def _make(self, step: Step, freed: list[int], barred: list[int]) -> None:
        for vertex in {step.left, step.entered} - {NO_VERTEX}:
            self.tracker.toggle(vertex)
            self.moved_at[vertex] = self.clock
        self.clock += 1
        self.candidates = self.tracker.candidates()
        self.forbidden = self.forbidden.difference(freed).union(barred)
        self.allowed[freed] = True
        self.allowed[barred] = False


def _line(step: Step) -> int | None:
    if step.reason in (Reason.NOISE, Reason.OWN_RULE):
        return None
    return ADD_OR_SWAP_LINE if step.has_add_set else DROP_OR_SWAP_LINE


class _Leaders(NamedTuple):
    allowed: list[Option]  # the best two
    forbidden: Option | None


def _rank(option: Option) -> tuple[float, ...]:
    age = np.inf if option.age is None else option.age
    return -option.gain, -age, option.entering or 0


def _if_ahead(option: Option | None, other: Option | None) -> Option | None:
    return option if option and (other is None or _rank(option) < _rank(other)) else None


def _runner_up(chosen: Option, options: list[Option] | tuple[Option, ...]) -> Option | None:
    equals = (option for option in options if option.gain == chosen.gain and option != chosen)
    return min(equals, key=_rank, default=None)

"""The round and step on show. Only the steps that the pictures need are replayed and kept."""

from __future__ import annotations

from solver.analysis.conf_change import ConfChangeHistory
from solver.search.replay import Trace
from solver.search.result import Result
from solver.views.drawing.limits import is_drawn_whole
from solver.views.drawing.scene import Scene, scene_of
from solver.views.drawing.scene_sequence import window_around
from solver.views.run.player_cache import PlayerCache
from solver.views.run.step_range import StepRange

VIEWS = ("Overview", "Step by step")  # links store these names
CLOSE_SPAN = 30
SPANS = (CLOSE_SPAN, 200, 1000)
# Replay starts from the round's first step, so it pays to keep some steps to either side.
SPARE_STEPS = 2000


class ReplayedRound:
    """One round, with windows around a step that stay put until the step leaves them."""

    def __init__(self, result: Result, number: int) -> None:
        self.result, self.number = result, number
        self.length = result.round_length(number)
        self._starts: dict[int, int] = {}
        self._flags: ConfChangeHistory | None = None

    @property
    def ran_out(self) -> bool:
        """Whether replay has found this round to end early, for want of a move."""
        return self.length < self.result.round_length(self.number)

    def step_range(self, step: int, span: int) -> StepRange:
        """At most `span` moves around the step."""
        first, last = self._window(step, span)
        length, flags = self.length, self._replayed(first, last)
        return (
            StepRange(flags, first, last) if self.length == length else self.step_range(step, span)
        )

    def trace(self, first: int, last: int) -> Trace:
        """A trace that holds these steps, as far as the round goes."""
        return self._replayed(first, min(last, self.length)).trace

    def _replayed(self, first: int, last: int) -> ConfChangeHistory:
        flags = self._flags
        if flags is None or flags.trace.first > max(first - 1, 0) or flags.trace.last < last:
            trace = self.result.trace(self.number, max(first - SPARE_STEPS, 0), last + SPARE_STEPS)
            flags = self._flags = ConfChangeHistory(trace)
            if trace.last < min(last + SPARE_STEPS, self.length):
                self.length = trace.last
        return flags

    def _window(self, step: int, span: int) -> tuple[int, int]:
        first = self._starts.get(span)
        if first is None or not first <= step <= first + span:
            first = step - span // 2
        first = self._starts[span] = max(min(first, self.length - span), 0)
        return first, min(first + span, self.length)


class RunCursor:
    """A round and a step in it: at first, the ones that found C*."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.round = ReplayedRound(result, result.best_round)
        self._wanted_step = result.best_step
        self.players = PlayerCache(result)
        self.jumps = 0  # tells the player when it has been sent somewhere

    @property
    def step(self) -> int:
        return min(self._wanted_step, self.round.length)

    @property
    def best_step(self) -> int | None:
        """The step that found C*, if it is in this round."""
        return self.result.best_step if self.round.number == self.result.best_round else None

    def go(self, round: int, step: int = 0) -> None:
        round = min(round, self.result.rounds)  # a click may come from the run before
        if round != self.round.number:
            self.round = ReplayedRound(self.result, round)
        self._wanted_step = step
        self.jumps += 1

    def go_to_step(self, step: int) -> None:
        self._wanted_step = step

    def go_to_best(self) -> None:
        self.go(self.result.best_round, self.result.best_step)

    def step_range(self, span: int = CLOSE_SPAN) -> StepRange:
        return self.round.step_range(self.step, span)

    def scene(self) -> Scene:
        graph = self.result.graph
        if is_drawn_whole(graph):
            return scene_of(graph)
        self.step_range()  # which finds out whether the round ends before the step
        return self.players.scene(self.round.trace(*window_around(graph, self.step)), self.step)

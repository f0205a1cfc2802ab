"""Where in a run the viewer is. It replays what the pictures need, and keeps only that."""

from __future__ import annotations

from typing import Any

from numpy.typing import NDArray

from solver.analysis.flags import FlagHistory
from solver.search.result import Result
from solver.views.excerpt import Excerpt
from solver.views.surroundings import Scene, scene_around

CLOSE_SPAN = 30
# Replay starts from the round's first step, so it pays to keep some steps to either side.
SPARE_STEPS = 2000
# With this many rows, the run's own envelope pictures a round and saves replaying it.
ENOUGH_ROWS = 200


class Viewpoint:
    """A round, a step in it, and windows around that step which stay put until it leaves them."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self._enter(result.best_round)
        self.step = result.best_step

    @property
    def best_step(self) -> int | None:
        """The step that found C*, if it is in this round."""
        return self.result.best_step if self.round == self.result.best_round else None

    @property
    def ran_out(self) -> bool:
        """Whether replay has found this round to end early, for want of a move."""
        return self.length < self.result.round_length(self.round)

    def go(self, round: int, step: int = 0) -> None:
        if round != self.round:
            self._enter(round)
        self.step = min(step, self.length)

    def go_to_step(self, step: int) -> None:
        self.go(self.round, step)

    def go_to_best(self) -> None:
        self.go(self.result.best_round, self.result.best_step)

    def excerpt(self, span: int = CLOSE_SPAN) -> Excerpt:
        """At most `span` moves around the step."""
        first, last = self._window(span)
        flags = self._flags
        if flags is None or flags.trace.first > max(first - 1, 0) or flags.trace.last < last:
            trace = self.result.replay(self.round, max(first - SPARE_STEPS, 0), last + SPARE_STEPS)
            flags = self._flags = FlagHistory(trace)
            if trace.last < min(last + SPARE_STEPS, self.length):  # it ran out of moves
                self.length, self.step = trace.last, min(self.step, trace.last)
                return self.excerpt(span)
        return Excerpt(flags, first, last)

    def scene(self) -> Scene:
        return scene_around(self.result.graph, self.excerpt().cliques())

    def round_envelope(self) -> NDArray[Any]:
        if self._envelope is None:
            rows = self.result.envelope[self.result.envelope["round"] == self.round]
            is_enough = len(rows) >= ENOUGH_ROWS
            self._envelope = rows if is_enough else self.result.round_envelope(self.round)
        return self._envelope

    def _enter(self, round: int) -> None:
        self.round, self.length = round, self.result.round_length(round)
        self._starts: dict[int, int] = {}
        self._flags: FlagHistory | None = None
        self._envelope: NDArray[Any] | None = None

    def _window(self, span: int) -> tuple[int, int]:
        first = self._starts.get(span)
        if first is None or not first <= self.step <= first + span:
            first = self.step - span // 2
        first = self._starts[span] = max(min(first, self.length - span), 0)
        return first, min(first + span, self.length)

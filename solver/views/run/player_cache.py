"""The player for the window of a round that is on show, alone or beside a rival algorithm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from solver.search.replay import Replay, Trace
from solver.search.result import Result
from solver.views.drawing.limits import is_drawn_whole
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_sequence import SceneSequence, window_around, window_length
from solver.views.player import Player


class PlayerCache:
    """Keeps the last player, so that it is built once, and the scenes that all views share."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.rival: str | None = None
        self.window = window_length(result.graph)
        self._player: Player | None = None
        self._played: tuple[int, str | None] | None = None  # its round and rival
        self._scenes: SceneSequence | None = None
        self._sequence_key: tuple[object, ...] = ()  # its round, first step and algorithms

    def player(self, round: int, step: int) -> Player:
        """A player that holds the step, or the round's end if that comes first."""
        player = self._player
        if player and self._played == (round, self.rival) and player.first <= step <= player.last:
            return player
        trace = self.result.trace(round, *window_around(self.result.graph, step))
        other = self._beside(trace, self.rival) if self.rival else None
        # The rival may have run out of moves before this window.
        traces = [trace, other] if other and other.first == trace.first else [trace]
        self._player = Player(*traces, scenes=self._sequence(traces, trace.first, step))
        self._played = round, self.rival
        return self._player

    def scene(self, trace: Trace, step: int) -> Scene:
        """The step as the player alone would show it. The trace must hold the step's window."""
        first, _ = window_around(trace.graph, step)
        return self._sequence([trace], first, step).scene_at(step)

    def _sequence(self, traces: Sequence[Trace], first: int, step: int) -> SceneSequence:
        key = (traces[0].round, first, *(trace.parameters for trace in traces))
        if self._scenes is None or self._sequence_key != key:
            previous = self._scenes.scene_nearest(step) if self._scenes else None
            self._scenes = SceneSequence(traces, first, first + self.window, step, previous)
            self._sequence_key = key
            if not is_drawn_whole(self.result.graph):
                self._player = None  # its scenes do not follow on from the new ones
        return self._scenes

    def _beside(self, trace: Trace, algorithm: str) -> Trace:
        """The same window under another algorithm, which starts from the same clique."""
        parameters = replace(self.result.parameters, algorithm=algorithm)
        length = self.result.round_length(trace.round)
        replay = Replay(trace.graph, parameters, trace.round, length)
        replay.skip_to(trace.first)
        return replay.trace_to(trace.first + self.window)

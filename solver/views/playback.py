"""Which window of a round is in the player, and which algorithm plays beside it."""

from __future__ import annotations

from dataclasses import replace

from solver.search.result import Result
from solver.search.rounds import Replay, Trace
from solver.views.player import Player
from solver.views.surroundings import fits_whole

WHOLE_WINDOW = 4000
# A big graph needs a new layout every few steps.
PART_WINDOW = 120


class Playback:
    """Keeps the last player, so that it is built once."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.rival: str | None = None
        self.window = WHOLE_WINDOW if fits_whole(result.graph) else PART_WINDOW
        self._held: tuple[tuple[int, str | None], Player] | None = None

    def player(self, round: int, step: int) -> Player:
        """A player that holds the step, or the round's end if that comes first."""
        if self._held and self._held[0] == (round, self.rival):
            player = self._held[1]
            if player.first <= step <= player.last:
                return player
        first = max(step - 1, 0) // self.window * self.window
        trace = self.result.replay(round, first, first + self.window)
        other = self._beside(trace, self.rival) if self.rival else None
        # The rival may have run out of moves before this window.
        player = Player(trace, other) if other and other.first == trace.first else Player(trace)
        self._held = (round, self.rival), player
        return player

    def _beside(self, trace: Trace, algorithm: str) -> Trace:
        """The same round has the same start clique, whatever the algorithm."""
        parameters = replace(trace.parameters, algorithm=algorithm)
        length = self.result.round_length(trace.round)
        replay = Replay(trace.graph, parameters, trace.round, length)
        replay.skip_to(trace.first)
        return replay.trace_to(trace.first + self.window)

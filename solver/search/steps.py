"""A replayed stretch of a round as programs see it: in the graph's own labels and weights."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from solver.search.moves import NO_VERTEX, Move
from solver.search.parameters import whole_number
from solver.search.rounds import Replay, Trace


class Steps:
    """The steps `first` to `last` of one round. Step 0 is the state after construction."""

    def __init__(self, trace: Trace) -> None:
        self._trace, self._graph = trace, trace.graph
        self.round, self.first, self.last = trace.round, trace.first, trace.last

    def __repr__(self) -> str:
        return f"<Steps {self.first:,} to {self.last:,} of round {self.round:,}>"

    @property
    def weights(self) -> list[int | float]:
        """w(C) after each step from `first` to `last`."""
        return list(map(self._graph.weight_value, self._trace.weights.tolist()))

    @property
    def moves(self) -> list[dict[str, Any]]:
        """A row for each step after `first`, as `pandas.DataFrame` takes them."""
        rows = self._trace.steps[["move", "entered", "left", "weight"]].tolist()
        return [
            {
                "step": step,
                "move": Move(move).name.lower(),
                "in": self._label(entered),
                "out": self._label(left),
                "weight": self._graph.weight_value(units),
            }
            for step, (move, entered, left, units) in enumerate(rows, self.first + 1)
        ]

    def clique_at(self, step: int) -> list[Hashable]:
        return list(map(self._label, self._trace.clique_at(self._checked(step))))

    def forbidden_at(self, step: int) -> list[Hashable]:
        """The vertices with confChange = 0, or tabu, after a step. It replays up to there."""
        replay = Replay(self._graph, self._trace.parameters, self.round, self._checked(step))
        replay.skip_to(step)
        return list(map(self._label, sorted(replay.trace_to(step).before.forbidden)))

    def _checked(self, step: int) -> int:
        return whole_number("The step", step, self.first, self.last)

    def _label(self, vertex: int) -> Hashable:
        return None if vertex == NO_VERTEX else self._graph.labels[vertex]

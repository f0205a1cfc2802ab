"""A few consecutive steps of one round: what the step-by-step pictures show."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import Move
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.narration import move_text
from solver.graphs.graph import Graph
from solver.search.replay import Trace
from solver.text import counted
from solver.views.drawing.scene_data import Moment

CLOSE_UP_STEPS = 50


@dataclass(frozen=True, eq=False)
class StepRange:
    """The states after steps first..last of a trace. Step 0 is the round's start clique.

    Unless `first` is 0, the trace must begin before it, so that the move at `first` is known.
    """

    flags: ConfChangeHistory
    first: int
    last: int

    @property
    def trace(self) -> Trace:
        return self.flags.trace

    @property
    def graph(self) -> Graph:
        return self.trace.graph

    @property
    def steps(self) -> range:
        return range(self.first, self.last + 1)

    @property
    def is_close_up(self) -> bool:
        """Whether a chart has room for a full-size marker at each step."""
        return len(self.steps) <= CLOSE_UP_STEPS

    @property
    def columns(self) -> slice:
        """Where these steps are in arrays that have one entry for each state of the trace."""
        return slice(self.first - self.trace.first, self.last - self.trace.first + 1)

    @property
    def weights(self) -> NDArray[np.int64]:
        return self.trace.weights[self.columns]

    @cached_property
    def moves(self) -> list[tuple[str, int | None, int | None]]:
        """For each step: the move's name, the vertex that entered and the one that left."""
        rows = self.trace.steps[max(self.columns.start - 1, 0) : self.columns.stop - 1]
        moves = [
            (Move(move).name.lower(), None if entered < 0 else entered, None if left < 0 else left)
            for move, entered, left in rows[["move", "entered", "left"]].tolist()
        ]
        return [("build", None, None), *moves] if self.first == 0 else moves

    def moment(self, step: int) -> Moment:
        _, entered, left = self.moves[step - self.first]
        forbidden = frozenset(self.flags.forbidden_at(step))
        return Moment(self.trace.clique_at(step), forbidden, entered, left)

    def move_text(self, step: int) -> str:
        """Such as "Add 6" or "Swap 4 out, 7 in"."""
        move, entered, left = self.moves[step - self.first]
        if move == "build":
            return f"Start with {counted(len(self.trace.build), 'vertex', 'vertices')}"
        return move_text(self.graph, entered, left)

    def weight_change(self, step: int) -> str:
        """Such as "w(C) 13 → 22"."""
        column = step - self.trace.first
        around = self.trace.weights[max(column - 1, 0) : column + 1]
        return "w(C) " + " → ".join(map(self.graph.weight_text, around))

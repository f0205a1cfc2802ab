"""Who was in C and who was forbidden at each step of a trace."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.search.replay import Trace


class StateMatrices(NamedTuple):
    """One row for each vertex, and one column for each of the steps first..last."""

    in_clique: NDArray[np.bool_]
    forbidden: NDArray[np.bool_]


class ConfChangeHistory:
    """`vertices` are those that the window touches, ascending. All others stay out and allowed."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        before, steps = trace.before, trace.steps
        held = np.array([*before.clique, *before.forbidden, *trace.flips[:, 1].tolist()], np.int32)
        touched = np.unique(np.concatenate([held, steps["entered"], steps["left"]]))
        self.vertices = touched[touched != NO_VERTEX]
        # For each step: the vertices whose confChange went from 0 to 1, and those that went to 0.
        self.freed: list[list[int]] = [[] for _ in range(len(steps))]
        self.barred: list[list[int]] = [[] for _ in range(len(steps))]
        forbidden = set(before.forbidden)
        for index, vertex in trace.flips.tolist():
            (self.freed if vertex in forbidden else self.barred)[index].append(vertex)
            forbidden ^= {vertex}
        changes = [
            len(barred) - len(freed) for barred, freed in zip(self.barred, self.freed, strict=True)
        ]
        self.forbidden_counts = np.cumsum([len(before.forbidden), *changes])

    def flipped(self) -> list[list[int]]:
        """For each step, the vertices whose confChange changed."""
        return [[*barred, *freed] for barred, freed in zip(self.barred, self.freed, strict=True)]

    def forbidden_at(self, step: int) -> list[int]:
        """The vertices with confChange = 0 after a step, ascending."""
        at, vertices = self.trace.flips.T
        done = at < len(self.trace.steps_until(step))
        flipped, times = np.unique(vertices[done], return_counts=True)
        return sorted(self.trace.before.forbidden ^ set(flipped[times % 2 == 1].tolist()))

    def matrices(self, vertices: Sequence[int] | NDArray[np.integer]) -> StateMatrices:
        before = self.trace.before
        moved = self.trace.steps[["entered", "left"]].tolist()
        rows = {int(vertex): row for row, vertex in enumerate(vertices)}
        return StateMatrices(
            _toggled(rows, [list(before.clique), *moved]),
            _toggled(rows, [list(before.forbidden), *self.flipped()]),
        )


def _toggled(rows: dict[int, int], toggles: Sequence[Sequence[int]]) -> NDArray[np.bool_]:
    matrix = np.zeros((len(rows), len(toggles)), dtype=bool)
    for column, vertices in enumerate(toggles):
        for vertex in vertices:
            if vertex in rows:
                matrix[rows[vertex], column] = True
    return np.logical_xor.accumulate(matrix, axis=1)

"""Who was in C and who was forbidden at each step of a trace, worked out from its moves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.mnts import TabuRule
from solver.algorithms.python_rule import PythonRule
from solver.search.moves import NO_VERTEX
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
        held = np.array(
            [*before.clique, *before.forbidden, *frozenset().union(*trace.flips)], dtype=np.int32
        )
        touched = np.unique(np.concatenate([held, steps["entered"], steps["left"]]))
        self.vertices = touched[touched != NO_VERTEX]
        # For each step: the vertices whose confChange went from 0 to 1, and those that went to 0.
        self.freed: list[list[int]] = []
        self.barred: list[list[int]] = []
        if isinstance(trace.parameters.rule, TabuRule):
            self._follow_tenures()
        elif isinstance(trace.parameters.rule, PythonRule):
            self._follow_flips()
        else:
            self._follow_rule()
        changes = [
            len(barred) - len(freed) for barred, freed in zip(self.barred, self.freed, strict=True)
        ]
        self.forbidden_counts = np.cumsum([len(before.forbidden), *changes])

    def _follow_rule(self) -> None:
        graph, rule = self.trace.graph, self.trace.parameters.rule
        forbidden = np.zeros(graph.n, dtype=bool)
        forbidden[list(self.trace.before.forbidden)] = True
        for entered, left in self.trace.steps[["entered", "left"]].tolist():
            freed: list[int] = []
            for vertex in rule.freeing_vertices(left, entered):
                neighbors = graph.neighbors(vertex)
                released = neighbors[forbidden[neighbors]]
                forbidden[released] = False
                freed += released.tolist()
            barred = [left] if rule.forbids and left != NO_VERTEX else []
            for vertex in barred:
                forbidden[vertex] = True
            self.freed.append(sorted(freed))
            self.barred.append(barred)

    def _follow_tenures(self) -> None:
        trace = self.trace
        tabu_until = dict(trace.before.tabu_until)
        rows = trace.steps[["entered", "left", "tenure"]].tolist()
        for clock, (entered, left, tenure) in enumerate(rows, len(trace.build) + trace.first + 1):
            freed = sorted(v for v, last in tabu_until.items() if last == clock or v == entered)
            for vertex in freed:
                del tabu_until[vertex]
            if left != NO_VERTEX:
                tabu_until[left] = clock + tenure
            self.freed.append(freed)
            self.barred.append([] if left == NO_VERTEX else [left])

    def _follow_flips(self) -> None:
        forbidden = set(self.trace.before.forbidden)
        for flipped in self.trace.flips:
            self.freed.append(sorted(flipped & forbidden))
            self.barred.append(sorted(flipped - forbidden))
            forbidden ^= flipped

    def flipped(self) -> list[list[int]]:
        """For each step, the vertices whose confChange changed."""
        return [[*barred, *freed] for barred, freed in zip(self.barred, self.freed, strict=True)]

    def forbidden_at(self, step: int) -> list[int]:
        """The vertices with confChange = 0 after a step, ascending."""
        forbidden = set(self.trace.before.forbidden)
        for i in range(len(self.trace.steps_until(step))):
            forbidden.difference_update(self.freed[i])
            forbidden.update(self.barred[i])
        return sorted(forbidden)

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

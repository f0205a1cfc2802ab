"""Replay. A round is a pure function of graph, parameters and its number, so none is stored."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from concurrent.futures import CancelledError
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.declaration import Algorithm
from solver.algorithms.moves import NO_VERTEX, STEP_DTYPE, Move, Snapshot
from solver.cancelling import cancel_event, raise_if_cancelled
from solver.errors import InputError
from solver.graphs.graph import Graph, weight_of
from solver.search import engines, worker_log
from solver.search.parameters import Parameters
from solver.search.workers import Checksums, Flips
from solver.setting import whole_number
from solver.text import isolated

_SLICE = 5_000_000
_STEPS_PER_CHUNK = 2**16


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """The steps first+1..last of one round. Step 0 is the state after construction.

    Vertices are indices and weights are units, as in `Graph`.
    """

    graph: Graph
    parameters: Parameters  # of this round: in a mix of algorithms, those of its turn
    round: int
    build: tuple[int, ...]  # the construction, in its order
    first: int
    before: Snapshot  # the state after step `first`
    steps: NDArray[Any]  # one row of `moves.Step` fields for each step
    flips: Flips  # who each step forbade or freed, in order
    checksums: Checksums | None = None  # of the run
    mix: Algorithm | None = None  # the algorithm of the run, if its rounds take turns

    def __repr__(self) -> str:
        return f"<Trace of round {self.round:,}, steps {self.first:,} to {self.last:,}>"

    @property
    def last(self) -> int:
        return self.first + len(self.steps)

    @cached_property
    def weights(self) -> NDArray[np.int64]:
        """w(C) after each of the steps first..last."""
        return np.append(weight_of(self.graph, self.before.clique), self.steps["weight"])

    def steps_until(self, step: int) -> NDArray[Any]:
        if not self.first <= step <= self.last:
            raise InputError(f"Step {step} is outside steps {self.first} to {self.last}.")
        return self.steps[: step - self.first]

    def clique_at(self, step: int) -> list[int]:
        """C after a step, ascending."""
        clique = set(self.before.clique)
        for entered, left in self.steps_until(step)[["entered", "left"]].tolist():
            clique ^= {entered, left} - {NO_VERTEX}
        return sorted(clique)


class Replay:
    """One round, run again from its start. It only goes forward."""

    def __init__(
        self,
        graph: Graph,
        parameters: Parameters,
        number: int,
        length: int,
        engine: str = "auto",
        checksums: Checksums | None = None,
    ) -> None:
        """Follow the round for `length` steps at most. It must match the run's `checksums`."""
        self._graph, self._parameters = graph, parameters
        self._number, self._length, self._checksums = number, length, checksums
        engine = engines.engine_for(graph, parameters, length, engine)
        if not engines.WARMUP[engine].wait(cancel_event(), lambda: None):
            raise CancelledError
        start = start_vertices(graph, parameters)
        self._worker = engines.new_worker(
            engine, graph, parameters, start, checksums, counts_swaps=True
        )
        next_round, largest = np.array([number], dtype=np.int64), int(graph.degrees.max()) + 1
        self._log = worker_log.new_log(next_round, largest, number, 0, worker_log.UNLIMITED)
        self._run(0, record=False)
        moved_at = self._worker.snapshot().moved_at
        self.build = tuple(sorted(moved_at, key=moved_at.__getitem__))

    @property
    def step(self) -> int:
        return int(self._log.status[0]["step"])

    def skip_to(self, step: int) -> None:
        self._run(step - self.step, record=False)

    def trace_to(self, step: int) -> Trace:
        first, before = self.step, self._worker.snapshot()
        self._worker.record_flips(max(0, min(step, self._length) - first))
        steps, flips = self._run(step - first, record=True), self._worker.take_flips()
        flips = flips[np.lexsort(flips.T[::-1])]
        where = self._graph, self._parameters.of_round(self._number), self._number
        mix = self._parameters.declaration if self._parameters.turns else None
        return Trace(*where, self.build, first, before, steps, flips, self._checksums, mix)

    def chunks(self) -> Iterator[NDArray[Any]]:
        """The remaining steps, a bounded number at a time."""
        while len(steps := self._run(_STEPS_PER_CHUNK, record=True)):
            yield steps

    def _run(self, count: int, record: bool) -> NDArray[Any]:
        count = max(0, min(count, self._length - self.step))
        log = self._log._replace(steps=np.zeros(count if record else 0, dtype=STEP_DTYPE))
        status = log.status[0]
        status["steps_left"], status["recorded"] = count, 0
        while self._worker.advance(log, _SLICE):
            worker_log.take_segments(log)
            raise_if_cancelled()
        worker_log.take_segments(log)
        return log.steps[: status["recorded"]]


def start_vertices(graph: Graph, parameters: Parameters) -> list[int]:
    """The user's start clique as indices, checked to be a clique."""
    start: dict[int, None] = {}
    for label in parameters.start or ():
        if (vertex := graph.index_of(label)) in start:
            raise InputError(f"The start clique names vertex {label} twice.")
        start[vertex] = None
    if start and (gap := graph.missing_edge(list(start))):
        u, v = (isolated(graph.labels[vertex]) for vertex in gap)
        raise InputError(f"The start is not a clique: {u} and {v} are not adjacent.")
    return list(start)


class Steps:
    """Some consecutive steps of one round, as `Result.replay` returns them.

    Attributes:
        round, first, last: The steps covered. Step 0 is the state after construction.
        weights: w(C) after each of them.
        moves: A dict for each step after `first`.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> result.replay(last=3).moves[0]
        {'step': 1, 'move': 'drop', 'in': None, 'out': 2, 'weight': 17}
    """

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
        """Give the clique C after a step.

        Args:
            step: A step from `first` to `last`.

        Returns:
            The labels of its members.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> result.replay().clique_at(0)
            [2, 4, 5]
        """
        return list(map(self._label, self._trace.clique_at(self._checked(step))))

    def forbidden_at(self, step: int) -> list[Hashable]:
        """Give the vertices with confChange = 0, or tabu, after a step. It replays up to there.

        Args:
            step: A step from `first` to `last`.

        Returns:
            Their labels.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> result.replay().forbidden_at(1)
            [2]
        """
        trace, step = self._trace, self._checked(step)
        replay = Replay(self._graph, trace.parameters, self.round, step, checksums=trace.checksums)
        replay.skip_to(step)
        return list(map(self._label, sorted(replay.trace_to(step).before.forbidden)))

    def _checked(self, step: int) -> int:
        return whole_number("The step", step, self.first, self.last)

    def _label(self, vertex: int) -> Hashable:
        return None if vertex == NO_VERTEX else self._graph.labels[vertex]

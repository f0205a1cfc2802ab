"""Replay. A round is a pure function of graph, parameters and its number, so none is stored."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graphs.graph import Graph, weight_of
from solver.search import engines, logbook
from solver.search.moves import NO_VERTEX, STEP_DTYPE, Snapshot
from solver.search.parameters import Parameters

_SLICE = 5_000_000
_STEPS_PER_CHUNK = 2**16


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """The steps first+1..last of one round. Step 0 is the state after construction.

    Vertices are indices and weights are units, as in `Graph`.
    """

    graph: Graph
    parameters: Parameters
    round: int
    build: tuple[int, ...]  # the construction, in its order
    first: int
    before: Snapshot  # the state after step `first`
    steps: NDArray[Any]  # one row of `moves.Step` fields for each step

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
        self, graph: Graph, parameters: Parameters, number: int, length: int, engine: str = "auto"
    ) -> None:
        """The round is followed for `length` steps at most."""
        self._graph, self._parameters = graph, parameters
        self._number, self._length = number, length
        engine = engines.choose_engine(graph, length, engine)
        engines.warm_up(engine)
        self._worker = engines.new_worker(
            engine, graph, parameters, start_vertices(graph, parameters)
        )
        next_round, largest = np.array([number], dtype=np.int64), int(graph.degrees.max()) + 1
        self._book = logbook.new_logbook(next_round, largest, number, 0, logbook.UNLIMITED)
        self._run(0, record=False)
        moved_at = self._worker.snapshot(self._book).moved_at
        self.build = tuple(sorted(moved_at, key=moved_at.__getitem__))

    @property
    def step(self) -> int:
        return int(self._book.status[0]["step"])

    def skip_to(self, step: int) -> None:
        self._run(step - self.step, record=False)

    def trace_to(self, step: int) -> Trace:
        first, before = self.step, self._worker.snapshot(self._book)
        steps = self._run(step - first, record=True)
        return Trace(self._graph, self._parameters, self._number, self.build, first, before, steps)

    def chunks(self) -> Iterator[NDArray[Any]]:
        """The remaining steps, a bounded number at a time."""
        while len(steps := self._run(_STEPS_PER_CHUNK, record=True)):
            yield steps

    def _run(self, count: int, record: bool) -> NDArray[Any]:
        count = max(0, min(count, self._length - self.step))
        book = self._book._replace(steps=np.zeros(count if record else 0, dtype=STEP_DTYPE))
        status = book.status[0]
        status["steps_left"], status["recorded"] = count, 0
        while self._worker.advance(book, _SLICE):
            logbook.take_segments(book)
        logbook.take_segments(book)
        return book.steps[: status["recorded"]]


def start_vertices(graph: Graph, parameters: Parameters) -> list[int]:
    """The user's start clique as indices, checked to be a clique."""
    start: dict[int, None] = {}
    for label in parameters.start or ():
        if (vertex := graph.index_of(label)) in start:
            raise InputError(f"The start clique names vertex {label} twice.")
        start[vertex] = None
    if start and (gap := graph.missing_edge(list(start))):
        u, v = (graph.labels[vertex] for vertex in gap)
        raise InputError(f"The start is not a clique: {u} and {v} are not adjacent.")
    return list(start)

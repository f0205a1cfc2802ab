"""For an algorithm that chooses in Python, compiled code keeps the sets and the log."""

from collections.abc import Callable, Iterator, Set
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np
from numba import typeof

from solver.algorithms.moves import NO_VERTEX, STEP_DTYPE, Pair, Step
from solver.algorithms.sets import SetGraph
from solver.graphs.graph import Graph
from solver.search import worker_log
from solver.search.kernels import loop
from solver.search.kernels.dense import Dense
from solver.search.kernels.jit import entry_point, source_digest
from solver.search.kernels.sparse import Sparse
from solver.search.kernels.state import State
from solver.search.worker_log import WorkerLog


class _Row(Set[int]):
    """The neighbours of a vertex as a byte for each vertex. A set takes about 60 for each one."""

    def __init__(self, graph: Graph, vertex: int) -> None:
        row = np.zeros(graph.n, dtype=bool)
        self._neighbors = graph.neighbors(vertex)
        row[self._neighbors] = True
        self._row = row.tobytes()

    def __contains__(self, vertex: Any) -> bool:
        return bool(self._row[vertex])

    def __iter__(self) -> Iterator[int]:
        return iter(self._neighbors.tolist())

    def __len__(self) -> int:
        return len(self._neighbors)

    def __rsub__(self, vertices: Set[int]) -> set[int]:
        row = self._row
        return {vertex for vertex in vertices if not row[vertex]}


class CompiledSets(SetGraph):
    """The engine follows the clique that it is asked about, which mostly differs by one move."""

    def __init__(self, graph: Graph, engine: Dense | Sparse, state: State) -> None:
        super().__init__(graph)
        self._engine, self._state = engine, state
        # With the types given once, a call does not have to work them out again.
        self._move = loop.move_and_list.compile(tuple(map(typeof, (engine, state, 0, 0))))
        self._clique: set[int] = set()
        self._adds: list[int] = []
        self._swaps: list[Pair] = []

    def N(self, v: int) -> Set[int]:
        if v not in self._neighbors and 60 * self.source.degrees[v] > self.n:
            self._neighbors[v] = _Row(self.source, v)
        return super().N(v)

    def add_set(self, clique: Set[int]) -> list[int]:
        self._follow(clique)
        return self._adds.copy() if clique else list(range(self.n))

    def swap_set(self, clique: Set[int]) -> list[Pair]:
        self._follow(clique)
        return self._swaps.copy() if len(clique) > 1 else super().swap_set(clique)

    def _follow(self, clique: Set[int]) -> None:
        if clique == self._clique:
            return
        left, entered = list(self._clique - clique), list(clique - self._clique)
        # All but the last must leave before any can enter, so that each step gives a clique.
        waiting = [NO_VERTEX] * (len(left) - 1)
        for u, v in zip_longest(left, waiting + entered, fillvalue=NO_VERTEX):
            adds, swaps = self._move(self._engine, self._state, u, v)
        state = self._state
        self._clique.symmetric_difference_update(left + entered)
        self._adds = state.adds[:adds].tolist()
        partners = state.drawn[:swaps].tolist()
        self._swaps = list(zip(partners, state.swaps[:swaps].tolist(), strict=True))


def _note_entry_point(digest: str) -> Any:
    def note(log: WorkerLog, step: Step) -> bool:
        _ = digest
        worker_log.note_step(log, step)
        return worker_log.note_weight(log, step.weight)

    return entry_point(note)


_note = _note_entry_point(source_digest(Path(worker_log.__file__)))


def compiled_note() -> Callable[[WorkerLog, Step], bool]:
    """The twin of `workers.note_step_and_weight`."""
    log = worker_log.new_log(np.ones(1, np.int64), 1, 1, 1, 1)
    step = Step._make(np.zeros(1, STEP_DTYPE).tolist()[0])._replace(random_state=2**63)  # unsigned
    return _note.compile((typeof(log), typeof(step)))

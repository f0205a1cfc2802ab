"""Local search beside a proof, which raises the weight that the proof has to beat."""

import numpy as np

from solver.graphs.graph import Graph
from solver.search import engines, worker_log
from solver.search.parameters import Parameters
from solver.search.worker_log import UNLIMITED


class LocalSearch:
    """The algorithm `mixed`. Counted work pauses it, not the clock, so that a proof repeats."""

    def __init__(self, graph: Graph) -> None:
        engine, largest = engines.choose_engine(graph), int(graph.degrees.max()) + 1
        self._worker = engines.new_worker(engine, graph, Parameters("mixed"), ())
        self._log = worker_log.new_log(np.ones(1, np.int64), largest, *[UNLIMITED] * 3)

    def advance(self, work: int) -> None:
        self._worker.advance(self._log, work)
        worker_log.take_segments(self._log)

    def best(self) -> tuple[int, list[int]]:
        """The weight and the members of the heaviest clique so far."""
        status = self._log.status[0]
        return int(status["best"]), self._log.best_members[: status["best_size"]].tolist()

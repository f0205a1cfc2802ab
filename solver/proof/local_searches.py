"""Local search beside a proof, which raises the weight that the proof has to beat."""

import numpy as np

from solver.graphs.graph import Graph
from solver.search import engines, worker_log
from solver.search.parameters import Parameters
from solver.search.worker_log import UNLIMITED

# Patience does best on auctions and sparse graphs, and MN/TS on the dense ones.
_MIX = (Parameters("lscc+bms", patience=20), Parameters("mnts"))


class LocalSearches:
    """Searches that take turns. Counted work ends a turn, not the clock, so that they repeat."""

    def __init__(self, graph: Graph) -> None:
        engine, largest = engines.choose_engine(graph), int(graph.degrees.max()) + 1
        self._workers = [engines.new_worker(engine, graph, each, ()) for each in _MIX]
        self._logs = [
            worker_log.new_log(np.ones(1, np.int64), largest, UNLIMITED, UNLIMITED, UNLIMITED)
            for _ in _MIX
        ]

    def advance(self, work: int) -> None:
        for worker, log in zip(self._workers, self._logs, strict=True):
            worker.advance(log, work // len(_MIX))
            worker_log.take_segments(log)

    def best(self) -> tuple[int, list[int]]:
        """The weight and the members of the heaviest clique so far."""
        log = max(self._logs, key=lambda each: int(each.status[0]["best"]))
        status = log.status[0]
        return int(status["best"]), log.best_members[: status["best_size"]].tolist()

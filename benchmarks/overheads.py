"""What a second thread gains, and what keeping the history for the views costs."""

import time
from statistics import median
from typing import Any
from unittest.mock import patch

import numpy as np
from numba import njit

import solver
from benchmarks import graphs
from solver.graphs.graph import Graph
from solver.search import engines, logbook
from solver.search.kernels import loop
from solver.search.kernels.jit import inlined
from solver.search.parameters import Parameters

ROUNDS = 800
PAIRS = 5  # measured in turns, since the machine's speed drifts


@inlined
def _note_only_the_best(book: logbook.Logbook, weight: int) -> bool:
    status = book.status[0]
    improved = weight > status["best"]
    status["best"] = max(weight, status["best"])
    return improved


def _bare_seconds(graph: Graph, bare_loop: Any) -> float:
    """The same rounds in one call of the kernel: no segments, slices, clock or ledger."""
    worker = engines.new_worker(engines.choose_engine(graph), graph, Parameters(), ())
    endless = logbook.UNLIMITED
    book = logbook.new_logbook(np.ones(1, dtype=np.int64), graph.n, ROUNDS, endless, endless)
    with (
        patch.object(logbook, "note_weight", _note_only_the_best),
        patch.object(loop, "advance", bare_loop),
    ):
        worker.advance(book, 0)
        started = time.perf_counter()
        worker.advance(book, endless)
        return time.perf_counter() - started


def main() -> None:
    bare_loop = njit(loop.advance.py_func, _nrt=False, error_model="numpy")
    engines.warm_up()
    print("| Graph | Two threads / one | Cost of the history |\n| --- | ---: | ---: |")
    for name in ("C2000.9", "frb59-26-1", "ca-AstroPh", "soc-douban"):
        graph, gains, costs = graphs.load(name), [], []
        for _ in range(PAIRS):
            bare = _bare_seconds(graph, bare_loop)
            one = solver.solve(graph, rounds=ROUNDS).seconds
            two = solver.solve(graph, rounds=2 * ROUNDS, threads=2).seconds
            gains.append(2 * one / two)
            costs.append(one / bare - 1)
        print(f"| {name} | {median(gains):.2f} | {median(costs):.1%} |", flush=True)

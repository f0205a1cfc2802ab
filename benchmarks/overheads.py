"""What a second thread gains, and what keeping the history for the views costs."""

import os
import time
from statistics import harmonic_mean, median, quantiles
from typing import Any
from unittest.mock import patch

import numpy as np
from numba import njit

import solver
from benchmarks import graphs
from solver.graphs.graph import Graph
from solver.search import engines, worker_log
from solver.search.kernels import loop
from solver.search.kernels.jit import inlined
from solver.search.parameters import Parameters

ROUNDS = 250
TURNS = 41


@inlined
def _note_only_the_best(log: worker_log.WorkerLog, weight: int) -> bool:
    status = log.status[0]
    improved = weight > status["best"]
    status["best"] = max(weight, status["best"])
    return improved


def _bare_seconds(graph: Graph, bare_loop: Any) -> float:
    """The same rounds in one call of the kernel: no segments, slices, clock or history."""
    worker = engines.new_worker(engines.choose_engine(graph), graph, Parameters(), ())
    endless = worker_log.UNLIMITED
    log = worker_log.new_log(np.ones(1, dtype=np.int64), graph.n, ROUNDS, endless, endless)
    with (
        patch.object(worker_log, "note_weight", _note_only_the_best),
        patch.object(loop, "advance", bare_loop),
    ):
        worker.advance(log, 0)
        started = time.perf_counter()
        worker.advance(log, endless)
        return time.perf_counter() - started


def _turn(graph: Graph, bare_loop: Any) -> tuple[float, float, float]:
    """The gain, the cores kept busy, and the cost.

    Virtual cores differ in speed, so one thread is timed on each.
    """
    cores = sorted(os.sched_getaffinity(0))
    bare, one = [], []
    for core in cores[:2]:
        os.sched_setaffinity(0, {core})
        bare.append(_bare_seconds(graph, bare_loop))
        one.append(solver.solve(graph, rounds=ROUNDS).seconds)
    os.sched_setaffinity(0, cores[:2])
    cpu, wall = time.process_time(), time.perf_counter()
    two = solver.solve(graph, rounds=2 * ROUNDS, threads=2).seconds
    busy = (time.process_time() - cpu) / (time.perf_counter() - wall)
    os.sched_setaffinity(0, cores)
    return 2 * harmonic_mean(one) / two, busy, sum(one) / sum(bare) - 1


def main() -> None:
    if not hasattr(os, "sched_setaffinity"):
        print("Skipped: this needs Linux, to choose the cores.")
        return
    bare_loop = njit(loop.advance.py_func, _nrt=False, error_model="numpy")
    engines.warm_up()
    print("| Graph | Two threads / one | Its middle half | Cores busy | Cost of the history |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for name in ("C2000.9", "frb59-26-1", "ca-AstroPh", "soc-douban"):
        graph = graphs.load(name)
        turns = [_turn(graph, bare_loop) for _ in range(TURNS)]
        gains, busy, costs = zip(*turns, strict=True)
        low, gain, high = quantiles(gains)
        cells = f"{gain:.2f} | {low:.2f} to {high:.2f} | {median(busy):.2f} | {median(costs):.1%}"
        print(f"| {name} | {cells} |", flush=True)

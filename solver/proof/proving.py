"""Running the exact solver: a first clique, the clock, progress and cancellation."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from solver.graphs.graph import Graph, weight_of
from solver.proof import branching, ordering
from solver.proof.result import Proof, ProofProgress
from solver.search import engines
from solver.search.parameters import Parameters, positive_seconds
from solver.search.run import run_search
from solver.search.warmup import Warmup, tiny_graph

_POLL_SECONDS = 0.02
_POLLS_PER_REPORT = 5
_FEWEST_SEED_STEPS, _MOST_SEED_STEPS = 200, 20_000


def prove(
    graph: Graph,
    *,
    cutoff: float | None = None,
    known: Sequence[int] = (),
    threads: int = 1,
    progress: Callable[[ProofProgress], object] | None = None,
    cancel: threading.Event | None = None,
) -> Proof:
    """Find a heaviest clique, or the best one within the cutoff. `known` is a clique to beat."""
    limit = math.inf if cutoff is None else positive_seconds(cutoff)
    report, cancel = progress or (lambda _: None), cancel or threading.Event()
    warmups = (engines.WARMUP[engines.choose_engine(graph)], WARMUP)
    is_ready = all(w.wait(cancel, lambda: report(ProofProgress(compiling=True))) for w in warmups)

    started = time.perf_counter()
    steps = min(max(graph.m // 8, _FEWEST_SEED_STEPS), _MOST_SEED_STEPS)
    seed = run_search(graph, Parameters(L=200, steps=steps, cutoff=cutoff), cancel=cancel).members
    members = max(tuple(known), seed, key=lambda clique: (weight_of(graph, clique), len(clique)))
    if not is_ready:
        return Proof(graph, members, int(graph.weights.sum()), 0, time.perf_counter() - started)

    search = _Search(graph, members)
    with ThreadPoolExecutor(1, thread_name_prefix="proof") as pool:
        try:
            future, polls = pool.submit(search.run), 0
            while wait([future], _POLL_SECONDS).not_done:
                seconds, polls = time.perf_counter() - started, polls + 1
                if seconds >= limit or cancel.is_set():
                    break
                if polls % _POLLS_PER_REPORT == 0:
                    best, bound = map(graph.weight_value, (search.status["best"], search.bound()))
                    report(ProofProgress(best, bound, seconds))
        finally:
            search.status["stop"] = 1
    future.result()
    nodes, seconds = int(search.status["nodes"]), time.perf_counter() - started
    return Proof(graph, search.best_clique(), search.bound(), nodes, seconds)


class _Search:
    def __init__(self, graph: Graph, members: tuple[int, ...]) -> None:
        self._first_clique, to_beat = members, weight_of(graph, members)
        self._graph = ordering.neighborhoods(graph, to_beat)
        self._bounds = ordering.coloring_bounds(self._graph)
        self._space = branching.new_workspace(self._graph, to_beat)
        self.status = self._space.status[0]

    def run(self) -> None:
        branching.search_neighborhoods(self._graph, self._bounds, self._space)

    def bound(self) -> int:
        """A heavier clique than the best would start in an unfinished neighbourhood."""
        return int(self._bounds[: self.status["open"]].max(initial=self.status["best"]))

    def best_clique(self) -> tuple[int, ...]:
        found = self._graph.original[self._space.best_clique[: self.status["size"]]]
        return tuple(np.sort(found).tolist()) or tuple(sorted(self._first_clique))


def _first_proof() -> None:
    _Search(tiny_graph(), ()).run()


WARMUP = Warmup(_first_proof)


def warm_up_all_kernels() -> None:
    """Those of the local search, which a proof begins with, and then its own."""
    for warmup in (*engines.WARMUP.values(), WARMUP):
        warmup.warm_up(in_subprocess=True)

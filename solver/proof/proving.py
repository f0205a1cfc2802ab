"""Running the exact solver: a first clique, threads, the clock, progress and cancellation."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any

from solver.graphs.graph import Graph, weight_of
from solver.proof.result import Proof, ProofProgress
from solver.proof.search import ProofSearch
from solver.search import engines
from solver.search.parameters import Parameters, positive_seconds, thread_count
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
    threads = thread_count(threads)
    report, cancel = progress or (lambda _: None), cancel or threading.Event()
    warmups = (engines.WARMUP[engines.choose_engine(graph)], WARMUP)
    is_ready = all(w.wait(cancel, lambda: report(ProofProgress(compiling=True))) for w in warmups)

    started = time.perf_counter()
    steps = min(max(graph.m // 8, _FEWEST_SEED_STEPS), _MOST_SEED_STEPS)
    seed = run_search(graph, Parameters(L=200, steps=steps, cutoff=cutoff), cancel=cancel).members
    members = max(tuple(known), seed, key=lambda clique: (weight_of(graph, clique), len(clique)))

    stop, pool = threading.Event(), ThreadPoolExecutor(threads, thread_name_prefix="proof")
    try:
        beginning = pool.submit(_begin, graph, members, threads) if is_ready else None
        if beginning is None or not _ends_before(beginning, cancel):
            return Proof(graph, members, int(graph.weights.sum()), 0, time.perf_counter() - started)
        (search, has_more), polls = beginning.result(), 0
        futures = [pool.submit(search.work, each, stop) for each in range(threads) if has_more]
        while not stop.is_set() and wait(futures, _POLL_SECONDS).not_done:
            seconds, polls = time.perf_counter() - started, polls + 1
            if seconds >= limit or cancel.is_set():
                stop.set()
            elif polls % _POLLS_PER_REPORT == 0:
                best, bound = map(graph.weight_value, (search.best_units, search.bound()))
                report(ProofProgress(best, bound, seconds, fraction=search.fraction()))
    finally:
        stop.set()
        pool.shutdown(wait=False)
    for future in futures:
        future.result()
    members = search.best_clique()
    bound_units = max(search.bound(), weight_of(graph, members))
    return Proof(graph, members, bound_units, search.nodes, time.perf_counter() - started)


def _begin(graph: Graph, members: Sequence[int], threads: int) -> tuple[ProofSearch, bool]:
    """Also tell whether work remains, because most graphs are proven in the first slice."""
    search = ProofSearch(graph, members, threads)
    return search, search.advance(0)


def _ends_before(future: Future[Any], cancel: threading.Event) -> bool:
    """Ordering a very large graph takes a second or so, which a cancel must not wait for."""
    while wait([future], _POLL_SECONDS).not_done:
        if cancel.is_set():
            return False
    return True


def _first_proof() -> None:
    search, _ = _begin(tiny_graph(), (), 1)
    search.bound()


WARMUP = Warmup(_first_proof)

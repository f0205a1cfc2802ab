"""Running a search to its end: workers, threads, the clock, progress and cancellation."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from decimal import MAX_PREC, MIN_EMIN, Context, Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.search import engines, worker_log
from solver.search.history import RunHistory
from solver.search.parameters import Parameters
from solver.search.replay import start_vertices
from solver.search.result import Result
from solver.search.worker_log import UNLIMITED, WorkerLog
from solver.search.workers import Checksums, Worker

_PROGRESS_INTERVAL = 0.1
# Slices start short, so that early improvements are timed finely, and grow to a few milliseconds.
_FIRST_SLICE, _LONGEST_SLICE, _SLICE_GROWTH = 5_000, 4_000_000, 1.3
_SEGMENTS_PER_FOLD = 4096
_EXACT = Context(prec=MAX_PREC, Emin=MIN_EMIN)


@dataclass(frozen=True)
class Progress:
    """How far a run has come. `weight` is the best so far, and None until there is one."""

    weight: int | float | None = None
    steps: int = 0
    rounds: int = 0
    seconds: float = 0.0
    compiling: bool = False


OnProgress = Callable[[Progress], object]


def run_search(
    graph: Graph,
    parameters: Parameters,
    *,
    engine: str = "auto",
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
    counts_swaps: bool = False,
) -> Result:
    """Search until the first limit is reached or `cancel` is set, and return the best clique.

    `counts_swaps` fills in `Result.swaps_examined`, which slows the sparse engine a little.
    """
    if graph.n == 0:
        raise InputError("The graph has no vertices.")
    start = start_vertices(graph, parameters)
    progress, cancel = progress or (lambda _: None), cancel or threading.Event()
    engine = engines.engine_for(graph, parameters, _most_steps(parameters), engine)
    if not engines.WARMUP[engine].wait(cancel, lambda: progress(Progress(compiling=True))):
        engine = "reference"  # cancelled already, but it can still construct one clique
    # A budget of steps means the first so many, which only one thread can tell.
    is_serial = engine == "reference" or parameters.steps is not None
    threads = 1 if is_serial else min(parameters.threads, parameters.rounds or UNLIMITED)
    checksums: Checksums = {}
    workers = [
        engines.new_worker(engine, graph, parameters, start, checksums, counts_swaps)
        for _ in range(threads)
    ]

    run = _Run(graph, parameters, threads, cancel)
    with ThreadPoolExecutor(threads, thread_name_prefix="search") as pool:
        try:
            futures = [pool.submit(run.work, i, worker) for i, worker in enumerate(workers)]
            while wait(futures, _PROGRESS_INTERVAL).not_done:
                progress(run.progress())
        finally:
            run.halt.set()
    for future in futures:
        future.result()
    return run.result(engine, checksums, counts_swaps)


def _most_steps(parameters: Parameters) -> int | None:
    in_rounds = parameters.rounds and parameters.rounds * (parameters.L + 10)  # 10 to construct
    return min(filter(None, (parameters.steps, in_rounds)), default=None)


class _Run:
    """What the threads of one run share."""

    def __init__(
        self, graph: Graph, parameters: Parameters, threads: int, cancel: threading.Event
    ) -> None:
        self.graph, self.parameters, self.cancel = graph, parameters, cancel
        self.halt = threading.Event()
        self.stop_above = _heaviest_short_of_target(graph, parameters)
        limits = (parameters.rounds or UNLIMITED, parameters.steps or UNLIMITED, self.stop_above)
        next_round, largest = np.ones(1, dtype=np.int64), int(graph.degrees.max()) + 1
        self.logs = [worker_log.new_log(next_round, largest, *limits) for _ in range(threads)]
        self.history, self.lock = RunHistory(), threading.Lock()
        self.unfolded: list[NDArray[Any]] = []
        self.open_rounds = [0] * threads
        self.seconds = 0.0
        self.started = time.perf_counter()

    def work(self, index: int, worker: Worker) -> None:
        log, work = self.logs[index], _FIRST_SLICE
        cutoff = self.parameters.cutoff or math.inf
        more = True
        while more:
            more = worker.advance(log, work)
            seconds = time.perf_counter() - self.started
            if log.status[0]["best"] > self.stop_above:
                self.halt.set()
            if seconds >= cutoff or self.halt.is_set() or self.cancel.is_set():
                more = False
            if not more and log.status[0]["in_round"]:
                worker_log.close_segment(log)
            self._collect(index, seconds, more)
            work = min(int(work * _SLICE_GROWTH), _LONGEST_SLICE)

    def _collect(self, index: int, seconds: float, more: bool) -> None:
        segments = worker_log.take_segments(self.logs[index])
        segments["seconds"] = seconds
        with self.lock:
            self.seconds = max(self.seconds, seconds)
            self.open_rounds[index] = (
                int(self.logs[index].status[0]["round"]) if more else UNLIMITED
            )
            if len(segments):
                self.unfolded.append(segments)
            if not more or sum(map(len, self.unfolded)) >= _SEGMENTS_PER_FOLD:
                self.history.add(self.unfolded, min(self.open_rounds))
                self.unfolded = []

    def progress(self) -> Progress:
        best = max(self._each("best"))
        return Progress(
            weight=self.graph.weight_value(best) if best >= 0 else None,
            steps=sum(int(log.move_counts.sum()) for log in self.logs),
            rounds=max(self._each("round")),
            seconds=time.perf_counter() - self.started,
        )

    def result(self, engine: str, checksums: Checksums, counts_swaps: bool) -> Result:
        winner = min(self.logs, key=_heaviest_then_earliest)
        members = winner.best_members[: winner.status[0]["best_size"]]
        positions = zip(
            self._each("round"), self._each("step"), self._each("in_round"), strict=True
        )
        L = self.parameters.L
        cut_rounds = {number: step for number, step, is_open in positions if is_open and step < L}
        adds, swaps, drops = np.sum([log.move_counts for log in self.logs], axis=0).tolist()
        return Result(
            graph=self.graph,
            parameters=self.parameters,
            members=tuple(sorted(members.tolist())),
            rounds=max(self._each("round")),
            seconds=self.seconds,
            stopped_by=self._reason(bool(cut_rounds)),
            move_counts=(adds, swaps, drops),
            sampled_steps=sum(self._each("sampled")),
            envelope=self.history.envelope,
            improvements=self.history.improvements,
            cut_rounds=cut_rounds,
            engine=engine,
            checksums=checksums,
            swaps_examined=self.history.swaps_examined if counts_swaps else None,
        )

    def _reason(self, cut_a_round: bool) -> str:
        if max(self._each("best")) > self.stop_above:
            return "target"
        if self.history.steps == self.parameters.steps:
            return "steps"
        if max(self._each("round")) == self.parameters.rounds and not cut_a_round:
            return "rounds"
        return "cancel" if self.cancel.is_set() else "cutoff"

    def _each(self, field: str) -> list[int]:
        return [int(log.status[0][field]) for log in self.logs]


def _heaviest_then_earliest(log: WorkerLog) -> tuple[int, int]:
    return -int(log.status[0]["best"]), int(log.status[0]["best_round"])


def _heaviest_short_of_target(graph: Graph, parameters: Parameters) -> int:
    if parameters.target is None:
        return UNLIMITED
    # Through text, so that the float 0.3 means three tenths.
    units = math.ceil(Decimal(str(parameters.target)).scaleb(graph.decimals, _EXACT))
    return min(units - 1, UNLIMITED)

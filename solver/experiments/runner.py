"""Running an experiment on this machine's threads, and estimating how long that takes."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Generator, Iterable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, closing, nullcontext
from dataclasses import replace
from itertools import islice
from typing import Any

from joblib import cpu_count as usable_cores  # respects affinity and a container's quota

from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import visits
from solver.experiments.plan import Plan
from solver.experiments.records import Experiment, GraphInfo, RunRecord, Task
from solver.graphs.graph import Graph
from solver.search.engines import WARMUP, engine_for
from solver.search.parameters import MAX_THREADS, Parameters
from solver.search.result import Result
from solver.search.run import run_search
from solver.setting import whole_number

PROBE_STEPS = 2000
POLL_SECONDS = 0.05
_PROGRESS_SECONDS = 0.2
_TIMING_STEPS, _TIMING_SECONDS = 20_000, 0.2  # at most, to measure a variant's speed
_MOST_TIMED_VARIANTS = 6
_RECORDING_SECONDS = 0.01  # roughly, to start a run and to replay its first steps

# Lets the app queue each run for a free core. It gives False if the run was cancelled in the queue.
Turn = Callable[[Parameters, threading.Event], AbstractContextManager[bool]]


def no_queue(parameters: Parameters, cancel: threading.Event) -> AbstractContextManager[bool]:
    return nullcontext(True)


# Shared by all experiments of the process: a timed run that shares a core gets fewer steps.
_timed_runs = threading.BoundedSemaphore(usable_cores())


def thread_count(plan: Plan, threads: int | None = None) -> int:
    """How many runs go at once: by default one for each core, and with a cutoff never more."""
    if threads is None:
        threads = min(usable_cores(), MAX_THREADS)
    threads = whole_number("The number of threads", threads, 1, MAX_THREADS)
    if plan.has_python_rule:  # it holds the GIL, and was not written for threads
        return 1
    return threads if plan.cutoff is None else min(threads, usable_cores())


def run_experiment(
    plan: Plan,
    graphs: Mapping[str, Graph],
    *,
    sources: Mapping[str, Mapping[str, Any]] | None = None,
    threads: int | None = None,
    progress: Callable[[Experiment], object] | None = None,
    cancel: threading.Event | None = None,
    turn: Turn = no_queue,
    probe_steps: int = PROBE_STEPS,
) -> Experiment:
    """Run the plan on every graph. `cancel` ends it at once, keeping only the finished runs.

    `sources` gives each graph's `GraphInfo.source`. `progress` gets the experiment so far after
    finished runs: a few times a second at most, and always after the last. With no `probe_steps`,
    a run measures nothing but its weights and times.
    """
    infos = {name: GraphInfo.of(name, graphs[name], (sources or {}).get(name)) for name in graphs}
    empty = Experiment(plan, infos)
    if not wait_for_engines(plan, graphs, cancel or threading.Event()):
        return empty
    runs: list[RunRecord] = []
    reported = -math.inf
    finished = run_tasks(plan, graphs, empty.tasks(), threads, cancel, turn, probe_steps)
    with closing(finished):
        for run in finished:
            runs.append(run)
            is_due = time.monotonic() - reported >= _PROGRESS_SECONDS
            if progress and (is_due or len(runs) == empty.total_runs):
                progress(empty.with_runs(runs))
                reported = time.monotonic()
    return empty.with_runs(runs)


def wait_for_engines(plan: Plan, graphs: Mapping[str, Graph], cancel: threading.Event) -> bool:
    """Compile all that the runs need, so that none stalls midway. False if cancelled first."""
    settings = [plan.parameters(variant, plan.seeds[0]) for variant in plan.variants]
    needed = {engine_for(graph, each) for graph in graphs.values() for each in settings}
    return all(WARMUP[engine].wait(cancel, lambda: None) for engine in sorted(needed))


def run_tasks(
    plan: Plan,
    graphs: Mapping[str, Graph],
    tasks: Iterable[Task],
    threads: int | None = None,
    cancel: threading.Event | None = None,
    turn: Turn = no_queue,
    probe_steps: int = PROBE_STEPS,
) -> Generator[RunRecord, None, None]:
    """Start the tasks in their order, and yield each run as it finishes."""
    threads, waiting, halt = thread_count(plan, threads), iter(tasks), threading.Event()
    running: set[Future[RunRecord | None]] = set()

    def run_in_turn(task: Task) -> RunRecord | None:
        parameters = plan.parameters(task.variant, task.seed)
        with turn(parameters, halt) as admitted:
            graph = graphs[task.graph]
            return run_task(graph, task, parameters, halt, probe_steps) if admitted else None

    with ThreadPoolExecutor(threads, thread_name_prefix="experiment") as pool:
        try:
            while True:
                if cancel and cancel.is_set():
                    halt.set()
                for task in islice(waiting, 0 if halt.is_set() else threads - len(running)):
                    running.add(pool.submit(run_in_turn, task))
                if not running:
                    return
                done, running = wait(running, POLL_SECONDS, FIRST_COMPLETED)
                yield from filter(None, (future.result() for future in done))
        finally:
            halt.set()


def run_task(
    graph: Graph,
    task: Task,
    parameters: Parameters,
    cancel: threading.Event,
    probe_steps: int = PROBE_STEPS,
) -> RunRecord | None:
    """One run, or None if it was cancelled before its budget was spent."""
    is_timed = parameters.cutoff is not None
    while is_timed and not _timed_runs.acquire(timeout=POLL_SECONDS):
        if cancel.is_set():
            return None
    try:
        result = compiled_search(graph, parameters, cancel, counts_swaps=probe_steps > 0)
        return None if result.stopped_by == "cancel" else record_of(task, result, probe_steps)
    finally:
        if is_timed:
            _timed_runs.release()


def compiled_search(
    graph: Graph,
    parameters: Parameters,
    cancel: threading.Event | None = None,
    counts_swaps: bool = True,
) -> Result:
    """Search with a compiled engine if the rule can, so that the times are comparable.

    Counting the Swaps examined takes time, so a run with a cutoff goes without.
    """
    engine, counts_swaps = engine_for(graph, parameters), counts_swaps and not parameters.cutoff
    return run_search(graph, parameters, engine=engine, cancel=cancel, counts_swaps=counts_swaps)


def record_of(task: Task, result: Result, probe_steps: int = PROBE_STEPS) -> RunRecord:
    """Summarise a run, and replay its first steps to measure how much it forbids and revisits."""
    probe = result.trace(1, 0, probe_steps)
    forbidden = ConfChangeHistory(probe).forbidden_counts[1:]
    return RunRecord(
        *task,
        units=result.units,
        clique=tuple(result.clique),
        steps=result.steps,
        rounds=result.rounds,
        seconds=result.seconds,
        improvements=tuple(result.improvements[["at", "seconds", "weight"]].tolist()),
        move_counts=result.move_counts,
        sampled_steps=result.sampled_steps,
        probe_steps=len(probe.steps),
        forbidden_share=float(forbidden.sum() / max(len(forbidden), 1) / result.graph.n),
        distinct_cliques=len(set(visits(probe).first_seen[1:].tolist())),
        swaps_examined=result.swaps_examined,
    )


def seconds_per_run(plan: Plan, graph: Graph) -> float:
    """Estimate a run's mean duration. For a budget in steps, time a few variants briefly."""
    if plan.cutoff is not None:
        return plan.cutoff + _RECORDING_SECONDS
    variants = plan.variants[:: math.ceil(len(plan.variants) / _MOST_TIMED_VARIANTS)]
    total = 0.0
    for variant in variants:
        steps = min(plan.steps or 0, _TIMING_STEPS)
        parameters = plan.parameters(variant, plan.seeds[0])
        result = compiled_search(graph, replace(parameters, steps=steps, cutoff=_TIMING_SECONDS))
        total += result.seconds * (plan.steps or 0) / max(result.steps, 1)
    return total / len(variants) + _RECORDING_SECONDS


def expected_seconds(plan: Plan, graphs: Mapping[str, Graph], threads: int | None = None) -> float:
    """Roughly how long `run_experiment` will take, not counting compilation."""
    total = sum(seconds_per_run(plan, graph) for graph in graphs.values()) * plan.count_runs(1)
    at_once = min(thread_count(plan, threads), usable_cores(), plan.count_runs(len(graphs)))
    return total / max(at_once, 1)

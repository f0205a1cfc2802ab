"""A grid of algorithms, L and k over many seeds, sized so that it takes a few seconds."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import CancelledError
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.analysis.run_start import RunStart, run_start
from solver.errors import InputError
from solver.experiments.plan import Plan, Variant
from solver.experiments.race import with_whole_seeds
from solver.experiments.records import Experiment
from solver.experiments.runner import (
    Turn,
    no_queue,
    run_experiment,
    thread_count,
    wait_for_engines,
)
from solver.graphs.graph import Graph
from solver.search.engines import engine_for, new_worker, warm_up
from solver.search.worker_log import UNLIMITED, new_log, take_segments

# Seeds and steps, from the largest grid down. With 20 seeds it is within a class's 1,000 runs.
SIZES = (
    *((20, steps) for steps in (100_000, 40_000, 20_000, 10_000)),
    *((10, 10_000), (10, 4000), (5, 4000), (3, 4000), (3, 1000)),
)
GRID = Plan(
    ("lcc", "lscc", "lscc+bms"),
    L=(10, 30, 100, 300, 1000, 4000),
    k=(1, 3, 10, 30, 100),
    seeds=tuple(range(1, 21)),
    steps=4000,
)
PLANNED_SECONDS = 5.0  # for each graph
STEPS_PER_VERTEX = 200  # more would show nothing new on a small graph
MOST_REPLAYED_VARIANTS = 200
_START_SECONDS = 0.003  # of each run, in Python, which threads cannot share
_TIMING_SECONDS, _TIMED_SLICE = 0.02, 2_000_000
_TIMED_VARIANTS = (
    Variant("lcc", 1000, None),
    Variant("lscc", 10, None),
    Variant("lscc+bms", 100, 10),
    Variant("lscc+bms", 4000, 100),
)

RunStarts = Mapping[tuple[str, Variant], RunStart]  # by the graph's name and the variant


class Grid(NamedTuple):
    """An experiment, and the start of each variant's first run where that has been replayed."""

    experiment: Experiment
    starts: RunStarts


def fitted_plan(graphs: Mapping[str, Graph], cores: int | None = None) -> Plan:
    """The largest grid that takes at most `PLANNED_SECONDS` on the slowest of the graphs."""
    step_seconds = max(map(_step_seconds, graphs.values()), default=0) / thread_count(GRID, cores)
    useful = max([10_000, *(STEPS_PER_VERTEX * graph.n for graph in graphs.values())])

    def fits(seeds: int, steps: int) -> bool:
        seconds = len(GRID.variants) * seeds * (_START_SECONDS + steps * step_seconds)
        return steps <= useful and seconds <= PLANNED_SECONDS

    seeds, steps = next((size for size in SIZES if fits(*size)), SIZES[-1])
    return replace(GRID, seeds=GRID.seeds[:seeds], steps=steps)


def _step_seconds(graph: Graph) -> float:
    """In processor time, since a page that is being drawn would make a step look slow."""
    if graph.n == 0:
        raise InputError("The graph has no vertices.")
    each = []
    for variant in _TIMED_VARIANTS:
        parameters = GRID.parameters(variant, 1)
        engine = engine_for(graph, parameters)
        warm_up(engine)
        worker = new_worker(engine, graph, parameters, ())
        largest = int(graph.degrees.max()) + 1
        log = new_log(np.ones(1, dtype=np.int64), largest, UNLIMITED, UNLIMITED, UNLIMITED)
        started = time.thread_time()
        while (seconds := time.thread_time() - started) < _TIMING_SECONDS:
            worker.advance(log, _TIMED_SLICE)
            take_segments(log)
        each.append(seconds / max(int(log.move_counts.sum()), 1))
    return sum(each) / len(each)


def run_grid(
    graphs: Mapping[str, Graph],
    plan: Plan | None = None,
    *,
    cores: int | None = None,
    progress: Callable[[Grid], object] = lambda grid: None,
    cancel: threading.Event | None = None,
    turn: Turn = no_queue,
) -> Grid:
    """Run the plan, or else a grid fitted to so many `cores`. Only whole seeds are kept.

    `progress` gets a first grid after one seed. Cancelling before that raises CancelledError.
    """
    cancel = cancel or threading.Event()
    brief = GRID.parameters(GRID.variants[0], 1)  # stands in the queue for the timing and replays
    if plan is None:
        if not wait_for_engines(GRID, graphs, cancel):
            raise CancelledError
        with turn(brief, cancel) as admitted:
            if not admitted:
                raise CancelledError
            plan = fitted_plan(graphs, cores)
    starts: RunStarts = {}

    def report(experiment: Experiment) -> None:
        nonlocal starts
        whole = with_whole_seeds(experiment)
        if whole.runs and not starts and not cancel.is_set():
            progress(Grid(whole, starts))
            with turn(brief, cancel) as admitted:
                starts = run_starts(whole, graphs, cancel) if admitted else {}
        if whole.runs:
            progress(Grid(whole, starts))

    # The replays of `run_starts` take the place of each run's own.
    ran = run_experiment(plan, graphs, progress=report, cancel=cancel, turn=turn, probe_steps=0)
    if not (whole := with_whole_seeds(ran)).runs:
        raise CancelledError
    return Grid(whole, starts)


def run_starts(
    experiment: Experiment, graphs: Mapping[str, Graph], cancel: threading.Event | None = None
) -> RunStarts:
    """Replay each variant's run with the lowest seed, on those of its graphs that are given."""
    starts: dict[tuple[str, Variant], RunStart] = {}
    if len(experiment.plan.variants) > MOST_REPLAYED_VARIANTS:
        return starts
    for run in sorted(experiment.runs, key=lambda run: run.seed):
        if cancel and cancel.is_set():
            break
        if run.graph in graphs and (run.graph, run.variant) not in starts:
            parameters = experiment.plan.parameters(run.variant, run.seed)
            starts[run.graph, run.variant] = run_start(graphs[run.graph], parameters, run.steps)
    return starts

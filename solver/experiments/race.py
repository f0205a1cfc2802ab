"""Racing one rule of the family, or all 16, against the paper's two rules."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from solver.algorithms.declaration import Event
from solver.algorithms.family import RULES, family_member
from solver.experiments.plan import Plan
from solver.experiments.records import Experiment
from solver.experiments.runner import expected_seconds, run_experiment, wait_for_engines
from solver.graphs.graph import Graph

SCC, CC = family_member(Event.ADD).name, family_member(Event.ANY).name
PAPER_NAMES = {SCC: "lscc", CC: "lcc"}
# Each sample, and the kind of graph that it stands for.
RACE_SAMPLES = {"dense-random": "dense", "k-matters": "sparse", "unit-weights": "very dense"}
SEEDS = tuple(range(1, 21))  # so that all 16 rules on the samples stay within a class's 1,000 runs
STEPS = 12_000
FEWER_STEPS = (8000, 4000, 2000, 1000, 500, 200, 100)
# Replaying the usual 2,000 steps would take longer than the run itself.
PROBE_STEPS = 100
PLANNED_SECONDS, MOST_SECONDS = 4.0, 8.5


def race_plan(algorithm: str | None) -> Plan:
    """A rule against LSCC and LCC, or with None the whole family. No rule runs twice."""
    names = [algorithm, SCC, CC] if algorithm else [rule.name for rule in RULES]
    return Plan(tuple(PAPER_NAMES.get(name, name) for name in names), seeds=SEEDS, steps=STEPS)


def fitted(plan: Plan, graphs: Mapping[str, Graph]) -> Plan:
    """The plan, with fewer steps if it would take more than `PLANNED_SECONDS`."""
    # LCC's steps are the slowest of the family, and LSCC's are typical of the quick ones.
    pair = replace(plan, algorithms=tuple(PAPER_NAMES.values()))
    seconds = expected_seconds(pair, graphs) * len(plan.variants) / len(pair.variants)
    affordable = STEPS * PLANNED_SECONDS / seconds
    steps = next((each for each in (STEPS, *FEWER_STEPS) if each <= affordable), FEWER_STEPS[-1])
    return replace(plan, steps=steps)


def run_fitted(
    plan: Plan,
    graphs: Mapping[str, Graph],
    *,
    most_seconds: float,
    progress: Callable[[Experiment], object],
    cancel: threading.Event,
    **options: Any,
) -> Experiment | None:
    """Race on graphs of any size: fit the steps, and end early if the estimate was too low.

    The clock starts once the engines are compiled. A race cancelled before that gives None.
    """

    def report(experiment: Experiment) -> None:
        progress(experiment)
        if time.monotonic() - started > most_seconds:
            cancel.set()

    if not wait_for_engines(plan, graphs, cancel):
        return None
    started = time.monotonic()
    return run_race(fitted(plan, graphs), graphs, progress=report, cancel=cancel, **options)


def run_race(plan: Plan, graphs: Mapping[str, Graph], **options: Any) -> Experiment:
    """The options are those of `run_experiment`."""
    return run_experiment(plan, graphs, probe_steps=PROBE_STEPS, **options)


def with_whole_seeds(experiment: Experiment) -> Experiment:
    """Only the seeds that every rule has finished on every graph, so that means compare fairly."""
    unfinished = {task.seed for task in experiment.pending()}
    return replace(experiment, runs=tuple(r for r in experiment.runs if r.seed not in unfinished))

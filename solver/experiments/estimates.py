"""How long an experiment will take."""

import math
from collections.abc import Mapping
from dataclasses import replace

from solver.experiments.plan import Plan
from solver.experiments.runner import compiled_search, thread_count, usable_cores
from solver.graphs.graph import Graph

_TIMING_STEPS, _TIMING_SECONDS = 20_000, 0.2  # at most, to measure a variant's speed
_MOST_TIMED_VARIANTS = 6
_RECORDING_SECONDS = 0.01  # roughly, to start a run and to replay its first steps


def seconds_per_run(plan: Plan, graph: Graph) -> float:
    """The mean over the plan's variants. For a budget in steps, a few are timed very briefly."""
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

"""Where a sample of a run's rounds started, and which vertices they visited."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.search.result import Result

MOST_ROUNDS, MOST_STEPS = 60, 4000
# The sample holds about as many steps as the run made in this time, since rules differ in speed.
REPLAY_SECONDS = 0.5
SMALLEST_BUDGET, LARGEST_BUDGET = 4000, 400_000
# Setting up a replay takes about as long as one step for so many vertices.
VERTICES_PER_STEP = 20


@dataclass(frozen=True, eq=False)
class Visits:
    rounds: tuple[int, ...]  # spread evenly over the run
    starts: tuple[int, ...]  # the first vertex of each
    counts: NDArray[np.int64]  # how often each vertex entered C, in construction too
    is_cut: bool  # whether a round went on beyond MOST_STEPS


def sample_visits(result: Result, progress: Callable[[float], None] = lambda done: None) -> Visits:
    """Replay the sample. `progress` hears the share that is done, and may raise."""
    speed = result.steps / max(result.seconds, 1e-6)
    budget = min(max(REPLAY_SECONDS * speed, SMALLEST_BUDGET), LARGEST_BUDGET)
    cost = min(result.steps // result.rounds, MOST_STEPS) + result.graph.n // VERTICES_PER_STEP
    count = int(np.clip(budget // max(cost, 1), 1, min(MOST_ROUNDS, result.rounds)))
    rounds = tuple(1 + each * result.rounds // count for each in range(count))
    counts, is_cut = np.zeros(result.graph.n, dtype=np.int64), False
    starts: list[int] = []
    for done, round in enumerate(rounds):
        progress(done / count)
        trace = result.trace(round, 0, MOST_STEPS + 1)
        entered = trace.steps["entered"][:MOST_STEPS]
        np.add.at(counts, entered[entered != NO_VERTEX], 1)
        counts[list(trace.build)] += 1
        starts += trace.build[:1]
        is_cut |= trace.last > MOST_STEPS
    return Visits(rounds, tuple(starts), counts, is_cut)

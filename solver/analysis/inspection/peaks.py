"""A sample of the heavy cliques that a run met, found again by replaying its peaks."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from solver.search.result import Result

STEP_BUDGET = 400_000
MOST_PEAKS = 30
# Peaks of one weight are mostly one clique, met again.
PEAKS_PER_WEIGHT = 4
# Setting up a replay takes about as long as one step for so many vertices.
VERTICES_PER_STEP = 20


@dataclass(frozen=True)
class Peak:
    members: tuple[int, ...]
    units: int
    round: int
    step: int


def heavy_cliques(result: Result, budget: int = STEP_BUDGET) -> list[Peak]:
    """Distinct cliques, heaviest first. At most `budget` steps are replayed."""
    peaks: dict[tuple[int, ...], Peak] = {}
    for units, round, step in _affordable_peaks(result, budget):
        members = tuple(result.trace(round, step, step).clique_at(step))
        peaks.setdefault(members, Peak(members, units, round, step))
    return list(peaks.values())


def _affordable_peaks(result: Result, budget: int) -> list[tuple[int, int, int]]:
    known = {
        *result.envelope[["high", "round", "step"]].tolist(),
        *result.improvements[["weight", "round", "step"]].tolist(),
    }
    chosen: list[tuple[int, int, int]] = []
    taken: Counter[int] = Counter()
    for units, round, step in sorted(known, key=lambda peak: (-peak[0], peak[2], peak[1])):
        cost = step + result.graph.n // VERTICES_PER_STEP
        if cost <= budget and taken[units] < PEAKS_PER_WEIGHT and len(chosen) < MOST_PEAKS:
            chosen.append((units, round, step))
            taken[units] += 1
            budget -= cost
    return chosen

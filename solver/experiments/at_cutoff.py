"""The finished runs on one graph, read as if they had been stopped earlier."""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from solver.algorithms import algorithm_named
from solver.errors import InputError
from solver.experiments.plan import Variant
from solver.experiments.records import Experiment, RunRecord
from solver.graphs.graph import units_text
from solver.text import listed

# What each axis counts, as a sentence names it.
AXES = {"steps": "steps", "seconds": "seconds", "swaps": "Swaps examined"}


class Outcome(NamedTuple):
    """What one run had achieved by the cutoff. Times are in what the axis counts."""

    seed: int
    units: int  # 0 if it had no clique yet
    time_to_best: float
    time_to_target: float  # infinite for a miss
    history: tuple[tuple[float, int], ...]  # time and units of each improvement of the full run
    record: RunRecord

    @property
    def hit(self) -> bool:
        return math.isfinite(self.time_to_target)


class RunsAtCutoff:
    """What one graph's runs had found by the cutoff `at`, which defaults to the whole budget.

    `axis` is one of `axes`, and says what `at` counts. If the plan's budget counts something
    else, the runs differ in length, and `budget` is the length of the shortest.
    `target` is in units, by default the best weight of any full run. `variants` are those that
    have a finished run.
    """

    def __init__(
        self,
        experiment: Experiment,
        graph_name: str,
        *,
        at: float | None = None,
        axis: str | None = None,
        target: int | None = None,
    ) -> None:
        self.plan = experiment.plan
        self.graph = experiment.graphs[graph_name]
        self._records = [run for run in experiment.runs if run.graph == graph_name]
        self._planned_axis = "seconds" if self.plan.steps is None else "steps"
        self.axis = axis or self._planned_axis
        has_swaps = all(run.swaps_examined for run in experiment.runs)
        self.axes = tuple(each for each in AXES if has_swaps or each != "swaps")
        if self.axis not in tuple(AXES):
            raise InputError(f"The axis must be one of {listed(list(AXES))}, not {axis!r}.")
        if self.axis not in self.axes:
            raise InputError(
                "These runs did not count the Swaps examined. Repeat them with a budget in steps."
            )
        if at is not None and not at > 0:
            raise InputError(f"The cutoff must be a positive number, not {at!r}.")
        self.budget = self._budget()
        self.at = self.budget if at is None else min(at, self.budget)
        self.best = max((run.units for run in self._records), default=0)
        self.target = self.best if target is None else target
        finished = {run.variant for run in self._records}
        self.variants = tuple(variant for variant in self.plan.variants if variant in finished)

    def runs(self, variant: Variant) -> list[Outcome]:
        """The variant's runs, in the order of their seeds."""
        return self._outcomes.get(variant, [])

    def label(self, variant: Variant) -> str:
        """Name a variant by what varies in the plan, such as "LSCC" or "L=100, k=5"."""
        parts = [algorithm_named(variant.algorithm).title] if len(self.plan.algorithms) > 1 else []
        if len(self.plan.L) > 1:
            parts.append(f"L={variant.L}")
        if len(self.plan.k) > 1 and variant.k is not None:
            parts.append(f"k={variant.k}")
        parts.append(self.plan.others_text(variant))
        return " ".join(filter(None, parts)) or algorithm_named(variant.algorithm).title

    def weight(self, units: float) -> float:
        """Convert units to a weight on the user's scale."""
        return units / 10**self.graph.decimals if self.graph.decimals else units

    def weight_text(self, units: int) -> str:
        return units_text(units, self.graph.decimals)

    def time_text(self, time: float) -> str:
        if self.axis == "steps":
            return f"{time:,.0f} step{'' if round(time) == 1 else 's'}"
        if self.axis == "swaps":
            return f"{time:,.0f} Swap{'' if round(time) == 1 else 's'} examined"
        return f"{time * 1000:.3g} ms" if time < 0.9995 else f"{time:,.4g} s"

    def _budget(self) -> float:
        if self.axis == self._planned_axis:
            return self.plan.steps or self.plan.cutoff or 0
        return min((self._times(run)[-1] for run in self._records), default=0)

    def _times(self, run: RunRecord) -> tuple[float, ...]:
        """The time of each improvement, and then of the run's end."""
        if self.axis == "swaps" and run.swaps_examined:
            return (*run.swaps_examined.at_improvements, run.swaps_examined.total)
        if self.axis == "steps":
            return (*(steps for steps, _, _ in run.improvements), run.steps)
        return (*(seconds for _, seconds, _ in run.improvements), run.seconds)

    @cached_property
    def _outcomes(self) -> dict[Variant, list[Outcome]]:
        outcomes: dict[Variant, list[Outcome]] = {}
        for record in sorted(self._records, key=lambda run: run.seed):
            outcomes.setdefault(record.variant, []).append(self._outcome(record))
        return outcomes

    def _outcome(self, record: RunRecord) -> Outcome:
        # A timed run ends a moment after its cutoff, and what it finds in that moment counts.
        latest = self.budget if self.axis == self._planned_axis else math.inf
        found_at = zip(self._times(record)[:-1], record.improvements, strict=True)
        history = tuple((min(time, latest), found[2]) for time, found in found_at)
        so_far = history[: bisect_right(history, self.at, key=itemgetter(0))]
        time_to_best, units = so_far[-1] if so_far else (0, 0)
        reached = next((time for time, found in so_far if found >= self.target), math.inf)
        return Outcome(record.seed, units, time_to_best, reached, history, record)

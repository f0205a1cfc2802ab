"""The visitor's own experiment, as it is typed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from solver.algorithms import OWN_SETTINGS, algorithm_named
from solver.algorithms.settings import DRAWS
from solver.errors import InputError
from solver.experiments.plan import FIXED_SETTINGS, MAX_SEEDS, Plan
from solver.search.parameters import Parameters
from solver.setting import Setting
from solver.text import excerpt
from solver.ui.server.quotas import quotas

# Stands among the samples' keys for the graph that the other pages show.
LOADED = "loaded graph"
UNITS = ("steps", "seconds")
SEEDS = Setting("seeds", "Seeds", 20, 1, MAX_SEEDS, "Runs of each setting.", "The number of seeds")
STEPS = Setting("steps", "Steps a run", 20_000, 1, 10**12, "", "The number of steps")


def seconds_setting() -> Setting:
    return Setting("seconds", "Seconds a run", 0.2, 0.01, quotas().cutoff, "", "A run's time")


@dataclass(frozen=True)
class OwnExperiment:
    graphs: tuple[str, ...] = (LOADED,)
    algorithms: tuple[str, ...] = ("lcc", "lscc")
    L: str = str(Parameters.L)
    k: str = str(Parameters.k)
    patience: str = str(Parameters.patience)
    fixed: Mapping[str, Any] = field(default_factory=dict)  # settings with one value, by name
    seeds: int = int(SEEDS.default)
    unit: str = UNITS[0]
    steps: int = int(STEPS.default)
    seconds: float = 0.2

    @classmethod
    def of(cls, plan: Plan, graphs: tuple[str, ...]) -> OwnExperiment:
        """The fields that give this plan, whose seeds are 1 to N."""
        L, k, patience = (", ".join(map(str, each)) for each in (plan.L, plan.k, plan.patience))
        fixed = {each.name: getattr(plan, each.name) for each in FIXED_SETTINGS}
        own = cls(graphs, plan.algorithms, L, k, patience, fixed, len(plan.seeds))
        if plan.cutoff is not None:
            return replace(own, unit="seconds", seconds=plan.cutoff)
        return replace(own, steps=plan.steps or own.steps)

    @property
    def settings(self) -> list[Setting]:
        """Those that any of the chosen algorithms reads, besides L and the seed."""
        read = {each for name in self.algorithms for each in algorithm_named(name).settings}
        return [each for each in OWN_SETTINGS if each in read]

    def plan(self) -> Plan:
        for name, chosen in (("graph", self.graphs), ("algorithm", self.algorithms)):
            if not chosen:
                raise InputError(f"Choose at least one {name}.")
        shown = {each.name for each in self.settings}  # a hidden field must not refuse a run
        fixed = {name: value for name, value in self.fixed.items() if name in shown}
        return Plan(
            tuple(self.algorithms),
            L=_whole_numbers("L", self.L),
            k=_whole_numbers("k", self.k) if DRAWS in self.settings else (Parameters.k,),
            patience=_whole_numbers("the patience", self.patience, or_zero=True),
            seeds=tuple(range(1, int(SEEDS.checked(self.seeds)) + 1)),
            cutoff=seconds_setting().checked(self.seconds) if self.unit == "seconds" else None,
            steps=int(STEPS.checked(self.steps)) if self.unit == "steps" else None,
            **fixed,
        )


def _whole_numbers(name: str, typed: str, or_zero: bool = False) -> tuple[int, ...]:
    words = re.findall(r"[^\s,;]+", typed)
    # No leading zero, or "4,000" would pass for the two values 4 and 0.
    if not words or not all(re.fullmatch(r"[1-9][0-9]{0,17}" + "|0" * or_zero, w) for w in words):
        wanted = (
            "whole numbers like 0, 20" if or_zero else "positive whole numbers like 10, 100, 4000"
        )
        raise InputError(f"Give {name} as {wanted}, not {excerpt(typed)}.")
    return tuple(sorted(map(int, words)))

"""The visitor's own experiment, as it is typed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from solver.algorithms import OWN_SETTINGS, algorithm_named
from solver.algorithms.settings import ADDITIONS, DEPTH, DRAWS
from solver.errors import InputError
from solver.experiments.plan import MAX_SEEDS, Plan
from solver.search.parameters import Parameters
from solver.setting import Setting
from solver.text import excerpt
from solver.ui.server.quotas import quotas

# Stands among the samples' keys for the graph that the other pages show.
LOADED = "loaded graph"
UNITS = ("steps", "seconds")
SEEDS = Setting(
    "seeds",
    "Seeds",
    20,
    1,
    MAX_SEEDS,
    "Each setting is run once for each seed.",
    "The number of seeds",
)
STEPS = Setting("steps", "Steps per run", 20_000, 1, 10**12, "", "The number of steps")


def seconds_setting() -> Setting:
    return Setting("seconds", "Seconds per run", 0.2, 0.01, quotas().cutoff, "", "A run's time")


@dataclass(frozen=True)
class OwnExperiment:
    graphs: tuple[str, ...] = (LOADED,)
    algorithms: tuple[str, ...] = ("lcc", "lscc")
    L: str = str(Parameters.L)
    k: str = str(Parameters.k)
    others: Mapping[str, str] = field(default_factory=dict)  # the other settings, by name
    seeds: int = int(SEEDS.default)
    unit: str = UNITS[0]
    steps: int = int(STEPS.default)
    seconds: float = 0.2

    @classmethod
    def of(cls, plan: Plan, graphs: tuple[str, ...]) -> OwnExperiment:
        """The fields that give this plan, whose seeds are 1 to N."""
        typed = {name: ", ".join(map(str, values)) for name, values in plan.values.items()}
        own = cls(graphs, plan.algorithms, typed.pop("L"), typed.pop("k"), typed, len(plan.seeds))
        if plan.cutoff is not None:
            return replace(own, unit="seconds", seconds=plan.cutoff)
        return replace(own, steps=plan.steps or own.steps)

    @property
    def settings(self) -> list[Setting]:
        """Those that any of the chosen algorithms reads, besides L and the seed."""
        read = {each for name in self.algorithms for each in algorithm_named(name).settings}
        return [*(each for each in OWN_SETTINGS if each in read), *ADDITIONS]

    def plan(self) -> Plan:
        for name, chosen in (("graph", self.graphs), ("algorithm", self.algorithms)):
            if not chosen:
                raise InputError(f"Choose at least one {name}.")
        # A hidden field must not refuse a run.
        shown = [each for each in self.settings if each.name in self.others]
        return Plan(
            tuple(self.algorithms),
            L=_numbers(DEPTH, self.L),
            k=_numbers(DRAWS, self.k) if DRAWS in self.settings else (Parameters.k,),
            seeds=tuple(range(1, int(SEEDS.checked(self.seeds)) + 1)),
            cutoff=seconds_setting().checked(self.seconds) if self.unit == "seconds" else None,
            steps=int(STEPS.checked(self.steps)) if self.unit == "steps" else None,
            others={each.name: _numbers(each, self.others[each.name]) for each in shown},
        )


def _numbers(setting: Setting, typed: str) -> tuple[Any, ...]:
    """The text "4,000" must not pass for 4 and 0, nor a probability "0,1" for 0 and 1."""
    words, is_whole = re.findall(r"[^\s,;]+", typed), isinstance(setting.default, int)
    form = r"0|[1-9][0-9]{0,17}" if is_whole else r"[0-9]{0,18}\.?[0-9]{1,18}(e-[0-9]{1,2})?"
    has_decimal_comma = not is_whole and re.search(r"(?<![0-9.])[0-9],[0-9]+(?![0-9.])", typed)
    if not words or has_decimal_comma or not all(re.fullmatch(form, word) for word in words):
        wanted = "whole numbers like 10, 100, 4000" if is_whole else "numbers like 0, 0.05, 0.1"
        name = setting.subject.lower() or setting.name
        raise InputError(f"Give {name} as {wanted}, not {excerpt(typed)}.")
    return tuple(sorted(map(int if is_whole else float, words)))

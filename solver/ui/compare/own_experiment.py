"""The visitor's own experiment, as it is typed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from solver.algorithms import OWN_SETTINGS, algorithm_named
from solver.algorithms.settings import DRAWS
from solver.errors import InputError
from solver.experiments.plan import Plan
from solver.search.parameters import Parameters
from solver.setting import Setting
from solver.text import excerpt

# Stands among the samples' keys for the graph that the other pages show.
LOADED = "loaded graph"
UNITS = ("steps", "seconds")


@dataclass(frozen=True)
class OwnExperiment:
    graphs: tuple[str, ...] = (LOADED,)
    algorithms: tuple[str, ...] = ("lcc", "lscc")
    L: str = str(Parameters.L)
    k: str = str(Parameters.k)
    patience: str = str(Parameters.patience)
    fixed: Mapping[str, Any] = field(default_factory=dict)  # settings with one value, by name
    seeds: int = 20
    unit: str = UNITS[0]
    steps: int = 20_000
    seconds: float = 0.2

    @property
    def settings(self) -> list[Setting]:
        """Those that any of the chosen algorithms reads, besides L and the seed."""
        read = {each for name in self.algorithms for each in algorithm_named(name).settings}
        return [each for each in OWN_SETTINGS if each in read]

    def plan(self) -> Plan:
        for name, chosen in (("graph", self.graphs), ("algorithm", self.algorithms)):
            if not chosen:
                raise InputError(f"Choose at least one {name}.")
        return Plan(
            tuple(self.algorithms),
            L=_whole_numbers("L", self.L),
            k=_whole_numbers("k", self.k) if DRAWS in self.settings else (Parameters.k,),
            patience=_whole_numbers("the patience", self.patience, or_zero=True),
            seeds=tuple(range(1, self.seeds + 1)),
            cutoff=self.seconds if self.unit == "seconds" else None,
            steps=self.steps if self.unit == "steps" else None,
            **self.fixed,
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

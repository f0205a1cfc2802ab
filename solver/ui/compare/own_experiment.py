"""The visitor's own experiment, as it is typed."""

from __future__ import annotations

import re
from dataclasses import dataclass

from solver.errors import InputError
from solver.experiments.plan import Plan
from solver.search.parameters import ALGORITHMS, Parameters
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
    tenure: int = Parameters.tenure
    seeds: int = 20
    unit: str = UNITS[0]
    steps: int = 20_000
    seconds: float = 0.2

    @property
    def uses_k(self) -> bool:
        return any(ALGORITHMS[name].samples_swaps for name in self.algorithms)

    @property
    def uses_tenure(self) -> bool:
        return any(ALGORITHMS[name].is_tabu for name in self.algorithms)

    def plan(self) -> Plan:
        for name, chosen in (("graph", self.graphs), ("algorithm", self.algorithms)):
            if not chosen:
                raise InputError(f"Choose at least one {name}.")
        return Plan(
            tuple(self.algorithms),
            L=_whole_numbers("L", self.L),
            k=_whole_numbers("k", self.k) if self.uses_k else (Parameters.k,),
            seeds=tuple(range(1, self.seeds + 1)),
            cutoff=self.seconds if self.unit == "seconds" else None,
            steps=self.steps if self.unit == "steps" else None,
            tenure=self.tenure,
        )


def _whole_numbers(name: str, typed: str) -> tuple[int, ...]:
    words = re.findall(r"[^\s,;]+", typed)
    # No leading zero, or "4,000" would pass for the two values 4 and 0.
    if not words or not all(re.fullmatch(r"[1-9][0-9]{0,17}", word) for word in words):
        raise InputError(
            f"Give {name} as positive whole numbers like 10, 100, 4000, not {excerpt(typed)}."
        )
    return tuple(sorted(map(int, words)))

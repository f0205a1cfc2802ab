"""What an experiment runs on each graph: algorithms x settings x seeds, with one budget."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from solver.algorithms import OWN_SETTINGS, algorithm_named
from solver.algorithms.python_rule import PythonRuleName, told_apart
from solver.algorithms.settings import DEPTH, DRAWS, PATIENCE
from solver.errors import InputError
from solver.search.parameters import Parameters
from solver.text import counted

MAX_VALUES = 50  # of each varied setting
MAX_SEEDS = 10_000
MAX_RUNS = 200_000
VARIED_SETTINGS = (DEPTH, DRAWS, PATIENCE)
# Each has one value for the whole experiment.
FIXED_SETTINGS = tuple(each for each in OWN_SETTINGS if each not in VARIED_SETTINGS)


class Variant(NamedTuple):
    """An algorithm with its settings. Without BMS, k is None."""

    algorithm: str
    L: int
    k: int | None
    patience: int = 0

    @property
    def patience_text(self) -> str:
        return f"patience={self.patience or 'off'}"


@dataclass(frozen=True)
class Plan:
    """Each run's budget is either `cutoff` seconds or `steps`. Repeated values count once."""

    algorithms: tuple[str, ...]
    L: tuple[int, ...] = (Parameters.L,)
    k: tuple[int, ...] = (Parameters.k,)
    seeds: tuple[int, ...] = tuple(range(1, 11))
    cutoff: float | None = None
    steps: int | None = None
    tenure: int = Parameters.tenure
    patience: tuple[int, ...] = (Parameters.patience,)

    def __post_init__(self) -> None:
        if (self.cutoff is None) == (self.steps is None):
            raise InputError("An experiment needs exactly one budget: a cutoff or steps.")
        single = Parameters(cutoff=self.cutoff, steps=self.steps, **_fixed_settings(self))
        checked = {
            "algorithms": tuple(
                told_apart(_distinct("algorithms", self.algorithms, MAX_VALUES, algorithm_named))
            ),
            "L": _distinct("values of L", self.L, MAX_VALUES, lambda L: Parameters(L=L).L),
            "k": _distinct("values of k", self.k, MAX_VALUES, lambda k: Parameters(k=k).k),
            "patience": _distinct("values of patience", self.patience, MAX_VALUES, _patience),
            "seeds": _distinct("seeds", self.seeds, MAX_SEEDS, lambda s: Parameters(seed=s).seed),
            "cutoff": single.cutoff,
            "steps": single.steps,
            **_fixed_settings(single),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        self.count_runs(graphs=1)
        if self.has_python_rule and self.cutoff is not None:
            raise InputError(
                "A rule written in Python cannot be compared with a cutoff: it makes far fewer "
                "steps a second than compiled code, so seconds would measure Python and not the "
                "rule. Give a budget in steps, such as steps=2000."
            )

    @property
    def has_python_rule(self) -> bool:
        return any(isinstance(name, PythonRuleName) for name in self.algorithms)

    @cached_property
    def variants(self) -> tuple[Variant, ...]:
        return tuple(
            Variant(algorithm, L, k, patience)
            for algorithm in self.algorithms
            for L in self.L
            for k in (self.k if algorithm_named(algorithm).samples_swaps else (None,))
            for patience in self.patience
        )

    def parameters(self, variant: Variant, seed: int) -> Parameters:
        return Parameters(
            variant.algorithm,
            L=variant.L,
            k=variant.k or Parameters.k,
            patience=variant.patience,
            seed=seed,
            cutoff=self.cutoff,
            steps=self.steps,
            **_fixed_settings(self),
        )

    @property
    def budget_text(self) -> str:
        budget = counted(self.steps, "step") if self.steps else f"{self.cutoff:g} s"
        return f"{counted(len(self.seeds), 'seed')} of {budget}"

    def count_runs(self, graphs: int) -> int:
        """The number of runs on so many graphs. More than `MAX_RUNS` are refused."""
        runs = graphs * len(self.variants) * len(self.seeds)
        if runs > MAX_RUNS:
            raise InputError(f"The experiment has {runs:,} runs, but the limit is {MAX_RUNS:,}.")
        return runs


def _patience(value: int | None) -> int:
    return 0 if value is None else Parameters(patience=value).patience


def _fixed_settings(source: Plan | Parameters) -> dict[str, Any]:
    return {each.name: getattr(source, each.name) for each in FIXED_SETTINGS}


def _distinct(name: str, values: object, most: int, check: Callable[[Any], Any]) -> tuple[Any, ...]:
    if isinstance(values, str | dict) or not isinstance(values, Iterable):
        raise InputError(f"The {name} must be a list.")
    listed = list(islice(values, most + 1))
    if not 1 <= len(listed) <= most:
        raise InputError(f"An experiment takes from 1 to {most:,} {name}.")
    return tuple(dict.fromkeys(map(check, listed)))

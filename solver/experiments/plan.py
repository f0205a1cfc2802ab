"""What an experiment runs on each graph: algorithms x settings x seeds, with one budget."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import islice, product
from typing import Any, NamedTuple

from solver.algorithms import algorithm_named, unread_settings
from solver.algorithms.python_rule import unique_names
from solver.algorithms.settings import TENURE
from solver.errors import InputError
from solver.search.parameters import Parameters
from solver.search.settings import Settings, other_settings
from solver.text import counted

MAX_VALUES = 50  # of each varied setting
MAX_SEEDS = 10_000
MAX_RUNS = 200_000


class Variant(NamedTuple):
    """An algorithm with its settings. Without BMS, k is None."""

    algorithm: str
    L: int
    k: int | None
    # By name, the other settings that it reads and that are not at their default.
    others: tuple[tuple[str, float], ...] = ()

    @classmethod
    def of(cls, algorithm: str, L: int, k: int | None, others: Mapping[str, float]) -> Variant:
        return cls(algorithm, L, k, _others_read_by(algorithm, others))

    @property
    def settings(self) -> dict[str, Any]:
        """L, k and every other declared setting."""
        return {"L": self.L, "k": self.k, **Settings(dict(self.others))}

    @property
    def arguments(self) -> dict[str, Any]:
        """For `solver.solve`."""
        k = {} if self.k is None else {"k": self.k}
        return {"algorithm": self.algorithm, "L": self.L, **k, **dict(self.others)}


@dataclass(frozen=True)
class Plan:
    """Each run's budget is either `cutoff` seconds or `steps`. Repeated values count once."""

    algorithms: tuple[str, ...]
    L: tuple[int, ...] = (Parameters.L,)
    k: tuple[int, ...] = (Parameters.k,)
    seeds: tuple[int, ...] = tuple(range(1, 11))
    cutoff: float | None = None
    steps: int | None = None
    # The values of each other setting that has more than its default. A dict will do.
    others: Any = ()

    def __post_init__(self) -> None:
        if (self.cutoff is None) == (self.steps is None):
            raise InputError("An experiment needs exactly one budget: a cutoff or steps.")
        single = Parameters(cutoff=self.cutoff, steps=self.steps)
        others = {name: _values(name, values) for name, values in dict(self.others).items()}
        checked = {
            "algorithms": tuple(
                unique_names(_distinct("algorithms", self.algorithms, MAX_VALUES, algorithm_named))
            ),
            "L": _distinct("values of L", self.L, MAX_VALUES, lambda L: Parameters(L=L).L),
            "k": _distinct("values of k", self.k, MAX_VALUES, lambda k: Parameters(k=k).k),
            "seeds": _distinct("seeds", self.seeds, MAX_SEEDS, lambda s: Parameters(seed=s).seed),
            "cutoff": single.cutoff,
            "steps": single.steps,
            "others": tuple(
                (name, others[name])
                for name, setting in other_settings().items()
                if others.get(name, (setting.default,)) != (setting.default,)
            ),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        self.count_runs(graphs=1)
        if self.has_python_rule and self.cutoff is not None:
            raise InputError(
                "An algorithm written in Python cannot be compared with a cutoff: it makes far "
                "fewer steps a second than compiled code, so seconds would measure Python and not "
                "the algorithm. Give a budget in steps, such as steps=2000."
            )

    @property
    def has_python_rule(self) -> bool:
        return not all(algorithm_named(name).is_compiled for name in self.algorithms)

    @property
    def values(self) -> dict[str, tuple[Any, ...]]:
        """For L, k and each other setting that the plan gives, its values."""
        return {"L": self.L, "k": self.k, **dict(self.others)}

    @property
    def varied(self) -> list[str]:
        return [name for name, values in self.values.items() if len(values) > 1]

    @cached_property
    def variants(self) -> tuple[Variant, ...]:
        if math.prod(map(len, (self.algorithms, *self.values.values()))) > 10 * MAX_RUNS:
            raise InputError(f"The experiment has more runs than the limit of {MAX_RUNS:,}.")
        others = dict(self.others)
        combinations = [dict(zip(others, each, strict=True)) for each in product(*others.values())]
        variants: list[Variant] = []
        for algorithm in self.algorithms:
            sizes = self.k if algorithm_named(algorithm).samples_swaps else (None,)
            read = dict.fromkeys(_others_read_by(algorithm, each) for each in combinations)
            variants += [Variant(algorithm, *values) for values in product(self.L, sizes, read)]
        return tuple(variants)

    def parameters(self, variant: Variant, seed: int) -> Parameters:
        return Parameters(**variant.arguments, seed=seed, cutoff=self.cutoff, steps=self.steps)

    def others_text(self, variant: Variant) -> str:
        """The variant's values of the other settings that vary, such as "noise=0.1"."""
        read = self.parameters(variant, 1).settings_in_use
        return " ".join(
            f"{name}={read[name] or 'off'}"
            for name, values in self.others
            if len(values) > 1 and name in read
        )

    def entry(self) -> dict[str, Any]:
        """As files and links hold it. The tenure is always there, and a single one is no list."""
        entry = {each.name: getattr(self, each.name) for each in fields(self)}
        tenures = dict(entry.pop("others")).get(TENURE.name, (TENURE.default,))
        return entry | dict(self.others) | {"tenure": tenures if tenures[1:] else tenures[0]}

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


def _others_read_by(algorithm: str, others: Mapping[str, float]) -> tuple[tuple[str, float], ...]:
    changed, unread = Settings(others).changed, unread_settings(algorithm_named(algorithm))
    return tuple(item for item in changed.items() if item[0] not in unread)


def _values(name: str, given: object) -> tuple[Any, ...]:
    """One value may stand for a list of one, and None for the default."""
    listed = given if isinstance(given, list | tuple) else [given]
    return _distinct(f"values of {name}", listed, MAX_VALUES, lambda v: Settings({name: v})[name])


def _distinct(name: str, values: object, most: int, check: Callable[[Any], Any]) -> tuple[Any, ...]:
    if isinstance(values, str | dict) or not isinstance(values, Iterable):
        raise InputError(f"The {name} must be a list.")
    listed = list(islice(values, most + 1))
    if not 1 <= len(listed) <= most:
        raise InputError(f"An experiment takes from 1 to {most:,} {name}.")
    return tuple(dict.fromkeys(map(check, listed)))

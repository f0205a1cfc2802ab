"""The settings of a run."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Real
from typing import Any

from solver.algorithms import OWN_SETTINGS, SETTINGS, algorithm_named, unread_settings
from solver.algorithms.declaration import Algorithm, Rule
from solver.algorithms.settings import ADDITIONS, DEPTH, DRAWS, SEED
from solver.errors import InputError
from solver.search.settings import Settings, checked_value
from solver.setting import whole_number

DEFAULT_CUTOFF = 0.5
MAX_COUNT = 10**18
MAX_THREADS = 256


@dataclass(frozen=True, init=False)
class Parameters:
    """The settings of a run. It ends at the first of cutoff, rounds, steps and target.

    With none of cutoff, rounds and steps, the cutoff is `DEFAULT_CUTOFF` seconds. Every declared
    setting, such as `noise`, is a keyword here and of `dataclasses.replace`, and an attribute.
    """

    algorithm: str = "lscc+bms"
    L: int = int(DEPTH.default)
    k: int = int(DRAWS.default)
    seed: int = int(SEED.default)
    cutoff: float | None = None
    rounds: int | None = None
    steps: int | None = None
    target: float | Decimal | None = None
    start: tuple[Hashable, ...] | None = None
    threads: int = 1
    others: Settings = field(default_factory=Settings)  # all but L, k and the seed

    def __init__(self, algorithm: Any = algorithm, **values: Any) -> None:
        def take(name: str) -> Any:
            return values.pop(name, getattr(Parameters, name))

        checked: dict[str, Any] = {
            "algorithm": algorithm_named(algorithm).name,
            **{each.name: checked_value(each, take(each.name)) for each in (DEPTH, DRAWS, SEED)},
            "threads": thread_count(take("threads")),
            "start": start_labels(take("start")),
            **{name: take(name) for name in ("cutoff", "rounds", "steps", "target")},
        }
        checked["others"] = Settings({**values.pop("others", {}), **values})
        for name in ("rounds", "steps"):
            if checked[name] is not None:
                checked[name] = whole_number(f"The number of {name}", checked[name], 1, MAX_COUNT)
        if checked["cutoff"] is not None:
            checked["cutoff"] = positive_seconds(checked["cutoff"])
        elif checked["rounds"] is None and checked["steps"] is None:
            checked["cutoff"] = DEFAULT_CUTOFF
        if checked["target"] is not None:
            checked["target"] = _target(checked["target"])
        vars(self).update(checked)

    def __getattr__(self, name: str) -> Any:
        if name == "others" or name not in self.others:
            raise AttributeError(name)
        return self.others[name]

    @cached_property
    def declaration(self) -> Algorithm:
        return algorithm_named(self.algorithm)

    @property
    def rule(self) -> Rule:
        return self.declaration.rule

    @property
    def settings(self) -> dict[str, Any]:
        """The algorithm and all declared settings, as stored files and JSON name them."""
        values = {each.name: getattr(self, each.name) for each in SETTINGS}
        return {"algorithm": self.algorithm, **values}

    @cached_property
    def settings_in_use(self) -> dict[str, Any]:
        """Those that decide this algorithm's moves."""
        unread = unread_settings(self.declaration)
        return {each.name: getattr(self, each.name) for each in SETTINGS if each.name not in unread}

    @cached_property
    def turns(self) -> tuple[Parameters, ...]:
        """What the rounds run in turn. The user's patience or noise replaces that of a turn."""
        defaults = {each.name: each.default for each in OWN_SETTINGS}
        chosen = {each.name: value for each in ADDITIONS if (value := self.others[each.name])}
        return tuple(
            replace(self, algorithm=turn.algorithm.name, **{**defaults, **turn.settings, **chosen})
            for turn in self.declaration.turns
        )

    def of_round(self, number: int) -> Parameters:
        return self.turns[(number - 1) % len(self.turns)] if self.turns else self


def thread_count(threads: object) -> int:
    return whole_number("The number of threads", threads, 1, MAX_THREADS)


def positive_seconds(cutoff: float) -> float:
    if not (_is_finite(cutoff) and cutoff > 0):
        raise InputError(f"The cutoff must be a positive number of seconds, not {cutoff!r}.")
    return float(cutoff)


def _target(weight: float | Decimal) -> float | Decimal:
    """Check the target, and keep it in a type that files and links can store exactly."""
    if not (_is_finite(weight) and weight >= 0):
        shown = weight if isinstance(weight, Decimal) else repr(weight)
        raise InputError(f"The target must be a weight of 0 or more, not {shown}.")
    return float(weight) if isinstance(weight, Fraction) else weight


def _is_finite(value: object) -> bool:
    try:
        if isinstance(value, bool) or not isinstance(value, Real | Decimal):
            return False
        return math.isfinite(value)
    except (OverflowError, ValueError):
        return False


def start_labels(start: object) -> tuple[Hashable, ...] | None:
    if start is None:
        return None
    if isinstance(start, str) or not isinstance(start, Iterable):
        raise InputError(f"The start clique must be a list of vertices, not {start!r}.")
    return tuple(start) or None

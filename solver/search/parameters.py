"""The settings of a run."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Real
from typing import Any

from solver.algorithms import SETTINGS, algorithm_named
from solver.algorithms.declaration import Algorithm, Rule
from solver.algorithms.mnts import TENURE
from solver.algorithms.settings import DEPTH, DRAWS, PATIENCE, SEED
from solver.errors import InputError
from solver.setting import Setting, whole_number

DEFAULT_CUTOFF = 0.5
MAX_COUNT = 10**18
MAX_THREADS = 256


@dataclass(frozen=True)
class Parameters:
    """The settings of a run. It ends at the first of cutoff, rounds, steps and target.

    With none of cutoff, rounds and steps, the cutoff is `DEFAULT_CUTOFF` seconds.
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
    tenure: int = int(TENURE.default)
    patience: int = int(PATIENCE.default)

    def __post_init__(self) -> None:
        checked: dict[str, object] = {
            "algorithm": algorithm_named(self.algorithm).name,
            **{each.name: _checked(each, getattr(self, each.name)) for each in SETTINGS},
            "threads": thread_count(self.threads),
            "start": start_labels(self.start),
        }
        for name in ("rounds", "steps"):
            if (count := getattr(self, name)) is not None:
                checked[name] = whole_number(f"The number of {name}", count, 1, MAX_COUNT)
        if self.cutoff is not None:
            checked["cutoff"] = positive_seconds(self.cutoff)
        elif self.rounds is None and self.steps is None:
            checked["cutoff"] = DEFAULT_CUTOFF
        if self.target is not None:
            checked["target"] = _target(self.target)
        for name, value in checked.items():
            object.__setattr__(self, name, value)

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


def _checked(setting: Setting, value: object) -> int:
    return whole_number(setting.subject or setting.name, value, setting.minimum, setting.maximum)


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

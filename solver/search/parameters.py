"""The algorithms, and the settings of a run."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from numbers import Integral, Real

from solver.errors import InputError

DEFAULT_CUTOFF = 0.5
MAX_L = 10**9
MAX_K = 10**6
MAX_TENURE = 10**6
MAX_SEED = 2**63 - 1
MAX_COUNT = 10**18
MAX_THREADS = 256


class Memory(IntEnum):
    """What keeps a vertex that has just left C from coming straight back."""

    NONE = 0
    CC = 1
    SCC = 2
    TABU = 3


@dataclass(frozen=True)
class Algorithm:
    title: str
    summary: str
    memory: Memory
    samples_swaps: bool = False

    @property
    def is_tabu(self) -> bool:
        return self.memory == Memory.TABU


ALGORITHMS = {
    "plain": Algorithm(
        "No memory", "Nothing is ever forbidden, so the search soon cycles.", Memory.NONE
    ),
    "lcc": Algorithm("LCC", "A vertex that left may return once any neighbour moves.", Memory.CC),
    "lscc": Algorithm(
        "LSCC", "A vertex that left may return only once a neighbour is added.", Memory.SCC
    ),
    "lscc+bms": Algorithm(
        "LSCC+BMS", "LSCC, taking the best of k randomly drawn swaps.", Memory.SCC, True
    ),
    "mnts": Algorithm(
        "MN/TS", "The paper's baseline: a vertex that left is tabu for some steps.", Memory.TABU
    ),
    "mnts+bms": Algorithm(
        "MN/TS+BMS", "MN/TS, taking the best of k randomly drawn swaps.", Memory.TABU, True
    ),
}


@dataclass(frozen=True)
class Parameters:
    """The settings of a run. It ends at the first of cutoff, rounds, steps and target.

    With none of cutoff, rounds and steps, the cutoff is `DEFAULT_CUTOFF` seconds.
    """

    algorithm: str = "lscc+bms"
    L: int = 4000
    k: int = 100
    seed: int = 1
    cutoff: float | None = None
    rounds: int | None = None
    steps: int | None = None
    target: float | Decimal | None = None
    start: tuple[Hashable, ...] | None = None
    threads: int = 1
    tenure: int = 7

    def __post_init__(self) -> None:
        checked = {
            "algorithm": _known_algorithm(self.algorithm),
            "L": whole_number("L", self.L, 1, MAX_L),
            "k": whole_number("k", self.k, 1, MAX_K),
            "tenure": whole_number("The tenure", self.tenure, 1, MAX_TENURE),
            "seed": whole_number("The seed", self.seed, 0, MAX_SEED),
            "threads": whole_number("The number of threads", self.threads, 1, MAX_THREADS),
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

    @property
    def rules(self) -> Algorithm:
        return ALGORITHMS[self.algorithm]


def whole_number(name: str, value: object, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high:,}, not {value!r}.")
    return int(value)


def positive_seconds(cutoff: float) -> float:
    if not (_is_finite(cutoff) and cutoff > 0):
        raise InputError(f"The cutoff must be a positive number of seconds, not {cutoff!r}.")
    return float(cutoff)


def _target(weight: float | Decimal) -> float | Decimal:
    """As a number whose text says it exactly, since files and links hold that."""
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


def _known_algorithm(name: object) -> str:
    if str(name).lower() not in ALGORITHMS:
        raise InputError(f"There is no algorithm {name!r}. Choose from {', '.join(ALGORITHMS)}.")
    return str(name).lower()


def start_labels(start: object) -> tuple[Hashable, ...] | None:
    if start is None:
        return None
    if isinstance(start, str) or not isinstance(start, Iterable):
        raise InputError(f"The start clique must be a list of vertices, not {start!r}.")
    return tuple(start) or None

"""Keeping what was worked out about a graph or a result for as long as that object lives."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

S = TypeVar("S")
T = TypeVar("T")


def once_per_object(compute: Callable[[S], T]) -> Callable[[S], T]:
    known: WeakKeyDictionary[S, T] = WeakKeyDictionary()

    @wraps(compute)
    def cached(subject: S) -> T:
        if subject not in known:
            known[subject] = compute(subject)
        return known[subject]

    return cached

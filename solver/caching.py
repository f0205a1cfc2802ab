"""Caches: one that lasts as long as a graph or a result, and one that threads share."""

import threading
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar, cast
from weakref import WeakKeyDictionary

P = ParamSpec("P")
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


def locked_cache(compute: Callable[P, T]) -> Callable[P, T]:
    """Like `lru_cache`, but the first caller computes while the others wait for its answer."""
    cached, lock = cast("Callable[P, T]", lru_cache(maxsize=32)(compute)), threading.Lock()

    @wraps(compute)
    def once(*args: P.args, **kwargs: P.kwargs) -> T:
        with lock:
            return cached(*args, **kwargs)

    return once

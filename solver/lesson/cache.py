"""A cache that computes each value once, even when many visitors ask for it together."""

import threading
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar, cast

P = ParamSpec("P")
T = TypeVar("T")


def shared(compute: Callable[P, T]) -> Callable[P, T]:
    """Like `lru_cache`, but the first caller computes while the others wait for its answer."""
    cached, lock = cast("Callable[P, T]", lru_cache(maxsize=32)(compute)), threading.Lock()

    @wraps(compute)
    def once(*args: P.args, **kwargs: P.kwargs) -> T:
        with lock:
            return cached(*args, **kwargs)

    return once

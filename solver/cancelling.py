"""Cancelling long work from outside, without passing an event through every call."""

import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from contextvars import ContextVar

_cancel: ContextVar[threading.Event | None] = ContextVar("cancel", default=None)


@contextmanager
def cancelled_by(cancel: threading.Event) -> Iterator[None]:
    """Replays and pictures inside this block raise CancelledError soon after `cancel` is set."""
    token = _cancel.set(cancel)
    try:
        yield
    finally:
        _cancel.reset(token)


def cancel_event() -> threading.Event:
    """That of the enclosing `cancelled_by`, or else one that is never set."""
    return _cancel.get() or threading.Event()


def raise_if_cancelled() -> None:
    if cancel_event().is_set():
        raise CancelledError

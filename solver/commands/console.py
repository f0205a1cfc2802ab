"""Talking to the terminal: results go to stdout, and all else to stderr."""

import json
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal

INTERRUPTED = 130


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def print_json(fields: Mapping[str, object]) -> None:
    """Print one object. A `Decimal` keeps all its digits, which a float may lose."""

    def encode(value: object) -> str:
        return f"{value:f}" if isinstance(value, Decimal) else json.dumps(value, default=str)

    print("{" + ", ".join(f'"{key}": {encode(value)}' for key, value in fields.items()) + "}")


@contextmanager
def cancelled_by_ctrl_c() -> Iterator[threading.Event]:
    """An event that Ctrl-C sets, so that the work can end in order and report what it has."""
    cancel = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: cancel.set())
    try:
        yield cancel
    finally:
        signal.signal(signal.SIGINT, previous)

"""Talking to the terminal: results go to stdout, and all else to stderr."""

import errno
import json
import os
import shlex
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from decimal import Decimal
from typing import Any, TextIO

from solver.errors import InputError
from solver.setting import Setting

INTERRUPTED = 130


def tell(message: str) -> None:
    """The work goes on even if nobody listens."""
    with suppress(OSError):
        _print(message, sys.stderr)


def answer(result: object) -> None:
    try:
        _print(str(result), sys.stdout)
    except OSError as error:
        if not _is_closed_pipe(error):
            raise InputError(f"Cannot print the result: {error.strerror}.") from None


def _is_closed_pipe(error: OSError) -> bool:
    """The reader, such as `head`, has seen enough. Windows reports that as an invalid argument."""
    return isinstance(error, BrokenPipeError) or (
        sys.platform == "win32" and error.errno == errno.EINVAL
    )


def _print(text: str, stream: TextIO) -> None:
    try:
        print(text, file=stream, flush=True)
    except OSError:
        # Python would try again on exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def help_of(setting: Setting) -> str:
    return f"{setting.help} (default: {setting.default})"


def tell_notes(notes: Iterable[str]) -> None:
    for note in notes:
        tell(f"note: {note}")


def install_command(requirement: str) -> str:
    """A command that installs into the running Python, whose pip may not be on the PATH."""
    python = sys.executable
    if sys.platform != "win32":
        python = shlex.quote(python)
    elif " " in python:
        python = f'"{python}"'
    return f'{python} -m pip install "{requirement}"'  # cmd.exe keeps single quotes


def print_json(fields: Mapping[str, object]) -> None:
    """Print one object. A `Decimal` keeps all its digits, which a float may lose."""

    def encode(value: object) -> str:
        return f"{value:f}" if isinstance(value, Decimal) else json.dumps(value, default=str)

    answer("{" + ", ".join(f'"{key}": {encode(value)}' for key, value in fields.items()) + "}")


@contextmanager
def cancelled_by_ctrl_c() -> Iterator[threading.Event]:
    """An event that Ctrl-C sets, so that the work can end in order and report what it has."""
    cancel = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: cancel.set())
    try:
        yield cancel
    finally:
        signal.signal(signal.SIGINT, previous)


class ProgressPrinter:
    """A line when there is news, at most one a second."""

    _POLLS_TO_LOAD_FROM_CACHE = 10

    def __init__(self, describe: Callable[[Any], str]) -> None:
        self.describe = describe
        self.polls_while_compiling = 0
        self.news, self.seconds = "", 0.0

    def __call__(self, progress: Any) -> None:
        if progress.compiling:
            self.polls_while_compiling += 1
            if self.polls_while_compiling == self._POLLS_TO_LOAD_FROM_CACHE:
                tell("Compiling the search. This happens once, and takes some seconds.")
        elif progress.seconds >= self.seconds + 1 and self.describe(progress) != self.news:
            self.news, self.seconds = self.describe(progress), progress.seconds
            tell(f"{self.seconds:7.1f} s  {self.news}")

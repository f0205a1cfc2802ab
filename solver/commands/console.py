"""What commands share: output, progress, Ctrl-C and a quick start. Only results go to stdout."""

import errno
import itertools
import json
import math
import os
import shlex
import shutil
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from decimal import Decimal
from types import SimpleNamespace
from typing import Any, TextIO

from solver.errors import InputError, WarningNote
from solver.setting import Setting
from solver.text import COMPILING_NOTE

INTERRUPTED = 130
LONG_RUN_SECONDS = 1.0
_POLLS_TO_LOAD_FROM_CACHE = 10
_BLAS = "scipy.linalg.cython_blas"


def tell(message: str) -> None:
    """Print a message to stderr. If that is closed or full, the work goes on without it."""
    with suppress(OSError):
        _print(message, sys.stderr)


def answer(result: object) -> None:
    """Print a result to stdout. A closed pipe is no error, but a full disk is."""
    try:
        _print(str(result), sys.stdout)
    except OSError as error:
        if not _is_closed_pipe(error):
            raise InputError(f"Cannot print the result: {error.strerror}.") from None


def _is_closed_pipe(error: OSError) -> bool:
    """Whether a reader such as `head` has left. Windows reports that as an invalid argument."""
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


def _is_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def help_of(setting: Setting) -> str:
    return f"{setting.help} (default: {setting.default})"


def tell_notes(notes: Sequence[str]) -> None:
    """Warnings come last, where they are seen."""
    for note in notes:
        if not isinstance(note, WarningNote):
            tell(f"note: {note}")
    tell_warnings(note for note in notes if isinstance(note, WarningNote))


def tell_warnings(warnings: Iterable[str]) -> None:
    # An old Windows console would print the escape codes.
    has_colour = _is_terminal() and sys.platform != "win32" and not os.environ.get("NO_COLOR")
    label = "\033[1;30;43mWARNING:\033[0m" if has_colour else "WARNING:"
    for warning in warnings:
        tell(f"{label} {warning}")


def repeat_warnings(warnings: Iterable[str], seconds: float) -> None:
    """Say them again below the answer, if the search was long enough to print its progress."""
    if seconds >= LONG_RUN_SECONDS:
        tell_warnings(warnings)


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
        if isinstance(value, Mapping):
            pairs = (f"{json.dumps(str(key))}: {encode(each)}" for key, each in value.items())
            return "{" + ", ".join(pairs) + "}"
        if value == math.inf:  # JSON has no infinity
            return "null"
        if isinstance(value, list):
            return "[" + ", ".join(map(encode, value)) + "]"
        return f"{value:f}" if isinstance(value, Decimal) else json.dumps(value, default=str)

    answer(encode(fields))


@contextmanager
def cancelled_by_ctrl_c() -> Iterator[threading.Event]:
    """An event that Ctrl-C sets, so that the work can end in order and report what it has."""
    cancel = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: cancel.set())
    try:
        yield cancel
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def without_blas() -> Iterator[None]:
    """Keep numba from importing scipy.linalg for a tenth of a second, to look for a BLAS."""
    sys.modules.setdefault(_BLAS, None)  # type: ignore[arg-type]
    try:
        yield
    finally:
        if sys.modules[_BLAS] is None:
            del sys.modules[_BLAS]


def progress_bar(layout: str, total: float | None, seconds_between_lines: float = 0) -> Any:
    """A bar that a terminal redraws in place. A redirected stderr gets plain lines, without it."""
    from tqdm import tqdm

    tqdm.set_lock(threading.RLock())  # its own lock between processes would outlive a kill
    shared = {"total": total, "delay": 0.1, "miniters": 0, "smoothing": 0, "leave": False}
    if _is_terminal():
        columns, rows = shutil.get_terminal_size()  # tqdm would draw nothing if the size is unknown
        layout += " |{bar}|" if total else ""
        return tqdm(bar_format=layout, ncols=columns - 1, nrows=rows, **shared)
    log = SimpleNamespace(write=lambda text: tell(text.strip()) if text.strip() else None)
    return tqdm(bar_format=layout, file=log, mininterval=seconds_between_lines, **shared)


def compiling_poll() -> Callable[[], None]:
    """Call the result at each poll of a warm-up. It tells the user if that is more than loading."""
    polls = itertools.count(1)
    return lambda: tell(COMPILING_NOTE) if next(polls) == _POLLS_TO_LOAD_FROM_CACHE else None


@contextmanager
def search_progress(describe: Callable[[Any], str], cutoff: float | None) -> Iterator[Any]:
    """Give a solver's `progress` callback. A log gets a line only when the description changes."""
    poll = compiling_poll()

    def report(now: Any) -> None:
        if now.compiling:
            poll()
        elif now.seconds >= bar.n + 1 and (_is_terminal() or describe(now) != bar.desc):
            bar.desc = describe(now)
            bar.update(min(now.seconds, cutoff or now.seconds) - bar.n)

    with progress_bar("{n:.1f} s  {desc}", cutoff) as bar:
        yield report

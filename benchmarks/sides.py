"""Measuring the working tree and another git commit side by side, in one run.

A benchmark whose `main` takes `sides` gets the working tree, and then the commit of `--against`:

    for name in graphs.names_in("hard"):
        rates = in_turns(sides, lambda side: side.call(public_calls.rate, graphs.spec(name)))
        table.add(name, rates)

Each side runs in processes of its own, so it may be reached only through the public API and the
command, which every commit shares.
"""

from __future__ import annotations

import io
import os
import pickle
import subprocess
import sys
import tarfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[1]
TURNS = 5

T = TypeVar("T")


class Side:
    """One version of Clique Lab, in a folder."""

    def __init__(self, name: str, root: Path, cleanup: ExitStack) -> None:
        self.name, self.root, self._cleanup = name, root, cleanup

    def process_options(self, **variables: str) -> dict[str, Any]:
        """Arguments for `subprocess`, with which `import solver` finds this version."""
        return {"cwd": self.root, "env": os.environ | {"PYTHONPATH": str(self.root)} | variables}

    def call(self, function: Callable[..., T], *arguments: object) -> T:
        """Call a function of `public_calls.py` in this side's process, which stays warm."""
        worker = self._worker
        assert worker.stdin and worker.stdout
        pickle.dump((function.__name__, arguments), worker.stdin)
        worker.stdin.flush()
        try:
            return pickle.load(worker.stdout)
        except EOFError:
            raise SystemExit(f"{function.__name__} failed in {self.name}.") from None

    def seconds_of(self, *arguments: str, **variables: str) -> float:
        """The time that a new `cliquelab` takes, given its arguments and environment variables."""
        command = [sys.executable, "-m", "solver", *arguments]
        started = time.perf_counter()
        subprocess.run(
            command, check=True, capture_output=True, **self.process_options(**variables)
        )
        return time.perf_counter() - started

    @cached_property
    def _worker(self) -> subprocess.Popen[bytes]:
        # -P keeps the script's folder off the path, where its neighbours would hide libraries.
        command = [sys.executable, "-P", str(Path(__file__).with_name("public_calls.py"))]
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        worker = subprocess.Popen(command, **pipes, **self.process_options())
        self._cleanup.enter_context(worker)
        self._cleanup.callback(worker.kill)
        return worker


@contextmanager
def opened_sides(against: str | None = None) -> Iterator[list[Side]]:
    """The working tree, and if one is named, a commit that is unpacked to a temporary folder."""
    with ExitStack() as cleanup:
        sides = [Side("working tree", ROOT, cleanup)]
        if against is not None:
            folder = Path(cleanup.enter_context(TemporaryDirectory())).resolve()
            _unpack(against, folder)
            sides.append(Side(against, folder, cleanup))
        yield sides


def _unpack(commit: str, folder: Path) -> None:
    command = ["git", "archive", "--format=tar", "--end-of-options", commit]
    try:
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise SystemExit("--against needs git, which is not installed.") from None
    except subprocess.CalledProcessError as error:
        raise SystemExit(f"Cannot unpack {commit}: {error.stderr.decode().strip()}") from None
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extraction_filter = getattr(tarfile, "data_filter", None)  # since Python 3.11.4
        tar.extractall(folder)
    # Else Python would find the installed package, and both sides would be the same.
    if not (folder / "solver" / "__init__.py").exists():
        raise SystemExit(f"{commit} has no solver package.")


def in_turns(sides: Sequence[Side], measure: Callable[[Side], T], turns: int = 0) -> list[list[T]]:
    """Each side's measurements. Who goes first alternates, so that a drift hits both alike."""
    measured: dict[Side, list[T]] = {side: [] for side in sides}
    for turn in range(turns or TURNS):
        for side in reversed(sides) if turn % 2 else sides:
            measured[side].append(measure(side))
    return list(measured.values())


class RatioTable:
    """Prints each side's median as Markdown, and of two sides the ratio within the same turn."""

    def __init__(self, sides: Sequence[Side], heading: str, number_format: str) -> None:
        self._format = number_format
        self._ratios: list[float] = []
        columns = [side.name for side in sides]
        if len(sides) == 2:
            columns += [" / ".join(columns), "Its range"]
        _print_row(heading, *columns)
        _print_row("---", *["---:"] * len(columns))

    def add(self, name: str, measured: Sequence[Sequence[float]]) -> None:
        cells = [format(median(values), self._format) for values in measured]
        if len(measured) == 2:
            ratios = [ours / theirs for ours, theirs in zip(*measured, strict=True)]
            self._ratios.append(median(ratios))
            cells += [f"{median(ratios):.2f}", f"{min(ratios):.2f} to {max(ratios):.2f}"]
        _print_row(name, *cells)

    def add_mean(self) -> None:
        if self._ratios:
            _print_row("geometric mean", "", "", f"{geometric_mean(self._ratios):.2f}", "")


def _print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)

"""Appending to a results file, so that a killed experiment can resume where it was."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from io import FileIO
from pathlib import Path

from solver.analysis.experiments import storing
from solver.analysis.experiments.records import Experiment, RunRecord
from solver.errors import InputError
from solver.graphs.wording import excerpt


class ResultsFile:
    """A results file, locked against other writers. `found` is what it held when opened."""

    def __init__(self, path: Path, wanted: Experiment) -> None:
        self.path = path
        if path.exists() and not path.is_file():
            raise InputError(f"Cannot write the results to {path}: it is not a file.")
        with self._reporting_errors():
            self._file = FileIO(path, "a+")
            try:
                self._lock()
                self.found = self._resume(wanted)
            except BaseException:
                self.close()
                raise

    def append(self, run: RunRecord) -> None:
        with self._reporting_errors():
            self._write(storing.run_line(run))

    def close(self) -> None:
        self._file.close()

    def _lock(self) -> None:
        """The system lifts the lock when the process ends, however it ends."""
        try:
            if sys.platform == "win32":
                import msvcrt

                self._file.seek(2**31 - 2)  # beyond the data, which others may still read
                msvcrt.locking(self._file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise InputError(f"Another experiment is writing to {self.path}.") from None

    def _resume(self, wanted: Experiment) -> Experiment:
        storing.RESULTS_BYTES.check(self.path.stat().st_size, f"{self.path} has")
        self._file.seek(0)
        data, header = self._file.readall(), storing.header_line(wanted)
        if header.startswith(data):  # new, or killed before any run had finished
            self._write(header[len(data) :])
            return wanted
        try:
            found = storing.read_results(data)
            if difference := next(_differences(found, wanted), None):
                raise InputError(f"It holds another experiment: {difference}.")
        except InputError as error:
            raise InputError(
                f"Cannot add to {self.path}. {error} The file is unchanged; choose another."
            ) from None
        whole = storing.without_torn_line(data)
        if len(whole) < len(data):
            self._file.truncate(len(whole))
        if not whole.endswith(b"\n"):
            self._write(b"\n")
        return wanted.with_runs(found.runs)

    def _write(self, data: bytes) -> None:
        while data:
            data = data[self._file.write(data) :]
        os.fsync(self._file.fileno())

    @contextmanager
    def _reporting_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"Cannot write the results to {self.path}: {error.strerror}."
            ) from None


def _differences(found: Experiment, wanted: Experiment) -> Iterator[str]:
    for name, there in asdict(found.plan).items():
        if there != (here := getattr(wanted.plan, name)):
            yield f"{name} = {_shown(there)} in the file, but {_shown(here)} now"
    for name in found.graphs | wanted.graphs:
        if name not in found.graphs:
            yield f"the graph {excerpt(name)} is not in the file"
        elif name not in wanted.graphs:
            yield f"the file also has the graph {excerpt(name)}"
        elif found.graphs[name].fingerprint != wanted.graphs[name].fingerprint:
            yield f"the edges or weights of {excerpt(name)} have changed"


def _shown(value: object) -> str:
    if not isinstance(value, tuple):
        return "none" if value is None else str(value)
    if len(value) > 6:
        return f"{value[0]}, {value[1]}, ..., {value[-1]} ({len(value):,} values)"
    return ", ".join(map(str, value))

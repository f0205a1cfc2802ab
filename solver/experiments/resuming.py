"""Adding runs to a results file on disk, which may hold a part of the experiment already."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from io import FileIO
from pathlib import Path

from solver.errors import InputError
from solver.experiments.records import Experiment, RunRecord
from solver.experiments.results_file import (
    RESULTS_BYTES,
    header_line,
    read_results,
    results_bytes,
    run_line,
    without_torn_line,
)
from solver.experiments.writer_lock import WriterLock
from solver.files import read_errors_named, written_whole
from solver.search.settings import Settings
from solver.text import excerpt


class ResultsFile:
    """A results file, locked against other writers. `found` is what it held when opened."""

    def __init__(self, path: Path, wanted: Experiment) -> None:
        self.path = path
        with self._reporting_errors(), ExitStack() as opened:
            _check_path(path)
            self.lock = WriterLock(path)
            opened.callback(self.lock.release)
            self._file = FileIO(path, "a+")
            opened.callback(self.close)
            self.found = self._resume(wanted)
            opened.pop_all()

    def append(self, run: RunRecord) -> None:
        with self._reporting_errors():
            self._write(run_line(run))

    def close(self) -> None:
        self._file.close()
        self.lock.release()

    def _resume(self, wanted: Experiment) -> Experiment:
        self._file.seek(0)
        data, header = self._file.readall(), header_line(wanted)
        if header.startswith(data):  # new, or killed before any run had finished
            self._write(header[len(data) :])
            return wanted
        found = _part_of(wanted, data, self.path)
        whole = without_torn_line(data)
        if len(whole) < len(data):
            self._file.truncate(len(whole))
        if not whole.endswith(b"\n"):
            self._write(b"\n")
        resumed = wanted.with_runs(found.runs)
        lacks_warnings = any(
            info.warnings != wanted.graphs[name].warnings for name, info in found.graphs.items()
        )
        if found.total_runs < wanted.total_runs or lacks_warnings:
            self._rewrite(resumed)
        return resumed

    def _rewrite(self, experiment: Experiment) -> None:
        """Replace the whole file, since its header has changed."""
        self._file.close()  # Windows cannot replace an open file
        with written_whole(self.path, "the results", binary=True) as file:
            file.write(results_bytes(experiment))
        self._file = FileIO(self.path, "a+")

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


def finished_in(path: Path, wanted: Experiment) -> Experiment:
    """The wanted experiment with the runs that the file already holds. Nothing is written."""
    _check_path(path)
    with read_errors_named(path):
        data = path.read_bytes() if path.exists() else b""
    if header_line(wanted).startswith(data):
        return wanted
    return wanted.with_runs(_part_of(wanted, data, path).runs)


def _check_path(path: Path) -> None:
    if path.is_file():
        RESULTS_BYTES.check(path.stat().st_size, f"{path} has")
    elif path.exists():
        raise InputError(f"Cannot write the results to {path}: it is not a file.")


def _part_of(wanted: Experiment, data: bytes, path: Path) -> Experiment:
    """The experiment in a file, all of whose runs must belong to the wanted one."""
    try:
        found = read_results(data)
        if difference := next(_differences(found, wanted), None):
            raise InputError(f"It holds another experiment: {difference}.")
    except InputError as error:
        raise InputError(
            f"Cannot add to {path}. {error} The file was not changed. Choose another file."
        ) from None
    return found


def _differences(found: Experiment, wanted: Experiment) -> Iterator[str]:
    stored, planned = found.plan.entry(), wanted.plan.entry()
    for name in stored | planned:
        there, here = (entry.get(name, (Settings().get(name),)) for entry in (stored, planned))
        if not (set(there) <= set(here) if isinstance(there, tuple) else there == here):
            yield f"{name} = {_shown(there)} in the file, but {_shown(here)} in this command"
    for name, graph in found.graphs.items():
        if name not in wanted.graphs:
            yield f"the file also has the graph {excerpt(name)}"
        elif graph.fingerprint != wanted.graphs[name].fingerprint:
            yield f"the edges or weights of {excerpt(name)} have changed"


def _shown(value: object) -> str:
    if not isinstance(value, tuple):
        return "none" if value is None else str(value)
    if len(value) > 6:
        return f"{value[0]}, {value[1]}, ..., {value[-1]} ({len(value):,} values)"
    return ", ".join(map(str, value))

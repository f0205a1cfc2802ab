"""The results file: JSON lines, with a header and then one line for each finished run.

docs/experiments.md describes the format. Readers ignore keys that they do not know, so a new key
needs no new version. A changed meaning does.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, fields
from io import FileIO
from itertools import pairwise
from pathlib import Path
from typing import Any

from solver.algorithms.python_rule import refuse_to_store
from solver.algorithms.settings import SEED
from solver.errors import InputError
from solver.experiments.plan import Plan, Variant
from solver.experiments.records import Experiment, GraphInfo, RunRecord, Task
from solver.files import read_errors_named, written_whole
from solver.graphs import limits
from solver.search.parameters import MAX_COUNT
from solver.search.stored import (
    MAX_SECONDS,
    json_object,
    plain_label,
    read_warnings,
    too_new,
    warnings_entry,
)
from solver.setting import whole_number
from solver.text import excerpt

FORMAT = "cliquelab-results"
VERSION = 1
RESULTS_BYTES = limits.Limit(1_000_000_000, "bytes")
_SOURCE_TYPES = {
    **dict.fromkeys(("sample", "generator", "file", "weights"), str),
    **{"settings": dict, "seed": int, "complement": bool},
}


def results_bytes(experiment: Experiment) -> bytes:
    return header_line(experiment) + b"".join(map(run_line, experiment.runs))


def header_line(experiment: Experiment) -> bytes:
    refuse_to_store(*experiment.plan.algorithms)
    graphs = list(map(_graph_entry, experiment.graphs.values()))
    plan = asdict(experiment.plan)
    if plan["patience"] == (0,):
        del plan["patience"]
    return _line({"format": FORMAT, "version": VERSION, "plan": plan, "graphs": graphs})


def _graph_entry(info: GraphInfo) -> dict[str, Any]:
    entry = vars(info) | {"source": dict(info.source), "warnings": None}
    entry |= warnings_entry(info.warnings)
    return {key: value for key, value in entry.items() if value is not None}


def run_line(run: RunRecord) -> bytes:
    entry = {"graph": run.graph, **run.variant._asdict(), **vars(run)}
    del entry["variant"]
    if not run.variant.patience:
        del entry["patience"]
    return _line(entry | {"clique": [plain_label(label) for label in run.clique]})


def _line(entry: dict[str, Any]) -> bytes:
    return json.dumps(entry, separators=(",", ":"), allow_nan=False).encode() + b"\n"


def read_results(data: bytes) -> Experiment:
    """The experiment in a results file, which may be unfinished. All of it is validated."""
    RESULTS_BYTES.check(len(data), "The results file has")
    first, *lines = without_torn_line(data).split(b"\n")
    header = _checked_header(first)
    number = 1
    try:
        experiment = _read_header(header)
        pending, runs = set(experiment.tasks()), []
        for number, line in enumerate(lines, 2):  # noqa: B007 (the message below names it)
            if line.strip():
                runs.append(_read_run(json_object(line), experiment, pending))
    except InputError as error:
        raise InputError(f"The results file is damaged at line {number:,}. {error}") from None
    return experiment.with_runs(runs)


def without_torn_line(data: bytes) -> bytes:
    """The data without its last line, if the writing of that line was cut short."""
    whole = data.rfind(b"\n") + 1
    try:
        json_object(data[whole:])
    except InputError:
        return data[:whole]
    return data


def _checked_header(line: bytes) -> dict[str, Any]:
    try:
        header = json_object(line)
    except InputError:
        header = {}
    if header.get("format") != FORMAT:
        raise InputError("This is not a Clique Lab results file: it does not start with a header.")
    version = whole_number("The results file's version", header.get("version"), 1, MAX_COUNT)
    if version > VERSION:
        raise too_new("The results file", version, VERSION)
    return header


def _read_header(header: dict[str, Any]) -> Experiment:
    settings = _typed("plan", header.get("plan"), dict)
    settings = {"patience": [0]} | settings  # it is left out where it is off
    plan = Plan(**{field.name: settings.get(field.name) for field in fields(Plan)})
    infos = [_read_graph(entry) for entry in _typed("graphs", header.get("graphs"), list)]
    graphs = {info.name: info for info in infos}
    if len(graphs) < len(infos):
        raise InputError("Two graphs have the same name.")
    return Experiment(plan, graphs)


def _read_graph(entry: Any) -> GraphInfo:
    source = _typed("source", _typed("A graph", entry, dict).get("source"), dict)
    for key in source.keys() & _SOURCE_TYPES.keys():
        _typed(key, source[key], _SOURCE_TYPES[key])
    n = whole_number("n", entry.get("n"), 1, limits.VERTICES.maximum)
    paper_name = entry.get("paper_name")
    return GraphInfo(
        name=_typed("name", entry.get("name"), str),
        n=n,
        m=whole_number("m", entry.get("m"), 0, n * (n - 1) // 2),
        fingerprint=_typed("fingerprint", entry.get("fingerprint"), str),
        decimals=whole_number("decimals", entry.get("decimals"), 0, limits.MAX_DECIMALS),
        source=source,
        paper_name=None if paper_name is None else _typed("paper_name", paper_name, str),
        warnings=read_warnings(entry),
    )


def _read_run(entry: dict[str, Any], experiment: Experiment, pending: set[Task]) -> RunRecord:
    def count(key: str, most: int = MAX_COUNT, least: int = 0) -> int:
        return whole_number(key, entry.get(key), least, most)

    algorithm = _typed("algorithm", entry.get("algorithm"), str)
    k = None if entry.get("k") is None else count("k")
    variant = Variant(algorithm, count("L"), k, count("patience") if "patience" in entry else 0)
    task = Task(_typed("graph", entry.get("graph"), str), variant, count("seed", int(SEED.maximum)))
    if task not in pending:
        raise InputError("Its run is repeated, or is not in the header's plan.")
    pending.remove(task)

    steps, units = count("steps", experiment.plan.steps or MAX_COUNT), _units(entry.get("units"))
    seconds = _number("seconds", entry.get("seconds"), MAX_SECONDS)
    adds, swaps, drops = (
        whole_number("A move count", moves, 0, steps)
        for moves in _triple("move_counts", entry.get("move_counts"))
    )
    if adds + swaps + drops != steps:
        raise InputError("move_counts must add up to steps.")
    probe_steps = count("probe_steps", steps)
    return RunRecord(
        *task,
        units=units,
        clique=_read_clique(entry.get("clique"), experiment.graphs[task.graph].n),
        steps=steps,
        rounds=count("rounds", least=1),
        seconds=seconds,
        improvements=_read_improvements(entry.get("improvements"), steps, seconds, units),
        move_counts=(adds, swaps, drops),
        sampled_steps=count("sampled_steps", steps),
        probe_steps=probe_steps,
        forbidden_share=_number("forbidden_share", entry.get("forbidden_share"), 1),
        distinct_cliques=count("distinct_cliques", probe_steps + 1),
    )


def _read_clique(labels: Any, n: int) -> tuple[Hashable, ...]:
    if len(_typed("clique", labels, list)) > n or not set(map(type, labels)) <= {int, str}:
        raise InputError(f"clique must list at most {n:,} labels, as whole numbers or text.")
    return tuple(labels)


def _read_improvements(
    rows: Any, steps: int, seconds: float, units: int
) -> tuple[tuple[int, float, int], ...]:
    triples = [_triple("An improvement", row) for row in _typed("improvements", rows, list)]
    found = tuple(
        (
            whole_number("An improvement's step", step, 0, steps),
            _number("An improvement's time", time, seconds),
            _units(weight),
        )
        for step, time, weight in triples
    )
    rises = all(a[0] <= b[0] and a[1] <= b[1] and a[2] < b[2] for a, b in pairwise(found))
    if not (found and rises and found[-1][2] == units):
        raise InputError("improvements must rise, in order, to the run's weight.")
    return found


def _units(value: object) -> int:
    return whole_number("A weight", value, 0, limits.MAX_TOTAL_WEIGHT)


def _number(name: str, value: Any, most: float) -> float:
    if type(value) not in (int, float) or not 0 <= value <= most:
        raise InputError(f"{name} must be a number from 0 to {most:,}, not {excerpt(value)}.")
    return float(value)


def _triple(name: str, value: Any) -> list[Any]:
    if len(_typed(name, value, list)) != 3:
        raise InputError(f"{name} must hold three numbers.")
    return value


def _typed(name: str, value: Any, kind: type) -> Any:
    if type(value) is not kind:
        wanted = {str: "text", list: "a list", dict: "an object", int: "a whole number"}
        raise InputError(f"{name} must be {wanted.get(kind, 'true or false')}.")
    return value


class ResultsFile:
    """A results file, locked against other writers. `found` is what it held when opened."""

    def __init__(self, path: Path, wanted: Experiment) -> None:
        self.path = path
        with self._reporting_errors():
            self._open()
            try:
                self.found = self._resume(wanted)
            except BaseException:
                self.close()
                raise

    def append(self, run: RunRecord) -> None:
        with self._reporting_errors():
            self._write(run_line(run))

    def close(self) -> None:
        self._file.close()

    def _open(self) -> None:
        """Open and lock the file. The system lifts the lock however the process ends.

        `filelock` would leave a lock file behind, or on Windows keep readers out of this one.
        """
        _check_path(self.path)
        self._file = FileIO(self.path, "a+")
        try:
            if sys.platform == "win32":
                import msvcrt

                self._file.seek(2**31 - 2)  # beyond the data, which others may still read
                msvcrt.locking(self._file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            self.close()
            raise InputError(f"Another experiment is writing to {self.path}.") from None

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
        with written_whole(self.path, "the results", binary=True) as file:
            file.write(results_bytes(experiment))
            self.close()  # Windows cannot replace an open file
        self._open()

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
            f"Cannot add to {path}. {error} The file is unchanged; choose another."
        ) from None
    return found


def _differences(found: Experiment, wanted: Experiment) -> Iterator[str]:
    for name, there in asdict(found.plan).items():
        here = getattr(wanted.plan, name)
        if not (set(there) <= set(here) if isinstance(there, tuple) else there == here):
            yield f"{name} = {_shown(there)} in the file, but {_shown(here)} now"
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

"""The results file: JSON lines, with a header and then one line for each finished run.

docs/experiments.md describes the format. Readers ignore keys that they do not know, so a new key
needs no new version. A changed meaning does.
"""

from __future__ import annotations

import json
from collections.abc import Hashable
from dataclasses import fields
from itertools import pairwise
from typing import Any

from solver.algorithms.python_rule import refuse_to_store
from solver.algorithms.settings import SEED
from solver.errors import InputError
from solver.experiments.plan import Plan, Variant
from solver.experiments.records import Experiment, GraphInfo, RunRecord, Task
from solver.graphs import limits
from solver.search.history import SwapsExamined
from solver.search.parameters import MAX_COUNT
from solver.search.settings import other_settings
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
    **{"settings": dict, "drawing": dict, "seed": int, "complement": bool},
}


def results_bytes(experiment: Experiment) -> bytes:
    return header_line(experiment) + b"".join(map(run_line, experiment.runs))


def header_line(experiment: Experiment) -> bytes:
    refuse_to_store(*experiment.plan.algorithms)
    graphs = list(map(_graph_entry, experiment.graphs.values()))
    plan = experiment.plan.entry()
    return _line({"format": FORMAT, "version": VERSION, "plan": plan, "graphs": graphs})


def _graph_entry(info: GraphInfo) -> dict[str, Any]:
    entry = vars(info) | {"source": dict(info.source), "warnings": None}
    entry["origin"] = info.origin.encode(errors="replace").decode() or None
    entry |= warnings_entry(info.warnings)
    return {key: value for key, value in entry.items() if value is not None}


def run_line(run: RunRecord) -> bytes:
    algorithm, L, k, others = run.variant
    entry = {
        "graph": run.graph,
        "algorithm": algorithm,
        "L": L,
        "k": k,
        **dict(others),
        **vars(run),
    }
    del entry["variant"], entry["swaps_examined"]
    if run.swaps_examined:
        entry["swaps_examined"] = run.swaps_examined._asdict()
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
    required: dict[str, Any] = {each.name: settings.get(each.name) for each in fields(Plan)}
    # A setting that the file lacks has its default, under which the search is as it was.
    others = {name: settings[name] for name in other_settings() if name in settings}
    required["others"] = others
    plan = Plan(**required)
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
        origin=_typed("origin", entry.get("origin", ""), str),
    )


def _read_run(entry: dict[str, Any], experiment: Experiment, pending: set[Task]) -> RunRecord:
    def count(key: str, most: int = MAX_COUNT, least: int = 0) -> int:
        return whole_number(key, entry.get(key), least, most)

    algorithm = _typed("algorithm", entry.get("algorithm"), str)
    k = None if entry.get("k") is None else count("k")
    # A line may leave out a setting that has its default, or that has only one value in the plan.
    others = {name: values[0] for name, values in experiment.plan.others if len(values) == 1}
    others |= {name: entry[name] for name in other_settings() if name in entry}
    variant = Variant.of(algorithm, count("L"), k, others)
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
    improvements = _read_improvements(entry.get("improvements"), steps, seconds, units)
    return RunRecord(
        *task,
        units=units,
        clique=_read_clique(entry.get("clique"), experiment.graphs[task.graph].n),
        steps=steps,
        rounds=count("rounds", least=1),
        seconds=seconds,
        improvements=improvements,
        move_counts=(adds, swaps, drops),
        sampled_steps=count("sampled_steps", steps),
        probe_steps=probe_steps,
        forbidden_share=_number("forbidden_share", entry.get("forbidden_share"), 1),
        distinct_cliques=count("distinct_cliques", probe_steps + 1),
        swaps_examined=_read_swaps_examined(entry.get("swaps_examined"), len(improvements)),
    )


def _read_swaps_examined(entry: Any, improvements: int) -> SwapsExamined | None:
    if entry is None:
        return None
    total = _typed("swaps_examined", entry, dict).get("total")
    listed = _typed("at_improvements", entry.get("at_improvements"), list)
    counts = [whole_number("A count of Swaps", each, 0, MAX_COUNT) for each in (*listed, total)]
    if len(listed) != improvements or counts != sorted(counts):
        raise InputError("swaps_examined must have a count for each improvement, and never fall.")
    return SwapsExamined(counts[-1], tuple(counts[:-1]))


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

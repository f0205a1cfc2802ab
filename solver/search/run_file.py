"""The run file: a zip of `run.json` and four tables of little-endian numbers.

docs/sharing.md describes the format. Readers ignore keys and members that they do not know, so an
addition needs no new version. A changed meaning does.
"""

from __future__ import annotations

import io
import zipfile
import zlib
from collections import Counter
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.files import written_whole
from solver.graphs import limits
from solver.graphs.graph import Graph, csr_from_edges
from solver.search import stored
from solver.search.history import ENVELOPE_DTYPE, IMPROVEMENT_DTYPE
from solver.search.outcome import RunOutcome
from solver.search.parameters import MAX_COUNT
from solver.search.stored import count, field, items
from solver.setting import whole_number
from solver.text import excerpt

FORMAT = "cliquelab-run"
VERSION = 1
SUFFIX = ".cliquelab"
_HEADER = "run.json"
_MOMENT = [("at", "<i8"), ("round", "<i8"), ("step", "<i8")]
_ROWS: dict[str, np.dtype[Any]] = {
    "edges": np.dtype([("u", "<i4"), ("v", "<i4")]),
    "weights": np.dtype("<i8"),
    "envelope": np.dtype([*_MOMENT, ("high", "<i8"), ("low", "<i8")]),
    "improvements": np.dtype([*_MOMENT, ("weight", "<i8"), ("seconds", "<f8")]),
}
_HISTORY_ROWS = limits.Limit(1_000_000, "rows")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, KeyError)


def save_run(result: RunOutcome, path: str | Path) -> None:
    with written_whole(path, "the run", binary=True) as file:
        _write(result, file)


def run_bytes(result: RunOutcome, place: dict[str, Any] | None = None) -> bytes:
    """The file's content. `place` is the app's entry for the view and the step on show."""
    _write(result, file := io.BytesIO(), place)
    return file.getvalue()


def is_run_file(data: bytes) -> bool:
    """Whether the zip's first member, whose name stands at byte 30, is that of a run file."""
    return data.startswith(b"PK\x03\x04") and data.startswith(_HEADER.encode(), 30)


def read_outcome(data: bytes) -> tuple[RunOutcome, dict[str, Any] | None]:
    """The run, and the entry for its place if the app has stored one."""
    if not is_run_file(data):
        raise InputError("This is not a Clique Lab run file.")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.Limit(limits.unpacked_bytes(len(data)), "bytes").check(unpacked, "It unpacks to")
        limits.JSON_BYTES.check(archive.getinfo(_HEADER).file_size, "Its header has")
        header = stored.json_object(_member(archive, _HEADER))
        if field(header, "format") != FORMAT:
            raise InputError("Its header is another program's.")
        version = count(header, "version", 1)
        if version <= VERSION:
            place = field(header, "place", dict) if "place" in header else None
            return _read_result(archive, header), place
    except InputError as error:
        raise InputError(f"The run file cannot be opened. {error}") from None
    except _DAMAGE:
        raise InputError("The run file is damaged or cut off.") from None
    raise stored.too_new("The run file", version, VERSION)


def _write(result: RunOutcome, file: IO[bytes], place: dict[str, Any] | None = None) -> None:
    graph = result.graph
    header = {
        "format": FORMAT,
        "version": VERSION,
        "graph": _graph_entry(graph),
        "parameters": stored.parameters_entry(result.parameters, graph),
        "members": result.members,
        "rounds": result.rounds,
        "seconds": result.seconds,
        "stopped_by": result.stopped_by,
        "move_counts": result.move_counts,
        "sampled_steps": result.sampled_steps,
        "cut_rounds": sorted(result.cut_rounds.items()),
        "engine": result.engine,
        **({"place": place} if place else {}),
    }
    tables = {
        "edges": graph.edges().astype("<i4"),
        "weights": graph.weights.astype(_ROWS["weights"]),
        "envelope": result.envelope.astype(_ROWS["envelope"]),
        "improvements": result.improvements.astype(_ROWS["improvements"]),
    }
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_HEADER, stored.json_bytes(header))
        for name, table in tables.items():
            archive.writestr(name, table.tobytes())


def _graph_entry(graph: Graph) -> dict[str, Any]:
    points = graph.positions
    is_numbered = isinstance(graph.labels, range) and graph.labels == range(1, graph.n + 1)
    return {
        "name": graph.name.encode(errors="replace").decode(),
        "origin": graph.origin.encode(errors="replace").decode(),
        "fingerprint": graph.fingerprint,
        "decimals": graph.decimals,
        "labels": None if is_numbered else _distinct_labels(graph),
        "notes": graph.notes,
        **stored.warnings_entry(graph.warnings),
        "positions": None if points is None else [list(map(float, point)) for point in points],
    }


def _distinct_labels(graph: Graph) -> list[int | str]:
    labels = list(map(stored.plain_label, graph.labels))
    if len(set(labels)) < len(labels):
        twice = excerpt(Counter(labels).most_common(1)[0][0])
        raise InputError(f"The run cannot be saved: as text, two vertices are both called {twice}.")
    return labels


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    """Read a member of the zip, but no more than its declared size, which has been checked."""
    member = archive.getinfo(name)
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("It is compressed in an unknown way.")
    with archive.open(member) as stream:
        return stream.read(member.file_size)


def _table(archive: zipfile.ZipFile, name: str, limit: limits.Limit) -> NDArray[Any]:
    limit.check(archive.getinfo(name).file_size // _ROWS[name].itemsize, "It has")
    return np.frombuffer(_member(archive, name), _ROWS[name])


def _check_range(name: str, values: NDArray[Any], least: int, most: int) -> None:
    if not ((values >= least) & (values <= most)).all():
        raise InputError(f"Its {name} must be from {least} to {most:,}.")


def _read_graph(archive: zipfile.ZipFile, entry: dict[str, Any]) -> Graph:
    """The engines check no bounds, so the adjacency arrays are built here and never read."""
    weights = _table(archive, "weights", limits.VERTICES).astype(np.int64)
    edges, n = _table(archive, "edges", limits.EDGES), len(weights)
    _check_range("edges' ends", edges.view("<i4"), 0, n - 1)
    _check_range("weights", weights, 0, limits.MAX_TOTAL_WEIGHT)
    if n == 0 or (weights.cumsum() < 0).any():
        raise InputError("Its graph has no vertices, or too much weight.")
    labels = range(1, n + 1) if field(entry, "labels") is None else stored.read_labels(entry)
    if len(labels) != n:
        raise InputError("It must have one label for each vertex.")
    graph = Graph(
        *csr_from_edges(n, edges["u"], edges["v"]),
        weights,
        labels,
        decimals=count(entry, "decimals", 0, limits.MAX_DECIMALS),
        name=field(entry, "name", str),
        origin=field(entry, "origin", str) if "origin" in entry else "",
        notes=_read_notes(entry),
        positions=None if field(entry, "positions") is None else stored.read_positions(entry, n),
    )
    if graph.fingerprint != field(entry, "fingerprint"):
        raise InputError("Its graph does not match its fingerprint.")
    return graph


def _read_notes(entry: dict[str, Any]) -> tuple[str, ...]:
    """The notes hold the warnings too, as plain text, for readers that know only those."""
    warnings = {str(warning): warning for warning in stored.read_warnings(entry)}
    notes = [warnings.pop(note, note) for note in items(entry, "notes", str)]
    return (*notes, *warnings.values())


def _read_result(archive: zipfile.ZipFile, header: dict[str, Any]) -> RunOutcome:
    graph = _read_graph(archive, field(header, "graph", dict))
    parameters = stored.read_parameters(field(header, "parameters", dict), graph)
    rounds, L = count(header, "rounds", 1), parameters.L
    adds, swaps, drops = (
        whole_number("A move count", moves, 0, MAX_COUNT)
        for moves in items(header, "move_counts", int)
    )
    steps = adds + swaps + drops
    envelope = _table(archive, "envelope", _HISTORY_ROWS).astype(ENVELOPE_DTYPE)
    improvements = _table(archive, "improvements", _HISTORY_ROWS).astype(IMPROVEMENT_DTYPE)
    for rows in (envelope, improvements):
        if not len(rows):
            raise InputError("Its history is empty.")
        _check_range("rounds", rows["round"], 1, rounds)
        _check_range("steps", rows["step"], 0, min(L, steps))
        _check_range("steps", rows["at"], 0, steps)
    seconds = field(header, "seconds", float, int)
    _check_range("times", np.append(improvements["seconds"], seconds), 0, stored.MAX_SECONDS)
    try:
        return RunOutcome(
            graph=graph,
            parameters=parameters,
            members=tuple(sorted(stored.vertices(header, "members", graph.n))),
            rounds=rounds,
            seconds=float(seconds),
            stopped_by=field(header, "stopped_by", str),
            move_counts=(adds, swaps, drops),
            sampled_steps=count(header, "sampled_steps", 0, steps),
            envelope=envelope,
            improvements=improvements,
            cut_rounds={
                whole_number("A round", number, 1, rounds): whole_number("A step", step, 0, L)
                for number, step in items(header, "cut_rounds", list)
            },
            engine=field(header, "engine", str),
        )
    except RuntimeError:
        raise InputError("Its best clique is not a clique of the weight that it states.") from None

"""The JSON values that links, run files and results files share, and their checks."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable
from decimal import Decimal, InvalidOperation
from numbers import Integral
from typing import Any

from solver.algorithms import SETTINGS
from solver.algorithms.python_rule import refuse_to_store
from solver.errors import InputError, Message, Option, WarningNote
from solver.graphs.graph import Graph
from solver.search.parameters import MAX_COUNT, Parameters
from solver.search.replay import start_vertices
from solver.setting import whole_number
from solver.text import excerpt

MAX_SECONDS = 10**9

_LIMITS = ("cutoff", "rounds", "steps", "threads")
# A later setting may be absent, so its default must be what the search did before it existed.
_SETTINGS_OF_VERSION_1 = ("algorithm", "L", "k", "tenure", "seed")


def json_bytes(entry: dict[str, Any]) -> bytes:
    return json.dumps(entry, separators=(",", ":"), allow_nan=False).encode()


def json_object(data: bytes) -> dict[str, Any]:
    try:
        entry = json.loads(data.decode("utf-8-sig"))
        json.dumps(entry, ensure_ascii=False, allow_nan=False).encode()  # NaN, lone surrogates
    except (ValueError, RecursionError):
        entry = None
    if not isinstance(entry, dict):
        raise InputError("It is not a JSON object.")
    return entry


def field(entry: dict[str, Any], key: str, *kinds: type) -> Any:
    """A value that must be there, and of one of these types if any are given."""
    if key not in entry:
        raise InputError(f"It lacks {key}.")
    if kinds and type(entry[key]) not in kinds:
        raise InputError(f"Its {key} cannot be {excerpt(entry[key])}.")
    return entry[key]


def items(entry: dict[str, Any], key: str, *kinds: type) -> tuple[Any, ...]:
    values = field(entry, key, list)
    if not set(map(type, values)) <= set(kinds):
        raise InputError(f"Its {key} hold a value of the wrong kind.")
    return tuple(values)


def count(entry: dict[str, Any], key: str, least: int = 0, most: int = MAX_COUNT) -> int:
    return whole_number(f"Its {key}", field(entry, key, int), least, most)


def vertices(entry: dict[str, Any], key: str, n: int) -> tuple[int, ...]:
    return tuple(whole_number("A vertex", v, 0, n - 1) for v in items(entry, key, int))


def too_new(subject: str, version: int, newest: int) -> InputError:
    return InputError(
        f"{subject} has version {version}, but this Clique Lab reads only up to "
        f"version {newest}. Upgrade it."
    )


def plain_label(label: Hashable) -> int | str:
    return int(label) if isinstance(label, Integral) else str(label)


def read_labels(entry: dict[str, Any]) -> tuple[int | str, ...]:
    labels = items(entry, "labels", int, str)
    if len(set(labels)) < len(labels):
        raise InputError("Two vertices have the same label.")
    return labels


def read_positions(entry: dict[str, Any], n: int) -> tuple[tuple[float, float], ...]:
    points = items(entry, "positions", list)
    in_square = all(type(x) in (int, float) and 0 <= x <= 1 for point in points for x in point)
    if len(points) != n or not in_square or any(len(point) != 2 for point in points):
        raise InputError("Its positions must be one point of the unit square for each vertex.")
    return tuple((float(x), float(y)) for x, y in points)


def warnings_entry(warnings: Iterable[str]) -> dict[str, Any]:
    """Each warning in its parts, so that whoever opens it can name the options in their own way."""

    def plain(part: str | Option) -> str | dict[str, str]:
        if isinstance(part, Option):
            return {"option": part.name, "value": part.value}
        return part.encode(errors="replace").decode()

    listed = [list(map(plain, Message(warning).parts)) for warning in warnings]
    return {"warnings": listed} if listed else {}


def read_warnings(entry: dict[str, Any]) -> tuple[WarningNote, ...]:
    def part(stored: Any) -> str | Option:
        if isinstance(stored, dict):
            return Option(field(stored, "option", str), field(stored, "value", str))
        if not isinstance(stored, str):
            raise InputError("Its warnings hold a value of the wrong kind.")
        return stored

    listed = items(entry, "warnings", list) if "warnings" in entry else ()
    return tuple(WarningNote(*map(part, parts)) for parts in listed)


def parameters_entry(parameters: Parameters, graph: Graph) -> dict[str, Any]:
    refuse_to_store(parameters.algorithm)
    return {
        **parameters.settings,
        **{name: getattr(parameters, name) for name in _LIMITS},
        "target": None if parameters.target is None else str(parameters.target),
        "start": start_vertices(graph, parameters),
    }


def read_parameters(entry: dict[str, Any], graph: Graph) -> Parameters:
    target = field(entry, "target", str, type(None))
    try:
        target = None if target is None else Decimal(target)
    except InvalidOperation:
        raise InputError(f"Its target cannot be {excerpt(target)}.") from None
    start = tuple(graph.labels[vertex] for vertex in vertices(entry, "start", graph.n))
    plain = {each.name: entry[each.name] for each in SETTINGS if each.name in entry}
    plain |= {name: field(entry, name) for name in (*_SETTINGS_OF_VERSION_1, *_LIMITS)}
    parameters = Parameters(**plain, target=target, start=start)
    start_vertices(graph, parameters)
    return parameters

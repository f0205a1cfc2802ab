"""The graphs that come with the app, as listed in sample_graphs/index.toml."""

from __future__ import annotations

import tomllib
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from solver.errors import InputError
from solver.formats.loading import load_file
from solver.graphs import limits
from solver.graphs.generators import generate
from solver.graphs.graph import Graph
from solver.paths import SAMPLE_GRAPHS
from solver.text import excerpt


@dataclass(frozen=True)
class Sample:
    key: str
    title: str
    shows: str
    credit: str
    file: str = ""
    generator: Mapping[str, Any] | None = None  # in place of a file that would be large
    weights: str = "auto"
    start: tuple[Hashable, ...] | None = None  # the labels of a start clique that makes its point
    steps: int | None = None  # a budget within which its point shows
    positions: list[list[float]] | None = None  # of the vertices, in the unit square


def _read_index() -> dict[str, Sample]:
    index = tomllib.loads((SAMPLE_GRAPHS / "index.toml").read_text(encoding="utf-8"))
    return {
        key: Sample(key, **entry | {"start": tuple(entry.get("start", ())) or None})
        for key, entry in index.items()
    }


SAMPLES = _read_index()


@cache
@limits.capped({})  # all visitors share one copy, so a sample may be above a class's caps
def load_sample(key: str) -> Graph:
    if key not in SAMPLES:
        raise InputError(f"Unknown sample {excerpt(key)}. Choose from {', '.join(SAMPLES)}.")
    sample = SAMPLES[key]
    origin = f"the sample {key}"
    if sample.generator:
        return replace(generate(**sample.generator), name=key, origin=origin)
    graph = load_file(SAMPLE_GRAPHS / sample.file, weights=sample.weights)
    positions = sample.positions and tuple((x, y) for x, y in sample.positions)
    return replace(graph, name=key, origin=origin, positions=positions or None)

"""The graphs that come with the app, as listed in sample_graphs/index.toml."""

from __future__ import annotations

import tomllib
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cache

from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.graphs.loading import load
from solver.graphs.wording import excerpt
from solver.paths import SAMPLE_GRAPHS


@dataclass(frozen=True)
class Sample:
    key: str
    title: str
    shows: str
    credit: str
    file: str
    weights: str = "auto"
    start: tuple[Hashable, ...] | None = None  # the labels of a start clique that makes its point


def _read_index() -> dict[str, Sample]:
    index = tomllib.loads((SAMPLE_GRAPHS / "index.toml").read_text(encoding="utf-8"))
    return {
        key: Sample(key, **entry | {"start": tuple(entry.get("start", ())) or None})
        for key, entry in index.items()
    }


SAMPLES = _read_index()


@cache
def load_sample(key: str) -> Graph:
    if key not in SAMPLES:
        raise InputError(f"Unknown sample {excerpt(key)}. Choose from {', '.join(SAMPLES)}.")
    sample = SAMPLES[key]
    return replace(load(SAMPLE_GRAPHS / sample.file, weights=sample.weights), name=key)

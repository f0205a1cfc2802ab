"""The results printed in the paper, and which of its graphs a loaded graph is.

published.tsv holds Tables 1 to 3 of Wang, Cai and Yin, "Two Efficient Local Search Algorithms for
Maximum Weight Clique Problem", AAAI 2016: the best and mean weight of 100 runs of 1000 s each.
"""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from solver.graphs.graph import Graph


class Published(NamedTuple):
    instance: str
    table: int  # the first that lists it
    values: Mapping[str, tuple[int, float]]  # w_max and w_avg, by algorithm


def paper_instance(graph: Graph) -> Published | None:
    """Recognise one of the paper's graphs by its fingerprint, or else by its name and weights."""
    verified = _instances_by_fingerprint()
    if graph.fingerprint in verified:
        return published()[verified[graph.fingerprint]]
    unverifiable = published().keys() - verified.values()
    named = {instance.lower(): instance for instance in unverifiable}.get(graph.name.lower())
    if named and np.array_equal(graph.weights, np.arange(1, graph.n + 1) % 200 + 1):
        return published()[named]
    return None


@cache
def published() -> dict[str, Published]:
    values: dict[str, dict[str, tuple[int, float]]] = {}
    tables: dict[str, int] = {}
    for row in _rows("published.tsv"):
        tables.setdefault(row["instance"], int(row["table"]))
        known = values.setdefault(row["instance"], {})
        if row["w_max"] and row["w_avg"]:
            known.setdefault(row["algorithm"], (int(row["w_max"]), float(row["w_avg"])))
    return {name: Published(name, table, values[name]) for name, table in tables.items()}


@cache
def _instances_by_fingerprint() -> dict[str, str]:
    return {row["fingerprint"]: row["instance"] for row in _rows("published-graphs.tsv")}


def _rows(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))

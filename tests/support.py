"""Paths and small helpers that tests share."""

import csv
import time
from pathlib import Path

import numpy as np
import pytest

from solver.graphs.graph import Graph, csr_from_edges

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the third-party graphs in ../shared are not here"
)


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def read_tsv(path):
    """The rows of a table, or none where the file is absent (as ../shared may be)."""
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def random_graph(seed, n, p, max_weight, min_weight=1):
    """G(n,p) with labels 1..n, made without the generators under test."""
    random = np.random.default_rng(seed)
    edges = np.nonzero(np.triu(random.random((n, n)) < p, 1))
    weights = random.integers(min_weight, max_weight, n, endpoint=True)
    return Graph(*csr_from_edges(n, *edges), weights, range(1, n + 1))

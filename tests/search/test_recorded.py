"""Saved runs and links rely on these traces. They must never change."""

import json

import numpy as np
import pytest

from solver.algorithms import ALGORITHMS
from solver.graphs.graph import Graph, csr_from_edges
from solver.search.engines import ENGINES
from solver.search.parameters import Parameters
from solver.search.replay import Replay
from tests.support import DATA

RECORDED = DATA / "recorded-traces.json"


def modular_graph(n, modulus, below):
    u, v = np.triu_indices(n, 1)
    kept = (u * u * 3 + u * v * 7 + v * 11) % modulus < below
    return Graph(*csr_from_edges(n, u[kept], v[kept]), np.arange(n) * 5 % 7 + 1, range(n))


# On the thin graph C shrinks to one vertex, where BMS draws in its other way.
GRAPHS = {"thick": modular_graph(70, 101, 75), "thin": modular_graph(50, 53, 2)}


def moves(graph, algorithm, engine):
    parameters = Parameters(algorithm, k=3, seed=2016)
    trace = Replay(GRAPHS[graph], parameters, 7, 60, engine).trace_to(60)
    steps = " ".join(f"{u}>{v}" for u, v in trace.steps[["left", "entered"]].tolist())
    return f"{list(trace.build)} {steps.replace('-1', '')}"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("graph", GRAPHS)
def test_moves_are_the_recorded_ones(graph, algorithm, engine):
    assert moves(graph, algorithm, engine) == json.loads(RECORDED.read_text())[graph][algorithm]

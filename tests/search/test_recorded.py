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
RECORDED_ALGORITHMS = list(json.loads(RECORDED.read_text())["thick"])
# Each has a graph, an algorithm, a round and a noise.
ADDITIONS = json.loads((DATA / "recorded-additions.json").read_text())


def modular_graph(n, modulus, below):
    u, v = np.triu_indices(n, 1)
    kept = (u * u * 3 + u * v * 7 + v * 11) % modulus < below
    return Graph(*csr_from_edges(n, u[kept], v[kept]), np.arange(n) * 5 % 7 + 1, range(n))


# On the thin graph C shrinks to one vertex, where BMS draws in its other way.
GRAPHS = {"thick": modular_graph(70, 101, 75), "thin": modular_graph(50, 53, 2)}


def moves(graph, algorithm, engine, number=7, noise=0):
    parameters = Parameters(algorithm, k=3, seed=2016, noise=noise)
    trace = Replay(GRAPHS[graph], parameters, number, 60, engine).trace_to(60)
    steps = " ".join(f"{u}>{v}" for u, v in trace.steps[["left", "entered"]].tolist())
    return f"{list(trace.build)} {steps.replace('-1', '')}"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("algorithm", RECORDED_ALGORITHMS)
@pytest.mark.parametrize("graph", GRAPHS)
def test_moves_are_the_recorded_ones(graph, algorithm, engine):
    assert moves(graph, algorithm, engine) == json.loads(RECORDED.read_text())[graph][algorithm]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_moves_of_the_additions_are_the_recorded_ones(engine):
    for (graph, algorithm, number, noise), recorded in ADDITIONS:
        assert moves(graph, algorithm, engine, number, noise) == recorded


def test_every_algorithm_is_recorded():
    assert {*RECORDED_ALGORITHMS, *(case[1] for case, _ in ADDITIONS)} == set(ALGORITHMS)

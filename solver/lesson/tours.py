"""LSCC with and without BMS on a large sparse graph: where each goes, and what it finds there."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.caching import locked_cache
from solver.formats.samples import SAMPLES, load_sample
from solver.graphs.families.random_graphs import geometric_points
from solver.graphs.graph import Graph, weight_of
from solver.search.engines import choose_engine
from solver.search.parameters import Parameters
from solver.search.result import Result
from solver.search.run import run_search

SAMPLE = SAMPLES["bms-helps"]
ALGORITHMS = ("lscc", "lscc+bms")
SEEDS = range(1, 21)


class Tour(NamedTuple):
    """The run with the first seed, round by round."""

    visited: list[int]  # the vertices that entered C, in the order of their first entry
    counts: list[int]  # how many of them had entered by the end of each round
    weights: list[int]  # w(C*) at the end of each round


def graph() -> Graph:
    return load_sample(SAMPLE.key)


def points() -> NDArray[np.float64]:
    """The points of the unit square from which the graph was generated."""
    assert SAMPLE.generator
    return geometric_points(np.random.PCG64(SAMPLE.generator["seed"]), graph().n)


@locked_cache
def optimum() -> list[int]:
    """So sparse a graph has few maximal cliques, and listing them needs no compiling."""
    import networkx as nx

    cliques = nx.find_cliques(nx.Graph(graph().edges().tolist()))
    return max(cliques, key=lambda clique: weight_of(graph(), clique))


@locked_cache
def runs(algorithm: str) -> list[Result]:
    engine = choose_engine(graph())
    settings = (Parameters(algorithm, seed=seed, steps=SAMPLE.steps) for seed in SEEDS)
    return [run_search(graph(), each, engine=engine, counts_swaps=True) for each in settings]


def hits(algorithm: str) -> int:
    return sum(run.units == weight_of(graph(), optimum()) for run in runs(algorithm))


def swaps_per_step(algorithm: str) -> int:
    swaps = sum(run.swaps_examined.total for run in runs(algorithm) if run.swaps_examined)
    return round(swaps / sum(run.steps for run in runs(algorithm)))


@locked_cache
def tour(algorithm: str) -> Tour:
    run = runs(algorithm)[0]
    visited: dict[int, None] = {}
    counts, weights = [], []
    for trace in map(run.trace, range(1, run.rounds + 1)):
        entered = trace.steps["entered"]
        visited |= dict.fromkeys([*trace.build, *entered[entered != NO_VERTEX].tolist()])
        counts.append(len(visited))
        weights.append(trace.weights.max())
    return Tour(list(visited), counts, np.maximum.accumulate(weights).tolist())

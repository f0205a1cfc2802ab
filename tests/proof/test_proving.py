import threading

import networkx as nx
import numpy as np
import pytest

import solver
from solver.graphs.convert import to_networkx
from solver.graphs.generators import generate
from solver.proof import ordering
from solver.proof.proving import _Search, prove
from solver.search import engines
from tests.support import SHARED, needs_shared, random_graph, read_tsv

WEIGHT_RANGES = [(1, 1), (0, 0), (0, 2), (1, 200), (2**55, 2**55 + 3), (1, 2**55)]


def small_graph(seed):
    lightest, heaviest = WEIGHT_RANGES[seed % 6]
    return random_graph(seed, 1 + seed % 23, seed % 11 / 10, heaviest, lightest)


def optimum(graph):
    return nx.max_weight_clique(to_networkx(graph))[1]


@pytest.mark.slow
def test_equals_networkx_on_thousands_of_small_graphs():
    engines.warm_up()
    for seed in range(3000):
        graph = small_graph(seed)
        expected = optimum(graph)
        # The first clique is mostly optimal already, so branch from a poor one as well.
        search = _Search(graph, (0,))
        search.run()
        assert graph.missing_edge(search.best_clique()) is None
        assert graph.weights[list(search.best_clique())].sum() == search.bound() == expected
        if seed % 7 == 0:
            proof = solver.exact(graph)
            assert (proof.weight, proof.upper_bound, proof.proven) == (expected, expected, True)


@pytest.mark.parametrize(("n", "p"), [(140, 0.55), (300, 0.3), (70, 1), (135, 0.995)])
def test_neighbourhoods_of_several_words(n, p):
    graph = random_graph(n, n, p, 50)
    search = _Search(graph, (0,))
    search.run()
    found = graph.weights[list(search.best_clique())].sum()
    is_too_dense_for_networkx = p > 0.9
    assert found == (
        solver.solve(graph, rounds=50).weight if is_too_dense_for_networkx else optimum(graph)
    )


def test_the_bound_of_each_unfinished_neighbourhood_is_valid():
    for seed in range(300):
        graph = small_graph(seed)
        parts, network = ordering.neighborhoods(graph, -1), to_networkx(graph)
        assert np.diff(parts.offsets).max() == max(nx.core_number(network).values())
        for root, bound in enumerate(ordering.coloring_bounds(parts)):
            later = parts.original[parts.later[parts.offsets[root] : parts.offsets[root + 1]]]
            heaviest = nx.max_weight_clique(network.subgraph((later + 1).tolist()))[1]
            assert bound >= parts.weights[root] + heaviest


@pytest.mark.parametrize("how", ["cutoff", "cancel"])
def test_an_interrupted_proof_has_a_valid_bound(how):
    graph, cancel = generate("model-rb", groups=50, size=23, weights="unit"), threading.Event()
    reports = []

    def progress(report):
        if not report.compiling:
            reports.append(report)
            cancel.set()

    limit = {"cutoff": 0.1} if how == "cutoff" else {"progress": progress, "cancel": cancel}
    proof = solver.exact(graph, **limit)
    assert not proof.proven
    assert proof.weight < 50 <= proof.upper_bound  # a clique of 50 is hidden in it
    assert all(report.upper_bound >= 50 for report in reports)


def test_a_known_clique_is_never_lost():
    graph = generate("gnp", n=800, p=0.9)
    known = solver.solve(graph, steps=10**6)
    assert prove(graph, cutoff=0.01, known=known.members).weight >= known.weight


PROVABLE = [
    row
    for row in read_tsv(SHARED / "graphs" / "index.tsv")
    if "optimum" in row["weight_is"] and "02-12" not in row["file"]
]


@needs_shared
@pytest.mark.parametrize("row", PROVABLE, ids=lambda row: row["file"])
def test_proves_the_listed_optimum(row):
    weights = "mod200" if row["options"] else "auto"
    proof = solver.exact(solver.load(SHARED / "graphs" / row["file"], weights=weights))
    assert (proof.weight, proof.proven) == (int(row["weight"]), True)

import threading
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import solver
from solver.graphs.generators import generate
from solver.graphs.graph import weight_of
from solver.proof import branching, ordering, proving, search
from solver.proof.coloring import new_coloring
from solver.proof.proving import prove
from solver.proof.search import ProofSearch
from solver.proof.subgraph import new_subgraph
from solver.search import engines
from tests.support import SHARED, needs_shared, random_graph, read_tsv

WEIGHT_RANGES = [(1, 1), (0, 0), (0, 2), (1, 200), (2**55, 2**55 + 3), (1, 2**55)]


def small_graph(seed):
    lightest, heaviest = WEIGHT_RANGES[seed % 6]
    return random_graph(seed, 1 + seed % 23, seed % 11 / 10, heaviest, lightest)


def optimum(graph):
    return nx.max_weight_clique(graph.to_networkx())[1]


def searched(graph, threads=1):
    """From a poor clique, because the one that `prove` starts with is mostly optimal already."""
    proof = ProofSearch(graph, (0,), threads)
    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(proof.work, range(threads), [threading.Event()] * threads))
    assert graph.missing_edge(proof.best_clique()) is None
    assert weight_of(graph, proof.best_clique()) == proof.bound()
    assert proof.fraction() == 1
    return proof


@pytest.fixture
def no_local_search(monkeypatch):
    monkeypatch.setattr(search, "_SLICES_PER_LOCAL_SEARCH", 10**9)


@pytest.mark.slow
def test_equals_networkx_on_thousands_of_small_graphs():
    engines.warm_up()
    for seed in range(3000):
        graph = small_graph(seed)
        expected = optimum(graph)
        assert searched(graph, threads=1 + seed % 5 // 4).bound() == expected
        if seed % 7 == 0:
            proof = prove(graph, threads=1 + seed % 2)
            assert (proof.weight, proof.upper_bound, proof.proven) == (expected, expected, True)


@pytest.mark.slow
def test_equals_networkx_where_propagation_decides(no_local_search):
    for seed in range(240):
        lightest, heaviest = WEIGHT_RANGES[seed % 6]
        graph = random_graph(seed, 28 + seed % 13, 0.7 + seed % 7 / 25, heaviest, lightest)
        assert searched(graph).bound() == optimum(graph)


@pytest.mark.parametrize(("n", "p"), [(140, 0.55), (300, 0.3), (70, 1), (135, 0.995), (130, 0.9)])
@pytest.mark.parametrize("threads", [1, 3])
def test_neighbourhoods_of_several_words(n, p, threads, no_local_search):
    graph = random_graph(n, n, p, 50)
    is_too_dense_for_networkx = p >= 0.9
    assert searched(graph, threads).bound() == (
        solver.solve(graph, rounds=50).weight if is_too_dense_for_networkx else optimum(graph)
    )


def test_after_every_branch_the_bound_is_valid_and_no_looser(monkeypatch, no_local_search):
    monkeypatch.setattr(search, "_SLICE", 1)
    tightened = 0
    for seed in range(60):
        graph = random_graph(seed, 26, 0.3 + seed % 7 / 10, 40)
        proof, bounds, fractions = ProofSearch(graph, (0,)), [], []
        while proof.advance(0):
            bounds.append(proof.bound())
            fractions.append(proof.fraction())
        assert bounds == sorted(bounds, reverse=True)
        assert fractions == sorted(fractions)
        assert bounds[-1] >= optimum(graph)
        tightened += len(set(bounds)) > 2
    assert tightened > 10


def test_threads_that_share_a_neighbourhood_miss_no_branch(monkeypatch, no_local_search):
    """They take strict turns of one branch, so that they meet in the last neighbourhoods."""
    shared_roots = 0
    for seed in range(60):
        graph = random_graph(seed, 34, 0.65, 30)
        parts = ordering.neighborhoods(graph, 0)
        shared = branching.new_shared(ordering.coloring_bounds(parts), 0, 4)
        subs = [new_subgraph(parts) for _ in range(4)]
        turns = [
            (sub, new_coloring(sub), branching.new_stack(parts, i)) for i, sub in enumerate(subs)
        ]
        while turns := [each for each in turns if branching.advance(parts, shared, *each, 0, 1)]:
            roots = shared.roots[shared.roots >= 0]
            shared_roots += len(set(roots)) < len(roots)
        assert shared.best[0] == optimum(graph)
        assert (shared.finished_branches == shared.branches).all()
    assert shared_roots > 10


def test_one_thread_gives_the_same_clique_among_ties_each_time():
    graph = generate("gnp", n=170, p=0.8, weights="unit")
    first, second = prove(graph), prove(graph)
    assert (first.members, first.nodes) == (second.members, second.nodes)


def test_a_cancel_does_not_wait_for_the_ordering(monkeypatch):
    cancel, released = threading.Event(), threading.Event()
    graph = solver.sample("trap")
    prove(graph)
    monkeypatch.setattr(proving, "ProofSearch", lambda *_: (cancel.set(), released.wait()))
    proof = prove(graph, cancel=cancel)
    released.set()
    assert proof.weight <= 22 < proof.upper_bound


def test_the_bound_of_each_unfinished_neighbourhood_is_valid():
    for seed in range(300):
        graph = small_graph(seed)
        parts, network = ordering.neighborhoods(graph, -1), graph.to_networkx()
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
    row for row in read_tsv(SHARED / "graphs" / "index.tsv") if "optimum" in row["weight_is"]
]


@needs_shared
@pytest.mark.parametrize("row", PROVABLE, ids=lambda row: row["file"])
def test_proves_the_listed_optimum(row):
    weights = "mod200" if row["options"] else "auto"
    proof = solver.exact(solver.load(SHARED / "graphs" / row["file"], weights=weights))
    assert (proof.weight, proof.proven) == (int(row["weight"]), True)


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize(
    "row", read_tsv(SHARED / "graphs" / "hard" / "index.tsv"), ids=lambda row: row["file"]
)
def test_reaches_the_listed_weight_of_a_hard_graph_within_a_budget_of_work(row):
    graph, listed = solver.load(SHARED / "graphs" / "hard" / row["file"]), int(row["weight"])
    proof = ProofSearch(graph, (0,))
    for _ in range(300):
        if proof.best_units >= listed or not proof.advance(0):
            break
    assert weight_of(graph, proof.best_clique()) == listed

"""The starts that are found are checked against long runs of the reference engine."""

import threading
from concurrent.futures import CancelledError
from dataclasses import replace
from itertools import product

import networkx as nx
import numpy as np
import pytest

import solver
from solver.analysis.starts import LONGEST_WALK, change_text, find_starts, find_weight_change
from solver.graphs.editing import Sketch


def sketch_of(network, weights):
    graph = solver.load(network, weights=list(weights))
    return Sketch.of(graph, [(v / graph.n, 0) for v in range(graph.n)])


def test_every_start_is_found_also_with_ties():
    traps = []
    for seed in (*range(6), 49, 81):  # the last two have a loop with ties
        weights = np.random.default_rng(seed).integers(1, 6, 7)
        sketch = sketch_of(nx.gnp_random_graph(7, 0.5, seed), weights)
        graph, network = sketch.graph(), sketch.graph().to_networkx()
        optimum, cliques = nx.max_weight_clique(network)[1], list(nx.enumerate_all_cliques(network))

        def reaches(name, start, steps, graph=graph, optimum=optimum):
            settings = {"L": steps, "rounds": 1, "start": sorted(start), "engine": "reference"}
            return solver.solve(graph, name, **settings, target=optimum).weight == optimum

        expected = [
            c for c in cliques if not reaches("lcc", c, 100) and reaches("lscc", c, LONGEST_WALK)
        ]
        starts = find_starts(sketch, "lcc", "lscc")
        assert starts.tried == len(cliques)
        assert sorted(list(each.start) for each in starts.escapes) == sorted(map(sorted, expected))
        traps += map(starts.trap, range(len(starts.escapes)))
        ties = [each.ties > 0 for each in starts.escapes if each.steps <= 20]
        assert ties == sorted(ties)
    assert {trap.needs_ages for trap in traps} == {True, False}


@pytest.fixture
def diamond():
    graph = solver.sample("diamond")
    return sketch_of(graph, graph.weights)


def test_no_smaller_change_of_weights_makes_a_start():
    edges = "01 03 13 12 14 34 24 25 45 36 67 47 58 78 57"
    network = nx.empty_graph(9)
    network.add_edges_from(tuple(map(int, edge)) for edge in edges.split())
    sketch = sketch_of(network, (7, 9, 3, 8, 2, 4, 5, 11, 12))
    starts = find_starts(sketch, "lcc", "lscc")
    assert not starts.escapes
    changed = find_weight_change(starts)
    assert changed.trap().optimum > changed.trap().best_in_loop
    own = sketch.graph().weights
    size = abs(changed.sketch.graph().weights - own).sum()
    assert size == 2
    for shifts in map(np.array, product(range(1 - size, size), repeat=len(own))):
        if abs(shifts).sum() < size and min(own + shifts) > 0:
            nearer = replace(sketch, weights=tuple(map(str, own + shifts)))
            assert not find_starts(nearer, "lcc", "lscc").escapes


def test_equal_weights_get_a_change_too(diamond):
    sketch = replace(diamond, weights=("1",) * 6)
    changed = find_weight_change(find_starts(sketch, "lcc", "lscc"))
    assert changed.trap() and " from 1 to " in change_text(sketch, changed.sketch)


def test_the_searches_are_bounded_and_can_be_cancelled(diamond):
    with pytest.raises(solver.InputError, match="over 20,000 cliques"):
        find_starts(sketch_of(nx.complete_graph(30), [1] * 30), "lcc", "lscc")
    starts, cancel = find_starts(diamond, "lscc", "lcc"), threading.Event()
    with pytest.raises(CancelledError):
        find_weight_change(starts, lambda share: cancel.set(), cancel)

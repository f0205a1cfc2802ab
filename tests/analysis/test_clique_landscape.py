from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

import solver
from solver.analysis.clique_landscape import clique_landscape
from solver.graphs.graph import weight_of
from tests.support import random_graph


def traces(graph, steps=12, **settings):
    return [solver.solve(graph, name, steps=steps, **settings).trace(1) for name in ("lcc", "lscc")]


def test_on_the_diamond_cc_loops_round_a_peak_and_scc_reaches_the_highest():
    graph = solver.sample("diamond")
    found = clique_landscape(traces(graph, 4, start=list("PQR")))
    names = ["".join(graph.labels[v] for v in sorted(clique)) for clique in found.cliques]
    assert [[names[point] for point in path] for path in found.paths] == [
        ["PQR", "PR", "PS", "PQS", "PQR"],
        ["PQR", "PR", "PS", "ST", "STU"],
    ]
    assert [names[peak] for peak in found.peaks] == ["PQR", "STU"]
    assert min(np.hypot(*(a - b)) for a, b in combinations(found.points, 2)) > 0.05
    other = clique_landscape(traces(graph, 9, seed=4))
    assert np.array_equal(other.points, found.points)


@pytest.mark.parametrize(("n", "p"), [(1, 0), (2, 1), (5, 0), (8, 0.5), (14, 0.3), (40, 0.6)])
@pytest.mark.parametrize("heaviest", [0, 1, 50])
def test_heavier_is_higher_and_each_step_follows_a_line(n, p, heaviest):
    graph = random_graph(n, n, p, heaviest, min(heaviest, 1))
    found = clique_landscape(traces(graph))
    assert np.all((found.points >= 0) & (found.points <= 1))
    weights = [weight_of(graph, clique) for clique in found.cliques]
    for i, j in combinations(range(len(weights)), 2):
        assert np.sign(weights[i] - weights[j]) == np.sign(found.points[i, 1] - found.points[j, 1])
    assert found.is_complete == (n < 40)
    if found.is_complete:
        assert len(weights) == 1 + len(list(nx.enumerate_all_cliques(graph.to_networkx())))
        steps = {tuple(sorted(step)) for path in found.paths for step in pairwise(path)}
        assert steps <= set(found.moves)
    else:
        assert set(range(len(weights))) == {point for path in found.paths for point in path}

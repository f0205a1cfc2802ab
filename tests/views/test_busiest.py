from collections import Counter

import solver
from solver.analysis.conf_change import ConfChangeHistory
from solver.views.busiest import busiest
from tests.support import random_graph


def test_vertices_are_ranked_by_their_moves_and_resting_ones_come_last():
    trace = solver.solve(random_graph(1, 80, 0.9, 50), "lscc", steps=40).trace(1)
    cliques = [set(trace.clique_at(step)) for step in range(41)]
    moves = Counter(v for step in range(30, 41) for v in cliques[step] ^ cliques[step - 1])
    flags = ConfChangeHistory(trace)
    ranked = busiest(flags, range(30, 41))
    assert sorted(ranked) == sorted(moves.keys() | cliques[30] | set(flags.forbidden_at(30)))
    counts = [moves[vertex] for vertex in ranked]
    assert counts == sorted(counts, reverse=True) and counts[0] > 1 and counts[-1] == 0

"""Each trap is checked without the search's own code: by networkx, and by a plain simulation."""

import threading
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from solver.algorithms.family import RULES
from solver.analysis import traps
from solver.analysis.cycles import find_loop
from solver.analysis.traps import find_trap, usual_rival
from solver.errors import InputError

EVENTS = {"lscc": "add", "lcc": "add+drop+swap-in+swap-out"}


def simulated(graph, name, clique):
    """Each state (C, forbidden) from step 0 on. A tie fails the test."""
    frees = EVENTS.get(name, name.removeprefix("frees:")).split("+")
    weight = {None: 0, **dict(graph.nodes(data="weight"))}
    clique, forbidden = set(clique), set()
    while True:
        yield frozenset(clique), frozenset(forbidden)
        gaps = {v: clique - set(graph[v]) for v in set(graph) - clique}
        adds = [(None, v) for v, gap in gaps.items() if not gap]
        swaps = [(*gap, v) for v, gap in gaps.items() if len(gap) == 1]
        drops = [(u, None) for u in clique]
        moves = [move for move in swaps + (adds or drops) if move[1] not in forbidden] or drops
        gains = [weight[v] - weight[u] for u, v in moves]
        assert gains.count(max(gains)) == 1
        u, v = moves[gains.index(max(gains))]
        events = {"swap-out": u, "swap-in": v} if u and v else {"drop": u, "add": v}
        for vertex in filter(None, map(events.get, frees)):
            forbidden -= set(graph[vertex])
        clique ^= {u, v} - {None}
        forbidden |= {u} - {None}


def states(trace, last):
    steps = simulated(trace.graph.to_networkx(), trace.parameters.algorithm, trace.parameters.start)
    return [next(steps) for _ in range(last + 1)]


def assert_is_drawn_clearly(sketch):
    points = np.array(sketch.positions)
    for u, v in sketch.edges:
        along = np.linspace(points[u], points[v], 200)
        others = np.delete(points, [u, v], axis=0)
        assert np.linalg.norm(along[:, None] - others, axis=2).min() > 0.14
    for (a, b), (c, d) in combinations(sketch.edges, 2):
        directions = np.column_stack([points[b] - points[a], points[c] - points[d]])
        if len({a, b, c, d}) == 4 and abs(np.linalg.det(directions)) > 1e-9:
            shares = np.linalg.solve(directions, points[c] - points[a])
            assert not all(0 <= share <= 1 for share in shares)


@pytest.mark.parametrize("name", [rule.name for rule in RULES[1:]])
def test_every_rule_that_frees_has_a_trap(name):
    trap = find_trap(name, usual_rival(name), 2)
    graph = trap.looping.graph.to_networkx()
    best, optimum = nx.max_weight_clique(graph)
    looping = states(trap.looping, trap.loop.proven_at)
    assert looping[-1] == looping[trap.loop.start] and len(set(looping)) == len(looping) - 1
    weights = [sum(graph.nodes[v]["weight"] for v in clique) for clique, _ in looping]
    assert max(weights) == trap.best_in_loop < optimum == trap.optimum
    assert states(trap.escaping, trap.escape_step)[-1][0] == set(best)
    assert find_loop(trap.looping).period % trap.loop.period == 0
    assert nx.is_connected(graph) and len(graph) <= 9
    assert_is_drawn_clearly(trap.sketch)


def test_seeds_give_different_short_traps_with_cliques_of_two_or_more():
    found = [find_trap("lcc", "lscc", seed) for seed in range(6)]
    assert len({trap.looping.graph.fingerprint for trap in found}) == 6
    for trap in found:
        both = states(trap.looping, trap.loop.proven_at)
        both += states(trap.escaping, trap.escape_step)
        assert min(len(clique) for clique, _ in both) >= 2 and len(both) <= 16


def test_a_seed_gives_the_same_trap_everywhere():
    sketch = find_trap("lcc", "lscc", 1).sketch
    assert (sketch.weights, sketch.start) == (("14", "11", "1", "2", "15", "6"), (3, 4, 5))


@pytest.mark.parametrize(
    ("name", "rival", "seed", "reason"),
    [
        ("frees:none", "lscc", 1, "never frees cannot loop"),
        ("frees:add", "lscc+bms", 1, "the same rule"),
        ("lcc", "mnts", 1, "MN/TS is not one"),
        ("lcc", "scc?", 1, "There is no algorithm"),
        ("lcc", "lscc", -1, "The seed must be"),
    ],
)
def test_a_hopeless_search_is_refused(name, rival, seed, reason):
    with pytest.raises(InputError, match=reason):
        find_trap(name, rival, seed)


def test_the_search_is_bounded_and_can_be_cancelled(monkeypatch):
    cancel = threading.Event()
    cancel.set()
    assert find_trap("lcc", "lscc", cancel=cancel) is None
    monkeypatch.setattr(traps, "CHANGES", 1)
    assert find_trap("lscc", "lcc") is None

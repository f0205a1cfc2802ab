import networkx as nx
import pytest

import solver


@pytest.fixture(scope="module")
def result():
    """The trap with letters for labels, and a tenth of its weights in another attribute."""
    trap = nx.relabel_nodes(solver.sample("trap").to_networkx(), dict(enumerate("abcdefg", 1)))
    nx.set_node_attributes(trap, {v: w / 10 for v, w in trap.nodes(data="weight")}, "tenth")
    graph = solver.Graph.from_networkx(trap, weights="attr:tenth")
    return solver.solve(graph, "lscc", L=7, rounds=1, start=["b", "d", "e"])


def test_a_replay_speaks_in_labels_and_weights(result):
    replay = result.replay()
    assert replay.clique_at(result.best_step) == result.clique == ["b", "f", "g"]
    assert (replay.weights[0], replay.weights[-1], len(replay.weights)) == (1.8, 2.2, 8)
    assert replay.moves[0] == {"step": 1, "move": "drop", "in": None, "out": "b", "weight": 1.7}
    assert (replay.forbidden_at(0), replay.forbidden_at(1)) == ([], ["b"])


def test_a_window_agrees_with_the_whole_round(result):
    whole, window = result.replay(1), result.replay(1, 3, 5)
    assert (window.round, window.first, window.last) == (1, 3, 5)
    assert (window.moves, window.weights) == (whole.moves[3:5], whole.weights[3:6])
    assert window.forbidden_at(4) == whole.forbidden_at(4) != []


def test_steps_outside_the_window_are_refused(result):
    with pytest.raises(solver.InputError, match="from 3 to 5, not 2"):
        result.replay(1, 3, 5).clique_at(2)
    with pytest.raises(solver.InputError, match="last step"):
        result.replay(1, 0, 2.5)

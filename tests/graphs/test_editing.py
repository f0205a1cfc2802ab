from itertools import combinations
from math import dist

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.errors import InputError
from solver.formats.samples import load_sample
from solver.graphs.editing import CLOSEST, History, Sketch

# A triangle 1, 2, 3 with 4 hanging on 3.
KITE = Sketch(
    labels=(1, 2, 3, 4),
    weights=("5", "6", "7", "8"),
    edges=((0, 1), (0, 2), (1, 2), (2, 3)),
    positions=((0, 0), (1, 0), (0.5, 0.5), (0.5, 1)),
    start=(0, 1, 2),
)


def test_a_copy_is_the_same_graph():
    graph = load_sample("trap")
    copy = Sketch.of(graph, [(v / graph.n, 0) for v in range(graph.n)], start=(2, 4, 5))
    assert copy.graph().fingerprint == graph.fingerprint
    assert copy.labels == tuple(graph.labels)
    assert copy.start_labels == (2, 4, 5)


def test_removing_a_vertex_leaves_the_others_as_they_were():
    rest = KITE.remove_vertex(1)
    assert (rest.labels, rest.weights) == ((1, 3, 4), ("5", "7", "8"))
    assert (rest.edges, rest.start_labels) == (((0, 1), (1, 2)), (1, 3))
    assert rest.add_vertex().labels == (1, 3, 4, 5)


def test_a_move_changes_one_position_and_nothing_else():
    moved = KITE.move_vertex(2, (0.52, 1.7 - 1)).move_vertex(0, (-3, 0.01))
    assert moved.positions == ((0, 0.01), (1, 0), (0.52, 0.7), (0.5, 1))
    assert (moved.graph().fingerprint, moved.start) == (KITE.graph().fingerprint, KITE.start)


def test_weights_are_exact_decimals():
    graph = KITE.set_weight(0, " 0,10 ").set_weight(1, "0.2").graph()
    assert graph.weight_text(graph.weights[:2].sum()) == "0.3"


def test_the_start_clique_is_no_part_of_the_graph():
    assert KITE.toggle_start(0).start == (1, 2)
    assert KITE.toggle_start(0).graph() is KITE.graph()


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        (lambda s: s.set_weight(0, "-1"), r"vertex 1 is negative.*the weight 0\.$"),
        (lambda s: s.set_weight(0, " "), "keeps 5"),
        (lambda s: s.set_weight(0, "none"), "not a plain number"),
        (lambda s: s.move_vertex(0, (0.51, 0.5)), "too close"),
        (lambda s: s.set_weight(0, "heavy"), "not a plain number"),
        (lambda s: s.set_weight(0, "1e30"), "above the limit"),
        (lambda s: s.rename(0, " 2"), "already called '2'"),
        (lambda s: s.rename(0, " "), "A name needs"),
        (lambda s: s.toggle_edge(1, 1), "two different"),
        (lambda s: s.add_vertex((0.51, 0.5)), "too close"),
        (lambda s: s.toggle_start(3), "4 cannot join the start clique: it has no edge to 1 or 2"),
    ],
)
def test_a_bad_edit_is_refused_with_its_reason(edit, reason):
    with pytest.raises(InputError, match=reason):
        edit(KITE)


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 9), st.integers(0, 9)), max_size=15))
def test_no_edit_moves_a_vertex_or_breaks_the_start_clique(edits):
    sketch = KITE
    for kind, u, v in edits:
        before, n = dict(zip(sketch.labels, sketch.positions, strict=True)), len(sketch.labels)
        try:
            if kind == 0 or n < 2:
                sketch = sketch.add_vertex()
            elif kind == 1:
                sketch = sketch.remove_vertex(u % n)
            else:
                sketch = (
                    sketch.toggle_start(u % n) if kind == 2 else sketch.toggle_edge(u % n, v % n)
                )
        except InputError:
            continue
        for label, point in zip(sketch.labels, sketch.positions, strict=True):
            assert before.get(label, point) == point
        assert all(dist(*pair) >= CLOSEST for pair in combinations(sketch.positions, 2))
        assert sketch.graph().missing_edge(sketch.start) is None


def test_undo_goes_back_one_sketch_at_a_time():
    history, latest = History().keeping(Sketch()).keeping(KITE).undone()
    history, first = history.undone()
    assert (latest, first) == (KITE, Sketch())
    with pytest.raises(InputError, match="nothing to undo"):
        history.undone()

"""Python's own objects as graphs and as weights."""

import warnings

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse

import solver

pytestmark = pytest.mark.filterwarnings("error::solver.InputWarning")

# A triangle 0, 1, 2 with a tail to 3.
PAIRS = [(0, 1), (0, 2), (1, 2), (2, 3)]
MATRIX = nx.to_numpy_array(nx.Graph(PAIRS))
NAMES = list("abcd")
NAMED = [(NAMES[u], NAMES[v]) for u, v in PAIRS]
WEIGHTS = [1, 2, 3, 9]


def edges_of(graph):
    return {frozenset(edge) for edge in graph.to_networkx().edges}


@pytest.mark.parametrize(
    "source",
    [
        MATRIX,
        MATRIX.astype(bool),
        MATRIX.tolist(),
        scipy.sparse.csr_array(MATRIX),
        scipy.sparse.coo_matrix(np.triu(MATRIX)),
        pd.DataFrame(MATRIX),
        pd.DataFrame(PAIRS),
        pd.DataFrame(PAIRS[::-1], columns=["source", "target"]),
        PAIRS,
        set(PAIRS),
        np.array(PAIRS),
        np.array(PAIRS, dtype=float).T,
        np.array(PAIRS).T.tolist(),
        nx.to_dict_of_lists(nx.Graph(PAIRS)),
        nx.to_dict_of_dicts(nx.Graph(PAIRS)),
        dict(zip(("source", "target"), zip(*PAIRS, strict=True), strict=True)),
        pl.LazyFrame(PAIRS, schema=["from", "to"], orient="row"),
        nx.to_pandas_edgelist(nx.MultiGraph(PAIRS), edge_key="key"),
        nx.MultiGraph(PAIRS).edges,
        nx.Graph(PAIRS).edges,
        nx.Graph(PAIRS),
    ],
    ids=lambda source: type(source).__name__,
)
def test_every_call_takes_every_kind_of_object(source):
    for weights in (WEIGHTS, np.array(WEIGHTS), dict(enumerate(WEIGHTS)), pd.Series(WEIGHTS)[::-1]):
        graph = solver.load(source, weights=weights)
        assert (list(graph.labels), graph.weights.tolist()) == ([0, 1, 2, 3], WEIGHTS)
    assert edges_of(graph) == set(map(frozenset, PAIRS))
    assert solver.solve(source, weights=WEIGHTS, steps=20).clique == [2, 3]
    assert solver.exact(source).clique == [0, 1, 2]
    assert (
        solver.compare(source, "lscc", weights=WEIGHTS, seeds=1, steps=20).runs[0]["weight"] == 12
    )


def test_frames_keep_their_labels_whatever_the_order_of_the_columns():
    square = pd.DataFrame(MATRIX, index=NAMES, columns=NAMES)
    table = pd.DataFrame([(0.5, u, v) for u, v in NAMED], columns=["score", "left", "right"])
    for frame in (square, square[NAMES[::-1]], square.reset_index(drop=True), table):
        assert edges_of(solver.load(frame)) == set(map(frozenset, NAMED))


def test_a_threshold_keeps_the_edges_above_it():
    correlations = pd.DataFrame(0.1 + 0.7 * MATRIX + 0.9 * np.eye(4), index=NAMES, columns=NAMES)
    melted = correlations.stack().reset_index()
    for source in (correlations, melted, nx.from_pandas_adjacency(correlations)):
        assert edges_of(solver.load(source, threshold=0.1)) == set(map(frozenset, NAMED))
        with pytest.warns(solver.InputWarning, match=r"Every pair .*\(threshold=\.\.\.\)"):
            assert solver.load(source).m == 6
    melted["p"] = 1 - melted[0]
    assert solver.load(melted, threshold=0.5, value_column="p").m == 2
    with pytest.raises(solver.InputError, match="value_column="):
        solver.load(melted, threshold=0.5)


def test_networkx_attributes_follow_the_rules_of_files():
    graph = nx.Graph(PAIRS)
    nx.set_node_attributes(graph, dict(enumerate(WEIGHTS)), "score")
    with pytest.warns(solver.InputWarning, match='weights="attr:score"') as caught:
        assert solver.exact(graph).weight == 3
    assert caught[0].filename == __file__
    assert solver.exact(graph, weights="attr:score").weight == 12
    nx.set_node_attributes(graph, dict(enumerate([5, 5, 5, np.nan])), "Weight")
    assert solver.load(graph).weights.tolist() == [5, 5, 5, 1]


def test_a_loaded_graph_warns_once_and_takes_other_weights(tmp_path):
    (path := tmp_path / "cut.clq").write_text("p edge 3 9\ne 1 2\n")
    with pytest.warns(solver.InputWarning, match="cut off"):
        graph = solver.load(path, weights={"1": 2, 2: 0.5, 3: 1})
    assert (solver.exact(graph).weight, graph.name, len(graph.warnings)) == (2.5, "cut", 1)


def test_weights_add_vertices_on_no_edge_but_a_shifted_numbering_is_a_warning():
    assert solver.exact([("a", "b")], weights={"a": 1, "b": 1, "z": 5}).clique == ["z"]
    assert solver.exact([(1, 2), (2, 3)], weights=[5, 1, 1]).clique == [1, 2]
    with pytest.warns(solver.InputWarning, match="may not match"):
        solver.load([(1, 2), (2, 3)], weights=pd.Series([5, 1, 1]))


@pytest.mark.parametrize(
    ("source", "options", "told"),
    [
        (np.ones((4, 3)), {}, "square"),
        (np.ones(4), {}, "square|dimension"),
        (MATRIX, {"weights": [1, 2]}, "4 vertices, but there are 2 weights"),
        (MATRIX, {"weights": {7: 1}}, "vertex '7', which the graph does not have"),
        (MATRIX, {"weights": 3}, "not a int"),
        (MATRIX, {"format": "dimacs"}, "applies to files"),
        (MATRIX, {"threshold": "high"}, "must be a number"),
        (NAMED, {"weights": WEIGHTS}, "as a dict"),
        ([(1, 2)], {"weights": WEIGHTS}, "as a dict"),
        (nx.Graph([(1, 0)]), {"weights": [1, 2]}, "as a dict"),
        (PAIRS, {"threshold": 0.5}, "no values"),
        ([(1, 2), 3], {}, "Item 1 .* no pair"),
        ([(1, None)], {}, "two vertices"),
        ([([1], [2])], {}, "unhashable"),
        ([], {}, "no vertices"),
        ({1: 2}, {}, "list of its neighbours"),
        (pd.DataFrame([[7, 1, 2], [8, 2, 3]], columns=["t", "p", "q"]), {}, "columns="),
        (pd.DataFrame({"source": ["a", None], "target": ["b", "c"]}), {}, "empty cell"),
    ],
)
def test_what_cannot_be_told_is_refused(source, options, told):
    with warnings.catch_warnings(action="ignore"), pytest.raises(solver.InputError, match=told):
        solver.load(source, **options)


@pytest.mark.parametrize("choice", [{"value_column": "r"}, {"columns": (2, 3)}], ids=str)
@pytest.mark.parametrize("source", [MATRIX, PAIRS, nx.Graph(PAIRS)], ids=["array", "list", "nx"])
def test_a_choice_that_an_object_has_no_use_for_is_warned_of(source, choice):
    with pytest.warns(solver.InputWarning, match=f"does not apply.*{next(iter(choice))}="):
        assert solver.load(source, **choice).m == 4

"""A threshold finds the edges' values in each format."""

import io
import json

import networkx as nx
import numpy as np
import pytest
from scipy.io import mmwrite

from solver.errors import InputError
from solver.formats.loading import load_bytes

EDGES = [(1, 2, 9), (1, 3, 0), (2, 3, 2), (3, 4, 7)]
GRAPH = nx.Graph([(u, v, {"weight": w, "age": 9 - w}) for u, v, w in EDGES])
LINES = "".join(f"{u} {v} {w}\n" for u, v, w in EDGES)


def matrix_market(matrix):
    file = io.BytesIO()
    mmwrite(file, matrix)
    return file.getvalue().decode()


NAMED = {
    "graphml": "\n".join(nx.generate_graphml(GRAPH)),
    "gexf": "\n".join(nx.generate_gexf(GRAPH)),
    "gml": "\n".join(nx.generate_gml(GRAPH)),
    "json": json.dumps(nx.node_link_data(GRAPH, edges="links")),
}
LISTED = NAMED | {
    "gr": "p sp 4 4\n" + "".join(f"a {line}\nc 1 2 3\n" for line in LINES.splitlines()),
    "mtx": "%%MatrixMarket matrix coordinate real general\n4 4 4\n" + LINES,
    "net": "*Vertices 4\n*Edges\n" + LINES,
    "metis": "4 4 1\n2 9 3 0\n1 9 3 2\n1 0 2 2 4 7\n3 7\n",
}
DENSE = {
    "mm": matrix_market(nx.to_numpy_array(GRAPH)),
    "paj": "*Vertices 4\n*Matrix\n0 9 0 0\n9 0 2 0\n0 2 0 7\n0 0 7 0\n",
    "txt": "\n".join(" ".join(map(str, row)) for row in nx.to_numpy_array(GRAPH)),
}


def degrees(kind, **options):
    graph = load_bytes((LISTED | DENSE)[kind].encode(), f"g.{kind}", **options)
    return np.diff(graph.offsets).tolist()


@pytest.mark.parametrize("kind", LISTED | DENSE)
def test_a_threshold_keeps_the_edges_above_it(kind):
    assert degrees(kind, threshold=2) == [1, 1, 1, 1]
    assert degrees(kind, threshold=-1) == ([3, 3, 3, 3] if kind in DENSE else [2, 2, 3, 1])


@pytest.mark.parametrize("kind", LISTED)
def test_without_a_threshold_a_zero_is_a_doubt(kind):
    assert "value 0" in load_bytes(LISTED[kind].encode(), f"g.{kind}").warnings[0]


@pytest.mark.parametrize("kind", NAMED)
def test_value_column_names_the_attribute(kind):
    assert degrees(kind, threshold=2, value_column="Age") == [1, 1, 2, 0]
    with pytest.raises(InputError, match=r"no numeric attribute 'r'.*'age'"):
        degrees(kind, threshold=2, value_column="r")


@pytest.mark.parametrize("kind", LISTED | DENSE)
def test_a_value_column_is_used_or_else_warned_of(kind):
    data = (LISTED | DENSE)[kind].encode()
    graph = load_bytes(data, f"g.{kind}", threshold=2, value_column="weight")
    assert np.diff(graph.offsets).tolist() == [1, 1, 1, 1]
    expected = [] if kind in NAMED else [["value_column"]]
    assert [warning.options for warning in graph.warnings] == expected


@pytest.mark.parametrize(
    ("text", "used"),
    [
        ("\n".join(nx.generate_multiline_adjlist(GRAPH)), {"value_column": "age", "threshold": 2}),
        ("vertex neighbours\na b c\nb a\nc a\n", {"header": True}),
    ],
    ids=["multiline", "plain"],
)
def test_an_adjacency_list_warns_only_of_the_choice_that_it_ignores(text, used):
    graph = load_bytes(text.encode(), "g", format="adjlist", columns=(1, 2), **used)
    assert (graph.m, [warning.options for warning in graph.warnings]) == (2, [["columns"]])


def test_values_beyond_the_first_block_count():
    lines = "".join(f"e {i} {i + 1} {i % 30_000}\n" for i in range(1, 30_001))
    data = f"p edge 30001 30000\n{lines}".encode()
    assert load_bytes(data, "g.clq", threshold=29_990).m == 9
    assert "value 0" in load_bytes(data, "g.clq").warnings[0]

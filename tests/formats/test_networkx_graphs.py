import copy

import networkx as nx
import numpy as np
import pytest

from solver.errors import InputError
from solver.graphs.graph import Graph
from tests.support import random_graph


def test_round_trip_keeps_the_graph_with_python_ints():
    graph = random_graph(1, 30, 0.2, 50)
    nx_graph = graph.to_networkx()
    assert {type(weight) for _, weight in nx_graph.nodes(data="weight")} == {int}
    again = Graph.from_networkx(nx_graph)
    assert (again.fingerprint, list(again.labels)) == (graph.fingerprint, list(graph.labels))


def test_floats_count_as_they_print_and_survive_a_round_trip():
    nx_graph = nx.Graph([("a", (0, 1))])
    nx.set_node_attributes(nx_graph, {"a": 0.1, (0, 1): np.float32(0.2)}, "weight")
    graph = Graph.from_networkx(nx_graph)
    assert (graph.labels, graph.total_weight) == (("a", (0, 1)), 0.3)
    assert Graph.from_networkx(graph.to_networkx()).fingerprint == graph.fingerprint


def test_directed_multigraph_is_simplified_with_notes_and_left_unchanged():
    nx_graph = nx.MultiDiGraph([(1, 2, {"weight": 3}), (2, 1), (1, 2), (3, 3)])
    before = copy.deepcopy(nx_graph)
    graph = Graph.from_networkx(nx_graph)
    assert (graph.n, graph.m) == (3, 1)
    for note in ("unit", "undirected", "1 loop", "2 duplicate", "edge weights"):
        assert note in " ".join(graph.notes)
    assert nx.utils.graphs_equal(nx_graph, before)


def test_mod200_uses_the_nodes_own_numbers():
    assert Graph.from_networkx(nx.Graph([(9, 0)]), weights="mod200").weights.tolist() == [11, 2]


def test_any_numeric_attribute_can_be_the_weight():
    nx_graph = nx.Graph()
    nx_graph.add_node("Al", age=30, town="Rome")
    assert Graph.from_networkx(nx_graph, weights="attr:age").total_weight == 30
    with pytest.raises(InputError, match="'Rome' of vertex 'Al'"):
        Graph.from_networkx(nx_graph, weights="attr:town")
    with pytest.raises(InputError, match="It has 'age', 'town'"):
        Graph.from_networkx(nx_graph, weights="attr:height")


def test_empty_graph_is_refused():
    with pytest.raises(InputError, match="no vertices"):
        Graph.from_networkx(nx.Graph())

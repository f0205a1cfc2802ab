import networkx as nx
import numpy as np
import pytest

from solver import Graph
from solver.views.map import matrix


@pytest.mark.parametrize("density", [0.2, 0.9])
def test_the_cells_are_the_adjacency_matrix_with_the_clique_first(density):
    network = nx.gnp_random_graph(40, density, seed=1)
    graph, clique = Graph.from_networkx(network), max(nx.find_cliques(network), key=len)
    order = matrix.matrix_order(graph, clique)
    assert order[: len(clique)].tolist() == clique and sorted(order) == list(range(40))
    expected = 255 * nx.to_numpy_array(network, order.tolist())
    assert np.array_equal(matrix.matrix_cells(graph, order), expected)


def test_a_cell_of_a_large_matrix_holds_the_share_of_edges_in_its_block(monkeypatch):
    monkeypatch.setattr(matrix, "MOST_CELLS", 2)
    graph = Graph.from_networkx(nx.path_graph(4))
    assert matrix.matrix_cells(graph, np.arange(4)).tolist() == [[255, 64], [64, 255]]

import networkx as nx
import numpy as np
import pytest

from solver import Graph
from solver.views.map import layout


def edge_stretch(graph):
    """The median length of an edge, as a share of the median distance between vertices."""
    places, edges = layout.lay_out(graph), graph.edges()
    shuffled = np.random.default_rng(0).permutation(places)
    return np.median(abs(places[edges[:, 0]] - places[edges[:, 1]])) / np.median(
        abs(places - shuffled)
    )


def test_a_grid_is_unfolded_even_from_a_sample_of_its_edges(monkeypatch):
    graph = Graph.from_networkx(nx.grid_2d_graph(25, 25))
    assert edge_stretch(graph) < 0.12
    monkeypatch.setattr(layout, "MOST_EDGES", 900)
    assert edge_stretch(graph) < 0.12


def test_communities_lie_apart_and_in_the_same_place_every_time():
    network = nx.planted_partition_graph(5, 80, 0.15, 0.003, seed=1)
    places = layout.lay_out(Graph.from_networkx(network))
    centres = places.reshape(5, 80).mean(axis=1)
    nearest = abs(places[:, None] - centres).argmin(axis=1)
    assert (nearest == np.arange(400) // 80).mean() > 0.95
    assert np.array_equal(places, layout.lay_out(Graph.from_networkx(network)))


@pytest.mark.parametrize(
    "network",
    [
        nx.empty_graph(400),
        nx.star_graph(400),
        nx.Graph((2 * v, 2 * v + 1) for v in range(200)),
        nx.disjoint_union(nx.path_graph(2), nx.empty_graph(400)),
    ],
    ids=["no edges", "star", "matching", "one edge"],
)
def test_every_vertex_has_a_place_of_its_own(network):
    places = layout.lay_out(Graph.from_networkx(network))
    assert np.isfinite(places).all()
    assert len(set(places.tolist())) == len(network)

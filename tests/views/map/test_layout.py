from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from solver import Graph
from solver.views.map import layout
from solver.views.map.page import map_html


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


def test_small_components_leave_most_of_the_width_to_the_largest():
    parts = [*map(nx.path_graph, [1, 2, 3] * 10), nx.grid_2d_graph(20, 20)]
    places = layout.lay_out(Graph.from_networkx(nx.disjoint_union_all(parts)))
    assert np.ptp(places[-400:].real) > 0.7 * np.ptp(places.real)


@pytest.mark.parametrize("count", [1, 2])
def test_the_caption_explains_the_columns_only_if_there_are_any(count):
    graph = Graph.from_networkx(nx.disjoint_union_all([nx.path_graph(400)] * count))
    assert ("Smaller components" in map_html(graph)) == (count > 1)


def test_no_two_components_overlap():
    sizes = [300, 1, 40, 300, 7, 2, 2, 40, 1]
    network = nx.disjoint_union_all(map(nx.wheel_graph, sizes))
    parts = np.split(layout.lay_out(Graph.from_networkx(network)), np.cumsum(sizes)[:-1])
    for pair in combinations(parts, 2):
        gaps = np.subtract.outer(*pair)
        assert any((side > 0).all() or (side < 0).all() for side in (gaps.real, gaps.imag))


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

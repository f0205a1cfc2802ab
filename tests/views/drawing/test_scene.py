from itertools import combinations

import numpy as np
import pytest

import solver
from solver.views.drawing.scene import scene_around, scene_of
from tests.support import random_graph


def greedy_clique(graph):
    clique = [0]
    while len(more := graph.extensions(clique)):
        clique.append(int(more[0]))
    return clique


@pytest.mark.parametrize(("n", "p"), [(20, 0.3), (30, 1), (300, 0.06)])
def test_a_readable_graph_is_drawn_whole_and_the_same_for_every_clique(n, p):
    graph = random_graph(1, n, p, 9)
    scene = scene_around(graph, [[3]])
    assert (len(scene.vertices), len(scene.links), scene.caption) == (n, graph.m, "")
    assert np.array_equal(scene.layout.points, scene_of(graph).layout.points)


@pytest.mark.parametrize(("n", "p"), [(301, 0.01), (300, 0.08), (100, 0.5)])
def test_a_hairball_is_not_drawn_whole(n, p):
    assert not scene_of(random_graph(1, n, p, 9)).is_whole


@pytest.mark.parametrize(("p", "on_ring"), [(0.02, False), (0.9, True)])
def test_a_large_graph_shows_the_cliques_and_says_what_is_left_out(p, on_ring):
    graph = random_graph(2, 400, p, 9)
    clique = greedy_clique(graph)
    scene = scene_around(graph, [clique, clique[1:]])
    assert set(clique) < {*scene.vertices, *scene.folded}
    assert f"{len(scene.vertices)} of 400" in scene.caption
    assert bool(scene.layout.ring_places) == on_ring
    for u, v in combinations(range(len(scene.vertices)), 2):
        adjacent = graph.has_edge(scene.vertices[u], scene.vertices[v])
        assert ((u, v) in scene.links) == adjacent


def test_a_huge_clique_folds_only_members_that_stay():
    graph = random_graph(3, 400, 0.998, 9)
    clique = greedy_clique(graph)
    scene = scene_around(graph, [clique, clique[5:]])
    assert len(scene.vertices) <= 44 < len(scene.folded)
    assert set(clique[:5]) <= set(scene.vertices)
    assert set(clique) <= {*scene.vertices, *scene.folded}
    assert len(scene.layout.points) == len(scene.vertices) + 1


def test_a_large_edgeless_graph_still_has_a_scene():
    assert "of 500 vertices" in scene_of(random_graph(4, 500, 0, 9)).caption


@pytest.mark.parametrize(
    ("n", "size", "whole"), [(200, 20, True), (200, 21, False), (60, 25, True)]
)
def test_a_large_clique_among_dots_is_enclosed_instead(n, size, whole):
    graph = solver.generate("planted", n=n, p=0.012, size=size)
    scene = scene_around(graph, [solver.exact(graph).members])
    assert scene.is_whole == whole
    assert bool(scene.layout.ring_places) != whole

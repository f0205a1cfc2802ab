from itertools import combinations

import numpy as np
import pytest
from scipy.spatial import Delaunay
from scipy.spatial.distance import pdist

import solver
from solver.views.drawing.layout import network_layout
from solver.views.drawing.layout_refinement import crossings

TRAP = ((0, 2), (0, 4), (1, 3), (1, 4), (1, 5), (1, 6), (2, 3), (3, 4), (5, 6))


def test_crossings_counts_the_diagonals_of_a_square_once():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]], dtype=float)
    assert crossings(square, np.array(list(combinations(range(4), 2)))) == 1


def test_the_trap_is_drawn_without_crossings():
    assert crossings(network_layout(7, TRAP).points, np.array(TRAP)) == 0


def test_places_do_not_depend_on_the_cache():
    assert np.array_equal(
        network_layout.__wrapped__(7, TRAP).points, network_layout(7, TRAP).points
    )


@pytest.mark.parametrize(
    ("n", "edges"),
    [
        (1, ()),
        (2, ((0, 1),)),
        (30, ()),
        (12, tuple(combinations(range(12), 2))),
        (60, tuple((0, leaf) for leaf in range(1, 60))),
        (40, tuple((v, v + 1) for v in range(39))),
        (300, tuple((v // 3, v) for v in range(1, 300))),
    ],
    ids=["vertex", "edge", "edgeless", "complete", "star", "path", "tree"],
)
def test_vertices_stay_in_the_frame_and_well_apart(n, edges):
    layout = network_layout(n, edges)
    assert ((layout.points >= 0) & (layout.points <= 1)).all()
    least = min(0.18, (0.7 if n <= 100 else 0.6) / n**0.5)
    assert pdist(layout.points).min(initial=1) >= layout.spacing >= least


@pytest.mark.parametrize("seed", range(4))
def test_hardly_any_other_vertex_lies_among_the_members_of_a_large_clique(seed):
    graph = solver.generate("planted", n=100, p=0.04, size=12, seed=seed)
    members = list(solver.exact(graph).members)
    points = network_layout(graph.n, tuple(map(tuple, graph.edges().tolist()))).points
    is_inside = Delaunay(points[members]).find_simplex(np.delete(points, members, axis=0)) >= 0
    assert is_inside.sum() <= 3

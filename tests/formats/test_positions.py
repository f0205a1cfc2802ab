from dataclasses import replace

import networkx as nx
import pytest

import solver
from solver.formats.loading import load_bytes
from solver.formats.writers import write_graphml
from solver.graphs.positions import TOO_CLOSE

# On screen: top left, top right, and below their middle.
DRAWN = ((0, 0), (1, 0), (0.5, 1))
DOWN, UP = ((-20, 10), (180, 10), (80, 160)), ((-20, -10), (180, -10), (80, -160))
# What stands before the vertices, one vertex, what follows, and the points as the format has them.
FILES = {
    "gexf": (
        "<gexf><graph>",
        '<node id="{v}"><viz:position x="{x}" y="{y}"/></node>',
        "</graph></gexf>",
        UP,
    ),
    "yed": (
        "<graphml><graph>",
        '<node id="{v}"><data><y:Geometry x="{x}" y="{y}"/></data></node>',
        "</graph></graphml>",
        DOWN,
    ),
    "gml": ("graph [", "node [ id {v} graphics [ x {x} y {y} ] ]", "]", DOWN),
    "pajek": ("*Vertices 3\n", '{v} "v{v}" {x} {y}\n', "*Edges\n1 2", DOWN),
    "d3": ('{"links": [], "nodes": [', ',{{"id": {v}, "x": {x}, "y": {y}}}', "]}", DOWN),
    "cytoscape": (
        '{"edges": [], "nodes": [',
        ',{{"id": {v}, "position": {{"x": {x}, "y": {y}}}}}',
        "]}",
        DOWN,
    ),
}


def loaded(name, points=None):
    head, vertex, tail, own = FILES[name]
    vertices = "".join(vertex.format(v=v, x=x, y=y) for v, (x, y) in enumerate(points or own, 1))
    return load_bytes((head + vertices.lstrip(",") + tail).encode(), "graph")


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_drawn_as_its_program_drew_it(name):
    assert loaded(name).positions == DRAWN


def test_networkx_positions_are_used():
    network = nx.path_graph(3)
    nx.set_node_attributes(network, dict(enumerate(UP)), "pos")
    assert solver.load(network).positions == DRAWN


def test_graphml_keeps_positions_exactly():
    points = ((0.1, 0.3333), (0.7, 0.2), (0.45, 0.9))
    graph = replace(solver.load([(1, 2), (2, 3)]), positions=points)
    again = load_bytes(write_graphml(graph), "graph.graphml")
    assert (again.positions, again.warnings) == (points, ())


@pytest.mark.parametrize("last", [("left", 0), ("nan", 0), ("1e999", 0), (-20, 10.5)])
def test_unusable_positions_leave_the_layout_to_the_views(last):
    graph = loaded("gexf", (*DOWN[:2], last))
    assert graph.positions is None
    assert (TOO_CLOSE in graph.notes) == (last == (-20, 10.5))

"""What a drawing says about a clique is true of the graph."""

from dataclasses import replace

import pytest

import solver
from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene import scene_around
from solver.views.drawing.scene_data import Moment
from solver.views.inspect.ring import ring_html, ring_scene
from tests.browser.driving import PROJECTOR, expect
from tests.support import random_graph


def painted(browser, html, what):
    with browser.new_page(viewport=PROJECTOR) as page:
        page.set_content(html)
        expect(page.locator("#graph[data-drawn]")).to_be_visible()
        return page.locator("#graph").evaluate(f"box => box.{what}")


@pytest.mark.parametrize("on_inspect", [False, True])
def test_a_large_clique_is_enclosed_and_every_other_vertex_is_tied_to_it(browser, on_inspect):
    graph = random_graph(3, 200, 0.97, 9)
    clique = solver.solve(graph, steps=200).members
    scene = ring_scene(graph, clique) if on_inspect else scene_around(graph, [clique])
    html = ring_html(scene, clique) if on_inspect else drawing_html(scene, Moment(clique))
    enclosure = painted(browser, html, "enclosure")
    assert scene.folded
    assert enclosure["claim"] == f"all {len(clique)} are adjacent"
    assert {tie[0] for tie in enclosure["ties"]} == set(scene.vertices) - set(clique)
    assert any(named is not None for _, _, named in enclosure["ties"])
    for vertex, count, named in enclosure["ties"]:
        lacking = [member for member in clique if not graph.has_edge(vertex, member)]
        assert count == len(clique) - len(lacking)
        assert named is None or [named] == lacking


def test_a_triangle_in_one_line_has_its_long_edge_bent(browser):
    graph = replace(random_graph(0, 3, 1, 9), positions=((0, 0.5), (0.5, 0.5), (1, 0.5)))
    html = drawing_html(scene_around(graph, [[0, 1, 2]]), Moment([0, 1, 2]))
    assert [curve["ends"] for curve in painted(browser, html, "curves")] == [[0, 2]]

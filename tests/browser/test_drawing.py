"""What a drawing says about a clique is true of the graph."""

from dataclasses import replace

import numpy as np

import solver
from solver.analysis.inspection.neighbors import nearest
from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene import scene_around
from solver.views.drawing.scene_data import Moment
from solver.views.explorer.page import explorer_html
from tests.browser.driving import PROJECTOR, expect
from tests.support import random_graph


def painted(browser, html, what):
    with browser.new_page(viewport=PROJECTOR) as page:
        page.set_content(html)
        expect(page.locator("#graph[data-drawn]")).to_be_visible()
        return page.locator("#graph").evaluate(f"box => box.{what}")


def test_a_large_clique_is_enclosed_and_every_other_vertex_is_tied_to_it(browser):
    graph = random_graph(3, 200, 0.97, 9)
    clique = solver.solve(graph, steps=200).members
    scene = scene_around(graph, [clique])
    html = drawing_html(scene, Moment(clique))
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


def test_in_the_explorer_no_edge_to_a_member_runs_through_another_member(browser):
    graph = solver.sample("les-miserables")
    clique = solver.exact(graph).members
    outside = nearest(graph, clique, 10)
    drawn = painted(browser, explorer_html(graph, clique, outside), "explorer.edges()")
    places = painted(browser, explorer_html(graph, clique, outside), "explorer.byId")
    at = {int(v): complex(place["x"], place["y"]) for v, place in places.items()}
    ties = [edge for edge in drawn if len(set(edge["ends"]) & set(clique)) == 1]
    assert any(edge["bend"] for edge in ties)
    t = np.linspace(0, 1, 200)
    for edge in ties:
        (u, v), bend = edge["ends"], edge["bend"]
        control = complex(bend["x"], bend["y"]) if bend else (at[u] + at[v]) / 2
        curve = (1 - t) ** 2 * at[u] + 2 * t * (1 - t) * control + t**2 * at[v]
        assert graph.has_edge(u, v)
        assert min(np.abs(curve - at[other]).min() for other in set(clique) - {u, v}) > 12

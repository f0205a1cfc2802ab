import re
from itertools import combinations

import networkx as nx
import pytest

import solver
from tests.browser.driving import expect, run, settle, upload

MARKUP = "</script><img/src=x>{}"
# How many pixels have about this colour, and where the topmost is.
PIXELS = """(canvas, colour) => {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const found = [];
  for (let i = 0; i < data.length; i += 4) {
    const isNear = colour.every((value, part) => Math.abs(data[i + part] - value) < 12);
    if (isNear && data[i + 3] > 120) found.push(i / 4);
  }
  const [top] = found;
  return { count: found.length, x: top % canvas.width, y: Math.floor(top / canvas.width) };
}"""
BLUE, GREEN, ORANGE = [20, 120, 190], [0, 158, 115], [230, 159, 0]


@pytest.mark.slow
@pytest.mark.extended
def test_the_map_of_20000_vertices_zooms_to_the_clique_and_shows_the_search(page, tmp_path):
    network = nx.barabasi_albert_graph(20_000, 2, seed=1)
    network.add_edges_from(combinations(range(12), 2))
    rows = [f"{MARKUP.format(u)},{MARKUP.format(v)}" for u, v in network.edges]
    (tmp_path / "marked.csv").write_text("\n".join(["source,target", *rows]))
    page.goto("/")
    upload(page, tmp_path / "marked.csv")
    run(page)
    page.get_by_role("link", name="Inspect").click()
    settle(page)
    page.get_by_text("Map", exact=True).click()
    frame = page.frame_locator(".st-key-map iframe")
    canvas = frame.locator("#map")
    expect(canvas).to_have_attribute("data-magnification", "1.0")
    expect(frame.locator("#caption")).to_contain_text("Starts and visits are from")

    for name, colour in (("Starts", GREEN), ("Visits", ORANGE)):
        assert canvas.evaluate(PIXELS, colour)["count"] == 0
        frame.get_by_label(name).check()
        assert canvas.evaluate(PIXELS, colour)["count"] > 0
        frame.get_by_label(name).uncheck()

    frame.get_by_role("button", name="Zoom to clique").click()
    expect(canvas).not_to_have_attribute("data-magnification", "1.0")
    blue = canvas.evaluate(PIXELS, BLUE)
    # Down from the top of the disc's rim, to the member that stands there.
    canvas.hover(position={"x": canvas.bounding_box()["width"] / 2, "y": blue["y"] + 11})
    expect(frame.get_by_role("tooltip")).to_contain_text("in the clique")
    expect(frame.get_by_role("tooltip")).to_contain_text(MARKUP.format(""))
    assert frame.locator("img").count() == 0
    frame.get_by_role("button", name="Whole graph").click()
    expect(canvas).to_have_attribute("data-magnification", "1.0")

    page.get_by_role("link", name=re.compile("Graph$")).click()
    expect(page.get_by_text("Too large to edit")).to_be_visible()
    expect(frame.get_by_role("button", name="Zoom to clique")).to_be_visible()


def test_a_saved_matrix_tells_which_pairs_are_adjacent(page, tmp_path):
    solver.show.map(nx.complete_bipartite_graph(30, 30)).save(tmp_path / "map.html")
    page.goto((tmp_path / "map.html").as_uri())
    canvas, verdicts = page.locator("#map[data-magnification]"), set()
    for x in range(400, 900, 100):
        canvas.hover(position={"x": x, "y": 30})
        u, _, v, verdict = page.get_by_role("tooltip").inner_text().split(" ", 3)
        assert (verdict == "are adjacent") == ((int(u) < 30) != (int(v) < 30))
        verdicts.add(verdict)
    assert len(verdicts) == 2

"""The same short tour in Chromium, WebKit and Firefox, and by touch on a tablet's screen."""

import pytest

from tests.browser.engines import TouchTab, chromium_tab, firefox_tab, webkit_tab
from tests.browser.touring import App, Board, Builder, Drawing, Map, Player, Tourist, save_player

# The other browser tests cover Chromium, with the mouse and by touch.
OTHER_ENGINES = [
    pytest.param(name, marks=pytest.mark.extended) for name in ("chromium", "firefox", "touch")
]
TABLET = {"viewport": {"width": 1080, "height": 740}, "has_touch": True, "is_mobile": True}
HIDING_PLACES = """<button>bare</button>
<div style="position: relative"><span id="host"></span><p style="position: absolute; inset: 0; margin: 0"></p></div>
<iframe srcdoc="<button>framed</button><p style='position: fixed; inset: 0; margin: 0'></p>"></iframe>
<div style="height: 30px; overflow: hidden"><button style="margin-top: 60px">clipped</button></div>
<div style="height: 40px; overflow: auto"><button style="margin-top: 60px">scrolled</button></div>
<script>host.attachShadow({ mode: "open" }).innerHTML = "<button>shadowed</button>";</script>"""  # noqa: E501


@pytest.fixture(scope="module", params=["webkit", *OTHER_ENGINES])
def tourist(request, browser, server, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    tabs = {
        "chromium": chromium_tab(browser, server),
        "webkit": webkit_tab(folder),
        "firefox": firefox_tab(folder),
        "touch": chromium_tab(browser, server, TouchTab, **TABLET),
    }
    with tabs[request.param] as tab:
        yield Tourist(tab, request.param)


def visit_run(tourist):
    tourist.see(App.headline.saying("proven optimal"))
    tourist.see(Drawing.drawn)
    tourist.see(App.timeline)
    tourist.check("run")
    before = tourist.see(App.step_heading)
    tourist.click(App.timeline, at=(0.9, 0.5))
    tourist.miss(App.step_heading.saying(before))
    tourist.click(App.view.saying("Step by step"))
    tourist.see(Player.title)
    tourist.check("run-player")


def turn_to(tourist, title):
    tourist.click(App.button.saying("Next"))
    tourist.see(App.lesson_title.saying(title))


def open_part(tourist, title):
    tourist.click(App.parts)
    tourist.click(App.menu_item.saying(title))
    tourist.see(App.lesson_title.saying(title))


def visit_learn(tourist):
    tourist.click(App.link.saying("Learn"))
    tourist.see(App.lesson_title.saying("1 ·"))
    turn_to(tourist, "Find the heaviest")
    for vertex in "DE":
        tourist.click(Builder.vertex.saying(f"Vertex {vertex}"))
    tourist.see(Builder.clique.saying("{D, E}"))
    tourist.check("learn-builder")
    tourist.click(Builder.clear)
    tourist.miss(Builder.clique.saying("D"))
    open_part(tourist, "A search without memory")
    tourist.click(Player.forward)
    tourist.see(Player.title.saying("Step 1"))
    tourist.check("learn-player")
    open_part(tourist, "Strong configuration")
    turn_to(tourist, "The same start")
    turn_to(tourist, "CC beside SCC")
    tourist.see(Player.compared)
    tourist.check("learn-pair")


def visit_inspect(tourist):
    tourist.click(App.link.saying("Inspect"))
    tourist.see(App.headline.saying("Proven optimal"))
    tourist.see(Drawing.drawn)
    tourist.check("inspect")
    tourist.click(App.choice.saying("Map"))
    tourist.click(Map.visits)
    tourist.click(Map.to_clique)
    tourist.see(Map.zoomed)
    tourist.check("inspect-map")
    tourist.click(App.choice.saying("Heaviest cliques"))
    tourist.see(App.section.saying("✓ No. 1"))
    tourist.check("inspect-heaviest")
    tourist.click(App.choice.saying("Check a set"))
    tourist.see(App.section.saying("Vertices to check"))


def visit_compare(tourist):
    tourist.click(App.link.saying("Compare"))
    tourist.see(App.verdict.saying("Use "))
    tourist.click(App.heat_cell)
    tourist.check("sliders")
    tourist.show_final_weights()
    tourist.see(App.chart)
    tourist.check("compare")


def visit_rules(tourist):
    tourist.click(App.link.saying("Rules"))
    tourist.see(Player.algorithm.saying("frees:drop"))
    tourist.check("rules")
    tourist.click(App.switch.saying("added"))
    tourist.see(Player.algorithm.saying("frees:add+drop"))
    tourist.click(App.choice.saying("Race"))
    tourist.see(App.verdict.saying("frees:add+drop"))
    tourist.check("rules-race")


def visit_graph(tourist):
    tourist.click(App.link.saying("Graph"))
    tourist.see(Board.vertex)
    tourist.check("graph")
    tourist.click(Board.blank)
    tourist.miss(Board.vertex)
    for number, place in enumerate([(0.25, 0.3), (0.75, 0.6)], 1):
        tourist.click(Board.space, at=place)
        tourist.see(Board.vertex.saying(f"Vertex {number}"))
    for number in (1, 2):
        tourist.click(Board.vertex.saying(f"Vertex {number}"))
    tourist.see(App.heading.saying("2 vertices, 1 edge"))
    tourist.click(Board.vertex.saying("Vertex 1"))
    tourist.click(Board.weight)
    tourist.tab.type("75")
    tourist.check("graph-board")
    tourist.click(Board.space, at=(0.75, 0.2))
    tourist.see(App.heading.saying(" to 75"))
    tourist.click(Board.vertex.saying("Vertex 2"))
    tourist.click(Board.remove)
    tourist.see(App.heading.saying("1 vertex"))
    tourist.click(Board.undo)
    tourist.see(App.heading.saying("2 vertices, 1 edge"))
    tourist.click(Board.pick)
    tourist.see(Board.picking)


def test_every_page(tourist, server):
    tourist.open(server)
    for visit in (visit_run, visit_learn, visit_inspect, visit_compare, visit_rules, visit_graph):
        visit(tourist)


def test_the_exported_player(tourist, tmp_path):
    tourist.open(save_player(tmp_path))
    tourist.check("exported-player")
    tourist.click(Player.forward)
    tourist.see(Player.title.saying("Step 1"))
    tourist.click(Player.picture, at=tourist.vertex_in_player("2"))
    tourist.see(Player.note.saying("since it left C at step 1"))
    tourist.click(Player.details)
    tourist.click(Player.chart, at=(0.9, 0.5))
    tourist.see(Player.title.saying("Step 2"))
    tourist.click(Player.end)
    tourist.click(Player.back)
    tourist.see(Player.title.saying("Step 39"))
    tourist.click(Player.slider)
    tourist.see(Player.title.saying("Step 20"))
    tourist.click(Player.play)
    tourist.miss(Player.title.saying("Step 20"))
    tourist.check("exported-player-playing")


def test_the_check_finds_what_is_covered_or_clipped(tourist, tmp_path):
    (tmp_path / "page.html").write_text(f"<!doctype html>{HIDING_PLACES}", encoding="utf-8")
    tourist.open((tmp_path / "page.html").as_uri())
    assert {line.split('"')[1] for line in tourist.covered()} == {"shadowed", "framed", "clipped"}

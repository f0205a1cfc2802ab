"""What a finger needs beyond the tour, and browsers that lack a feature."""

import pytest

import solver
from solver.graphs.generators import generate
from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene import scene_of
from solver.views.drawing.scene_data import Moment
from tests.browser.driving import expect, new_tab, watch
from tests.browser.engines import TouchTab
from tests.browser.touring import App, Board, Drawing, Player, Tourist, save_player

PHONE = {"viewport": {"width": 390, "height": 760}, "has_touch": True, "is_mobile": True}
UPRIGHT_TABLET = PHONE | {"viewport": {"width": 820, "height": 1100}}
NO_FULL_SCREEN = """
delete Element.prototype.requestFullscreen;
delete Document.prototype.exitFullscreen;
delete Document.prototype.fullscreenElement;
delete Document.prototype.fullscreenEnabled;"""
NO_PREFIXED_FULL_SCREEN = """
delete Element.prototype.webkitRequestFullscreen;
delete Document.prototype.webkitExitFullscreen;
delete Document.prototype.webkitFullscreenElement;
delete Document.prototype.webkitFullscreenEnabled;"""
REFUSED_FULL_SCREEN = "Element.prototype.requestFullscreen = () => Promise.reject(new TypeError());"
NEAR_A_LONE_DOT = """({ spots, callouts, clientWidth }) => spots
    .map(({ name, x, y }) => ({ name, point: { x: x + 10, y } }))
    .find(({ name, point }) => point.x < clientWidth - 1
        && callouts.every((box) => Math.abs(box.y - point.y) > 20)
        && spots.every((s) => s.name === name || Math.hypot(s.x - point.x, s.y - point.y) > 13))"""
TAPS_LEAVE_THE_FOCUS = """addEventListener("mousedown", (event) => {
    if (!event.composedPath()[0].matches("input")) event.preventDefault();
}, true);"""


@pytest.fixture
def device(browser, server):
    """Opens an address on a touch screen, after a script that changes the browser."""
    opened = []

    def open_address(address, script="", screen=PHONE):
        page = new_tab(browser, server, **screen)
        opened.append((page, watch(page, server)))
        page.add_init_script(script)
        tourist = Tourist(TouchTab(page), "device")
        tourist.open(address)
        return tourist, page

    yield open_address
    for page, complaints in opened:
        page.context.close()
        assert complaints == []


def slide(page, *fingers):
    """Move each finger from its (x, y) by its (dx, dy), all at once."""
    session = page.context.new_cdp_session(page)
    for tenth in range(11):
        points = [{"x": x + dx * tenth / 10, "y": y + dy * tenth / 10} for x, y, dx, dy in fingers]
        kind = "touchMove" if tenth else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def save_drawing(folder, graph):
    html = drawing_html(scene_of(graph), Moment([0]))
    (folder / "drawing.html").write_text(html, encoding="utf-8")
    return (folder / "drawing.html").as_uri()


@pytest.mark.parametrize("script", ["", NO_FULL_SCREEN], ids=["standard", "prefixed"])
def test_full_screen_comes_and_goes(device, tmp_path, script):
    tourist, page = device(save_player(tmp_path), script, UPRIGHT_TABLET)
    for count in (1, 0):
        tourist.click(Player.full_screen)
        expect(page.locator(":fullscreen")).to_have_count(count)
        expect(page.locator(Player.enlarged.selector)).to_have_count(count)
    tourist.click(Player.full_screen)
    expect(page.locator(":fullscreen")).to_have_count(1)
    page.evaluate("document.webkitExitFullscreen()")  # as the browser's own gesture does
    tourist.miss(Player.enlarged)


@pytest.mark.parametrize(
    ("script", "screen"),
    [(NO_FULL_SCREEN + NO_PREFIXED_FULL_SCREEN, PHONE), (REFUSED_FULL_SCREEN, UPRIGHT_TABLET)],
    ids=["absent", "refused"],
)
def test_without_full_screen_the_player_fills_the_window(device, server, script, screen):
    tourist, page = device(server, script, screen)
    tourist.see(App.headline.saying("proven optimal"))
    tourist.click(App.view.saying("Step by step"))
    tourist.click(Player.full_screen)
    tourist.see(Player.enlarged)
    box = page.locator(Player.root.selector).bounding_box()
    assert box == {"x": 0, "y": 0, **screen["viewport"]}
    tourist.check("enlarged", within=Player.root.selector)
    tourist.click(Player.full_screen)
    tourist.miss(Player.enlarged)
    tourist.click(Player.full_screen)
    tourist.see(Player.enlarged)
    page.keyboard.press("Escape")
    tourist.miss(Player.enlarged)


def test_the_player_leaves_the_graph_room_beside_a_tablets_sidebar(device, server):
    tourist, page = device(server, screen=UPRIGHT_TABLET)
    tourist.see(App.headline.saying("proven optimal"))
    tourist.click(App.view.saying("Step by step"))
    tourist.see(Player.title)
    tourist.check("upright-tablet")
    assert page.locator(Player.picture.selector).bounding_box()["width"] > 300


def test_the_exported_player_fits_a_phone_that_has_no_full_screen(device, tmp_path):
    tourist, page = device(save_player(tmp_path), NO_FULL_SCREEN + NO_PREFIXED_FULL_SCREEN)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    expect(page.locator(Player.full_screen.selector)).to_be_hidden()
    tourist.check("exported-player")
    tourist.click(Player.details)
    tourist.click(Player.next_best)
    tourist.see(Player.note.saying("The next step with a heavier clique"))
    tourist.click(Player.forward)
    tourist.see(Player.note.saying("Tap a vertex"))


def test_a_tap_beside_a_dot_picks_it_even_without_round_rectangles(device, tmp_path):
    result = solver.solve(generate("geometric", n=250, radius=0.12), "lscc", steps=10)
    solver.show.player(result).save(tmp_path / "player.html")
    script = "delete CanvasRenderingContext2D.prototype.roundRect"
    tourist, page = device((tmp_path / "player.html").as_uri(), script, UPRIGHT_TABLET)
    picture = page.locator(Player.picture.selector)
    assert picture.evaluate("canvas => canvas.callouts.length")
    picture.tap(position=(near := picture.evaluate(NEAR_A_LONE_DOT))["point"])
    tourist.see(Player.note.saying(f"{near['name']}: weight"))


def test_the_drawing_answers_taps_pinches_and_the_mouse(device, tmp_path):
    tourist, page = device(save_drawing(tmp_path, generate("barabasi-albert", n=300, m=2)))
    tourist.see(Drawing.hint.saying("Zoom in for all names"))
    first, *_, last = page.locator("#graph").evaluate("box => box.spots")
    page.touchscreen.tap(first["x"], first["y"])
    tourist.see(Drawing.tooltip.saying(first["title"]))
    page.mouse.move(last["x"], last["y"])
    tourist.see(Drawing.tooltip.saying(last["title"]))
    slide(page, (180, 350, -160, 0), (210, 350, 160, 0))
    tourist.see(Drawing.hint.saying("Weights are in boxes."))
    tourist.miss(Drawing.tooltip)


def test_a_swipe_over_a_drawing_scrolls_the_page(device, tmp_path):
    save_drawing(tmp_path, solver.sample("trap"))
    markup = """<!doctype html><meta name="viewport" content="width=device-width">
        <body style="height: 3000px"><iframe src="drawing.html" width="360" height="600">"""
    (tmp_path / "page.html").write_text(markup, encoding="utf-8")
    tourist, page = device((tmp_path / "page.html").as_uri())
    expect(page.frame_locator("iframe").locator(Drawing.drawn.selector)).to_be_visible()
    slide(page, (200, 450, 0, -300))
    tourist.until("return scrollY > 100")


def test_a_narrow_board_shows_its_fields_and_a_tap_commits_them(device, server):
    tourist, page = device(server, TAPS_LEAVE_THE_FOCUS, UPRIGHT_TABLET)
    tourist.see(App.headline.saying("proven optimal"))
    tourist.click(App.link.saying("Graph"))
    vertex = Board.vertex.saying("Vertex 1")
    place = tourist.aim(vertex)
    tourist.click(vertex)
    tourist.see(Board.says.saying("1: weight"))
    assert tourist.aim(vertex) == place
    expect(page.locator(Board.remove.selector)).to_be_in_viewport(ratio=0.99)
    tourist.click(Board.weight)
    page.keyboard.type("975,5")
    tourist.click(vertex)
    tourist.see(App.heading.saying(" to 975.5"))


def test_a_tap_on_a_dot_opens_its_run_and_a_swipe_over_the_chart_scrolls(device, server):
    tourist, page = device(server, screen=PHONE | {"viewport": {"width": 1080, "height": 600}})
    tourist.see(App.headline.saying("proven optimal"))
    tourist.click(App.link.saying("Compare"))
    tourist.show_final_weights()
    x, y = tourist.aim(App.chart)
    slide(page, (x, y, 0, -120))
    tourist.until("return document.querySelector('.stMain').scrollTop > 50")
    tourist.aim(App.chart)  # the page glides on for a while
    dot = page.locator(".scatterlayer .point").first
    dot.scroll_into_view_if_needed()
    dot.tap(force=True)  # Plotly's layer for the pointer lies over it
    tourist.see(App.headline.saying("w(C*) = "))


def test_the_sidebar_closes_and_gives_help_without_hovering(device, server):
    tourist, _ = device(server, screen=UPRIGHT_TABLET)
    tourist.see(App.headline.saying("proven optimal"))
    tourist.click(App.close_sidebar)
    tourist.click(App.open_sidebar)
    tourist.click(App.help)
    tourist.see(App.help_text)

import pytest

import solver
from solver.views.board.page import sketch_of
from tests.browser.driving import choose, expect, run, set_number, settle, upload
from tests.support import ROOT

TRAP = ROOT / "sample_graphs" / "trap.clq"


@pytest.fixture(autouse=True)
def _landed(page):
    page.goto("/")
    page.get_by_test_id("stTopNavLink").filter(has_text="Graph").click()
    expect(vertex(page, 1)).to_be_visible()
    settle(page)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def vertex(page, name):
    return button(page, f"Vertex {name}")


def click_vertices(page, *names):
    for name in names:
        vertex(page, name).click()


def expect_size(page, size):
    expect(page.locator(".heading", has_text="density")).to_contain_text(size)


def go_to_run(page):
    page.get_by_role("link", name="Search this graph").click()
    expect(page.locator(".headline")).to_be_visible()
    settle(page)


def test_upload_edit_download_and_run(page, tmp_path):
    trap = solver.load(TRAP)
    upload(page, TRAP)
    expect_size(page, f"7 vertices, {trap.m} edges")
    place = vertex(page, 1).bounding_box()
    x, y = sketch_of(trap).add_vertex().positions[-1]  # where there is room
    box = page.locator(".surface").bounding_box()
    page.mouse.click(box["x"] + x * box["width"], box["y"] + y * box["height"])
    click_vertices(page, 8, 1, 8)
    page.keyboard.type("100.5\n")
    expect_size(page, f"8 vertices, {trap.m + 1} edges")
    expect(page.locator(".heading", has_text="Weights")).to_contain_text("to 100.5")
    now = vertex(page, 1).bounding_box()
    for corner, size in (("x", "width"), ("y", "height")):
        assert now[corner] + now[size] / 2 == pytest.approx(place[corner] + place[size] / 2, abs=1)

    button(page, "Pick start clique").click()
    click_vertices(page, 8, 2)
    expect(page.locator(".says.refused")).to_contain_text("it has no edge to 8")
    settle(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="DIMACS").click()
    download.value.save_as(tmp_path / "edited.clq")
    assert solver.load(tmp_path / "edited.clq").total_weight == trap.total_weight + 100.5

    go_to_run(page)
    expect(page.get_by_role("checkbox", name="Start from {8}")).to_be_checked()
    expect(page.locator(".st-key-run")).to_be_in_viewport(ratio=0.99)
    set_number(page, "Cutoff (s)", 0.1)
    run(page)
    expect(page.locator(".headline")).to_contain_text(f"w(C*) = {100.5 + trap.weights[0]}")


def test_quick_clicks_on_a_blank_board_all_count_and_can_be_undone(page):
    button(page, "Blank graph").click()
    expect(page.get_by_text("The board is empty")).to_be_visible()
    box = page.locator(".surface").bounding_box()
    a, b, c = (100, 100), (400, 100), (250, 350)
    for x, y in (a, b, c, a, b, b, c, c, a):
        page.mouse.click(box["x"] + x, box["y"] + y)
    expect_size(page, "3 vertices, 3 edges")
    click_vertices(page, 1)
    page.get_by_role("textbox", name="Name", exact=True).fill("<b>x")
    page.keyboard.press("Enter")
    click_vertices(page, "<b>x")
    page.keyboard.press("Delete")
    expect_size(page, "2 vertices, 1 edge")
    page.keyboard.press("Control+z")
    expect_size(page, "3 vertices, 3 edges")

    page.get_by_text("Edit by keyboard").click()
    page.get_by_role("textbox", name="Vertex", exact=True).fill("Ann")
    page.get_by_role("textbox", name="Its weight").fill("-2")
    page.keyboard.press("Enter")
    expect(page.locator(".problem")).to_contain_text("is negative")
    page.get_by_role("textbox", name="Its weight").fill("2")
    page.keyboard.press("Enter")
    expect_size(page, "4 vertices, 3 edges")


def test_a_vertex_moves_by_mouse_and_keyboard_and_each_move_is_one_undo(page):
    def centre():
        box = vertex(page, 1).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def answered():
        expect(page.locator(".board")).to_have_attribute("aria-busy", "false")
        return pytest.approx(centre(), abs=1)

    button(page, "Blank graph").click()
    expect(page.get_by_text("The board is empty")).to_be_visible()
    box = page.locator(".surface").bounding_box()
    first, second = (box["x"] + 100, box["y"] + 100), (box["x"] + 300, box["y"] + 200)
    page.mouse.click(*first)
    page.mouse.down()
    page.mouse.move(*second, steps=4)
    page.mouse.up()
    assert second == answered()
    expect(vertex(page, 1)).to_have_attribute("aria-pressed", "false")
    click_vertices(page, 1)
    page.keyboard.press("Shift+ArrowDown")
    page.keyboard.type(".5\n")
    expect(page.locator(".heading", has_text="Weights")).to_contain_text("all 0.5")
    assert centre()[1] > second[1] + 15
    for undos, place in ((2, second), (1, first)):
        for _ in range(undos):
            page.keyboard.press("Control+z")
        assert place == answered()


def test_pasted_text_and_its_options_follow_to_run(page):
    page.get_by_text("Upload", exact=True).click()
    page.get_by_role("button", name="Paste").click()
    page.get_by_role("textbox", name="Edges, one a line").fill("1 2\n2 3\n3 4\n4 5")
    button(page, "Read this text").click()
    expect_size(page, "5 vertices, 4 edges")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Read options").click()
    choose(page, "Vertex weights", "degree")
    page.get_by_text("Take the complement").click()
    expect_size(page, "5 vertices, 6 edges")
    page.keyboard.press("Escape")
    go_to_run(page)
    expect(page.locator(".st-key-run")).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".note", has_text="Weights (degree)")).to_be_attached()
    set_number(page, "Depth L", 50)  # a rerun, before the options have been opened on this page
    page.get_by_role("button", name="Read options").click()
    expect(page.get_by_role("checkbox", name="Take the complement")).to_be_checked()


def test_changing_a_generators_size_keeps_its_seed_and_weights(page):
    page.get_by_text("Generate", exact=True).click()
    settle(page)
    choose(page, "Generator", "Power law")
    page.get_by_role("button", name="Size, weights and seed").click()
    size = page.get_by_role("spinbutton").first
    size.fill("2000")
    size.press("Enter")
    expect_size(page, "2,000 vertices")
    expect(page.locator(".heading", has_text="power-law")).to_contain_text("seed=1")
    expect(page.locator(".note", has_text="Weights (random)")).to_be_visible()


def test_an_edit_that_gets_lost_is_sent_again(page):
    page.evaluate("""() => {
        const send = WebSocket.prototype.send;
        WebSocket.prototype.send = () => (WebSocket.prototype.send = send);
    }""")
    button(page, "Blank graph").click()
    expect(page.get_by_text("The board is empty")).to_be_visible()

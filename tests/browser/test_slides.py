import re

import pytest
from PIL import Image
from pypdf import PdfReader

import solver
from tests.browser.driving import expect, new_tab, saved, watch


@pytest.fixture
def player(browser, tmp_path):
    graph = solver.sample("diamond")
    results = [solver.solve(graph, name, start=list("PQR"), steps=8) for name in ("lcc", "lscc")]
    solver.show.player(*results).save(tmp_path / "player.html")
    with new_tab(browser, None, color_scheme="dark") as page:
        complaints = watch(page, "file:")
        page.goto((tmp_path / "player.html").as_uri())
        page.get_by_role("button", name="Details").click()
        yield page
    assert complaints == []


def test_a_step_is_saved_as_a_picture_on_white(player):
    start = Image.open(saved(player, "PNG"))
    player.keyboard.press("PageDown")
    first_step = Image.open(saved(player, "PNG"))
    assert (start.format, start.size) == ("PNG", (1920, 1080))
    assert start.convert("RGB").getpixel((0, 0)) == (255, 255, 255)
    assert start.tobytes() != first_step.tobytes()


def test_a_range_of_steps_is_saved_one_to_a_page(player):
    player.get_by_label("First step of the slides").fill("2")
    player.get_by_label("Last step of the slides").fill("9")
    player.get_by_role("button", name="PDF").click()
    expect(player.locator(".note")).to_have_text(re.compile("steps from 0 to 8"))
    player.get_by_label("Last step of the slides").fill("4")
    pages = PdfReader(saved(player, "PDF"), strict=True).pages
    assert len(pages) == len({page.images[0].image.tobytes() for page in pages}) == 3


def test_the_app_saves_its_pictures_with_real_text(page):
    page.goto("/")
    page.get_by_role("button", name="Save").click()
    assert ">in C<" in saved(page, "Drawing as SVG").read_text("utf-8")
    page.keyboard.press("Escape")
    page.get_by_text("Step by step").click()
    page.get_by_role("button", name="Details").click()
    page.get_by_label("First step of the slides").fill("1")
    page.get_by_label("Last step of the slides").fill("3")
    assert Image.open(saved(page, "GIF")).n_frames == 3
    assert "{frame}<1-3>" in saved(page, "Beamer").read_text("utf-8")

"""Finding a trap on the Rules page, and printing it."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from solver.analysis.traps import find_trap
from solver.languages import Catalogue
from solver.views.worksheet import worksheet_html
from tests.browser.driving import PROJECTOR, expect, saved, set_number, settle

pytestmark = pytest.mark.slow


def test_a_trap_is_found_printed_and_loaded(page):
    page.goto("/")
    page.get_by_role("link", name="Rules").click()
    page.get_by_role("button", name="CC", exact=True).click()
    settle(page)
    page.get_by_text("Find a trap").click()
    expect(page.get_by_text("LSCC reaches the optimum")).to_be_visible()
    set_number(page, "Seed", 7)
    page.wait_for_url("**seed=7**")
    trap = find_trap("lcc", "lscc", 7)
    expect(page.get_by_text(f"best weight is {trap.best_in_loop}. LSCC reaches")).to_be_visible()
    settle(page)
    box = page.locator(".player.pair").bounding_box()
    assert box["y"] + box["height"] <= PROJECTOR["height"]
    page.get_by_role("button", name="Print").click()
    for name, answers in (("Worksheet (English)", False), ("Answer key (English)", True)):
        assert saved(page, name).read_text("utf-8") == worksheet_html(trap, answers=answers)
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Make it the loaded graph").click()
    expect(page.get_by_role("button", name="This is the loaded graph")).to_be_disabled()


def test_the_loaded_graph_gets_a_start_and_a_worksheet(page):
    page.goto("/")
    page.get_by_test_id("stTopNavLink").filter(has_text="Graph").click()
    page.get_by_role("link", name="Find a start that shows the difference").click()
    expect(page.get_by_text("LCC loops below the optimum from 30 of the 66")).to_be_visible()
    page.get_by_role("button", name="Use it on Run").click()
    expect(page.get_by_role("button", name="Run uses this start")).to_be_disabled()
    page.get_by_role("button", name="Print").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Worksheet (English)").click()
    assert download.value.suggested_filename == "worksheet-lcc-vs-lscc-classroom-1-en.html"


def test_the_longest_table_prints_on_one_page(browser):
    trap = find_trap("lscc", seed=1)
    assert trap.loop.proven_at > 12
    with browser.new_page() as page:
        for language, answers in (("en", False), ("en", True), ("zh", False), ("zh", True)):
            page.set_content(worksheet_html(trap, Catalogue(language), answers=answers))
            for paper in ("A4", "Letter"):
                assert len(PdfReader(BytesIO(page.pdf(format=paper))).pages) == 1

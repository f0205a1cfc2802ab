"""A real server and a real browser. A console error or an outside request fails the test."""

import pytest
from playwright.sync_api import Error, sync_playwright

from solver.views.player import Player
from tests.browser.driving import (
    PROJECTOR,
    expect,
    give_up,
    launch_browser,
    new_tab,
    running_app,
    watch,
)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            browser = launch_browser(playwright)
        except Error as error:
            give_up(f"no Chromium or Chrome could be started: {error.message.splitlines()[0]}")
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """The app's address, once it has compiled all: a late proof would redraw a page mid-test."""
    with running_app(tmp_path_factory.mktemp("server") / "log.txt") as address:
        with browser.new_page() as first_visitor:
            first_visitor.goto(address)
            expect(first_visitor.locator(".headline")).to_contain_text("proven optimal")
        yield address


@pytest.fixture
def page(browser, server):
    page = new_tab(browser, server)
    complaints = watch(page, server)
    yield page
    exceptions = page.get_by_test_id("stException").count()
    page.context.close()
    assert complaints == []
    assert exceptions == 0


@pytest.fixture
def play(browser, tmp_path):
    """Saves a player, and opens it from disk with no network."""
    context = browser.new_context(viewport=PROJECTOR, offline=True, reduced_motion="reduce")
    page = context.new_page()
    complaints = watch(page, "file:")

    def open_file(*traces, **options):
        Player(*traces, **options).save(tmp_path / "player.html")
        page.goto((tmp_path / "player.html").as_uri())
        return page

    yield open_file
    context.close()
    assert complaints == []

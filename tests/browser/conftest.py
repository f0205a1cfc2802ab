"""A real server and a real browser. A console error or an outside request fails the test."""

import os

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from tests.browser.driving import PROJECTOR, launch_browser, running_app, watch

# Generous, because a cold server compiles the search first.
PATIENCE_MS = 90_000


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            browser = launch_browser(playwright)
        except Error as error:
            give_up = pytest.fail if os.environ.get("CI") else pytest.skip
            give_up(f"no Chromium or Chrome could be started: {error.message.splitlines()[0]}")
        expect.set_options(timeout=PATIENCE_MS)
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
    """A new visitor's blank tab; `page.goto("/")` opens the app."""
    context = browser.new_context(base_url=server, viewport=PROJECTOR)
    context.set_default_timeout(PATIENCE_MS)
    page = context.new_page()
    complaints = watch(page, server)
    yield page
    exceptions = page.get_by_test_id("stException").count()
    context.close()
    assert complaints == []
    assert exceptions == 0

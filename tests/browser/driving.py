"""Starting the app and a browser, and the gestures that browser tests share."""

import os
import re
import shutil
import socket
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest
from playwright import sync_api
from playwright.sync_api import Error

from tests.support import ROOT

PROJECTOR = {"width": 1280, "height": 720}
BROWSER_COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
# Generous, because a cold server compiles the search first.
PATIENCE_SECONDS = 90
NOTE_REQUESTS = """
const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (message) {
    window.awaitsServer = true;
    this.addEventListener("message", () => (window.awaitsServer = false), { once: true });
    send.call(this, message);
};"""
IS_SETTLED = """() => !window.awaitsServer
    && document.querySelector("[data-test-script-state=notRunning]")
    && !document.querySelector("[data-stale=true]")"""

sync_api.expect.set_options(timeout=1000 * PATIENCE_SECONDS)


class expect:
    """Playwright's `expect`, which also waits while several elements match.

    Until a script has ended, Streamlit keeps the old copy of each widget that it replaces.
    """

    def __init__(self, target):
        self._assertions = sync_api.expect(target)

    def __getattr__(self, name):
        def check(*arguments, **options):
            deadline = time.monotonic() + PATIENCE_SECONDS
            while True:
                try:
                    return getattr(self._assertions, name)(*arguments, **options)
                except AssertionError as error:
                    if "strict mode violation" not in str(error) or time.monotonic() > deadline:
                        raise

        return check


def give_up(reason):
    """Skip for want of a browser, except in CI, where that would hide the tests."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def free_port():
    with socket.socket() as probe:
        probe.bind(("localhost", 0))
        return probe.getsockname()[1]


def launch_browser(playwright):
    """A browser on the PATH, else an installed Chrome, else Playwright's own."""
    for path in filter(None, map(shutil.which, BROWSER_COMMANDS)):
        with suppress(Error):
            return playwright.chromium.launch(executable_path=path)
    with suppress(Error):
        return playwright.chromium.launch(channel="chrome")
    return playwright.chromium.launch()


@contextmanager
def running_app(log_path, port=None):
    """Serve the app on a free local port, with the configuration that it ships."""
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true"]
    with serving(command, "--server.port", log_path, port, cwd=ROOT) as (address, _):
        yield address


@contextmanager
def serving(command, port_flag, log_path, port=None, **settings):
    port = port or free_port()
    with log_path.open("w") as log:
        server = psutil.Popen([*command, f"{port_flag}={port}"], stdout=log, stderr=log, **settings)
    try:
        address = f"http://localhost:{port}"
        deadline = time.monotonic() + PATIENCE_SECONDS
        while address not in log_path.read_text():
            assert server.poll() is None and time.monotonic() < deadline, log_path.read_text()
            time.sleep(0.1)
        yield address, server
    finally:
        with suppress(psutil.NoSuchProcess):
            for process in [server, *server.children(recursive=True)]:  # a child may be compiling
                process.kill()
        server.wait()


def new_tab(browser, address, **options):
    """A new visitor's blank tab, in which `goto("/")` opens the app."""
    context = browser.new_context(**{"base_url": address, "viewport": PROJECTOR, **options})
    context.set_default_timeout(1000 * PATIENCE_SECONDS)
    context.add_init_script(NOTE_REQUESTS)
    return context.new_page()


def watch(page, origin):
    """A list that collects the page's errors, and its outside requests, which are blocked."""
    complaints = []

    def refuse(route):
        complaints.append(f"outside request: {route.request.url}")
        route.abort()

    def hear(message):
        if message.type == "error":
            complaints.append(f"console: {message.text}")

    def check_socket(websocket):
        if not websocket.url.startswith(origin.replace("http", "ws", 1) + "/"):
            complaints.append(f"outside socket: {websocket.url}")

    # A pattern is matched in the driver; a function would hold up each of the app's requests.
    page.context.route(re.compile(f"^(?!{re.escape(origin)}/|file:)"), refuse)
    page.on("websocket", check_socket)
    page.on("console", hear)
    page.on("pageerror", lambda error: complaints.append(f"script: {error}"))
    return complaints


def settle(page):
    """Wait until the server has answered, and its script has run to its end."""
    page.wait_for_timeout(300)  # widgets send a change with a short delay
    page.wait_for_function(IS_SETTLED)


def set_number(page, label, value):
    field = page.get_by_role("spinbutton", name=label, exact=True)
    field.fill(str(value))
    field.press("Enter")
    settle(page)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).first.click()
    settle(page)


def upload(page, path):
    page.get_by_text("Upload", exact=True).first.click()
    page.locator("input[type=file]").set_input_files(path)
    settle(page)


def run(page):
    """Press Run and wait for the result."""
    page.get_by_role("button", name="Run", exact=True).click()
    settle(page)
    expect(page.locator(".headline")).to_contain_text("found")
    expect(page.locator(".headline mark")).to_have_count(0)
    settle(page)


def saved(page, name):
    """Press a download button, and return the path of its file."""
    with page.expect_download() as download:
        page.get_by_role("button", name=name, exact=True).click()
    return download.value.path()

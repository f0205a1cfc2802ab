"""Reloads, and servers that were started in other ways than `cliquelab app`."""

import sys

from tests.browser.driving import (
    choose,
    expect,
    new_tab,
    saved,
    serving,
    set_number,
    settle,
    upload,
    watch,
)
from tests.support import ROOT

# Streamlit itself keeps working, but our module of its internals finds none of them.
WITHOUT_INTERNALS = """
import builtins, runpy
real = builtins.__import__
def refuse(name, scope=None, *rest, **options):
    if name.startswith("streamlit") and (scope or {}).get("__name__", "").endswith(".internals"):
        raise ImportError(name)
    return real(name, scope, *rest, **options)
builtins.__import__ = refuse
runpy.run_module("solver", run_name="__main__")
"""
HOLD_NEXT_MESSAGE = """() => {
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    WebSocket.prototype.send = send;
    const copy = message.slice(); // its buffer is used again
    window.sendHeldMessage = () => send.call(this, copy);
  };
}"""


def headline(page):
    return page.locator(".headline")


def test_a_reload_keeps_a_large_upload_and_its_running_search_for_this_tab_alone(page, tmp_path):
    ring = tmp_path / "big-ring.txt"
    ring.write_text("".join(f"{v} {v % 900 + 1}\n" for v in range(1, 901)))
    page.goto("/")
    settle(page)
    upload(page, ring)
    set_number(page, "Cutoff (s)", 600)
    page.get_by_role("button", name="Run", exact=True).click()
    expect(headline(page)).to_contain_text("Searching")
    for _ in range(2):
        page.reload()
        expect(headline(page)).to_contain_text("Searching")
        expect(page.get_by_text("900 vertices").first).to_be_visible()

    other = page.context.new_page()
    other.goto(page.url)
    expect(headline(other)).to_contain_text("found")
    settle(other)
    assert "big-ring" not in other.locator("body").inner_text()
    other.close()

    page.get_by_role("button", name="Stop", exact=True).click()
    expect(headline(page)).to_contain_text("stopped after")


def test_a_reload_keeps_the_results_of_compare(browser, server):
    with new_tab(browser, server) as page:
        page.goto("/compare")
        page.get_by_text("What does L do?").click()
        settle(page)
        page.get_by_role("button", name="Run", exact=True).click()
        done = page.get_by_text("on depth-matters, 30 seeds of 4,000 steps", exact=True)
        expect(done).to_be_visible()
        page.reload()
        expect(done).to_be_visible()


def test_streamlit_run_beyond_loopback_has_the_caps(browser, tmp_path):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true"]
    command += ["--server.address=0.0.0.0", "--browser.serverAddress=localhost"]
    with (
        serving(command, "--server.port", tmp_path / "log.txt", cwd=ROOT) as (address, _),
        new_tab(browser, address) as page,
    ):
        page.goto("/compare")  # a cold server runs this page's imports before app.py
        page.get_by_role("link", name="Run").first.click()
        expect(page.get_by_role("spinbutton", name="Cutoff (s)")).to_have_attribute("max", "30")
        large = tmp_path / "large.txt"
        large.write_bytes(b"1 2\n" * 1_500_000)
        upload(page, large)
        expect(page.get_by_test_id("stFileUploader").first).to_contain_text("5.0MB or smaller")


def test_the_app_runs_when_streamlits_internals_are_gone(browser, tmp_path):
    command, log = [sys.executable, "-c", WITHOUT_INTERNALS, "app", "--class"], tmp_path / "log.txt"
    with (
        serving(command, "--port", log, cwd=ROOT) as (address, _),
        new_tab(browser, address) as page,
    ):
        complaints = watch(page, address)
        page.goto("/")
        set_number(page, "Cutoff (s)", 30)
        page.get_by_role("button", name="Run", exact=True).click()
        expect(headline(page)).to_contain_text("Searching")
        page.reload()
        expect(headline(page)).to_contain_text("Searching")
    assert complaints == []
    assert "the work of a closed tab runs to its end" in log.read_text()
    assert "Traceback" not in log.read_text()


def test_a_download_survives_a_rerun_that_overtakes_its_request(page):
    page.goto("/")
    page.locator("[class*=st-key-view--]").get_by_text("Step by step").click()
    expect(page.locator(".player[data-step]")).to_be_visible()
    settle(page)
    page.evaluate(HOLD_NEXT_MESSAGE)
    page.get_by_role("button", name="Download player").click()
    choose(page, "Compare with", "vs LCC")
    expect(page.locator(".lane")).to_have_count(2)
    with page.expect_download() as download:
        page.evaluate("sendHeldMessage()")
    # It is the player that was shown at the click, without the rival.
    saved_player = download.value.path().read_text(encoding="utf-8")
    assert "They part at step" not in saved_player
    assert "They part at step" in saved(page, "Download player").read_text(encoding="utf-8")

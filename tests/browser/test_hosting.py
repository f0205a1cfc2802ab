"""Reloads, and servers that were started in other ways than `cliquelab app`."""

import re
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from solver.ui.share.links import unpack
from tests.browser.driving import (
    expect,
    free_port,
    new_tab,
    run,
    running_app,
    serving,
    set_number,
    settle,
    upload,
    watch,
)
from tests.support import DATA, ROOT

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
# As on a hosting service, a script makes the frame.
HOST_PAGE = """<body><script>
const frame = Object.assign(document.createElement("iframe"), {width: 1240, height: 690});
frame.src = new URLSearchParams(location.search).get("app");
setTimeout(() => document.body.append(frame), 50);
</script>"""
DRAWING_LINK = (DATA / "released" / "v1" / "drawing.link").read_text().strip().partition("?")[2]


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


@pytest.mark.extended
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
        set_number(page, "Cutoff (s)", 31)
        expect(page.locator(".problem")).to_contain_text("to 30")
        large = tmp_path / "large.txt"
        large.write_bytes(b"1 2\n" * 1_500_000)
        upload(page, large)
        expect(page.get_by_test_id("stFileUploader").first).to_contain_text("5.0MB or smaller")


@pytest.mark.extended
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


@pytest.mark.parametrize(
    "is_last_run_whole", [pytest.param(False, marks=pytest.mark.extended), True]
)
def test_a_tab_comes_back_with_its_drawing_and_step_after_a_restart(
    browser, tmp_path, is_last_run_whole
):
    port, log = free_port(), tmp_path / "log.txt"
    with new_tab(browser, f"http://localhost:{port}") as page:
        with running_app(log, port=port):
            page.goto("/")  # so Streamlit's own copy of the address has no link
            page.get_by_text("Upload", exact=True).first.click()
            page.locator("input[type=file]").set_input_files(ROOT / "sample_graphs" / "trap.clq")
            expect(page.get_by_text("has not been searched yet")).to_be_visible()
            set_number(page, "Cutoff (s)", 0.05)
            run(page)
            expect(headline(page)).to_contain_text("proven optimal")
            set_number(page, "Step", 3)
            if is_last_run_whole:  # then Streamlit reconnects without running the app
                set_number(page, "Cutoff (s)", 9)
            answer = headline(page).locator("strong").inner_text()
            page.evaluate("window.isFromBefore = true")
        with running_app(log, port=port):
            page.wait_for_function("!window.isFromBefore")
            expect(page.get_by_text("Step 3:")).to_be_visible()
            expect(headline(page).locator("strong")).to_have_text(answer)
            expect(page.locator(".st-key-share")).to_have_css("position", "fixed")
            set_number(page, "Step", 4)
            expect(page.get_by_text("Step 4:")).to_be_visible()
            assert unpack(page.url.partition("run=")[2]).graph.n == 7


@pytest.fixture
def host_port(tmp_path):
    """The port of a page that frames the app."""
    (tmp_path / "index.html").write_text(HOST_PAGE)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.server_port
        server.shutdown()


@pytest.mark.parametrize(
    "host",
    ["127.0.0.1", pytest.param("localhost", marks=pytest.mark.extended)],
    ids=["other site", "same site"],
)
def test_in_a_frame_an_upload_works_and_outlives_a_reload(
    browser, host, host_port, tmp_path, monkeypatch
):
    manual = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    for name, value in re.findall(r"`(STREAMLIT_\w+)=(\w+)`", manual):
        monkeypatch.setenv(name, value)
    ring = tmp_path / "ring.txt"
    ring.write_text("".join(f"{v} {v % 900 + 1}\n" for v in range(1, 901)))
    with (
        running_app(tmp_path / "log.txt") as address,
        new_tab(browser, f"http://{host}:{host_port}") as page,
    ):
        page.goto(f"/?app={address}/")
        app = page.frame_locator("body > iframe")
        app.get_by_text("Upload", exact=True).first.click()
        app.locator("input[type=file]").set_input_files(ring)
        expect(app.get_by_text("900 vertices").first).to_be_visible()
        for _ in range(2):
            page.reload()
            expect(app.get_by_text("900 vertices").first).to_be_visible()

        page.goto(f"/?app={address}/?{DRAWING_LINK}")  # another link says itself what to show
        expect(app.get_by_role("spinbutton", name="Depth L")).to_have_value(
            str(unpack(DRAWING_LINK.partition("=")[2]).settings.L)
        )
        expect(headline(app)).to_contain_text("found")
        expect(app.get_by_text("900 vertices")).to_have_count(0)

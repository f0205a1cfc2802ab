"""One click gives the file, whatever else the server and the connection are doing."""

import random
import sys

import pytest

from solver.search.result import load_run
from tests.browser.delay_proxy import delay_proxy
from tests.browser.driving import expect, new_tab, saved, serving, set_number, settle
from tests.support import ROOT

LARGE_BYTES = 40_000_001
BUTTONS_APP = f"""
import random, time
import streamlit as st
from solver.cancelling import cancel_event
from solver.errors import InputError
from solver.ui.downloads import download_button, send_downloads

made = st.session_state.setdefault("made", [])

def large():
    made.append(1)
    time.sleep(1)
    return random.Random(1).randbytes({LARGE_BYTES})

def endless():
    cancel_event().wait()
    made.append(1)
    return "cut short"

def refuse():
    raise InputError("Two vertices are called *a*.")

@st.fragment
def buttons():
    with st.popover("More"):
        download_button("Large", large, "large.bin")
    download_button("Empty", str, "empty.txt")
    download_button("Text", lambda: "团", "团.txt", "text/plain")
    download_button("Endless", endless, "endless.txt")
    download_button("Refused", refuse, "refused.txt")
    download_button("Faulty", lambda: 1 / 0, "faulty.txt")

st.button("Rerun")
st.text(f"Made {{len(made)}} times")
buttons()
send_downloads()
"""


@pytest.fixture
def buttons(browser, tmp_path):
    (tmp_path / "buttons.py").write_text(BUTTONS_APP, encoding="utf-8")
    command = [sys.executable, "-m", "streamlit", "run", str(tmp_path / "buttons.py")]
    command.append("--server.headless=true")
    with (
        serving(command, "--server.port", tmp_path / "log.txt", cwd=ROOT) as (address, _),
        delay_proxy(address, 0.1) as slow,
        new_tab(browser, slow) as page,
    ):
        page.goto("/")
        yield page


def test_a_large_file_is_made_once_and_arrives_through_reruns_and_a_closed_popover(buttons):
    names = []
    buttons.on("download", lambda download: names.append(download.suggested_filename))
    buttons.get_by_role("button", name="More").click()
    expect(buttons.get_by_text("Made 0 times")).to_be_visible()
    with buttons.expect_download() as download:
        buttons.get_by_role("button", name="Large").click()
        buttons.keyboard.press("Escape")
        for _ in range(8):
            buttons.wait_for_timeout(300)
            buttons.get_by_role("button", name="Rerun").click()
    assert download.value.path().read_bytes() == random.Random(1).randbytes(LARGE_BYTES)
    assert saved(buttons, "Empty").read_bytes() == b""
    assert saved(buttons, "Text").read_bytes() == "团".encode()
    expect(buttons.get_by_text("Made 1 times")).to_be_visible()
    assert len(names) == 3 and names[0] == "large.bin"


def test_a_slow_file_holds_up_no_other_and_can_be_cancelled_and_a_failure_is_told(buttons):
    buttons.get_by_role("button", name="Endless").click()
    expect(buttons.get_by_text("Making endless.txt")).to_be_visible()
    assert saved(buttons, "Text").read_bytes() == "团".encode()
    buttons.get_by_role("button", name="Cancel").click()
    expect(buttons.get_by_text("Making endless.txt")).to_have_count(0)
    buttons.get_by_role("button", name="Rerun").click()
    expect(buttons.get_by_text("Made 1 times")).to_be_visible()
    for label, cause in (("Refused", "Two vertices are called *a*."), ("Faulty", "This failed")):
        buttons.get_by_role("button", name=label).click()
        message = f"{label.lower()}.txt could not be made. {cause}"
        expect(buttons.get_by_text(message)).to_be_visible()
    assert saved(buttons, "Empty").read_bytes() == b""


def test_downloads_arrive_on_a_slow_connection_while_another_visitor_searches(browser, server):
    with (
        delay_proxy(server, 0.3) as slow,
        new_tab(browser, server) as other,
        new_tab(browser, slow) as page,
    ):
        page.goto("/")
        page.locator(".st-key-selector").get_by_text("Step by step").click()
        expect(page.locator(".player[data-step]")).to_be_visible()
        other.goto("/")
        set_number(other, "Cutoff (s)", 600)
        other.get_by_role("button", name="Run", exact=True).click()
        expect(other.locator(".headline")).to_contain_text("Searching")
        settle(page)
        for _ in range(3):
            assert "</html>" in saved(page, "Download player").read_text(encoding="utf-8")
        page.get_by_role("button", name="Share").click()
        for _ in range(3):
            assert load_run(saved(page, "Save the run")).steps == 1000
        other.get_by_role("button", name="Stop", exact=True).click()
        expect(other.locator(".headline")).to_contain_text("stopped after")

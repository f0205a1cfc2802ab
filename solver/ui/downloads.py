"""Buttons that download a file, which is made on the click and sent over the page's connection.

Streamlit's own button leaves a made file on the server for the browser to fetch, where any
visitor's rerun may delete it first.
"""

from __future__ import annotations

import json
import secrets
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from solver.ui import html_text
from solver.ui.latest_job import WAIT_SECONDS, while_running
from solver.ui.server.jobs import Job
from solver.views.export.files import STILLS

SCRIPT = Path(__file__).with_name("downloads.js").read_text(encoding="utf-8")
# The page's other messages wait behind a piece, and a message has a largest size.
PIECE_BYTES = 4_000_000


class Download:
    """A file that has been asked for, and that the browser does not have in full yet."""

    def __init__(self, make: Callable[[], str | bytes], name: str, mime: str | None) -> None:
        def content(**_: object) -> bytes:
            made = make()
            return made.encode() if isinstance(made, str) else made

        self.id, self.name = secrets.token_hex(8), name
        self._mime = mime or "application/octet-stream"
        self.job: Job[None, bytes] = Job(content)

    def piece(self, content: bytes, start: int) -> bytes:
        """A line of JSON for downloads.js, and then the content from `start` on."""
        header = {"id": self.id, "name": self.name, "type": self._mime}
        header_line = json.dumps(header | {"start": start, "size": len(content)}) + "\n"
        return header_line.encode() + content[start : start + PIECE_BYTES]


def download_button(
    label: str, make: Callable[[], str | bytes], name: str, mime: str | None = None, **how: Any
) -> None:
    """The file is made only when it is asked for. `send_downloads` delivers it."""
    ask = partial(ask_for_download, make, name, mime)
    st.button(label, on_click=ask, **{"key": f"download {label} {name}", **how})


def picture_buttons(
    what: str, make: Callable[[str], bytes], stem: str, suffixes: Sequence[str] = STILLS
) -> None:
    """A button for each type of file, such as "Drawing as SVG". `make` gets the suffix."""
    for suffix in suffixes:
        title = "Beamer slides" if suffix == "tex" else suffix.upper()
        label = f"{what} as {title}" if what else title
        download_button(label, partial(make, suffix), f"{stem}.{suffix}")


def ask_for_download(make: Callable[[], str | bytes], name: str, mime: str | None = None) -> None:
    """For a widget's callback."""
    if name not in _waiting():
        _waiting()[name] = Download(make, name, mime)
    st.rerun()  # the whole app, also if the widget is in a fragment


def _waiting() -> dict[str, Download]:
    """By name, so that clicking again while a file is on its way does not repeat it."""
    return st.session_state.setdefault("waiting_downloads", {})


@st.fragment
def send_downloads() -> None:
    """Send the next piece. Call it after the page, and outside any popover, which may close."""
    received = st.session_state.get("downloads", {}).get("received") or {}
    waiting, piece = _waiting(), None
    for name, download in list(waiting.items()):
        if not download.job.wait(WAIT_SECONDS):
            continue
        start = received["bytes"] if received.get("id") == download.id else None
        if (content := download.job.outcome) is None:
            message = f"{name} could not be made. {download.job.problem or ''}"
            st.toast(html_text.literal_markdown(message), duration="infinite")
        elif start != len(content):
            piece = download.piece(content, start or 0)
            break
        waiting.pop(name, None)
    component = st.components.v2.component("downloads", js=SCRIPT)
    component(key="downloads", data=piece, on_received_change=lambda: None)
    # Without a piece on its way, no answer from the browser would bring on the next rerun.
    if piece is None and (unfinished := next(iter(waiting.values()), None)):
        while_running(unfinished.job, partial(_making_notice, unfinished))


def _making_notice(download: Download) -> None:
    def cancel() -> None:
        download.job.cancel()
        _waiting().pop(download.name, None)
        st.rerun()

    with st.container(key="making", horizontal=True, vertical_alignment="center"):
        html_text.note(download.job.queue_text, lead=f"Making {download.name}…")
        st.button("Cancel", key=f"cancel {download.id}", on_click=cancel)

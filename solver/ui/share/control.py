"""The Share control, and the link in the address bar."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path

import streamlit as st

from solver.errors import InputError
from solver.search.run_file import SUFFIX, run_bytes
from solver.ui import text
from solver.ui.choice import Upload
from solver.ui.lab import Lab
from solver.ui.server.visitors import kept
from solver.ui.share.links import pack, unpack
from solver.ui.share.visits import follow, link_to, open_run
from solver.ui.widgets import file_field

SCRIPT = Path(__file__).with_name("address.js").read_text(encoding="utf-8")
FIELD = '<p class="share-link"><input readonly aria-label="Link"><button>Copy link</button></p>'


def open_address(lab: Lab) -> None:
    """Follow the link that a visit began with. Call it before the page is drawn."""
    links = _links()
    if links:
        return
    links.update(default=pack(link_to(lab)), followed=st.query_params.get("run"))
    if links["followed"] is not None:
        try:
            follow(lab, unpack(links["followed"]))
        except InputError as error:
            lab.problem = str(error)


def _links() -> dict[str, str | None]:
    """The link to the opening page, which the address bar omits, and the one that was followed."""
    return kept("links", dict)


def keep_address(lab: Lab, key: str) -> str | None:
    """Tell the browser the link to what it shows. If there can be none, return the reason."""
    link = reason = None
    try:
        link = _links()["followed"] if lab.after_search else pack(link_to(lab))
    except InputError as error:
        reason = str(error)
    data = {"link": link, "inBar": link != _links().get("default")}
    st.components.v2.component("address", js=SCRIPT)(key=f"address_{key}", data=data)
    return reason


def announce_problem(lab: Lab, is_on_page: bool) -> None:
    """A link or a run file can fail on a page that has no place for messages."""
    if lab.problem and lab.problem != st.session_state.get("announced") and not is_on_page:
        st.toast(re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", lab.problem), duration="infinite")
    st.session_state.announced = lab.problem


def share_control(lab: Lab) -> None:
    """Call it after the page is drawn, so that the link has all the page's changes."""
    with st.container(key="share", width="content"):
        reason = keep_address(lab, "page")
        with st.popover("Share", icon=":material/share:", type="tertiary"), st.container(width=380):
            if reason:
                text.note(reason, lead="No link.")
            else:
                text.note("It opens this page with the same graph, run and step.", lead="Link.")
                st.components.v2.component("link", html=FIELD, js=SCRIPT, isolate_styles=False)()
            text.note("It holds the last run with its whole graph.", lead="Run file.")
            st.download_button(
                "Save the run", partial(run_bytes, lab.result), f"run{SUFFIX}", on_click="ignore"
            )
            file_field("Open a run file", "run_file", partial(_open, lab))


def _open(lab: Lab, file: Upload | None) -> None:
    if file:
        open_run(lab, file)

"""The Share control, and the link in the address bar."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import streamlit as st

from solver.errors import InputError
from solver.formats.spec import Upload
from solver.search.run_file import SUFFIX
from solver.ui import html_text
from solver.ui.compare.state import current_compare_state
from solver.ui.downloads import ask_for_download
from solver.ui.server.visitors import current_token, visitor_state
from solver.ui.session import Session
from solver.ui.share.links import Prepared, pack, unpack
from solver.ui.share.session_links import follow, link_to, open_run, run_file_maker
from solver.ui.widgets import file_field

SCRIPT = Path(__file__).with_name("address.js").read_text(encoding="utf-8")
FIELD = '<p class="share-link"><input readonly aria-label="Link"><button>Copy link</button></p>'
# What a link holds, by the title of its page.
LINK_PROMISES = {
    "Run": "It opens this page with the same graph, run and step.",
    "Learn": "It opens this screen of the lesson, without your steps and answers.",
    "Graph": "It opens this page with the same graph.",
    "Inspect": "It opens this page with the same graph and run, but without proofs.",
    "Compare": "It opens the experiment in the sidebar, and runs it if you have run it.",
    "Rules": "It opens the same rule and view, and on Play the same step. It holds no race.",
}


def open_address(session: Session) -> None:
    """Follow the link that a visit began with. Call it before the page is drawn."""
    links = _links()
    if links:
        return
    links.update(default=pack(link_to(session)), followed=st.query_params.get("run"))
    if links["followed"] is not None:
        try:
            link = unpack(links["followed"])
            follow(session, link)
            if link.experiment:
                current_compare_state().follow(session, link.experiment)
        except InputError as error:
            session.problem = str(error)


def _links() -> dict[str, str | None]:
    """The link to the opening page, which the address bar omits, and the one that was followed."""
    return visitor_state("links", dict)


def _packed(session: Session, experiment: Prepared | None) -> str:
    link = replace(link_to(session), experiment=experiment)
    if experiment is None or experiment.uses_loaded:
        return pack(link)
    with suppress(InputError):
        return pack(link)
    # The loaded graph does not fit a link, but this experiment does not need it.
    return pack(replace(unpack(_links()["default"] or ""), experiment=experiment))


def keep_address(session: Session, key: str, with_experiment: bool = False) -> str | None:
    """Tell the browser the link to what it shows. If there can be none, return the reason."""
    link = reason = None
    try:
        experiment = current_compare_state().prepared() if with_experiment else None
        link = _links()["followed"] if session.after_search else _packed(session, experiment)
    except InputError as error:
        reason = str(error)
    data = {"link": link, "inBar": link != _links().get("default"), "token": current_token()}
    st.components.v2.component("address", js=SCRIPT)(key=f"address_{key}", data=data)
    return reason


def announce_problem(session: Session, is_on_page: bool) -> None:
    """Show a new problem as a toast, on a page that has no place of its own for it."""
    if session.problem and session.problem != st.session_state.get("announced") and not is_on_page:
        st.toast(html_text.literal_markdown(session.problem), duration="infinite")
    st.session_state.announced = session.problem


def share_control(session: Session, page_title: str) -> None:
    """Draw the Share popover. Call it after the page, so that the link has the page's changes."""

    def open_file(file: Upload | None) -> None:
        if file:
            open_run(session, file)

    def save_run() -> None:
        ask_for_download(run_file_maker(session), f"run{SUFFIX}")

    with st.container(key="share", width="content"):
        reason = keep_address(session, "page", with_experiment=page_title == "Compare")
        with st.popover("Share", icon=":material/share:", type="tertiary"), st.container(width=380):
            if reason:
                html_text.note(reason, lead="No link.")
            else:
                html_text.note(LINK_PROMISES[page_title], lead="Link.")
                st.components.v2.component("link", html=FIELD, js=SCRIPT, isolate_styles=False)()
            html_text.note("It holds the last run, its whole graph and the step.", lead="Run file.")
            st.button("Save the run", on_click=save_run)
            file_field("Open a run file", "run_file", open_file)
            html_text.note("To share an experiment's runs, save its results file on Compare.")

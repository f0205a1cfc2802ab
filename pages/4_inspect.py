"""Inspect: what the clique is, and how sure it is.

The number keeps this file from shadowing Python's `inspect`. Streamlit leaves it out of the URL.
"""

from solver.ui.page_setup import compile_in_background, ensure_app_has_run

ensure_app_has_run()

import streamlit as st

from solver.ui.inspect import page
from solver.ui.inspect.sections import sections
from solver.ui.proofs import automatic_proof
from solver.ui.session import current_session

session = current_session()

with automatic_proof(session.proofs, None if session.job else session.result.graph):
    with st.sidebar:
        with st.container():
            clique = page.chosen_clique(session)
        page.proof_controls(session, clique)
        page.downloads(session, clique)
        st.page_link("pages/run.py", label="Search again", icon=":material/play_arrow:")

    with st.container(gap="xsmall"):
        page.headline(session, clique)
        page.warnings(session)
        sections(session.result, clique, session.proofs)

    compile_in_background()

if session.job:
    page.await_search(session)

"""Run: choose a graph and an algorithm, search, and see what the search did."""

from solver.ui.page_setup import compile_in_background, ensure_app_has_run

ensure_app_has_run()

import streamlit as st

from solver.ui import html_text
from solver.ui.graph.picker import graph_picker
from solver.ui.graph.reading_panel import reading_panel
from solver.ui.graph.views import graph_warnings
from solver.ui.proofs import automatic_proof
from solver.ui.run.result_panels import details, graph_preview, result_origin, run_views
from solver.ui.run.search_controls import run_button, search_after_edit, search_headline
from solver.ui.run.settings import search_settings, settings_beyond_paper
from solver.ui.session import current_session

session = current_session()

with st.sidebar:
    graph_picker(session)
    with st.container():
        search_settings(session)
    search_after_edit(session)
    run_button(session)
    settings_beyond_paper(session)


with automatic_proof(session.proofs, None if session.job else session.result.graph):
    with st.container(gap="xsmall"):
        html_text.problem_slot(session.message)
        search_headline(session)
        result_origin(session)
        graph_warnings(session)
        reading_panel(session)
        with st.container(key="views", gap="xsmall"):
            if session.is_searched:
                run_views(session)
            elif session.graph_refusal is None:
                graph_preview(session.graph)
        details(session)

    compile_in_background()

"""Graph: look at the chosen graph, edit it, and download it."""

from solver.ui.page_setup import compile_in_background, ensure_app_has_run

ensure_app_has_run()

import streamlit as st

from solver.ui import html_text
from solver.ui.graph.picker import graph_picker
from solver.ui.graph.reading_panel import reading_panel
from solver.ui.graph.views import graph_drawing, graph_facts, graph_warnings
from solver.ui.session import current_session

session = current_session()

with st.sidebar:
    graph_picker(session)
    st.page_link("pages/run.py", label="Search this graph", icon=":material/play_arrow:")

with st.container(gap="xsmall"):
    html_text.problem_slot(session.message)
    graph_warnings(session)
    reading_panel(session)
    with st.container():
        if session.graph_refusal is None or session.choice.is_blank:
            drawing, facts = st.columns([2, 1], gap="small")
            with facts.container(gap="xsmall"):
                graph_facts(session)
            with drawing.container(gap="xsmall"):  # last, because a map may take seconds
                graph_drawing(session)
        elif session.message is None:
            html_text.heading(session.graph_refusal)

compile_in_background()

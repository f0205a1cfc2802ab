"""Graph: look at the chosen graph, edit it, and download it."""

import streamlit as st

from solver.ui import text
from solver.ui.entrance import enter_through_app
from solver.ui.frame import compile_in_background
from solver.ui.graph_picker import graph_picker
from solver.ui.graph_views import graph_drawing, graph_facts
from solver.ui.lab import current_lab

enter_through_app()
lab = current_lab()

with st.sidebar:
    graph_picker(lab)
    st.page_link("pages/run.py", label="Search this graph", icon=":material/play_arrow:")

with st.container(gap="xsmall"):
    text.problem_slot(lab.problem)
    drawing, facts = st.columns([2, 1], gap="small")
    with drawing.container(gap="xsmall"):
        graph_drawing(lab)
    with facts.container(gap="xsmall"):
        graph_facts(lab)

compile_in_background()

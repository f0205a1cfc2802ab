"""Run: choose a graph and an algorithm, search, and see what the search did."""

import streamlit as st

from solver.ui import text
from solver.ui.details import details
from solver.ui.frame import compile_in_background
from solver.ui.graph_picker import graph_picker
from solver.ui.lab import current_lab
from solver.ui.proofs import await_proof, prove_unasked
from solver.ui.run_views import graph_preview, run_views
from solver.ui.search_controls import run_button, search_headline, search_settings

lab = current_lab()

with st.sidebar:
    graph_picker(lab)
    with st.container():
        search_settings(lab)
    run_button(lab)

if lab.job is None:
    prove_unasked(lab.proofs, lab.result.graph)

with st.container(gap="xsmall"):
    text.problem_slot(lab.problem)
    search_headline(lab)
    with st.container(key="views", gap="xsmall"):
        if lab.graph is lab.result.graph:
            run_views(lab)
        else:
            graph_preview(lab.graph)
    details(lab)

compile_in_background()
if lab.job is None:
    await_proof(lab.proofs, lab.result.graph)

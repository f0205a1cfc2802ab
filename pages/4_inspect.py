"""Inspect: what the clique is, and how sure it is.

The number keeps this file from shadowing Python's `inspect`. Streamlit leaves it out of the URL.
"""

import streamlit as st

from solver.ui.entrance import enter_through_app
from solver.ui.frame import compile_in_background
from solver.ui.inspect import page
from solver.ui.inspect.sections import sections
from solver.ui.lab import current_lab
from solver.ui.proofs import await_proof, prove_unasked

enter_through_app()
lab = current_lab()
if lab.job is None:
    prove_unasked(lab.proofs, lab.result.graph)

with st.sidebar:
    with st.container():
        clique = page.chosen_clique(lab)
    page.proof_controls(lab, clique)
    page.downloads(lab, clique)
    st.page_link("pages/run.py", label="Search again", icon=":material/play_arrow:")

with st.container(gap="xsmall"):
    page.headline(lab, clique)
    sections(lab.result, clique)

compile_in_background()
if lab.job is None:
    await_proof(lab.proofs, lab.result.graph)
else:
    page.await_search(lab)

"""Compare: ask a question, run many seeds, and read the answer."""

import streamlit as st

from solver.ui.compare.results import results
from solver.ui.compare.sidebar import experiment_controls, show_duration
from solver.ui.compare.state import current_comparison
from solver.ui.entrance import enter_through_app
from solver.ui.frame import compile_in_background
from solver.ui.lab import current_lab
from solver.ui.proofs import await_proof, prove_unasked

enter_through_app()
lab = current_lab()
comparison = current_comparison()

with st.sidebar:
    duration_slot = experiment_controls(comparison, lab)

# A proof beside a running experiment would disturb its timings.
if provable := None if comparison.job else comparison.small_graph(lab):
    prove_unasked(lab.proofs, provable)

results(comparison, lab)

compile_in_background()
with duration_slot:
    show_duration(comparison, lab)
if provable:
    await_proof(lab.proofs, provable)

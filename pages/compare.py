"""Compare: ask a question, run many seeds, and read the answer."""

import streamlit as st

from solver.ui.compare.results import results
from solver.ui.compare.sidebar import experiment_controls, show_duration
from solver.ui.compare.state import current_compare_state
from solver.ui.page_setup import compile_in_background, enter_through_app
from solver.ui.proofs import await_proof, prove_unasked
from solver.ui.session import current_session

enter_through_app()
session = current_session()
state = current_compare_state()

with st.sidebar:
    duration_slot = experiment_controls(state, session)

# A proof beside a running experiment would disturb its timings.
if provable := None if state.job else state.small_graph(session):
    prove_unasked(session.proofs, provable)

results(state, session)

compile_in_background()
with duration_slot:
    show_duration(state, session)
if provable:
    await_proof(session.proofs, provable)

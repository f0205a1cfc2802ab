"""Compare: ask a question, run many seeds, and read the answer."""

from solver.ui.page_setup import compile_in_background, ensure_app_has_run

ensure_app_has_run()

import streamlit as st

from solver.ui.compare.results import results
from solver.ui.compare.sidebar import experiment_controls, show_duration
from solver.ui.compare.state import current_compare_state
from solver.ui.proofs import automatic_proof
from solver.ui.session import current_session

session = current_session()
state = current_compare_state()

with st.sidebar:
    duration_slot = experiment_controls(state, session)

# A proof beside a running experiment would disturb its timings.
with automatic_proof(session.proofs, None if state.job else state.shown_graph(session)):
    results(state, session)
    compile_in_background()
    with duration_slot:
        show_duration(state, session)

"""Compare: move sliders over many runs on the loaded graph, or ask a question of your own."""

from solver.ui.page_setup import compile_in_background, ensure_app_has_run

ensure_app_has_run()

import streamlit as st

from solver.ui.compare.grid_state import current_grid
from solver.ui.compare.grid_view import grid_controls, grid_view
from solver.ui.compare.results import results
from solver.ui.compare.sidebar import experiment_controls, question_picker, show_duration
from solver.ui.compare.state import EXPLORE, current_compare_state
from solver.ui.proofs import automatic_proof
from solver.ui.session import current_session

session = current_session()
state = current_compare_state()
grid = current_grid()

with st.sidebar:
    question_picker(state)
    controls = st.container()

if state.question == EXPLORE:
    with controls:
        grid_controls(grid, session)
    grid_view(grid, session)
    compile_in_background()
else:
    grid.leave()
    with controls:
        duration_slot = experiment_controls(state, session)
    # A proof beside a running experiment would disturb its timings.
    with automatic_proof(session.proofs, None if state.job else state.shown_graph(session)):
        results(state, session)
        compile_in_background()
        with duration_slot:
            show_duration(state, session)

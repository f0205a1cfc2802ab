"""Opening one run of an experiment on the Run page."""

from __future__ import annotations

import streamlit as st

from solver.errors import InputError
from solver.experiments.at_cutoff import Outcome, RunsAtCutoff
from solver.experiments.plan import Variant
from solver.ui.compare.state import CompareState
from solver.ui.session import Session


def run_picker(state: CompareState, session: Session, at_cutoff: RunsAtCutoff) -> None:
    """Controls that open a run by keyboard, as a click on its dot does."""
    variant = st.selectbox("Setting", at_cutoff.variants, format_func=at_cutoff.label, width=220)
    seed = st.selectbox("Seed", [run.seed for run in at_cutoff.runs(variant)], width=120)
    if st.button("Open this run", icon=":material/play_arrow:"):
        open_run(state, session, at_cutoff, variant, seed)
        switch_if_opened()
        st.rerun()


def open_run(
    state: CompareState, session: Session, at_cutoff: RunsAtCutoff, variant: Variant, seed: int
) -> None:
    outcome = next((run for run in at_cutoff.runs(variant) if run.seed == seed), None)
    if outcome is None:
        return
    try:
        state.open_run(session, outcome.record, steps_to_repeat(at_cutoff, outcome))
    except InputError as error:
        state.problem = str(error)
    else:
        state.problem, st.session_state.opened_run = None, True


def switch_if_opened() -> None:
    """Go to the Run page after `open_run`, which cannot do so from a chart's callback."""
    if st.session_state.pop("opened_run", False):
        st.switch_page("pages/run.py")


def steps_to_repeat(at_cutoff: RunsAtCutoff, outcome: Outcome) -> int:
    """The steps that give the weight shown at the cutoff. Seconds cannot be repeated."""
    record = outcome.record
    if at_cutoff.axis == "steps":
        return min(int(at_cutoff.at), record.steps)
    if outcome.units == record.units:
        return record.steps
    return max((at for at, _, units in record.improvements if units <= outcome.units), default=1)

"""Opening one run of an experiment on the Run page."""

from __future__ import annotations

import streamlit as st

from solver.errors import InputError
from solver.experiments.at_cutoff import Outcome, RunsAtCutoff
from solver.experiments.plan import Variant
from solver.ui.binding import action
from solver.ui.compare.state import CompareState
from solver.ui.page_switch import leave_for
from solver.ui.session import Session
from solver.ui.widgets import select

CHARACTER_WIDTH = 10  # pixels, enough that no setting's name is cut off


def run_picker(state: CompareState, session: Session, at_cutoff: RunsAtCutoff) -> None:
    """Controls that open a run by keyboard, as a click on its dot does."""

    def open_picked() -> None:
        now = state.at_cutoff()
        open_run(state, session, now, *_picked(state, now))

    variant, seed = _picked(state, at_cutoff)
    how = {"label_visibility": "visible", "of": state.shown_runs}
    settings = {each: at_cutoff.label(each) for each in at_cutoff.variants}
    seeds = {run.seed: str(run.seed) for run in at_cutoff.runs(variant)}
    select(
        "Setting",
        "open_setting",
        settings,
        variant,
        lambda new: state.set_options(variant=new),
        width=max(220, 60 + CHARACTER_WIDTH * max(map(len, settings.values()))),
        **how,
    )
    select(
        "Seed", "open_seed", seeds, seed, lambda new: state.set_options(seed=new), width=120, **how
    )
    press = action("open_run", open_picked, of=state.shown_runs)
    st.button("Open this run", icon=":material/play_arrow:", **press)


def _picked(state: CompareState, at_cutoff: RunsAtCutoff) -> tuple[Variant, int]:
    """The chosen setting and seed, or the first where this graph has no such run."""
    options, variants = state.options, at_cutoff.variants
    variant = next((each for each in variants if each == options.variant), variants[0])
    seeds = [run.seed for run in at_cutoff.runs(variant)]
    return variant, next((each for each in seeds if each == options.seed), seeds[0])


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
        state.problem = None
        leave_for("pages/run.py")


def steps_to_repeat(at_cutoff: RunsAtCutoff, outcome: Outcome) -> int:
    """The steps that give the weight shown at the cutoff. Only steps can be repeated."""
    record = outcome.record
    if at_cutoff.axis == "steps":
        return min(int(at_cutoff.at), record.steps)
    if outcome.units == record.units:
        return record.steps
    return max((at for at, _, units in record.improvements if units <= outcome.units), default=1)

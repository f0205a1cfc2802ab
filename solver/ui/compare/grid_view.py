"""What Compare opens on: sliders over a grid of runs on the loaded graph."""

from __future__ import annotations

import streamlit as st

from solver.text import counted
from solver.ui import html_text
from solver.ui.compare.grid_state import GridState
from solver.ui.compare.headline import before_first_run, headline, how_sure
from solver.ui.compare.results import STYLE
from solver.ui.compare.state import refusal_of_loaded
from solver.ui.downloads import download_button
from solver.ui.graph.option_names import in_app_words
from solver.ui.graph.picker import graph_picker
from solver.ui.session import Session
from solver.ui.sliders import show_sliders
from solver.ui.widgets import run_and_stop

REFRESH_SECONDS = 0.5


def grid_controls(state: GridState, session: Session) -> None:
    """The sidebar. Run is for a grid that was stopped, since a new graph starts its own."""
    buttons = st.container()
    graph_picker(session)
    state.follow(session)
    result = state.result
    may_run = state.graph is not None and not (result and result.is_whole)
    with buttons:
        start = state.start_job if may_run else None
        run_and_stop("run_grid", state.job is not None, start, state.stop_job)
    if result and state.job is None:
        download_button("Save as an offline page", result.view.html, "explore.html", "text/html")


def grid_view(state: GridState, session: Session) -> None:
    st.html(STYLE)
    running = state.job is not None
    st.fragment(_view, run_every=REFRESH_SECONDS if running else None)(state, session, running)


def _view(state: GridState, session: Session, was_running: bool) -> None:
    state.follow(session)
    if was_running and state.job is None:
        st.rerun()
    result, warnings = state.result, state.graph.warnings if state.graph is not None else ()
    with st.container(gap="xsmall", key="grid"):
        html_text.problem_slot(refusal_of_loaded(session) or state.problem)
        with st.container(gap=None, key="grid_headline"):
            if state.graph is not None:
                _headline(state)
        html_text.warnings_slot(in_app_words(each, has_controls=False) for each in warnings)
        with st.container():
            if result:
                show_sliders(result.view, "sliders")
        with st.container():
            if result and result.advice:
                how_sure(filter(None, [result.advice.remarks, *result.advice.evidence]))


def _headline(state: GridState) -> None:
    job, result = state.job, state.result
    if result is None:
        waiting = job and (job.queue_text or before_first_run())
        stopped = "Stopped before one seed had finished. Press Run to start again."
        headline(waiting or stopped, "<progress></progress>" if job else "")
        return
    experiment = result.view.grid.experiment
    plan, done = experiment.plan, len({run.seed for run in experiment.runs})
    settings, seeds = counted(len(plan.variants), "setting"), counted(len(plan.seeds), "seed")
    if job:
        bar = f'<progress value="{done}" max="{len(plan.seeds)}"></progress>'
        headline(f"Running {settings}: {done} of {seeds} finished.", bar, job.queue_text)
    else:
        stopped = "" if result.is_whole else f"Stopped after {done} of {seeds}."
        headline(result.advice.sentence if result.advice else "", remarks=stopped)

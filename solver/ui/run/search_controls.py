"""Run and Stop, and the headline that follows a search."""

from __future__ import annotations

import math
import time
from functools import partial

import streamlit as st

from solver.search.parameters import Parameters
from solver.search.run import Progress
from solver.text import COMPILING_NOTE, counted, listed
from solver.ui import html_text
from solver.ui.server.quotas import in_class, quotas
from solver.ui.session import Session
from solver.ui.widgets import run_and_stop
from solver.views.run import summary

LONGEST_CUTOFF = quotas().cutoff
REFRESH_SECONDS = 1.0 if in_class() else 0.2
SENDING_SECONDS = 0.1
WAIT_SECONDS = 0.5
PROGRESS_FRAGMENT = "progress"


def search_after_edit(session: Session) -> None:
    """Wait for a brief search, so that the page is drawn once, with its result."""
    session.search_after_edit()
    job, parameters = session.job, session.job_parameters
    if job and not in_class() and (parameters.steps or (parameters.cutoff or 0) < WAIT_SECONDS):
        job.wait(WAIT_SECONDS)
        session.collect_job()


def run_button(session: Session) -> None:
    is_running, is_replaying = session.job is not None, session.replay.job is not None
    run_and_stop("run", is_running, session.start_job, partial(_stop, session), is_replaying)


def _stop(session: Session) -> None:
    session.replay.stop_job()
    session.stop_job()
    if session.job is not None and session.job.wait():
        st.rerun(PROGRESS_FRAGMENT)


def search_headline(session: Session) -> None:
    """The live progress of a search, or else the result, marked if it is out of date."""
    if session.job is None:
        with st.container():  # a block, like the fragment whose place it takes
            _result_headline(session)
    else:
        _follow_search(session)


@st.fragment(run_every=REFRESH_SECONDS, key=PROGRESS_FRAGMENT)
def _follow_search(session: Session) -> None:
    job = session.job
    if job is not None and (queue_text := job.queue_text):
        html_text.headline(
            "w(C*) = …", queue_text, "Waiting does not count towards the cutoff.", done=0
        )
        return
    if job is not None and not job.wait():
        doing = "Repeating the run in the link" if session.after_search else "Searching"
        _progress_headline(job.progress or Progress(), session.job_parameters, doing)
        return
    # The answer goes out on its own, ahead of the slower pictures.
    session.collect_job()
    _result_headline(session)
    time.sleep(SENDING_SECONDS)
    st.rerun()


def out_of_date(session: Session) -> str:
    if session.graph_refusal:
        return f"This is an earlier result. {session.graph_refusal}"
    changes = session.changes_since_result()
    return f"Out of date: you changed {listed(changes)}. Press Run." if changes else ""


def _result_headline(session: Session) -> None:
    """A result shows only beside the graph that it is of."""
    if refusal := session.graph_refusal:
        advice = "Correct it in the sidebar." if refusal == session.message else refusal
        html_text.headline("w(C*) = ?", "There is no graph to search.", "", advice)
        return
    if not session.is_searched:
        waiting = "This graph has not been searched yet. Press Run."
        html_text.headline("w(C*) = ?", f"Graph: {session.graph.origin}", "", waiting)
        return
    result, verdict = session.result, ""
    if session.optimum is not None:
        verdict = summary.certainty(result.graph, result.units, session.optimum, session.optimum)
    weight = result.graph.weight_text(result.units)
    finding, effort = summary.finding(result), summary.effort(result)
    html_text.headline(f"w(C*) = {weight}", finding, effort, out_of_date(session), verdict=verdict)


def _progress_headline(progress: Progress, parameters: Parameters, doing: str) -> None:
    if progress.compiling:
        doing, detail = COMPILING_NOTE, "It does not count towards the cutoff."
    else:
        doing = f"{doing}: {progress.seconds:.1f} s, best so far"
        detail = f"{counted(progress.steps, 'step')} in {counted(progress.rounds, 'round')}"
    weight = "…" if progress.weight is None else progress.weight
    html_text.headline(f"w(C*) = {weight}", doing, detail, done=_share_done(progress, parameters))


def _share_done(progress: Progress, limits: Parameters) -> float:
    shares = [
        progress.seconds / (limits.cutoff or LONGEST_CUTOFF),
        progress.steps / (limits.steps or math.inf),
        (progress.rounds - 1) / (limits.rounds or math.inf),
    ]
    return min(max(shares), 1)

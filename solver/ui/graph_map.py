"""The map of the whole graph on a page. It is made by a job, so a class takes turns."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from functools import partial

import streamlit as st

from solver.graphs.graph import Graph
from solver.search.result import Result
from solver.ui import html_text
from solver.ui.server.jobs import Job
from solver.views.map.page import map_html

POLL_SECONDS = 0.2


def graph_map(graph: Graph, clique: Sequence[int] = (), result: Result | None = None) -> None:
    """Draw the map, with a progress bar until it is ready. `result` is a run on this graph."""
    job = _job_for(graph, tuple(clique), result)
    slot = st.empty()
    while not job.wait(POLL_SECONDS):
        slot.progress(job.progress or 0.0, job.queue_text or "Drawing the map")
    with slot.container(gap="xxsmall", key="map"):
        if job.outcome is None:
            html_text.problem(f"The map could not be drawn. {job.problem or ''}")
            st.session_state.pop("map_job", None)
            return
        st.iframe(job.outcome, height="stretch", alt="Map of the whole graph")


def _job_for(graph: Graph, clique: tuple[int, ...], result: Result | None) -> Job[float, str]:
    """A visitor has one job, which goes on through reruns and keeps the last map."""
    subject, job = st.session_state.get("map_job", (None, None))
    if subject != (graph, clique, result):
        if job:
            job.cancel()
        job = Job(partial(_draw, graph, clique, result))
        st.session_state["map_job"] = (graph, clique, result), job
    return job


def _draw(
    graph: Graph,
    clique: Sequence[int],
    result: Result | None,
    progress: Callable[[float], None],
    cancel: threading.Event,
) -> str:
    def report(done: float) -> None:
        if cancel.is_set():
            raise CancelledError
        progress(done)

    return map_html(graph, clique, result, report)

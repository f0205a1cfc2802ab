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
from solver.ui.latest_job import LatestJob
from solver.ui.server.visitors import visitor_state
from solver.views.map.page import map_html

POLL_SECONDS = 0.2


def graph_map(graph: Graph, clique: Sequence[int] = (), result: Result | None = None) -> None:
    """Draw the map, with a progress bar until it is ready. `result` is a run on this graph."""
    drawing: LatestJob[str] = visitor_state("map", LatestJob)
    request, slot = (graph, tuple(clique), result), st.empty()
    while (page := drawing.ask(request, partial(_draw, *request))) is None and (job := drawing.job):
        slot.progress(job.progress or 0.0, job.queue_text or "Drawing the map")
        job.wait(POLL_SECONDS)
    with slot.container(gap="xxsmall", key="map"):
        if page is None:
            html_text.problem(f"The map could not be drawn. {drawing.problem or ''}")
        else:
            st.iframe(page, height="stretch", alt="Map of the whole graph")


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

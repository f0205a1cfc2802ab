"""The Graph page's two halves: the drawing, and the facts with the downloads."""

from __future__ import annotations

from functools import partial

import numpy as np
import streamlit as st
from numpy.typing import NDArray

from solver.algorithms.declaration import Event
from solver.algorithms.family import family_member
from solver.formats.samples import SAMPLES
from solver.formats.writers import WRITERS
from solver.graphs.graph import Graph, units_text
from solver.text import listed
from solver.ui import html_text
from solver.ui.downloads import download_button
from solver.ui.drawing import show_drawing
from solver.ui.graph.editor import board, edit_form
from solver.ui.graph.option_names import in_app_words
from solver.ui.graph_map import graph_map
from solver.ui.session import Session
from solver.views.distributions import histogram
from solver.views.drawing.limits import SMALL_LIMITS, is_drawn_whole, is_small
from solver.views.drawing.scene import scene_of
from solver.views.labels import graph_size

FEWEST_IN_HISTOGRAM = 25


def graph_drawing(session: Session) -> None:
    if (sketch := session.sketch()) is not None:
        board(session, sketch)
        edit_form(session)
        return
    graph, result = session.graph, session.result
    if is_drawn_whole(graph):
        with st.container(key="whole_drawing"):
            show_drawing(scene_of(graph))
    elif result.graph is graph:
        graph_map(graph, result.members, result)
    else:
        graph_map(graph)
    html_text.note(
        f"This graph is too large to edit. The board takes at most {SMALL_LIMITS}. Choose Draw "
        "for a new graph."
    )


def graph_facts(session: Session) -> None:
    if session.choice.is_blank:
        html_text.heading("The board is empty", "Click on it to add the first vertex.")
        return
    graph = session.graph
    html_text.heading(graph.name)
    density = np.format_float_positional(graph.density, 3, fractional=False, trim="-")
    html_text.heading(graph_size(graph), f"density\N{NO-BREAK SPACE}{density}")
    _downloads(graph)
    if is_small(graph):
        st.page_link(
            "pages/rules.py",
            label="Find a start that shows the difference",
            icon=":material/compare_arrows:",
            query_params={"frees": family_member(Event.ANY).name, "view": "start"},
        )
    _distribution("Degrees", graph.degrees, 0)
    _distribution("Weights", graph.weights, graph.decimals)
    if start := session.suggested.get("start"):
        html_text.note(
            f"{{{listed(start)}}}, filled in blue. On Run, you can start the search from it.",
            lead="Start clique:",
        )
    graph_notes(session)


def graph_warnings(session: Session) -> None:
    has_controls = session.reading is not None
    warnings = () if session.graph_refusal else session.graph.warnings
    html_text.warnings_slot(in_app_words(each, has_controls) for each in warnings)


def graph_notes(session: Session) -> None:
    """The routine notes. `graph_warnings` shows the others."""
    for note in session.graph.notes:
        if note not in session.graph.warnings:
            html_text.note(in_app_words(note))
    if session.choice.kind == "sample":
        html_text.note(SAMPLES[session.choice.sample].credit, lead="Source:")


def _distribution(title: str, values: NDArray[np.int64], decimals: int) -> None:
    """A histogram says nothing about equal values, and no more than the drawing about a few."""
    lowest, highest = (units_text(int(each), decimals) for each in (values.min(), values.max()))
    mean = values.mean() / 10**decimals
    spread = f"{lowest} to {highest}, mean {mean:{'.3g' if mean < 100 else ',.0f'}}"
    html_text.heading(title, f"all {lowest}" if lowest == highest else spread)
    if lowest == highest or len(values) < FEWEST_IN_HISTOGRAM:
        return
    st.plotly_chart(
        histogram(values, decimals),
        key=title.lower(),
        config={"displayModeBar": False},
        alt=f"{title} of the vertices, as a histogram",
    )


def _downloads(graph: Graph) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for writer in WRITERS.values():
            make, name = partial(writer.write, graph), graph.name + writer.suffix
            download_button(writer.title, make, name, writer.mime, icon=":material/download:")

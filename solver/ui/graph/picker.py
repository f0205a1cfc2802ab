"""The sidebar's choice of graph: a sample, an upload, a generator or a drawing."""

from __future__ import annotations

from functools import partial

import streamlit as st

from solver.graphs.generators import GENERATORS, SEED
from solver.graphs.samples import SAMPLES
from solver.graphs.weights import COMPUTED_SCHEMES
from solver.setting import Setting
from solver.ui import html_text
from solver.ui.graph.choice import SOURCES
from solver.ui.graph.upload_controls import choice_field, upload_controls, weights_control
from solver.ui.session import Session
from solver.ui.widgets import bound, number_field, tucked
from solver.views.labels import graph_size


def graph_picker(session: Session) -> None:
    """Draw the controls, and load the graph that they describe."""
    st.segmented_control(
        "Graph",
        SOURCES,
        required=True,
        wrap=False,
        width="stretch",
        label_visibility="collapsed",
        **choice_field(session, "source", partial(bound, default="default")),
    )
    controls = {
        "Sample": _sample_controls,
        "Upload": upload_controls,
        "Generate": _generator_controls,
        "Draw": _drawing_controls,
    }
    with st.container():
        controls[session.choice.source](session)
    with st.container():
        with st.spinner("Loading the graph"):
            session.load_graph()
        html_text.note(graph_size(session.graph), lead=f"{session.graph.name}:")


def _sample_controls(session: Session) -> None:
    st.selectbox(
        "Sample graph",
        SAMPLES,
        format_func=lambda key: SAMPLES[key].title,
        label_visibility="collapsed",
        **choice_field(session, "sample", partial(bound, among=SAMPLES)),
    )
    html_text.note(SAMPLES[session.choice.sample].shows)


def _drawing_controls(session: Session) -> None:
    if session.choice.is_blank:
        html_text.note("Draw on the Graph page. Until there is a vertex, this graph stays:")
    else:
        html_text.note("Your own graph, as edited on the Graph page.")


def _generator_controls(session: Session) -> None:
    def switch(name: str) -> None:
        session.choose_graph(generator=name, generator_settings={})

    generator = GENERATORS[session.choice.generator]
    st.selectbox(
        "Generator",
        GENERATORS,
        format_func=lambda name: GENERATORS[name].title,
        label_visibility="collapsed",
        **bound("generator", session.choice.generator, switch, among=GENERATORS),
    )
    with st.popover("Size, weights and seed", width="stretch"):
        html_text.note(generator.blurb)
        for setting in generator.settings:
            _setting_control(session, setting)
        weights_control(session, "generator_weights", COMPUTED_SCHEMES)
        if generator.uses_seed:
            number_field(SEED, **choice_field(session, "generator_seed"))


def _setting_control(session: Session, setting: Setting) -> None:
    def store(value: float) -> None:
        session.choose_graph(
            generator_settings={**session.choice.generator_settings, setting.name: value}
        )

    value = session.choice.generator_settings.get(setting.name, setting.default)
    key = f"{session.choice.generator}_{setting.name}"
    number_field(setting, **tucked(key, value, store))

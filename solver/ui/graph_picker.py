"""The sidebar's choice of graph: a sample, an upload or a generator."""

from __future__ import annotations

from typing import Any

import streamlit as st

from solver.graphs.generators import GENERATORS, SEED, Setting
from solver.graphs.samples import SAMPLES
from solver.graphs.weights import COMPUTED_SCHEMES, SCHEMES
from solver.ui import text
from solver.ui.choice import SOURCES, Upload
from solver.ui.lab import Lab
from solver.ui.widgets import LARGEST_SEED, bound
from solver.views.wording import graph_size


def graph_picker(lab: Lab) -> None:
    """Draw the controls, and load the graph that they describe."""
    st.segmented_control(
        "Graph",
        SOURCES,
        required=True,
        wrap=False,
        width="stretch",
        label_visibility="collapsed",
        **_choice(lab, "source"),
    )
    controls = {
        "Sample": _sample_controls,
        "Upload": _upload_controls,
        "Generate": _generator_controls,
    }
    with st.container():
        controls[lab.choice.source](lab)
    with st.container():
        with st.spinner("Loading the graph"):
            lab.load_graph()
        text.note(graph_size(lab.graph), lead=f"{lab.graph.name}:")


def _choice(lab: Lab, field: str) -> dict[str, Any]:
    return bound(
        field, getattr(lab.choice, field), lambda value: lab.choose_graph(**{field: value})
    )


def _sample_controls(lab: Lab) -> None:
    st.selectbox(
        "Sample graph",
        SAMPLES,
        format_func=lambda key: SAMPLES[key].title,
        label_visibility="collapsed",
        **_choice(lab, "sample"),
    )
    text.note(SAMPLES[lab.choice.sample].shows)


def _upload_controls(lab: Lab) -> None:
    def store() -> None:
        file = st.session_state.upload
        lab.choose_graph(upload=file and Upload(file.name, file.getvalue()))

    st.file_uploader("Graph file", key="upload", on_change=store, label_visibility="collapsed")
    if lab.choice.upload is None:
        text.note("DIMACS, Matrix Market or an edge list; gzipped is fine.")
    with st.popover("Weights and complement", width="stretch"):
        _weights_control(lab, "upload_weights", ("auto", *COMPUTED_SCHEMES))
        st.checkbox(
            "Take the complement: exchange edges and non-edges", **_choice(lab, "complement")
        )


def _generator_controls(lab: Lab) -> None:
    def switch(name: str) -> None:
        lab.choose_graph(generator=name, generator_settings={})

    generator = GENERATORS[lab.choice.generator]
    st.selectbox(
        "Generator",
        GENERATORS,
        format_func=lambda name: GENERATORS[name].title,
        label_visibility="collapsed",
        **bound("generator", lab.choice.generator, switch),
    )
    with st.popover("Size, weights and seed", width="stretch"):
        text.note(generator.blurb)
        for setting in generator.settings:
            _setting_control(lab, setting)
        _weights_control(lab, "generator_weights", COMPUTED_SCHEMES)
        st.number_input(
            SEED.label, 0, LARGEST_SEED, help=SEED.help, **_choice(lab, "generator_seed")
        )


def _setting_control(lab: Lab, setting: Setting) -> None:
    def store(value: float) -> None:
        lab.choose_graph(generator_settings={**lab.choice.generator_settings, setting.name: value})

    value = lab.choice.generator_settings.get(setting.name, setting.default)
    st.number_input(
        setting.label,
        setting.minimum,
        setting.maximum,
        help=setting.help,
        format="%d" if isinstance(setting.default, int) else "%g",
        **bound(f"{lab.choice.generator}_{setting.name}", value, store),
    )


def _weights_control(lab: Lab, field: str, schemes: tuple[str, ...]) -> None:
    st.selectbox("Vertex weights", schemes, **_choice(lab, field))
    text.note(SCHEMES[getattr(lab.choice, field)])

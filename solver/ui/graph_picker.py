"""The sidebar's choice of graph: a sample, an upload, a generator or a drawing."""

from __future__ import annotations

from functools import partial

import streamlit as st

from solver.graphs.generators import GENERATORS, SEED, Setting
from solver.graphs.samples import SAMPLES
from solver.graphs.weights import COMPUTED_SCHEMES
from solver.ui import text
from solver.ui.choice import SOURCES
from solver.ui.lab import Lab
from solver.ui.upload_controls import choice_field, upload_controls, weights_control
from solver.ui.widgets import LARGEST_SEED, bound, tucked
from solver.views.labels import graph_size


def graph_picker(lab: Lab) -> None:
    """Draw the controls, and load the graph that they describe."""
    st.segmented_control(
        "Graph",
        SOURCES,
        required=True,
        wrap=False,
        width="stretch",
        label_visibility="collapsed",
        **choice_field(lab, "source", partial(bound, default="default")),
    )
    controls = {
        "Sample": _sample_controls,
        "Upload": upload_controls,
        "Generate": _generator_controls,
        "Draw": _drawing_controls,
    }
    with st.container():
        controls[lab.choice.source](lab)
    with st.container():
        with st.spinner("Loading the graph"):
            lab.load_graph()
        text.note(graph_size(lab.graph), lead=f"{lab.graph.name}:")


def _sample_controls(lab: Lab) -> None:
    st.selectbox(
        "Sample graph",
        SAMPLES,
        format_func=lambda key: SAMPLES[key].title,
        label_visibility="collapsed",
        **choice_field(lab, "sample", partial(bound, among=SAMPLES)),
    )
    text.note(SAMPLES[lab.choice.sample].shows)


def _drawing_controls(lab: Lab) -> None:
    if lab.choice.is_blank:
        text.note("Draw on the Graph page. Until there is a vertex, this graph stays:")
    else:
        text.note("Your own graph, as edited on the Graph page.")


def _generator_controls(lab: Lab) -> None:
    def switch(name: str) -> None:
        lab.choose_graph(generator=name, generator_settings={})

    generator = GENERATORS[lab.choice.generator]
    st.selectbox(
        "Generator",
        GENERATORS,
        format_func=lambda name: GENERATORS[name].title,
        label_visibility="collapsed",
        **bound("generator", lab.choice.generator, switch, among=GENERATORS),
    )
    with st.popover("Size, weights and seed", width="stretch"):
        text.note(generator.blurb)
        for setting in generator.settings:
            _setting_control(lab, setting)
        weights_control(lab, "generator_weights", COMPUTED_SCHEMES)
        if generator.uses_seed:
            seed = choice_field(lab, "generator_seed")
            st.number_input(SEED.label, 0, LARGEST_SEED, help=SEED.help, **seed)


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
        **tucked(f"{lab.choice.generator}_{setting.name}", value, store),
    )

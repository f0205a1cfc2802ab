"""The sidebar's choice of graph: a sample, an upload, a generator or a drawing."""

from __future__ import annotations

from functools import partial

import streamlit as st

from solver.formats.samples import SAMPLES
from solver.graphs.generators import GENERATORS, SEED
from solver.graphs.weights import COMPUTED_SCHEMES
from solver.ui import html_text
from solver.ui.binding import binding
from solver.ui.graph.upload_controls import upload_controls, weights_control
from solver.ui.session import Session
from solver.ui.widgets import number_field, segments, select
from solver.views.labels import graph_size

KINDS = {"sample": "Sample", "file": "Upload", "generator": "Generate", "drawing": "Draw"}


def graph_picker(session: Session) -> None:
    """Draw the controls, and load the graph that they describe."""
    kind, store = session.choice.kind, lambda new: session.choose_graph(kind=new)
    segments("Graph", "source", KINDS, kind, store, wrap=False, width="stretch")
    controls = {
        "sample": _sample_controls,
        "file": upload_controls,
        "generator": _generator_controls,
        "drawing": _drawing_controls,
    }
    with st.container():
        controls[session.choice.kind](session)
    with st.container():
        with st.spinner("Loading the graph"):
            session.load_graph()
        if session.graph_refusal is None:
            html_text.note(graph_size(session.graph), lead=f"{session.graph.name}:")


def _sample_controls(session: Session) -> None:
    sample, titles = session.choice.sample, {key: each.title for key, each in SAMPLES.items()}
    select("Sample graph", "sample", titles, sample, lambda key: session.choose_graph(sample=key))
    html_text.note(SAMPLES[sample].shows)


def _drawing_controls(session: Session) -> None:
    if not session.choice.is_blank:
        html_text.note("Your own graph, as edited on the Graph page.")


def _generator_controls(session: Session) -> None:
    choice, choose = session.choice, session.choose_graph

    def set_setting(name: str, value: float) -> None:
        choose(settings={**session.choice.settings, name: value})

    def switch(name: str) -> None:
        choose(generator=name, settings={})

    generator = GENERATORS[choice.generator]
    titles = {name: each.title for name, each in GENERATORS.items()}
    select("Generator", "generator", titles, choice.generator, switch)
    with st.popover("Size, weights and seed", width="stretch"):
        html_text.note(generator.blurb)
        for each in generator.settings:
            value, store = (
                choice.settings.get(each.name, each.default),
                partial(set_setting, each.name),
            )
            step = 1 if isinstance(each.default, int) else 0.01
            number_field(
                each,
                f"generator_{each.name}",
                value,
                store,
                of=lambda: session.choice.generator,
                step=step,
            )
        field = binding(
            "generator_weights",
            choice.weights,
            lambda new: choose(weights=new),
            among=COMPUTED_SCHEMES,
        )
        weights_control(COMPUTED_SCHEMES, choice.weights, field)
        if generator.uses_seed:
            number_field(SEED, "generator_seed", choice.seed, lambda new: choose(seed=new))

"""The chosen rule on the stage, beside SCC."""

from __future__ import annotations

import re
from collections.abc import Hashable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.algorithms.declaration import Event
from solver.formats.samples import SAMPLES, load_sample
from solver.graphs.graph import Graph
from solver.search.parameters import Parameters
from solver.search.run import run_search
from solver.ui import html_text
from solver.ui.player import show_player
from solver.ui.rules.choice import LOADED, STAGE_SAMPLES, Choice, choose
from solver.ui.session import Session
from solver.ui.widgets import select
from solver.views.drawing.limits import SMALL_LIMITS, is_small
from solver.views.player import Player

STEPS = 40
LEAST_STAGE_HEIGHT = 460  # style.css gives it more where the window has room


def play(choice: Choice, session: Session, bar: DeltaGenerator) -> None:
    titles = {key: SAMPLES[key].title for key in STAGE_SAMPLES}
    titles[LOADED] = f"Loaded: {session.graph.name}"
    with bar:
        select(
            "Graph", "stage_graph", titles, choice.graph, lambda new: choose(graph=new), width=230
        )
    if choice.graph != LOADED:
        graph, start = load_sample(choice.graph), SAMPLES[choice.graph].start
    elif is_small(session.graph):
        graph, start = session.graph, session.suggested.get("start")
    else:
        html_text.problem(
            f"{session.graph.name} is too large to play here. The limit is {SMALL_LIMITS}. "
            "Choose another graph, or choose Race."
        )
        return
    # A visit opens on a still picture, and a flip of a switch sets it going.
    is_flipped = st.session_state.get("staged_rule", choice.frees) != choice.frees
    st.session_state.staged_rule = choice.frees
    player = beside_scc(choice, graph, start)
    step = min(_linked_step(choice), player.last)
    show_player(player, "rules_stage", height=LEAST_STAGE_HEIGHT, step=step, autoplay=is_flipped)


def _linked_step(choice: Choice) -> int:
    """The address's step, which address.js writes. Another rule or graph starts from 0."""
    staged = choice.frees, choice.graph
    if st.session_state.setdefault("linked_stage", staged) != staged:
        st.session_state.linked_stage = None
        return 0
    step = st.query_params.get("step", "")
    return int(step) if re.fullmatch(r"[0-9]{1,9}", step) else 0


def beside_scc(choice: Choice, graph: Graph, start: tuple[Hashable, ...] | None) -> Player:
    """SCC itself plays beside CC. The reference engine does not wait for the compiler."""
    names = ("lcc" if choice.events == Event.ADD else choice.algorithm, "lscc")
    settings = [Parameters(name, L=STEPS, rounds=1, start=start) for name in names]
    return Player(*(run_search(graph, each, engine="reference").trace(1) for each in settings))

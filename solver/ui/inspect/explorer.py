"""The explorer's section: the drawing, and beside it the members or the chosen vertex."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from solver.search.result import Result
from solver.text import counted, shortened
from solver.ui import html_text
from solver.ui.inspect.exploration import AT_ONCE, Exploration, exploration_of
from solver.ui.inspect.following import follow
from solver.ui.widgets import select
from solver.views.assets import link
from solver.views.explorer.colouring import colourings
from solver.views.explorer.page import BRIDGE_MODULE
from solver.views.inspect import tables

MOST_ROWS = 11


def explorer_section(result: Result, clique: Sequence[int], limit: float) -> None:
    state = exploration_of(result.graph)
    picture, panel = st.columns([7, 3], gap="small")
    with picture.container(gap=None, key="explorer"):
        st.iframe(state.page(clique), height="stretch", alt="The clique and the vertices around it")
        _bridge(state)
    with panel.container(gap="xsmall", key="explorer_panel"):
        _controls(state, clique)
        html_text.problem_slot(state.problem)
        with st.container(gap="xsmall"):
            if state.job is not None:
                follow(state, "Searching", state.job_limit)
                st.button("Stop", key="stop_exploring", on_click=state.stop_job)
            elif state.matches:
                _matches(state, clique)
            elif state.chosen is None:
                _members(state, clique)
            else:
                _vertex(state, clique, state.chosen, limit)
        if (state.opened or state.answer) and st.button("Start over", type="tertiary"):
            state.start_over()
            st.rerun()  # the whole page, since the clique may change


def _bridge(state: Exploration) -> None:
    def receive() -> None:
        if click := st.session_state.explorer_bridge.get("click"):
            state.choose(click["id"] if click["id"] in range(state.graph.n) else None)

    code = f"export default {link(BRIDGE_MODULE)}.render;"
    component = st.components.v2.component("explorer_bridge", js=code)
    component(key="explorer_bridge", data={"chosen": state.chosen}, on_click_change=receive)


def _controls(state: Exploration, clique: Sequence[int]) -> None:
    def find() -> None:
        if (text := st.session_state.find_vertex).strip():
            state.find(clique, text)
        st.session_state.find_vertex = ""

    label = "Find a vertex by name"
    st.text_input(
        label, key="find_vertex", placeholder=label, label_visibility="collapsed", on_change=find
    )
    titles = {key: f"Colour by {title}" for key, title in colourings(state.graph).items()}
    select("Colour by", "colouring", titles, state.colouring, partial(setattr, state, "colouring"))


def _matches(state: Exploration, clique: Sequence[int]) -> None:
    cut = " These are the shortest." * (state.match_count > len(state.matches))
    html_text.note(f"{state.match_count:,} names match.{cut}")
    for vertex in state.matches:
        name = html_text.literal_markdown(shortened(str(state.graph.labels[vertex]), 40))
        st.button(name, key=f"match_{vertex}", on_click=state.reveal, args=(clique, vertex))


def _members(state: Exploration, clique: Sequence[int]) -> None:
    html_text.note("Click a vertex. Zoom in for more names.")
    share = st.column_config.NumberColumn(format="%.1f%%")
    st.dataframe(
        tables.member_table(state.graph, clique),
        height=tables.height(min(len(clique), MOST_ROWS)),
        hide_index=True,
        column_config={"Share": share},
    )


def _vertex(state: Exploration, clique: Sequence[int], vertex: int, limit: float) -> None:
    graph = state.graph
    html_text.heading(shortened(str(graph.labels[vertex]), 120))
    html_text.facts(tables.vertex_facts(graph, clique, vertex))
    hidden = len(state.hidden(clique, vertex))
    more = f"{AT_ONCE} of {hidden:,} more neighbours"
    if hidden <= AT_ONCE:
        more = counted(hidden, "more neighbour")
    st.button(
        f"Show {more}" if hidden else "All its neighbours are shown",
        key="expand",
        width="stretch",
        disabled=not hidden,
        on_click=state.expand,
        args=(clique, vertex),
    )
    for word, is_included in (("with", True), ("without", False)):
        ask = partial(state.start_job, clique, is_included, limit)
        st.button(f"Heaviest clique {word} it", width="stretch", on_click=ask)
    if attributes := tables.vertex_attributes(graph, vertex):
        html_text.facts(attributes)

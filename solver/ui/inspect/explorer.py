"""The explorer's section: the drawing, and beside it the members or the chosen vertex."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from solver.search.result import Result
from solver.text import counted, shortened
from solver.ui import html_text
from solver.ui.binding import action, binding
from solver.ui.inspect.exploration import AT_ONCE, Exploration, exploration_of
from solver.ui.inspect.following import follow
from solver.ui.proofs import Proofs
from solver.ui.widgets import select
from solver.views.assets import link
from solver.views.explorer.colouring import colourings
from solver.views.explorer.page import BRIDGE_MODULE
from solver.views.inspect import tables

MOST_ROWS = 11


def explorer_section(result: Result, clique: Sequence[int], proofs: Proofs) -> None:
    def start_over() -> None:
        state.start_over()
        st.rerun()  # the whole page, since the clique may change

    state = exploration_of(result)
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
                _vertex(state, clique, state.chosen, proofs)
        if state.opened or state.answer:
            press = action("start_over", start_over, of=lambda: state.result)
            st.button("Start over", type="tertiary", **press)


def _bridge(state: Exploration) -> None:
    def receive() -> None:
        if click := st.session_state[event["key"]].get("click"):
            state.choose(click["id"] if click["id"] in range(state.graph.n) else None)

    event = action("explorer_bridge", receive, of=lambda: state.result)
    code = f"export default {link(BRIDGE_MODULE)}.render;"
    component = st.components.v2.component("explorer_bridge", js=code)
    component(key=event["key"], data={"chosen": state.chosen}, on_click_change=event["on_click"])


def _controls(state: Exploration, clique: Sequence[int]) -> None:
    label = "Find a vertex by name"
    find = binding("find", state.sought, partial(state.find, clique), of=lambda: state.result)
    st.text_input(label, placeholder=label, label_visibility="collapsed", **find)
    titles = {key: f"Colour by {title}" for key, title in colourings(state.graph).items()}
    store = partial(setattr, state, "colouring")
    select("Colour by", "colouring", titles, state.colouring, store, of=lambda: state.graph)


def _matches(state: Exploration, clique: Sequence[int]) -> None:
    cut = " Only the shortest are listed." * (state.match_count > len(state.matches))
    html_text.note(f"{state.match_count:,} names match.{cut}")
    for place, vertex in enumerate(state.matches):
        name = html_text.literal_markdown(shortened(str(state.graph.labels[vertex]), 40))
        reveal = partial(state.reveal, clique, vertex)
        st.button(name, **action(f"match_{place}", reveal, of=lambda: (state.result, state.sought)))


def _members(state: Exploration, clique: Sequence[int]) -> None:
    html_text.note("Click a vertex. Zoom in for more names.")
    share = st.column_config.NumberColumn(format="%.1f%%")
    st.dataframe(
        tables.member_table(state.graph, clique),
        height=tables.height(min(len(clique), MOST_ROWS)),
        hide_index=True,
        column_config={"Share": share},
    )


def _vertex(state: Exploration, clique: Sequence[int], vertex: int, proofs: Proofs) -> None:
    def subject() -> object:
        return state.result, state.chosen

    graph = state.graph
    html_text.heading(shortened(str(graph.labels[vertex]), 120))
    html_text.facts(tables.vertex_facts(graph, clique, vertex))
    hidden = len(state.hidden(clique, vertex))
    more = f"{AT_ONCE} of {hidden:,} more neighbours"
    if hidden <= AT_ONCE:
        more = counted(hidden, "more neighbour")
    st.button(
        f"Show {more}" if hidden else "All its neighbours are shown",
        width="stretch",
        disabled=not hidden,
        **action("expand", partial(state.expand, clique, vertex), of=subject),
    )
    for word, is_included in (("with", True), ("without", False)):
        ask = partial(proofs.with_limit, partial(state.start_job, clique, is_included))
        st.button(f"Heaviest clique {word} it", width="stretch", **action(word, ask, of=subject))
    if attributes := tables.vertex_attributes(graph, vertex):
        html_text.facts(attributes)

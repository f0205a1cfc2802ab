"""Editing the current graph: on the board, or in a form for the keyboard."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import streamlit as st

from solver.errors import InputError
from solver.graphs.editing import Sketch
from solver.text import excerpt
from solver.ui import html_text
from solver.ui.session import Session
from solver.views.assets import component_files
from solver.views.board.page import BOARD_MODULE, board_data, edited


def board(session: Session, sketch: Sketch) -> None:
    state = st.session_state
    state.setdefault("edits_done", 0)

    def receive() -> None:
        refusals = []
        for edit in state.board.get("edits") or ():
            if edit["number"] > state.edits_done:
                state.edits_done = edit["number"]
                change = partial(session.edit, partial(edited, edit=edit))
                refusals.append(_refusal(session.undo if edit["kind"] == "undo" else change))
        state.board_says = next(filter(None, refusals), "")

    component = st.components.v2.component("board", **component_files(BOARD_MODULE))
    data = board_data(sketch) | {
        "done": state.edits_done,
        "says": state.pop("board_says", ""),
        "canUndo": session.can_undo,
    }
    component(key="board", data=data, on_edits_change=receive)


def edit_form(session: Session) -> None:
    def submit(change: Callable[[Sketch], Sketch]) -> None:
        st.session_state.form_says = _refusal(partial(session.edit, change))

    changes = {
        "Add vertex or set weight": _add_or_weigh_vertex,
        "Add or remove edge": lambda s: s.toggle_edge(
            _typed_vertex(s), _typed_vertex(s, "form_other")
        ),
        "Remove vertex": lambda s: s.remove_vertex(_typed_vertex(s)),
        "Add to or remove from start clique": lambda s: s.toggle_start(_typed_vertex(s)),
    }
    with st.expander("Edit by keyboard"), st.form("edit", border=False):
        with st.container(horizontal=True):
            st.text_input("Vertex", key="form_vertex")
            st.text_input("Its weight", key="form_weight")
            st.text_input("Other end of the edge", key="form_other")
        with st.container(horizontal=True, gap="xsmall"):
            for label, change in changes.items():
                st.form_submit_button(label, on_click=submit, args=(change,))
        if says := st.session_state.pop("form_says", ""):
            html_text.problem(says)


def _refusal(action: Callable[[], None]) -> str:
    """Do the action, and return the reason if it is refused."""
    try:
        action()
    except InputError as error:
        return str(error)
    return ""


def _typed_vertex(sketch: Sketch, field: str = "form_vertex") -> int:
    vertex = sketch.find(st.session_state[field])
    if vertex is None:
        raise InputError(f"The graph has no vertex {excerpt(st.session_state[field])}.")
    return vertex


def _add_or_weigh_vertex(sketch: Sketch) -> Sketch:
    name, weight = st.session_state.form_vertex.strip(), st.session_state.form_weight.strip()
    vertex = sketch.find(name)
    if vertex is None:
        vertex, sketch = len(sketch.labels), sketch.add_vertex()
        sketch = sketch.rename(vertex, name) if name else sketch
    return sketch.set_weight(vertex, weight) if weight else sketch

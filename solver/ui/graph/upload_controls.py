"""The sidebar's controls for the user's own graph: a file or pasted text, and how to read it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import streamlit as st

from solver.graphs.loading import FORMATS
from solver.graphs.weights import COMPUTED_SCHEMES, SCHEMES
from solver.search.run_file import is_run_file
from solver.ui import html_text
from solver.ui.graph.choice import Upload
from solver.ui.graph.option_names import refer_to
from solver.ui.session import Session
from solver.ui.share.session_links import open_run
from solver.ui.widgets import bound, file_field, tucked

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

DETECT = "Detect"
ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "gbk", "big5", "shift_jis")
HEADERS = {DETECT: None, "Yes": True, "No": False}
PASTE_EXAMPLE = "Ann Bob\nBob Cleo\nCleo Ann"


def choice_field(session: Session, field: str, tie: Callable[..., Any] = tucked) -> dict[str, Any]:
    """Arguments that tie a widget to one field of the graph's choice."""
    return tie(
        field, getattr(session.choice, field), lambda value: session.choose_graph(**{field: value})
    )


def weights_control(session: Session, field: str, schemes: tuple[str, ...]) -> None:
    chosen = getattr(session.choice, field)
    st.selectbox(
        "Vertex weights", dict.fromkeys((*schemes, chosen)), **choice_field(session, field)
    )
    html_text.note(SCHEMES.get(chosen, f"the vertex attribute {chosen.removeprefix('attr:')}"))


def upload_controls(session: Session) -> None:
    # A new key is the only way to empty an uploader, as pasting must.
    key = f"upload_{st.session_state.setdefault('pastes', 0)}"

    def store(file: Upload | None) -> None:
        if file and is_run_file(file.data):
            open_run(session, file)
        else:
            session.choice = session.choice.reading_anew(upload=file)

    file_field("Graph file", key, store, label_visibility="collapsed")
    paste, options = st.columns([2, 3], gap="xsmall")
    with paste.popover("Paste", width="stretch"):
        _paste_control(session)
    with options.popover("Read options", width="stretch"):
        weights_slot = _reading_options(session)
    # The weights on offer are the graph's own attributes, so it has to be loaded first.
    with st.spinner("Loading the graph"):
        session.load_graph()
    with weights_slot:
        attributes = (f"attr:{name}" for name in session.upload_attributes)
        weights_control(session, "upload_weights", ("auto", *attributes, *COMPUTED_SCHEMES))
    _offer_parts(session)
    _offer_complement(session)
    # The uploader forgets its file on a page switch.
    if session.choice.upload and not st.session_state[key]:
        html_text.note(session.choice.upload.name, lead="File:")
    if session.choice.vertex_table:
        html_text.note(session.choice.vertex_table.name, lead="Vertex table:")
    elif session.choice.file is None:
        html_text.note("DIMACS, edge lists, CSV, Excel, GraphML and more; zipped is fine.")


def _offer_parts(session: Session) -> None:
    """The files of an archive or the sheets of a workbook, where more than one may be the graph."""
    upload, part = session.choice.upload, session.choice.part
    is_loaded = session.graph_choice == session.choice
    is_settled = is_loaded and not part and not refer_to(session.graph.notes, "part")
    if upload and not is_settled and len(upload.parts) > 1:
        st.selectbox(
            "File or sheet to read",
            upload.parts,
            index=upload.parts.index(part) if part else None,
            placeholder="Read another file or sheet" if is_loaded else "Choose a file or sheet",
            label_visibility="collapsed",
            **bound("part", part, lambda new: session.choose_graph(part=new), default=None),
        )


def _offer_complement(session: Session) -> None:
    """Bring the option into view where it matters: the wrong graph gives a plausible answer."""
    is_loaded, is_taken = session.graph_choice == session.choice, session.choice.complement
    is_advised = is_loaded and refer_to(session.graph.notes, "complement")
    if is_advised or is_taken:
        field = bound(
            "complement_in_view", is_taken, lambda on: session.choose_graph(complement=on)
        )
        st.checkbox("Use the complement", **field)
    if is_advised:
        html_text.note("This file poses an independent set problem, so you probably want that.")


def _paste_control(session: Session) -> None:
    def store(pasted: str) -> None:
        st.session_state.pastes += bool(pasted.strip() and session.choice.upload)
        session.choice = session.choice.pasting(pasted)

    st.text_area(
        "Edges, one a line, or any text format",
        height=220,
        width=380,
        placeholder=PASTE_EXAMPLE,
        **tucked("pasted", session.choice.pasted, store),
    )
    st.button("Read this text", on_click=lambda: store(st.session_state.pasted))


def _reading_options(session: Session) -> DeltaGenerator:
    """Draw all options but the weights, and return the place for those."""
    choice = session.choice
    left, right = st.container(width=520).columns(2)
    with left:
        formats = {form.title: name for name, form in FORMATS.items()}
        _option(session, "Format", "format", {DETECT: None, **formats})
        _option(
            session, "Encoding", "encoding", {DETECT: None} | {name: name for name in ENCODINGS}
        )
        _option(session, "Header in the first row", "header", HEADERS)
        st.text_input(
            "Columns of an edge's two ends",
            placeholder="Names or numbers, such as 1, 3",
            **choice_field(session, "columns"),
        )
    with right:
        weights_slot = st.container()
        st.checkbox(
            "Take the complement",
            help="Exchange edges and non-edges.",
            **choice_field(session, "complement"),
        )
        if choice.vertex_table:
            st.button("Remove the vertex table", on_click=lambda: _set_table(session, None))
        else:
            label = "Vertex table, for weights and names"
            file_field(label, "vertex_table", lambda table: _set_table(session, table))
    return weights_slot


def _set_table(session: Session, table: Upload | None) -> None:
    session.choose_graph(vertex_table=table, upload_weights="auto")


def _option(session: Session, label: str, field: str, values: dict[str, Any]) -> None:
    chosen = getattr(session.choice, field)
    title = next(title for title, value in values.items() if value == chosen)
    st.selectbox(
        label,
        values,
        **tucked(field, title, lambda new: session.choose_graph(**{field: values[new]})),
    )

"""The sidebar's controls for the user's own graph: a file or pasted text, and how to read it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.graphs.loading import FORMATS
from solver.graphs.spec import Upload
from solver.graphs.weights import COMPUTED_SCHEMES, SCHEMES
from solver.search.run_file import is_run_file
from solver.ui import html_text
from solver.ui.binding import action, binding
from solver.ui.graph.option_names import refer_to
from solver.ui.session import Session
from solver.ui.share.session_links import open_run
from solver.ui.widgets import file_field

DETECT = "Detect"
ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "gbk", "big5", "shift_jis")
PASTE_EXAMPLE = "Ann Bob\nBob Cleo\nCleo Ann"


def weights_control(
    key: str, schemes: tuple[str, ...], chosen: str, choose: Callable[..., None]
) -> None:
    field = binding(key, chosen, lambda new: choose(weights=new))
    st.selectbox("Vertex weights", dict.fromkeys((*schemes, chosen)), **field)
    html_text.note(SCHEMES.get(chosen, f"the vertex attribute {chosen.removeprefix('attr:')}"))


def upload_controls(session: Session) -> None:
    def store(file: Upload | None) -> None:
        if file and is_run_file(file.data):
            open_run(session, file)
        else:
            session.choice = session.choice.with_file(upload=file)

    is_listed = file_field(
        "Graph file", "upload", store, session.choice.upload, label_visibility="collapsed"
    )
    paste, options = st.columns([2, 3], gap="xsmall")
    with paste.popover("Paste", width="stretch"):
        _paste_control(session)
    with options.popover("Read options", width="stretch"):
        weights_slot = _read_options(session)
    # The weights on offer are the graph's own attributes, so it has to be loaded first.
    with st.spinner("Loading the graph"):
        session.load_graph()
    with weights_slot:
        attributes = (f"attr:{name}" for name in session.upload_attributes)
        schemes = ("auto", *attributes, *COMPUTED_SCHEMES)
        chosen = session.choice.read_options["weights"]
        weights_control("upload_weights", schemes, chosen, session.choose_read_options)
    _offer_parts(session)
    _offer_complement(session)
    # The uploader forgets its file on a page switch.
    if session.choice.upload and not is_listed:
        html_text.note(session.choice.upload.name, lead="File:")
    if table := session.choice.read_options.get("vertices"):
        html_text.note(table.name, lead="Vertex table:")
    elif session.choice.content is None:
        html_text.note("DIMACS, edge lists, CSV, Excel, GraphML and more; zipped is fine.")


def _offer_parts(session: Session) -> None:
    """The files of an archive or the sheets of a workbook, where more than one may be the graph."""
    upload, part = session.choice.upload, session.choice.read_options.get("part")
    is_loaded = session.graph_spec == session.choice
    is_settled = is_loaded and not part and not refer_to(session.graph.notes, "part")
    if upload and not is_settled and not is_run_file(upload.data) and len(upload.parts) > 1:
        st.selectbox(
            "File or sheet to read",
            upload.parts,
            index=upload.parts.index(part) if part else None,
            placeholder="Read another file or sheet" if is_loaded else "Choose a file or sheet",
            label_visibility="collapsed",
            **binding(
                "part", part, lambda new: session.choose_read_options(part=new), default=None
            ),
        )


def _offer_complement(session: Session) -> None:
    """Show the option outside its popover when it is advised or taken, as it is easy to miss."""
    is_loaded, choose = session.graph_spec == session.choice, session.choose_read_options
    is_taken = session.choice.read_options["complement"]
    is_advised = is_loaded and refer_to(session.graph.notes, "complement")
    if is_advised or is_taken:
        field = binding("complement_in_view", is_taken, lambda on: choose(complement=on))
        st.checkbox("Use the complement", **field)
    if is_advised:
        html_text.note("This file poses an independent set problem, so you probably want that.")


def _paste_control(session: Session) -> None:
    def store(pasted: str) -> None:
        session.choice = session.choice.with_text(pasted)

    st.text_area(
        "Edges, one a line, or any text format",
        height=220,
        width=380,
        placeholder=PASTE_EXAMPLE,
        **binding("pasted", session.choice.pasted, store),
    )
    st.button("Read this text", **action("read_text", lambda: store(session.choice.pasted)))


def _read_options(session: Session) -> DeltaGenerator:
    """Draw all options but the weights, and return the place for those."""
    options, choose = session.choice.read_options, session.choose_read_options

    def field(name: str, unset: object) -> dict[str, Any]:
        return binding(name, options.get(name, unset), lambda new: choose(**{name: new}))

    def select_or_detect(label: str, name: str, by_title: dict[str, Any]) -> None:
        values = {DETECT: None, **by_title}
        title = next(title for title in values if values[title] == options.get(name))
        how = binding(name, title, lambda new: choose(**{name: values[new]}))
        st.selectbox(label, values, **how)

    def set_table(table: Upload | None) -> None:
        choose(vertices=table, weights="auto")

    left, right = st.container(width=520).columns(2)
    with left:
        select_or_detect("Format", "format", {form.title: name for name, form in FORMATS.items()})
        select_or_detect("Encoding", "encoding", {name: name for name in ENCODINGS})
        select_or_detect("Header in the first row", "header", {"Yes": True, "No": False})
        hint = "Names or numbers, such as 1, 3"
        st.text_input("Columns of an edge's two ends", placeholder=hint, **field("columns", ""))
    with right:
        weights_slot = st.container()
        st.text_input(
            "Column or attribute of the edges' values",
            placeholder="For a threshold",
            **binding(
                "value_column",
                options.get("value_column", ""),
                lambda typed: choose(value_column=typed.strip() or None),
            ),
        )
        st.checkbox(
            "Take the complement",
            help="Exchange edges and non-edges.",
            **field("complement", False),
        )
        if "vertices" in options:
            st.button("Remove the vertex table", on_click=set_table, args=(None,))
        else:
            file_field("Vertex table, for weights and names", "vertex_table", set_table)
    return weights_slot

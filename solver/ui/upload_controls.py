"""The sidebar's controls for the user's own graph: a file or pasted text, and how to read it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import streamlit as st

from solver.graphs.loading import FORMATS
from solver.graphs.weights import COMPUTED_SCHEMES, SCHEMES
from solver.search.run_file import is_run_file
from solver.ui import text
from solver.ui.choice import Upload
from solver.ui.lab import Lab
from solver.ui.share.visits import open_run
from solver.ui.widgets import bound, file_field, tucked

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

DETECT = "Detect"
ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "gbk", "big5", "shift_jis")
HEADERS = {DETECT: None, "Yes": True, "No": False}
PASTE_EXAMPLE = "Ann Bob\nBob Cleo\nCleo Ann"


def choice_field(lab: Lab, field: str, tie: Callable[..., Any] = tucked) -> dict[str, Any]:
    """Arguments that tie a widget to one field of the graph's choice."""
    return tie(field, getattr(lab.choice, field), lambda value: lab.choose_graph(**{field: value}))


def weights_control(lab: Lab, field: str, schemes: tuple[str, ...]) -> None:
    chosen = getattr(lab.choice, field)
    st.selectbox("Vertex weights", dict.fromkeys((*schemes, chosen)), **choice_field(lab, field))
    text.note(SCHEMES.get(chosen, f"the vertex attribute {chosen.removeprefix('attr:')}"))


def upload_controls(lab: Lab) -> None:
    # A new key is the only way to empty an uploader, as pasting must.
    key = f"upload_{st.session_state.setdefault('pastes', 0)}"

    def store(file: Upload | None) -> None:
        if file and is_run_file(file.data):
            open_run(lab, file)
        else:
            lab.choice = lab.choice.reading_anew(upload=file)

    file_field("Graph file", key, store, label_visibility="collapsed")
    paste, options = st.columns([2, 3], gap="xsmall")
    with paste.popover("Paste", width="stretch"):
        _paste_control(lab)
    with options.popover("Read options", width="stretch"):
        weights_slot = _reading_options(lab)
    # The weights on offer are the graph's own attributes, so it has to be loaded first.
    with st.spinner("Loading the graph"):
        lab.load_graph()
    with weights_slot:
        attributes = (f"attr:{name}" for name in lab.upload_attributes)
        weights_control(lab, "upload_weights", ("auto", *attributes, *COMPUTED_SCHEMES))
    _offer_parts(lab)
    _offer_complement(lab)
    # The uploader forgets its file on a page switch.
    if lab.choice.upload and not st.session_state[key]:
        text.note(lab.choice.upload.name, lead="File:")
    if lab.choice.vertex_table:
        text.note(lab.choice.vertex_table.name, lead="Vertex table:")
    elif lab.choice.file is None:
        text.note("DIMACS, edge lists, CSV, Excel, GraphML and more; zipped is fine.")


def _offer_parts(lab: Lab) -> None:
    """The files of an archive or the sheets of a workbook, where more than one may be the graph."""
    upload, part = lab.choice.upload, lab.choice.part
    is_loaded = lab.graph_choice == lab.choice
    is_settled = is_loaded and not part and not any("(--part)" in n for n in lab.graph.notes)
    if upload and not is_settled and len(upload.parts) > 1:
        st.selectbox(
            "File or sheet to read",
            upload.parts,
            index=upload.parts.index(part) if part else None,
            placeholder="Read another file or sheet" if is_loaded else "Choose a file or sheet",
            label_visibility="collapsed",
            **bound("part", part, lambda new: lab.choose_graph(part=new), default=None),
        )


def _offer_complement(lab: Lab) -> None:
    """Bring the option into view where it matters: the wrong graph gives a plausible answer."""
    is_loaded, is_taken = lab.graph_choice == lab.choice, lab.choice.complement
    is_advised = is_loaded and any("(--complement)" in note for note in lab.graph.notes)
    if is_advised or is_taken:
        field = bound("complement_in_view", is_taken, lambda on: lab.choose_graph(complement=on))
        st.checkbox("Use the complement", **field)
    if is_advised:
        text.note("This file poses an independent set problem, so you probably want that.")


def _paste_control(lab: Lab) -> None:
    def store(pasted: str) -> None:
        st.session_state.pastes += bool(pasted.strip() and lab.choice.upload)
        lab.choice = lab.choice.pasting(pasted)

    st.text_area(
        "Edges, one a line, or any text format",
        height=220,
        width=380,
        placeholder=PASTE_EXAMPLE,
        **tucked("pasted", lab.choice.pasted, store),
    )
    st.button("Read this text", on_click=lambda: store(st.session_state.pasted))


def _reading_options(lab: Lab) -> DeltaGenerator:
    """Draw all options but the weights, and return the place for those."""
    choice = lab.choice
    left, right = st.container(width=520).columns(2)
    with left:
        formats = {form.title: name for name, form in FORMATS.items()}
        _option(lab, "Format", "format", {DETECT: None, **formats})
        _option(lab, "Encoding", "encoding", {DETECT: None} | {name: name for name in ENCODINGS})
        _option(lab, "Header in the first row", "header", HEADERS)
        st.text_input(
            "Columns of an edge's two ends",
            placeholder="Names or numbers, such as 1, 3",
            **choice_field(lab, "columns"),
        )
    with right:
        weights_slot = st.container()
        st.checkbox(
            "Take the complement",
            help="Exchange edges and non-edges.",
            **choice_field(lab, "complement"),
        )
        if choice.vertex_table:
            st.button("Remove the vertex table", on_click=lambda: _set_table(lab, None))
        else:
            label = "Vertex table, for weights and names"
            file_field(label, "vertex_table", lambda table: _set_table(lab, table))
    return weights_slot


def _set_table(lab: Lab, table: Upload | None) -> None:
    lab.choose_graph(vertex_table=table, upload_weights="auto")


def _option(lab: Lab, label: str, field: str, values: dict[str, Any]) -> None:
    chosen = getattr(lab.choice, field)
    title = next(title for title, value in values.items() if value == chosen)
    st.selectbox(
        label, values, **tucked(field, title, lambda new: lab.choose_graph(**{field: values[new]}))
    )

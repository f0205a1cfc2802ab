"""The sidebar's controls for the user's own graph: a file or pasted text, and how to read it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.formats.loading import FORMATS
from solver.formats.spec import Upload
from solver.graphs.weights import COMPUTED_SCHEMES, SCHEMES
from solver.search.run_file import is_run_file
from solver.ui import html_text
from solver.ui.binding import Store, action, binding
from solver.ui.graph.option_names import refer_to
from solver.ui.graph.read_options import chosen_file, option_action, option_binding
from solver.ui.server.quotas import within_quotas
from solver.ui.session import Session
from solver.ui.share.session_links import open_run
from solver.ui.widgets import file_field, files_field

DETECT = "Detect"
ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "gbk", "big5", "shift_jis")
PASTE_EXAMPLE = "Ann Bob\nBob Cleo\nCleo Ann"


def weights_control(schemes: Iterable[str], chosen: str, field: dict[str, Any]) -> None:
    st.selectbox("Vertex weights", schemes, **field)
    html_text.note(SCHEMES.get(chosen, f"the vertex attribute {chosen.removeprefix('attr:')}"))


def upload_controls(session: Session) -> None:
    @within_quotas()
    def store(files: tuple[Upload, ...]) -> None:
        before, session.dropped_files = session.dropped_files if is_listed else (), files
        if files and is_run_file(files[-1].data):
            open_run(session, files[-1])
        else:
            session.choice = session.choice.with_dropped(before, files)

    in_use = session.choice.upload, session.choice.read_options.get("vertices")
    if not all(file in in_use for file in session.dropped_files):
        session.dropped_files = ()
    held = session.dropped_files
    is_listed = files_field("Graph file", "upload", store, held, label_visibility="collapsed")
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
        chosen, choose = session.choice.read_options["weights"], _store(session, "weights")
        schemes = dict.fromkeys(("auto", *attributes, *COMPUTED_SCHEMES, chosen))
        field = option_binding(session, "upload_weights", chosen, choose, among=schemes)
        weights_control(schemes, chosen, field)
    _offer_parts(session)
    _offer_complement(session)
    # The uploader forgets its file on a page switch.
    if session.choice.upload and not (is_listed and session.choice.upload in held):
        html_text.note(session.choice.upload.name, lead="File:")
    if table := session.choice.read_options.get("vertices"):
        html_text.note(table.name, lead="Vertex table:")
    elif session.choice.content is None:
        html_text.note(
            "DIMACS, edge lists, CSV, Excel, GraphML and more. Add a vertex table if you have one."
        )


def _store(session: Session, name: str) -> Store:
    return lambda new: session.choose_read_options(**{name: new})


@within_quotas()
def _offer_parts(session: Session) -> None:
    """The files of an archive or the sheets of a workbook, where more than one may be the graph."""
    upload, part = session.choice.upload, session.choice.read_options.get("part")
    is_loaded = session.graph_spec == session.choice
    is_settled = is_loaded and not part and not refer_to(session.graph.notes, "part")
    if upload and not is_settled and not is_run_file(upload.data) and len(upload.parts) > 1:
        st.selectbox(
            "File or sheet to read",
            upload.parts,
            placeholder="Read another file or sheet" if is_loaded else "Choose a file or sheet",
            label_visibility="collapsed",
            **option_binding(session, "part", part, _store(session, "part"), among=upload.parts),
        )


def _offer_complement(session: Session) -> None:
    """Show the option outside its popover when it is advised or taken, as it is easy to miss."""
    is_loaded, store = session.graph_spec == session.choice, _store(session, "complement")
    is_taken = session.choice.read_options["complement"]
    is_advised = is_loaded and refer_to(session.graph.notes, "complement")
    if is_advised or is_taken:
        field = option_binding(session, "complement_in_view", is_taken, store)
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
        return option_binding(session, name, options.get(name, unset), _store(session, name))

    def select_or_detect(label: str, name: str, by_title: dict[str, Any]) -> None:
        values = {DETECT: None, **by_title}
        title = next(title for title in values if values[title] == options.get(name))
        how = option_binding(
            session, name, title, lambda new: choose(**{name: values[new]}), among=values
        )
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
            **option_binding(
                session,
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
            remove = option_action(session, "remove_table", vertices=None, weights="auto")
            st.button("Remove the vertex table", **remove)
        else:
            label, of = "Vertex table, for weights and names", partial(chosen_file, session)
            file_field(label, "vertex_table", set_table, of=of)
    return weights_slot

"""The small print: the clique's members, the graph's notes and the paper's words."""

from pathlib import Path

import streamlit as st

from solver.graphs.samples import SAMPLES
from solver.text import listed
from solver.ui import html_text
from solver.ui.graph.option_names import in_app_words
from solver.ui.session import Session

GLOSSARY = Path(__file__).with_name("glossary.md")
MOST_MEMBERS = 2000


def details(session: Session) -> None:
    if session.graph is session.result.graph:
        html_text.note(f"{{{listed(session.result.clique, MOST_MEMBERS)}}}", lead="C* =")
    graph_notes(session)
    with st.expander("What the words mean"):
        st.markdown(GLOSSARY.read_text(encoding="utf-8"))


def graph_notes(session: Session) -> None:
    for note in session.graph.notes:
        html_text.note(in_app_words(note))
    if session.choice.kind == "sample":
        html_text.note(SAMPLES[session.choice.sample].credit, lead="Graph:")

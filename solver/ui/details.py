"""The small print: the clique's members, the graph's notes and the paper's words."""

from pathlib import Path

import streamlit as st

from solver.graphs.samples import SAMPLES
from solver.text import listed
from solver.ui import text
from solver.ui.choice import where_to_choose, without_flags
from solver.ui.lab import Lab

GLOSSARY = Path(__file__).with_name("glossary.md")
MOST_MEMBERS = 2000


def details(lab: Lab) -> None:
    if lab.graph is lab.result.graph:
        text.note(f"{{{listed(lab.result.clique, MOST_MEMBERS)}}}", lead="C* =")
    graph_notes(lab)
    with st.expander("What the words mean"):
        st.markdown(GLOSSARY.read_text(encoding="utf-8"))


def graph_notes(lab: Lab) -> None:
    for note in lab.graph.notes:
        text.note(without_flags(note, f" (see {where_to_choose(note)})"))
    if lab.choice.source == "Sample":
        text.note(SAMPLES[lab.choice.sample].credit, lead="Graph:")

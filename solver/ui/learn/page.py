"""One part of the lesson at a time, so that its picture is near the top."""

from pathlib import Path

import streamlit as st

from solver.lesson.facts import FACTS
from solver.lesson.prose import Text, read_parts
from solver.ui.learn.figures import FIGURES
from solver.ui.learn.navigation import current_part, part_list, title_row

STYLE = Path(__file__).with_name("style.css")


def show_lesson() -> None:
    st.html(STYLE)
    parts = read_parts()
    number = current_part(len(parts))
    with st.sidebar:
        part_list(parts, number)
    with st.container(key="lesson", gap="xsmall"):
        title_row(parts, number)
        for block in parts[number - 1].blocks(FACTS, FIGURES):
            if isinstance(block, Text):
                st.markdown(block.markdown)
            else:
                FIGURES[block.name]()

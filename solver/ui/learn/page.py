"""One part of the lesson at a time, so that its picture is near the top."""

from pathlib import Path

import streamlit as st

from solver.lesson.facts import FACTS
from solver.lesson.figures import FIGURES
from solver.lesson.prose import Part, read_parts
from solver.ui.learn.figures import show_block
from solver.ui.widgets import bound

STYLE = Path(__file__).with_name("style.css")


def show_lesson() -> None:
    st.html(STYLE)
    parts = read_parts()
    number = _current_part(len(parts))
    with st.sidebar:
        _part_list(parts, number)
    with st.container(key="lesson", gap="xsmall"):
        _title_row(parts, number)
        for index, block in enumerate(parts[number - 1].blocks(FACTS, FIGURES)):
            show_block(block, key=f"block-{number}-{index}")


def _current_part(count: int) -> int:
    """The part that the address names, counted from 1, or else the one that was open last."""
    numbers = {str(number): number for number in range(1, count + 1)}
    kept = min(st.session_state.get("open_part", 1), count)
    st.session_state.open_part = numbers.get(st.query_params.get("part", ""), kept)
    return st.session_state.open_part


def _part_list(parts: list[Part], number: int) -> None:
    st.radio(
        "Parts of the lesson",
        range(1, len(parts) + 1),
        format_func=lambda n: f"{n} · {parts[n - 1].title}",
        **bound("part", number, _open, among=range(1, len(parts) + 1)),
    )


def _title_row(parts: list[Part], number: int) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(f"{number} · {parts[number - 1].title}", anchor=False)
        st.button("Back", on_click=_open, args=(number - 1,), disabled=number == 1)
        last = number == len(parts)
        st.button("Next", on_click=_open, args=(number + 1,), disabled=last, type="primary")


def _open(number: int) -> None:
    st.query_params["part"] = str(number)

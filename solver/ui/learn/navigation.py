"""Which part is open. The address names it, and the session keeps it while on other pages."""

import streamlit as st

from solver.lesson.prose import Part
from solver.ui.widgets import bound


def current_part(count: int) -> int:
    """Counted from 1. An address that names no part leaves the visitor where they were."""
    numbers = {str(number): number for number in range(1, count + 1)}
    kept = min(st.session_state.get("open_part", 1), count)
    st.session_state.open_part = numbers.get(st.query_params.get("part", ""), kept)
    return st.session_state.open_part


def part_list(parts: list[Part], number: int) -> None:
    st.radio(
        "Parts of the lesson",
        range(1, len(parts) + 1),
        format_func=lambda n: f"{n} · {parts[n - 1].title}",
        **bound("part", number, _open, among=range(1, len(parts) + 1)),
    )


def title_row(parts: list[Part], number: int) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(f"{number} · {parts[number - 1].title}", anchor=False)
        st.button("Back", on_click=_open, args=(number - 1,), disabled=number == 1)
        last = number == len(parts)
        st.button("Next", on_click=_open, args=(number + 1,), disabled=last, type="primary")


def _open(number: int) -> None:
    st.query_params["part"] = str(number)

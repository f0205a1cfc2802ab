"""The line above an experiment or a race: its verdict, or what it waits for."""

from collections.abc import Iterable
from html import escape

import streamlit as st

from solver.search.engines import is_warm
from solver.text import COMPILING_NOTE


def headline(sentence: str, bar: str = "", remarks: str = "") -> None:
    words = f"<b>{escape(sentence)}</b> {escape(remarks)}".replace(" = ", "&nbsp;=&nbsp;")
    st.html(f'<div class="headline verdict"><p>{words}</p>{bar}</div>')


def how_sure(paragraphs: Iterable[str]) -> None:
    text = "".join(f'<p class="note">{escape(each)}</p>' for each in paragraphs)
    st.html(f'<details class="how-sure"><summary>How sure is this?</summary>{text}</details>')


def before_first_run() -> str:
    return "Waiting for the first run to finish." if is_warm() else COMPILING_NOTE

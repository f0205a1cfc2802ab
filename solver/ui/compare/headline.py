"""The line above an experiment or a race: its verdict, or what it waits for."""

import re
from html import escape

import streamlit as st

from solver.search.engines import is_warm
from solver.text import COMPILING_NOTE

_EVIDENCE = re.compile(r"(\([^()]*\bp [<=] [\d.]+\))")


def headline(sentence: str, bar: str = "") -> None:
    """The claim is bold, and its evidence in brackets is not."""
    words = "".join(
        re.sub(" (&lt;|=) ", r"&nbsp;\1&nbsp;", escape(part))
        if index % 2
        else f"<b>{escape(part)}</b>"
        for index, part in enumerate(_EVIDENCE.split(sentence))
    )
    st.html(f'<div class="headline verdict"><p>{words}</p>{bar}</div>')


def before_first_run() -> str:
    return "Waiting for the first run to finish." if is_warm() else COMPILING_NOTE

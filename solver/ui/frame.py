"""What every page has around it: title, style sheet, and the compiler warming up behind."""

import threading
from pathlib import Path

import streamlit as st

from solver.search.precompiling import warm_up_everything
from solver.ui.presence import note_visitor

STYLE = Path(__file__).with_name("style.css")


def set_up_page() -> None:
    st.set_page_config(
        page_title="Clique Lab", page_icon="🔺", layout="wide", initial_sidebar_state=280
    )
    st.html(STYLE)
    note_visitor()


@st.cache_resource(show_spinner=False)
def compile_in_background() -> None:
    """Start numba once per server. Call it after drawing: compiling slows everything else."""
    threading.Thread(target=warm_up_everything, name="warm-up", daemon=True).start()

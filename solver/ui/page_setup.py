"""What every page needs: the title, the style sheet, and compiling in the background."""

import runpy
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import streamlit as st

from solver.paths import APP_ROOT
from solver.ui.server.imports import import_libraries
from solver.ui.server.visitors import recognise_visitor

STYLE = Path(__file__).with_name("style.css")
PAGE_EVENTS = Path(__file__).with_name("page_events.js")


def set_up_page() -> None:
    st.set_page_config(
        page_title="Clique Lab", page_icon="🔺", layout="wide", initial_sidebar_state=280
    )
    st.html(STYLE)
    with st.container(key="unseen"):
        recognise_visitor()
        st.components.v2.component("page_events", js=PAGE_EVENTS.read_text(encoding="utf-8"))()


@contextmanager
def preloading_plotly() -> Iterator[None]:
    """Draw a hidden chart, so that the browser loads Plotly while a new server is importing."""
    slot = st.container(key="head_start").empty()

    def draw() -> None:
        if "has_plotly" not in st.session_state:
            slot.plotly_chart({"data": [{"type": "scatter"}]})

    import_libraries(first=draw)
    from solver.search.warmup import compile_in_subprocesses

    compile_in_subprocesses()
    yield
    st.session_state.has_plotly = True
    slot.empty()


@st.cache_resource(show_spinner=False)
def compile_in_background() -> None:
    """Start numba once per server. Call it after drawing: compiling slows everything else."""
    from solver.proof.query import warm_up_all_kernels

    threading.Thread(target=warm_up_all_kernels, name="warm-up", daemon=True).start()


def ensure_app_has_run() -> None:
    """Run app.py if Streamlit began with a page's own file.

    Every page calls it before its other imports, which have to follow `import_libraries`.
    """
    if "app_has_run" not in st.session_state:
        runpy.run_path(str(APP_ROOT / "app.py"))
        st.stop()

"""Makes a link straight to a page work when it is the server's first request.

Until `st.navigation` has run once, Streamlit runs a file in pages/ by itself, without app.py.
"""

import runpy

import streamlit as st

from solver.paths import APP_ROOT


def mark_entered() -> None:
    st.session_state.entered_through_app = True


def enter_through_app() -> None:
    """Call it first on every page but the default one."""
    if "entered_through_app" not in st.session_state:
        runpy.run_path(str(APP_ROOT / "app.py"))
        st.stop()

"""Clique Lab's entry point: the frame and the navigation."""

import streamlit as st

from solver.ui.frame import set_up_page

set_up_page()
pages = [st.Page("pages/run.py", title="Run", icon=":material/play_arrow:", default=True)]
st.navigation(pages, position="top").run()

"""Clique Lab's entry point: the frame and the navigation."""

import streamlit as st

from solver.ui.entrance import mark_entered
from solver.ui.frame import head_start_for_plotly, set_up_page

mark_entered()
set_up_page()
pages = [
    st.Page("pages/run.py", title="Run", icon=":material/play_arrow:", default=True),
    st.Page("pages/learn.py", title="Learn", icon=":material/school:"),
    st.Page("pages/graph.py", title="Graph", icon=":material/hub:"),
    st.Page("pages/4_inspect.py", title="Inspect", icon=":material/search:"),
    st.Page("pages/compare.py", title="Compare", icon=":material/leaderboard:"),
]
page = st.navigation(pages, position="top")
with head_start_for_plotly():
    from solver.ui.allowance import allowance
    from solver.ui.lab import current_lab
    from solver.ui.share.control import announce_problem, open_address, share_control

    allowance()  # decides on the caps before any graph is loaded
    lab = current_lab()
open_address(lab)
page.run()
share_control(lab)
announce_problem(lab, is_on_page=page.title in ("Run", "Graph"))

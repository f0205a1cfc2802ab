"""Clique Lab's entry point: the frame and the navigation."""

import streamlit as st

from solver.ui.page_setup import preloading_plotly, set_up_page

set_up_page()
pages = [
    st.Page("pages/run.py", title="Run", icon=":material/play_arrow:", default=True),
    st.Page("pages/learn.py", title="Learn", icon=":material/school:"),
    st.Page("pages/graph.py", title="Graph", icon=":material/hub:"),
    st.Page("pages/4_inspect.py", title="Inspect", icon=":material/search:"),
    st.Page("pages/compare.py", title="Compare", icon=":material/leaderboard:"),
    st.Page("pages/rules.py", title="Rules", icon=":material/toggle_on:"),
]
page = st.navigation(pages, position="top")
# Not earlier: if a rerun cuts this script short before here, Streamlit again begins with a page.
st.session_state.app_has_run = True
with preloading_plotly():
    from solver.ui.downloads import send_downloads
    from solver.ui.server.quotas import quotas
    from solver.ui.session import current_session
    from solver.ui.share.control import announce_problem, open_address, share_control

    quotas()  # sets the server's caps before anything is uploaded
    session = current_session()
open_address(session)
page.run()
share_control(session, page.title)
with st.container(key="sending"):
    send_downloads()
announce_problem(session, is_on_page=page.title in ("Run", "Graph"))

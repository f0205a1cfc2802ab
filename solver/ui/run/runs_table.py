"""The table of the recent runs, and the way from one seed to many."""

from __future__ import annotations

from pathlib import Path

import streamlit as st

from solver.ui import html_text
from solver.ui.session import Session
from solver.views.run.recent_runs import runs_table_html

SCRIPT = Path(__file__).with_name("runs_table.js").read_text(encoding="utf-8")
FRAME = '<div class="recent-runs"></div>'


def runs_table(session: Session) -> None:
    table = st.components.v2.component("runs", html=FRAME, js=SCRIPT, isolate_styles=False)
    data = runs_table_html(session.runs, session.result)
    if number := table(key="runs", data=data, on_picked_change=lambda: None).picked:
        session.return_to(number)
        st.rerun()  # the whole page, for the sidebar's settings
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", key="other_seeds"
    ):
        html_text.note("Other seeds may give other results.")
        st.page_link("pages/compare.py", label="Try many seeds", icon=":material/leaderboard:")

"""The switches that make a rule, above one of four views of it."""

from functools import partial
from pathlib import Path

import streamlit as st

from solver.algorithms.declaration import Event
from solver.algorithms.family import HAPPENINGS
from solver.ui import html_text
from solver.ui.binding import action, binding
from solver.ui.page_switch import leave_if_asked
from solver.ui.rules.choice import VIEWS, Choice, choose, choose_events, current_choice, switch
from solver.ui.rules.play import play
from solver.ui.rules.race import race
from solver.ui.rules.starts import find_a_start
from solver.ui.rules.traps import find_a_trap
from solver.ui.session import Session
from solver.ui.widgets import segments

STYLE = Path(__file__).with_name("style.css")
PRESETS = {"CC": Event.ANY, "SCC": Event.ADD}


def show_rules(session: Session) -> None:
    leave_if_asked()
    st.html(STYLE)
    choice, problem = current_choice()
    with st.container(key="rules", gap="xsmall"):
        st.container(key="beyond", width="content").text("Beyond the paper")
        _switches(choice)
        bar = st.container(key="rules_bar", horizontal=True, vertical_alignment="center")
        with bar:
            segments("View", "rules_view", VIEWS, choice.view, lambda new: choose(view=new))
            st.space("stretch")
        html_text.problem_slot(problem)
        with st.container(key=f"rules_{choice.view}", gap="xsmall"):
            if choice.view == "play":
                play(choice, session, bar)
            elif choice.view == "race":
                race(choice, session, bar)
            elif choice.view == "trap":
                find_a_trap(choice)
            elif choice.view == "start":
                find_a_start(choice, session)


def _switches(choice: Choice) -> None:
    with st.container(key="switches", horizontal=True, vertical_alignment="center"):
        st.html("<b>Neighbours are freed when a vertex is</b>", width="content")
        for event, happening in HAPPENINGS.items():
            is_on = event in choice.events
            st.toggle(happening, **binding(f"frees_{event.name}", is_on, partial(switch, event)))
        st.space("stretch")
        for title, events in PRESETS.items():
            st.button(
                title,
                type="primary" if events == choice.events else "secondary",
                **action(f"preset_{title}", partial(choose_events, events)),
            )

"""The sidebar: the question, Run and Stop, and the settings of one's own experiment."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.algorithms import titles_with
from solver.algorithms.settings import DEPTH, DRAWS
from solver.errors import InputError
from solver.experiments.presets import PRESETS, Preset
from solver.formats.samples import SAMPLES
from solver.search.engines import is_warm
from solver.setting import Setting
from solver.text import counted, estimated_duration
from solver.ui import html_text
from solver.ui.binding import action, binding
from solver.ui.compare.own_experiment import LOADED, SEEDS, STEPS, UNITS, seconds_setting
from solver.ui.compare.state import EXPLORE, FILE, OWN, CompareState
from solver.ui.latest_job import while_running
from solver.ui.session import Session
from solver.ui.widgets import file_field, number_field, run_and_stop, segments

QUESTIONS = {
    EXPLORE: "Explore the loaded graph",
    **{key: preset.question for key, preset in PRESETS.items()},
    OWN: "My own",
    FILE: "Open a results file",
}


def question_picker(state: CompareState) -> None:
    st.radio(
        "Question",
        QUESTIONS,
        format_func=QUESTIONS.__getitem__,
        label_visibility="collapsed",
        **binding("question", state.question, state.ask, among=QUESTIONS),
    )


def experiment_controls(state: CompareState, session: Session) -> DeltaGenerator:
    """Draw the controls, and return the place for `show_duration`."""
    start = None if state.question == FILE else partial(state.run, session)
    run_and_stop("run_experiment", state.job is not None, start, state.stop_job)
    duration_slot = st.empty()
    with st.container():
        if state.question == OWN:
            _own_controls(state, session)
        elif state.question == FILE:
            _file_control(state)
        else:
            _describe(PRESETS[state.question])
    return duration_slot


def show_duration(state: CompareState, session: Session) -> None:
    """Show how long Run would take. Or show why it is refused. Call it last: it waits briefly."""
    if state.question == FILE or state.job is not None:
        return
    try:
        plan, graphs = state.planned(session)
    except InputError as error:
        html_text.problem(str(error))
        return
    runs = counted(plan.count_runs(len(graphs)), "run")
    seconds = state.expected_seconds(plan, graphs)
    if job := state.estimate.job:
        while_running(job, lambda: html_text.note(_waiting_text(), lead=f"{runs}:"))
    else:
        duration = "the time is unknown" if seconds is None else estimated_duration(seconds)
        html_text.note(duration, lead=f"{runs}:")


def _waiting_text() -> str:
    return "estimating the time…" if is_warm() else "compiling the search…"


def _describe(preset: Preset) -> None:
    html_text.note(preset.about)
    html_text.note(", ".join(preset.samples), lead="On:")
    html_text.note(preset.plan.budget_text, lead="Each setting:")


def _file_control(state: CompareState) -> None:
    file_field(
        "Results file",
        "results_file",
        lambda file: state.open_file(file.name, file.data) if file else None,
        disabled=state.job is not None,
        label_visibility="collapsed",
    )
    html_text.note(
        "Choose a file that was saved from this page, or written by “cliquelab experiment”."
    )


def _own_controls(state: CompareState, session: Session) -> None:
    def field(name: str, default: str = "value") -> dict[str, Any]:
        value = getattr(own, name)
        shown = list(value) if isinstance(value, tuple) else value
        return binding(
            f"own_{name}", shown, lambda new: state.set_own(**{name: new}), default=default
        )

    def number(setting: Setting, name: str, **how: Any) -> None:
        value, store = getattr(own, name), lambda new: state.set_own(**{name: new})
        number_field(setting, f"own_{name}", value, store, **how)

    own = state.own
    graphs = {LOADED: f"Loaded: {session.graph.name}"} | {key: key for key in state.added}
    graphs |= {key: each.title for key, each in SAMPLES.items()}
    st.multiselect("Graphs", graphs, format_func=graphs.__getitem__, **field("graphs", "default"))
    _graph_adders(state, session)
    titles = titles_with(*own.algorithms, *session.named_rules)
    st.multiselect(
        "Algorithms", titles, format_func=titles.__getitem__, **field("algorithms", "default")
    )
    several = "Give one value or several, like 10, 100, 4000."
    left, right = st.columns(2, gap="xsmall")
    left.text_input("Depths L", help=f"{DEPTH.help} {several}", **field("L"))
    has_k = DRAWS in own.settings
    right.text_input(DRAWS.label, help=f"{DRAWS.help} {several}", disabled=not has_k, **field("k"))
    with left:
        number(SEEDS, "seeds")
    with right:
        if own.unit == "steps":
            number(STEPS, "steps", step=1000)
        else:
            number(seconds_setting(), "seconds", step=0.1)
    units, store = {unit: f"Equal {unit}" for unit in UNITS}, lambda new: state.set_own(unit=new)
    segments("Budget", "own_unit", units, own.unit, store, width="stretch")
    html_text.note("A comparison by steps is the same on every computer. One by seconds is not.")
    with st.expander("Settings beyond the paper", expanded=bool(own.others)):
        for setting in own.settings:
            if setting != DRAWS:
                _other_setting(state, setting)


def _graph_adders(state: CompareState, session: Session) -> None:
    with st.popover("Add a graph of your own", width="stretch"), st.container(width=300):
        file_field("Graph file", "own_file", lambda file: state.add_file(file) if file else None)
        html_text.note(
            "To choose its weights or how it is read, load it on the Graph page, and keep it here. "
            "Then load the next one."
        )
        st.button("Keep the loaded graph", **action("own_keep", partial(state.add_loaded, session)))


def _other_setting(state: CompareState, setting: Setting) -> None:
    def store(typed: str) -> None:
        state.set_own(others={**state.own.others, setting.name: typed})

    typed = state.own.others.get(setting.name, f"{setting.default:g}")
    about = f"{setting.help} Give one value or several."
    st.text_input(setting.label, help=about, **binding(f"own_{setting.name}", typed, store))

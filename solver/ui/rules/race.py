"""The Race view: its buttons, the verdict, and one figure."""

from __future__ import annotations

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.algorithms import algorithm_named
from solver.algorithms.family import PREFIX
from solver.errors import InputError
from solver.experiments.race import PAPER_NAMES, RACE_SAMPLES, SEEDS
from solver.experiments.records import Experiment
from solver.experiments.standings import Standings
from solver.text import counted
from solver.ui import html_text
from solver.ui.compare.headline import before_first_run, headline
from solver.ui.compare.results import STYLE
from solver.ui.compare.state import current_compare_state
from solver.ui.graph.option_names import in_app_words
from solver.ui.rules.choice import Choice, choose
from solver.ui.rules.race_state import RaceState, current_race
from solver.ui.server.jobs import Job
from solver.ui.session import Session
from solver.ui.widgets import clickable_chart, segments, select
from solver.views.compare import VIEWS, weights_figure
from solver.views.compare.family import CAPTION, family_figure

REFRESH_SECONDS = 0.5
FIGURE_HEIGHT = 320


def race(choice: Choice, session: Session, bar: DeltaGenerator) -> None:
    st.html(STYLE)
    state = current_race()
    with bar:
        _controls(state, choice, session)
    html_text.problem_slot(state.problem)
    with st.container(gap="xsmall", key="racing" if state.job else "raced"):
        if state.job:
            st.fragment(_progress, run_every=REFRESH_SECONDS)(state.job)
        elif state.standings:
            _results(state, state.standings, choice)
        else:
            _invitation(choice)


def _controls(state: RaceState, choice: Choice, session: Session) -> None:
    is_running = state.job is not None
    places = {False: f"On {len(RACE_SAMPLES)} samples", True: f"Loaded: {session.graph.name}"}
    select("Race on", "race_on", places, state.is_on_loaded, state.set_place, width=200)
    start: dict[str, Any] = {"disabled": is_running, "on_click": state.start_job}
    st.button("Race this rule", "race", args=(session, choice.algorithm), type="primary", **start)
    st.button("Race all 16", "race_all", args=(session, None), **start)
    st.button("Stop", "stop_race", disabled=not is_running, on_click=state.stop_job)
    is_barred = is_running or state.standings is None
    if st.button("Open on Compare", "open_race", disabled=is_barred) and state.standings:
        title = "All 16 rules" if state.standings.is_family else "The race"
        try:
            current_compare_state().open_experiment(
                title, state.standings.experiment, state.graphs, state.shown_graph
            )
        except InputError as error:
            state.problem = str(error)
        else:
            state.problem = None
            st.switch_page("pages/compare.py")


def _invitation(choice: Choice) -> None:
    headline(f"Can {choice.algorithm} beat the paper's rules? Make a guess, then race it.")
    html_text.note(
        f"LCC searches with CC, and LSCC with SCC. Each rule gets the same {len(SEEDS)} seeds "
        "and the same number of steps."
    )


def _progress(job: Job[Experiment, Experiment | None]) -> None:
    """No verdict shows meanwhile: stopping at one that pleases would void its test."""
    if job.wait():
        st.rerun()
    if so_far := job.progress:
        done, total = len(so_far.runs), so_far.total_runs
        sentence = f"Racing: {done:,} of {counted(total, 'run')} finished."
        headline(job.queue_text or sentence, f'<progress value="{done}" max="{total}"></progress>')
    else:
        headline(job.queue_text or before_first_run(), "<progress></progress>")


def _results(state: RaceState, standings: Standings, choice: Choice) -> None:
    sentence, method = standings.verdict
    plan = standings.experiment.plan
    headline(sentence)
    html_text.warnings_slot(
        in_app_words(warning, has_controls=False)
        for graph in standings.experiment.graphs.values()
        for warning in graph.warnings
    )
    titles = {name: _graph_title(name, len(standings.graphs)) for name in standings.graphs}
    if standings.is_family:
        figure = family_figure(standings, choice.algorithm, titles)
        clickable_chart(figure, "family", "All 16 rules against SCC", _choose_clicked)
        html_text.note(CAPTION)
    else:
        _one_graph(state, standings, titles, choice)
    budget = plan.budget_text
    if standings.seeds < len(plan.seeds):
        budget = f"Stopped after {standings.seeds} of {budget}"
    html_text.note(method, lead=f"{budget}.")


def _graph_title(name: str, graphs: int) -> str:
    return f"{name} ({RACE_SAMPLES[name]})" if graphs > 1 else f"On {name}"


def _choose_clicked(point: dict[str, Any]) -> None:
    if rule := point.get("customdata"):
        choose(frees=rule[0].removeprefix(PREFIX))


def _one_graph(
    state: RaceState, standings: Standings, titles: dict[str, str], choice: Choice
) -> None:
    graph = state.shown_graph
    with st.container(horizontal=True, vertical_alignment="center"):
        if len(titles) > 1:
            segments("Graph", "race_graph", titles, graph, state.show_graph)
        if standings.rule != PAPER_NAMES.get(choice.algorithm, choice.algorithm):
            html_text.note(f"{choice.algorithm} has not raced yet.", lead="The rule has changed:")
    figure = weights_figure(standings.graphs[graph]).update_layout(height=FIGURE_HEIGHT)
    view = VIEWS["weights"]
    st.plotly_chart(figure, key="race_weights", config={"displayModeBar": False}, alt=view.title)
    for rule, rival in standings.pairs:
        lead = f"Against {algorithm_named(rival).title}:"
        html_text.note(standings.evidence(graph, rule, rival), lead=lead)
    html_text.note(view.caption)

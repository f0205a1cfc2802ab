"""The Race view: its buttons, the verdict, and one figure."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.algorithms import algorithm_named
from solver.algorithms.family import PREFIX
from solver.experiments.race import PAPER_NAMES, RACE_SAMPLES, SEEDS
from solver.experiments.records import Experiment
from solver.experiments.standings import Standings
from solver.text import counted
from solver.ui import html_text
from solver.ui.binding import action
from solver.ui.compare.headline import before_first_run, headline, how_sure
from solver.ui.compare.results import STYLE
from solver.ui.compare.state import current_compare_state
from solver.ui.downloads import download_button
from solver.ui.graph.option_names import in_app_words
from solver.ui.page_switch import leave_for
from solver.ui.rules.choice import Choice, choose, chosen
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
        _controls(state, session)
    html_text.problem_slot(state.refusal(session) or state.problem)
    with st.container():
        if state.asks_to_replace:
            _ask_to_replace(state)
    with st.container(gap="xsmall", key="racing" if state.job else "raced"):
        if state.job:
            st.fragment(_progress, run_every=REFRESH_SECONDS)(state.job)
        elif state.standings:
            _results(state, state.standings, choice, state.out_of_date(session))
        else:
            _invitation(choice)


def _controls(state: RaceState, session: Session) -> None:
    is_running = state.job is not None
    places = {False: f"On {len(RACE_SAMPLES)} samples", True: f"Loaded: {session.graph.name}"}
    select("Race on", "race_on", places, state.is_on_loaded, state.set_place, width=200)
    this_rule = action("race", lambda: state.run(session, chosen().algorithm))
    st.button("Race this rule", type="primary", disabled=is_running, **this_rule)
    all_rules = action("race_all", partial(state.run, session, None))
    st.button("Race all 16", disabled=is_running, **all_rules)
    st.button("Stop", "stop_race", disabled=not is_running, on_click=state.stop_job)
    press = action("open_race", partial(_open, state), of=lambda: state.standings)
    st.button("Open on Compare", disabled=is_running or state.standings is None, **press)


def _open(state: RaceState, may_replace: bool = False) -> None:
    if state.open_on(current_compare_state(), may_replace):
        leave_for("pages/compare.py")


def _ask_to_replace(state: RaceState) -> None:
    def subject() -> object:
        return state.standings, compare.shown()

    compare = current_compare_state()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        html_text.note(f"“{compare.options.title}”", lead="The race would replace this on Compare:")
        download_button(
            "Save it", partial(compare.results_file, compare.experiment), "results.jsonl"
        )
        st.button("Replace it", **action("replace", partial(_open, state, True), of=subject))
        st.button("Keep it", **action("keep", partial(setattr, state, "asks_to_replace", False)))


def _invitation(choice: Choice) -> None:
    headline(f"Can {choice.algorithm} beat the paper's rules? Guess, then press Race this rule.")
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


def _results(state: RaceState, standings: Standings, choice: Choice, out_of_date: str) -> None:
    sentence, method, *_ = standings.verdict
    plan = standings.experiment.plan
    headline(sentence)
    graphs = standings.experiment.graphs.values()
    warnings = [in_app_words(each, has_controls=False) for g in graphs for each in g.warnings]
    html_text.warnings_slot(filter(None, [out_of_date, *warnings]))
    if len(graphs) == 1:
        html_text.note(f"From {next(iter(graphs)).origin_text}.")
    titles = {name: _graph_title(name, len(standings.graphs)) for name in standings.graphs}
    evidence: list[str] = []
    if standings.is_family:
        _family(state, standings, titles, choice)
    else:
        _one_graph(state, standings, titles, choice)
        evidence = [
            f"Against {algorithm_named(rival).title}: "
            + standings.evidence(state.shown_graph, rule, rival)
            for rule, rival in standings.pairs
        ]
    budget = plan.budget_text
    if standings.seeds < len(plan.seeds):
        budget = f"Stopped after {standings.seeds} of {budget}"
    html_text.note(f"{budget}.")
    how_sure([*evidence, method])


def _graph_title(name: str, graphs: int) -> str:
    return f"{name} ({RACE_SAMPLES[name]})" if graphs > 1 else f"On {name}"


def _choose_clicked(point: dict[str, Any]) -> None:
    if rule := point.get("customdata"):
        choose(frees=rule[0].removeprefix(PREFIX))


def _family(state: RaceState, standings: Standings, titles: dict[str, str], choice: Choice) -> None:
    """Only the browser knows its width, so style.css hides the figures that do not suit it."""

    def chart(key: str, shown: dict[str, str], is_narrow: bool) -> None:
        figure = family_figure(standings, choice.algorithm, shown, is_narrow)
        about = "All 16 rules against SCC"
        clickable_chart(figure, key, about, _choose_clicked, of=lambda: state.standings)

    chart("family_wide", titles, is_narrow=False)
    for number, (graph, title) in enumerate(titles.items()):
        chart(f"family_narrow_{number}", {graph: title}, is_narrow=True)
    html_text.note(CAPTION)


def _one_graph(
    state: RaceState, standings: Standings, titles: dict[str, str], choice: Choice
) -> None:
    graph = state.shown_graph
    with st.container(horizontal=True, vertical_alignment="center"):
        if len(titles) > 1:
            segments(
                "Graph", "race_graph", titles, graph, state.show_graph, of=lambda: state.standings
            )
        if standings.rule != PAPER_NAMES.get(choice.algorithm, choice.algorithm):
            html_text.note(f"{choice.algorithm} has not raced yet.", lead="The rule has changed:")
    figure = weights_figure(standings.graphs[graph]).update_layout(height=FIGURE_HEIGHT)
    view = VIEWS["weights"]
    st.plotly_chart(figure, key="race_weights", config={"displayModeBar": False}, alt=view.title)
    html_text.note(view.caption)

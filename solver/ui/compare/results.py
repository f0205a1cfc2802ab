"""An experiment's results: the recommendation, one figure, and the cutoff for both."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from solver.experiments.at_cutoff import AXES, RunsAtCutoff
from solver.experiments.grid import Grid
from solver.experiments.plan import Variant
from solver.experiments.recommendation import Recommendation
from solver.experiments.records import Experiment, GraphInfo
from solver.text import counted, percentage
from solver.ui import html_text
from solver.ui.binding import binding
from solver.ui.compare.exports import figure_downloads, summary, table_downloads
from solver.ui.compare.headline import before_first_run, headline, how_sure
from solver.ui.compare.sidebar import QUESTIONS
from solver.ui.compare.single_run import open_run, run_picker
from solver.ui.compare.state import FILE, OWN, CompareState
from solver.ui.graph.option_names import in_app_words
from solver.ui.page_switch import leave_if_asked
from solver.ui.session import Session
from solver.ui.sliders import show_sliders
from solver.ui.widgets import clickable_chart, segments
from solver.views.compare import CURVE_VIEWS, VIEWS, view_figure
from solver.views.compare.style import MOST_CURVES, usually_named
from solver.views.sliders.data import cutoff_stops
from solver.views.sliders.page import RESULT_PANELS, Sliders

STYLE = Path(__file__).with_name("style.css")
REFRESH_SECONDS = 1.0
FIGURE = "figure"
CUTOFF_HELP = "This shows the finished runs as if they had stopped here. Nothing is run again."
AXIS_HELP = (
    "The Swaps examined are those that the paper's algorithm would check, which is the work that "
    "BMS saves. They are counted only with a budget in steps."
)
INVITATIONS = {
    OWN: "Choose graphs and settings in the sidebar, and press Run.",
    FILE: "Choose a results file in the sidebar.",
}
OUT_OF_DATE = "These results are for your earlier settings or graph. Press Run for new ones."
SLIDERS = "sliders"
SHOWN_BY_SLIDERS = ("L", "k", "heat_map")
HEAVIEST_TARGET = 1e15


def results(state: CompareState, session: Session) -> None:
    st.html(STYLE)
    running = state.job is not None
    st.fragment(_results, run_every=REFRESH_SECONDS if running else None)(state, session, running)


def _results(state: CompareState, session: Session, was_running: bool) -> None:
    leave_if_asked()
    state.collect_job()
    if was_running and state.job is None:
        st.rerun()
    if state.results_question != state.question or state.is_waiting:
        with st.container(gap="xsmall", key="no_results"):
            html_text.problem_slot(state.problem)
            _before_results(state)
        return
    at_cutoff = state.at_cutoff()
    advice = state.recommendation()
    with st.container(gap="xsmall"):
        html_text.problem_slot(state.problem)
        with st.container(gap="xsmall"):
            _headline(state, at_cutoff, advice)
            _warnings(state, session)
        with st.container(gap="xsmall"):
            named = _named(state, at_cutoff, advice)
            view, figure = _figure(state, session, at_cutoff, named)
            _cutoff_controls(state, at_cutoff, has_cutoff=view != SLIDERS)
            with st.container(key="named_curves"):
                if view in CURVE_VIEWS and len(at_cutoff.variants) > 2:
                    _named_control(state, at_cutoff, named)
    summary(state.experiment, at_cutoff)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        _target(state, at_cutoff)
        run_picker(state, session, at_cutoff)
    with st.container(horizontal=True, gap="xsmall"):
        table_downloads(state, at_cutoff)
        if figure is not None:
            figure_downloads(figure, view, f"{VIEWS[view].title} on {_graph_text(at_cutoff.graph)}")


def _before_results(state: CompareState) -> None:
    question, other = state.question, state.results_question
    if question == other:
        headline(
            (state.job and state.job.queue_text) or before_first_run(), "<progress></progress>"
        )
        return
    headline(INVITATIONS.get(question) or f"{QUESTIONS[question]} Guess, then press Run.")
    if other and state.job:
        html_text.note(f"“{QUESTIONS[other]}” is still running. Wait for it, or press Stop.")
    elif other:
        html_text.note(
            f"Your last results stay under “{QUESTIONS[other]}” until there are new ones."
        )


def _graph_text(graph: GraphInfo) -> str:
    """A sample's name says all. Any other graph is named by what it was made from."""
    return graph.name if graph.source.get("sample") == graph.name else graph.origin_text


def _headline(state: CompareState, at_cutoff: RunsAtCutoff, advice: Recommendation) -> None:
    experiment, bar = state.experiment, ""
    done, total = len(experiment.runs), experiment.total_runs
    status = f"on {_graph_text(at_cutoff.graph)}, {at_cutoff.plan.budget_text}"
    if state.job is not None:
        status += f" · running: {done:,} of {counted(total, 'run')} finished"
        if queue_text := state.job.queue_text:
            status += f" · {queue_text}"
        bar = f'<progress value="{done}" max="{total}"></progress>'
    elif done < total:
        status += f" · stopped after {done:,} of {counted(total, 'run')}"
    html_text.heading(state.options.title, status)
    headline(advice.sentence, bar, advice.remarks)
    with st.container():
        if advice.evidence:
            how_sure(advice.evidence)


def _warnings(state: CompareState, session: Session) -> None:
    """Those of every graph, since the recommendation rests on them all."""
    graphs = state.experiment.graphs.values()
    warnings = [OUT_OF_DATE] if state.is_out_of_date(session) else []
    for graph in graphs:
        is_loaded = session.graph.fingerprint == graph.fingerprint  # an older file has no warnings
        own = graph.warnings or (session.graph.warnings if is_loaded else ())
        warnings += [f"On {graph.name}: " + each if len(graphs) > 1 else each for each in own]
    html_text.warnings_slot(in_app_words(each, has_controls=False) for each in warnings)


def _named(state: CompareState, at_cutoff: RunsAtCutoff, advice: Recommendation) -> list[Variant]:
    if state.options.named is None:
        return usually_named(at_cutoff, advice.variant)
    return [variant for variant in state.options.named if variant in at_cutoff.variants]


def _named_control(state: CompareState, at_cutoff: RunsAtCutoff, named: list[Variant]) -> None:
    def store(labels: list[str]) -> None:
        state.set_options(named=tuple(by_label[label] for label in labels if label in by_label))

    by_label = {at_cutoff.label(variant): variant for variant in at_cutoff.variants}
    shown = [at_cutoff.label(variant) for variant in named]
    chosen = binding("named", shown, store, of=state.shown, default="default")
    st.multiselect("Named curves", by_label, max_selections=MOST_CURVES, **chosen)


def _figure(
    state: CompareState, session: Session, at_cutoff: RunsAtCutoff, named: list[Variant]
) -> tuple[str, go.Figure | None]:
    """Offer the views that apply, draw the chosen one, and return its name and its chart."""

    def clicked(point: dict[str, Any]) -> None:
        if name == "weights" and (run := point.get("customdata")):
            index, seed = run
            open_run(state, session, at_cutoff, at_cutoff.plan.variants[index], seed)

    def choose(view: str) -> None:
        state.set_options(view=view)
        if view == SLIDERS:  # which have a cutoff of their own
            state.set_options(at=None, axis=None)

    applying = [name for name, view in VIEWS.items() if view.applies(at_cutoff)]
    titles = {name: VIEWS[name].title for name in applying if name not in SHOWN_BY_SLIDERS}
    if len(titles) < len(applying):
        titles[SLIDERS] = "L and k"
    name = state.view() if state.view() in titles else next(iter(titles))
    segments("View", "compare_view", titles, name, choose, of=state.shown)
    if name == SLIDERS:
        with st.container(key=FIGURE):
            _sliders(state, at_cutoff.graph)
        return name, None
    view = VIEWS[name]
    optimum = session.proofs.optimum(at_cutoff.graph.fingerprint)
    # A target that the user has set keeps its line.
    marked = None if name == "weights" and state.options.target is not None else optimum
    figure = view_figure(name, at_cutoff, marked, named)
    with st.container(key=FIGURE):
        clickable_chart(figure, f"figure_{name}", view.title, clicked, of=state.shown_runs)
    hint = " Click a dot to open its run." * (name == "weights")
    html_text.note(view.caption + hint, lead="" if optimum is None else _gap(at_cutoff, optimum))
    return name, figure


def _sliders(state: CompareState, info: GraphInfo) -> None:
    runs = tuple(run for run in state.experiment.runs if run.graph == info.name)
    grid = Grid(Experiment(state.experiment.plan, {info.name: info}, runs), {})
    view = Sliders(grid, panels=RESULT_PANELS, targets={info.name: state.options.target})
    show_sliders(view, "experiment_sliders")


def _gap(at_cutoff: RunsAtCutoff, optimum: int) -> str:
    gap, weight = optimum - at_cutoff.best, at_cutoff.weight_text(optimum)
    if gap <= 0:
        return f"The best run reached the proven optimum {weight}."
    share = percentage(gap / optimum)
    return f"The best run is {at_cutoff.weight_text(gap)} ({share}) below the optimum {weight}."


def _cutoff_controls(state: CompareState, at_cutoff: RunsAtCutoff, has_cutoff: bool) -> None:
    def store(at: float) -> None:
        state.set_options(at=at if at < at_cutoff.budget else None)

    def set_graph(name: str) -> None:
        state.set_options(graph=name, target=None)

    def set_axis(axis: str) -> None:
        state.set_options(axis=axis, at=None)

    def scale() -> object:
        return state.shown_runs(), state.options.axis, at_cutoff.budget

    graphs = state.graphs_with_runs()
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="cutoff_row"):
        if len(graphs) > 1:
            chosen = binding(
                "compare_graph", at_cutoff.graph.name, set_graph, of=state.shown, among=graphs
            )
            st.selectbox("Graph", graphs, width=220, **chosen)
        if not has_cutoff:
            return
        stops = sorted({*cutoff_stops(at_cutoff.budget, at_cutoff.axis), at_cutoff.at})
        if len(stops) > 1:
            st.select_slider(
                "Cutoff",
                stops,
                format_func=at_cutoff.time_text,
                help=CUTOFF_HELP,
                **binding("compare_cutoff", at_cutoff.at, store, of=scale),
            )
        chosen = binding(
            "compare_axis", at_cutoff.axis, set_axis, of=state.shown, default="default"
        )
        st.segmented_control(
            "Measured in",
            at_cutoff.axes,
            format_func=AXES.__getitem__,
            required=True,
            help=AXIS_HELP,
            **chosen,
        )


def _target(state: CompareState, at_cutoff: RunsAtCutoff) -> None:
    def store(weight: float | None) -> None:
        if weight is not None:
            weight = min(max(weight, 0), HEAVIEST_TARGET)  # the field then shows this
        units = None if weight is None else round(weight * 10**at_cutoff.graph.decimals)
        state.set_options(target=units)

    target = state.options.target
    weight = None if target is None else float(at_cutoff.weight(target))
    st.number_input(
        "Target weight",
        step=1.0,
        format=f"%.{at_cutoff.graph.decimals}f",
        placeholder=f"{at_cutoff.weight_text(at_cutoff.best)}, the best found",
        help=(
            "A run succeeds if it reaches this weight. If you leave it empty, it is the best "
            "weight of any run."
        ),
        width=240,
        **binding("target", weight, store, of=state.shown_runs),
    )

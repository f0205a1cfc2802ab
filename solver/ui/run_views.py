"""The linked pictures of a result. A click in one moves the step in all, and searches nothing."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import streamlit as st

from solver.graphs.graph import Graph
from solver.search.parameters import ALGORITHMS
from solver.ui import text
from solver.ui.lab import Lab
from solver.ui.player import show_player
from solver.ui.share.control import keep_address
from solver.ui.widgets import bound, clickable_chart
from solver.views.drawing import drawing_html
from solver.views.overview import mark_optimum, round_figure, run_figure
from solver.views.playback import Playback
from solver.views.player import Player
from solver.views.records import Moment
from solver.views.summary import beside_paper
from solver.views.surroundings import Scene, scene_of
from solver.views.timeline import rows_caption, timeline_figure
from solver.views.viewpoint import CLOSE_SPAN, SPANS, VIEWS, Viewpoint

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

DRAWING_HEIGHT = 513
CAPTION_HEIGHT = 42
TIMELINE_HEIGHT = 375


@st.fragment
def run_views(lab: Lab) -> None:
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="selector")
    with bar:
        view = st.segmented_control(
            "View",
            VIEWS,
            required=True,
            label_visibility="collapsed",
            **bound("view", lab.view, lambda view: setattr(lab, "view", view), "default"),
        )
        _round_choice(lab.viewpoint)
    if view == VIEWS[0]:
        if paper := beside_paper(lab.result):
            with bar:
                text.note("of 100 runs of 1000 s", lead=paper)
        _overview(lab)
    else:
        _player(lab.viewpoint, lab.optimum, bar)
    keep_address(lab, "views")


def _overview(lab: Lab) -> None:
    viewpoint = lab.viewpoint
    charts, picture = st.columns([11, 9], gap="small")
    charts, picture = charts.container(gap=None), picture.container(gap="xxsmall")
    whole_run, whole_round = charts.columns(2, gap="small")
    with whole_run.container(gap=None):
        _whole_run(viewpoint, lab.optimum)
    with whole_round.container(gap=None):
        with st.spinner(f"Replaying round {viewpoint.round.number:,}", show_time=True):
            viewpoint.excerpt(lab.span)
            viewpoint.round.envelope()
        _whole_round(viewpoint, lab.span, lab.optimum)
    with charts:
        _timeline(lab)
    with picture:
        _step_drawing(viewpoint)


def _round_choice(viewpoint: Viewpoint) -> None:
    rounds, number = viewpoint.result.rounds, viewpoint.round.number
    st.number_input("Round", 1, rounds, width=190, **bound("round", number, viewpoint.go))
    st.button(
        "★ C\\*", help="Go to the step that found the best clique", on_click=viewpoint.go_to_best
    )


def _player(viewpoint: Viewpoint, optimum: int | None, bar: DeltaGenerator) -> None:
    playback, number = viewpoint.playback, viewpoint.round.number
    with bar:
        _rival_choice(playback)
    with st.spinner(f"Replaying round {number:,}", show_time=True):
        player = playback.player(number, viewpoint.step)
    with bar:
        _window_buttons(viewpoint, player)
        st.download_button(
            "Download player",
            partial(player.html, optimum),
            "player.html",
            "text/html",
            on_click="ignore",
        )
    if playback.rival and len(player.traces) == 1:
        text.note(f"{ALGORITHMS[playback.rival].title} ran out of moves before these steps.")
    show_player(
        player,
        "player",
        step=viewpoint.step,
        visit=viewpoint.jumps,
        optimum=optimum,
        on_rest=viewpoint.go_to_step,
    )


def _rival_choice(playback: Playback) -> None:
    titles = {name: f"vs {rules.title}" for name, rules in ALGORITHMS.items()}
    del titles[playback.result.parameters.algorithm]
    options, store = ["", *titles], partial(setattr, playback, "rival")
    st.selectbox(
        "Compare with",
        options,
        format_func=lambda name: titles.get(name, "Compare with…"),
        label_visibility="collapsed",
        width=160,
        **bound("rival", playback.rival or "", store, among=options),
    )


def _window_buttons(viewpoint: Viewpoint, player: Player) -> None:
    number, window = viewpoint.round.number, viewpoint.playback.window
    if viewpoint.round.length <= window:
        return
    has_more = player.first + window == player.last < viewpoint.round.length
    for label, word, step, possible in (
        ("«", "Previous", player.first - 1, player.first > 0),
        ("»", "Next", player.last + 1, has_more),
    ):
        hint = f"{word} {window:,} steps"
        st.button(
            label, help=hint, disabled=not possible, on_click=viewpoint.go, args=(number, step)
        )


def graph_preview(graph: Graph) -> None:
    """A graph that has not been searched yet."""
    # One block, as `run_views` is: Streamlit leaves surplus elements up until a script has ended.
    with st.container(gap="xsmall"):
        text.heading(graph.name, "has not been searched yet")
        _drawing(scene_of(graph), None)


def _whole_run(viewpoint: Viewpoint, optimum: int | None) -> None:
    text.heading("Whole run", "w(C), and the best so far")
    figure = run_figure(viewpoint.result, viewpoint.round.number, viewpoint.step)
    mark_optimum(figure, viewpoint.result.graph, optimum)
    clickable_chart(
        figure, "whole_run", "w(C) over the whole run", lambda point: _visit(viewpoint, point)
    )


def _whole_round(viewpoint: Viewpoint, span: int, optimum: int | None) -> None:
    text.heading(f"Round {viewpoint.round.number:,}", "click a chart to go there")
    rows, shown = viewpoint.round.envelope(), viewpoint.excerpt(span).steps
    figure = round_figure(viewpoint.result, rows, viewpoint.round.length, shown, viewpoint.step)
    mark_optimum(figure, viewpoint.result.graph, optimum)
    clickable_chart(
        figure, "whole_round", "w(C) over the round", lambda point: _visit(viewpoint, point)
    )


def _visit(viewpoint: Viewpoint, point: dict[str, Any]) -> None:
    viewpoint.go(*point["customdata"])


def _timeline(lab: Lab) -> None:
    viewpoint = lab.viewpoint
    excerpt = viewpoint.excerpt(lab.span)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        text.heading("Close up", "w(C) is the weight of the clique C")
        st.segmented_control(
            "Steps shown",
            SPANS,
            required=True,
            label_visibility="collapsed",
            format_func=lambda span: f"{span} steps" if span == CLOSE_SPAN else str(span),
            **bound("span", lab.span, lambda span: setattr(lab, "span", span), "default"),
        )
    clickable_chart(
        timeline_figure(excerpt, viewpoint.step, viewpoint.best_step, TIMELINE_HEIGHT, lab.optimum),
        "timeline",
        "w(C) and confChange, step by step",
        lambda point: viewpoint.go_to_step(round(point["x"])),
    )
    ban = "tabu" if lab.result.parameters.rules.is_tabu else "confChange = 0"
    text.note(f"✕ is {ban}: the vertex may not enter C. Σ counts them in the whole graph.")
    remarks = [rows_caption(excerpt)]
    if viewpoint.round.ran_out:
        remarks.append(f"The round ran out of moves at step {viewpoint.round.length:,}.")
    text.note(" ".join(remarks))


def _step_drawing(viewpoint: Viewpoint) -> None:
    excerpt, step = viewpoint.excerpt(), viewpoint.step
    star = " · this is C*" if step == viewpoint.best_step else ""
    move = f"{excerpt.move_text(step)} · {excerpt.weight_change(step)}"
    with st.container(key="step_heading"):
        text.heading(f"Step {step:,}: {move}{star}")
    _drawing(viewpoint.scene(), excerpt.moment(step))


def _drawing(scene: Scene, moment: Moment | None) -> None:
    height = DRAWING_HEIGHT - CAPTION_HEIGHT * bool(scene.caption)
    st.iframe(drawing_html(scene, moment), height=height, alt="Drawing of the graph")
    if scene.caption:
        text.note(scene.caption)

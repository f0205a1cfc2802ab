"""The linked pictures of a result. A click in one moves the step in all, and searches nothing."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.algorithms import algorithm_named, titles_with
from solver.analysis.cycles import revisit_share
from solver.analysis.round_bests import round_bests
from solver.graphs.graph import Graph
from solver.search.result import Result
from solver.text import listed, percentage
from solver.ui import html_text
from solver.ui.binding import binding
from solver.ui.downloads import download_button, picture_buttons
from solver.ui.drawing import show_drawing
from solver.ui.graph.views import graph_notes
from solver.ui.latest_job import while_running
from solver.ui.player import show_player
from solver.ui.run.runs_table import runs_table
from solver.ui.session import Session
from solver.ui.share.control import keep_address
from solver.ui.widgets import clickable_chart, segments, select
from solver.views.drawing.scene import Scene, scene_of
from solver.views.drawing.scene_data import Moment
from solver.views.export.files import ANIMATIONS, STILLS, chart_file, drawing_file
from solver.views.export.subjects import Drawing
from solver.views.player import Player
from solver.views.player.page import USUAL_STEPS
from solver.views.run.cursor import CLOSE_SPAN, SPANS, VIEWS, RunCursor
from solver.views.run.figure_cache import growth_at, timeline_at
from solver.views.run.growth import growth_figure
from solver.views.run.summary import beside_paper
from solver.views.run.timeline import rows_caption

GLOSSARY = Path(__file__).with_name("glossary.md")
MOST_MEMBERS = 2000
COLUMNS = (15, 13)


@st.fragment
def run_views(session: Session) -> None:
    cursor = session.cursor
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="selector")
    with bar:
        titles = {view: view for view in VIEWS}
        segments("View", "view", titles, session.view, partial(setattr, session, "view"))
        _round_choice(cursor)
        if session.view == VIEWS[0]:
            _step_choice(cursor)
        _best_button(cursor)
        if session.view != VIEWS[0]:
            _rival_choice(cursor, session.named_rules)
    if not _is_replayed(session):
        _unfinished_replay(session)
    elif session.view == VIEWS[0]:
        with bar:
            _picture_downloads(session)
            _revisits(session.result)
        _overview(session)
    else:
        _player(cursor, session.optimum, bar)
    keep_address(session, "views")


def _is_replayed(session: Session) -> bool:
    """Replay all that the view is about to ask for."""
    cursor, view, span, job = session.cursor, session.view, session.span, session.replay.job
    number, step = cursor.round.number, cursor.step

    def replay() -> None:
        if view == VIEWS[0]:
            cursor.step_range(span)
            cursor.scene()
            revisit_share(cursor.result)
            round_bests(cursor.result)
        else:
            cursor.players.player(number, step)

    request = cursor, number, step, view, span, cursor.players.rival
    is_ready = session.replay.is_ready(request, replay)
    if (job is None) != (session.replay.job is None):
        st.rerun()  # the whole page, for the sidebar's Stop
    return is_ready


def _unfinished_replay(session: Session) -> None:
    place = f"round {session.cursor.round.number:,} up to step {session.cursor.step:,}"
    with st.container(gap="xsmall"):
        if job := session.replay.job:
            advice = "Press Stop to end the replay."
            while_running(
                job, lambda: html_text.heading(f"Replaying {place}…", job.queue_text or advice)
            )
        else:
            html_text.heading(f"The replay of {place} was stopped.", session.replay.problem or "")
            st.button("Replay again", on_click=session.replay.forget)


def _picture_downloads(session: Session) -> None:
    """Each file shows what the page shows now, though it is made later."""

    def steps_file(suffix: str) -> bytes:
        player = cursor.players.player(number, step)
        return player.file(suffix, player.steps_from(step), optimum)

    def growth_file(suffix: str) -> bytes:
        return chart_file(growth_figure(cursor.result, number, step, optimum, runs), suffix)

    cursor, optimum, runs = session.cursor, session.optimum, session.runs
    number, step = cursor.round.number, cursor.step
    drawing = Drawing(cursor.scene(), cursor.step_range().moment(step))
    timeline = timeline_at(cursor, session.span, optimum)
    with st.popover("Save", icon=":material/download:"):
        for what, make, name, suffixes in (
            ("Drawing", partial(drawing_file, drawing), f"step-{step}", STILLS),
            ("Best weight", growth_file, "best-weight", STILLS),
            ("Step chart", partial(chart_file, timeline), f"around-step-{step}", STILLS),
            (f"{USUAL_STEPS} steps", steps_file, f"from-step-{step}", ANIMATIONS),
        ):
            with st.container(horizontal=True, gap="xsmall", width=480):
                picture_buttons(what, make, f"{session.result.graph.name}-{name}", suffixes)


def _revisits(result: Result) -> None:
    """Revisits are the steps that a smaller L, or patience, would save."""
    share = revisit_share(result).share
    html_text.note("of steps return to a clique seen before.", lead=percentage(share))


def _overview(session: Session) -> None:
    """Two rows of two panels. style.css gives them the height of the window."""
    cursor = session.cursor
    growth, runs = st.columns(COLUMNS, gap="small")
    with growth.container(gap=None):
        html_text.heading("Best weight so far")
        clickable_chart(
            growth_at(cursor, session.optimum, session.runs),
            "whole_run",
            "The best weight so far in each of the last runs",
            lambda point: cursor.go(*point["customdata"]),
            height="stretch",
        )
    with runs.container(gap=None):
        runs_table(session)
    charts, picture = st.columns(COLUMNS, gap="small")
    with charts.container(gap=None):
        _timeline(session)
        if paper := beside_paper(session.result):
            html_text.note("of 100 runs of 1000 s", lead=paper)
    with picture.container(gap="xxsmall"):
        _step_drawing(cursor)


def _round_choice(cursor: RunCursor) -> None:
    field = binding("round", cursor.round.number, cursor.go, of=lambda: cursor)
    st.number_input("Round", 1, cursor.result.rounds, width=190, **field)


def _step_choice(cursor: RunCursor) -> None:
    last = cursor.result.round_length(cursor.round.number)
    field = binding("step", cursor.step, cursor.go_to_step, of=lambda: cursor.round)
    st.number_input("Step", 0, last, width=180, **field)


def _best_button(cursor: RunCursor) -> None:
    st.button(
        "★ C\\*", help="Go to the step that found the best clique", on_click=cursor.go_to_best
    )


def _player(cursor: RunCursor, optimum: int | None, bar: DeltaGenerator) -> None:
    players, number = cursor.players, cursor.round.number
    player = players.player(number, cursor.step)
    with bar:
        _window_buttons(cursor, player)
        download_button(
            "Download player", partial(player.html, optimum), "player.html", "text/html"
        )
    if players.rival and len(player.traces) == 1:
        html_text.note(
            f"{algorithm_named(players.rival).title} ended its round before these steps."
        )
    show_player(
        player,
        "player",
        step=cursor.step,
        visit=cursor.jumps,
        optimum=optimum,
        on_rest=cursor.go_to_step,
    )


def _rival_choice(cursor: RunCursor, rules: list[str]) -> None:
    players = cursor.players
    titles = {name: f"vs {title}" for name, title in titles_with(*rules).items()}
    titles.pop(players.result.parameters.algorithm, None)
    titles, store = {"": "Compare with…", **titles}, partial(setattr, players, "rival")
    select(
        "Compare with", "rival", titles, players.rival or "", store, of=lambda: cursor, width=160
    )


def _window_buttons(cursor: RunCursor, player: Player) -> None:
    number, window = cursor.round.number, cursor.players.window
    if cursor.round.length <= window:
        return
    has_more = player.first + window == player.last < cursor.round.length
    for label, word, step, possible in (
        ("«", "Previous", player.first - 1, player.first > 0),
        ("»", "Next", player.last + 1, has_more),
    ):
        hint = f"{word} {window:,} steps"
        st.button(label, help=hint, disabled=not possible, on_click=cursor.go, args=(number, step))


def result_origin(session: Session) -> None:
    with st.container():
        if session.is_searched and session.result is session.opening:
            _introduction()
        elif session.is_searched:
            html_text.note(f"{session.result.graph.origin}.", lead="Computed from:")


def _introduction() -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="welcome"):
        html_text.note(
            "Two searches look for the heaviest clique (a set of vertices that are all adjacent) "
            "in the sample classroom."
        )
        st.page_link("pages/learn.py", label="New here? Take the lesson", icon=":material/school:")


def graph_preview(graph: Graph) -> None:
    """A graph that has not been searched yet."""
    # One block, as `run_views` is: Streamlit leaves surplus elements up until a script has ended.
    with st.container(gap="xsmall"):
        _drawing(scene_of(graph), None)


def details(session: Session) -> None:
    """The clique's members, the graph's notes and the glossary."""
    if session.is_searched:
        html_text.note(f"{{{listed(session.result.clique, MOST_MEMBERS)}}}", lead="C* =")
    if session.graph_refusal is None:
        graph_notes(session)
    with st.expander("What the words mean"):
        st.markdown(GLOSSARY.read_text(encoding="utf-8"))


def _timeline(session: Session) -> None:
    cursor = session.cursor
    step_range = cursor.step_range(session.span)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        html_text.heading(f"Around step {cursor.step:,}", "Click a step to go there.")
        titles = {span: f"{span} steps" if span == CLOSE_SPAN else str(span) for span in SPANS}
        segments("Steps shown", "span", titles, session.span, partial(setattr, session, "span"))
    clickable_chart(
        timeline_at(cursor, session.span, session.optimum),
        "timeline",
        "w(C) and confChange, step by step",
        lambda point: cursor.go_to_step(round(point["x"])),
        height="stretch",
    )
    ban = step_range.trace.parameters.rule.ban_in_full
    remarks = [f"✕ is {ban}.", rows_caption(step_range)]
    if cursor.round.ran_out:
        lacking = "patience or moves" if step_range.trace.parameters.patience else "moves"
        remarks.append(f"The round ended at step {cursor.round.length:,}, with no {lacking} left.")
    html_text.note(" ".join(remarks))


def _step_drawing(cursor: RunCursor) -> None:
    step_range, step = cursor.step_range(), cursor.step
    star = " ★ C*" if step == cursor.best_step else ""
    move = f"{step_range.move_text(step)} · {step_range.weight_change(step)}"
    with st.container(key="step_heading"):
        html_text.heading(f"Step {step:,}: {move}{star}")
    _drawing(cursor.scene(), step_range.moment(step))


def _drawing(scene: Scene, moment: Moment | None) -> None:
    with st.container(key="run_drawing"):
        show_drawing(scene, moment)
    if scene.caption:
        html_text.note(scene.caption)

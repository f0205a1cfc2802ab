"""Find a start: the cliques of the loaded graph from which one rule loops and another escapes."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from solver.analysis.starts import Starts, find_starts, find_weight_change, no_start_text
from solver.analysis.traps import Escape, Trap, why_no_trap
from solver.graphs.editing import Sketch
from solver.graphs.graph import Graph
from solver.lesson.examples import set_text
from solver.text import counted
from solver.ui import html_text
from solver.ui.binding import action
from solver.ui.latest_job import LatestJob, while_running
from solver.ui.player import show_player
from solver.ui.rules.choice import Choice
from solver.ui.rules.traps import (
    LEAST_STAGE_HEIGHT,
    choose_rules,
    load_trap,
    offer_print,
    trap_summary,
)
from solver.ui.server.visitors import visitor_state
from solver.ui.session import Session
from solver.ui.widgets import select
from solver.views.board.page import unedited_sketch
from solver.views.player import Player

MOST_OFFERED = 30


class Found(NamedTuple):
    starts: Starts
    changed: Starts | None  # with other weights, if the graph's own give no start


class StartSearch(LatestJob[Found]):
    _picked: tuple[Starts, int] | None = None

    def pick(self, starts: Starts, index: int) -> None:
        self._picked = starts, index

    def picked(self, starts: Starts) -> int:
        return self._picked[1] if self._picked and self._picked[0] is starts else 0


def _search(
    graph: Graph,
    name: str,
    rival: str | None,
    progress: Callable[[float], object],
    cancel: threading.Event,
) -> Found:
    starts = find_starts(unedited_sketch(graph), name, rival, cancel)
    return Found(starts, None if starts.escapes else find_weight_change(starts, progress, cancel))


def find_a_start(choice: Choice, session: Session) -> None:
    search = visitor_state("start_search", StartSearch)
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with bar:
        name, rival = choose_rules(choice)
    refusal, graph = session.graph_refusal, session.graph
    if refusal:
        html_text.problem(refusal)
    elif reason := why_no_trap(name, rival):
        html_text.note(reason, "No such start can exist.")
    elif found := search.ask((graph, name, rival), partial(_search, graph, name, rival)):
        if found.starts.escapes:
            _show_start(search, found.starts, session, bar)
        else:
            _offer_change(found, session, bar)
    else:
        _show_search(search, bar)


def _show_search(search: StartSearch, bar: DeltaGenerator) -> None:
    if job := search.job:

        def show() -> None:
            other_weights = "No start shows the difference. Trying other weights…"
            doing = "Trying every start clique…" if job.progress is None else other_weights
            st.progress(job.progress or 0.0, job.queue_text or doing)

        bar.button("Stop", **action("stop_starts", search.stop_job))
        while_running(job, show)
    elif search.problem:
        html_text.problem(search.problem)
    else:
        bar.button("Search again", **action("search_starts", search.discard_job))
        html_text.note("The search was stopped before it had found a start.")


def _show_start(search: StartSearch, starts: Starts, session: Session, bar: DeltaGenerator) -> None:
    index, graph = search.picked(starts), session.graph
    trap, player = _staged(starts, index)
    titles = {at: _title(graph, each) for at, each in enumerate(starts.escapes[:MOST_OFFERED])}
    is_used = session.parameters.start == tuple(graph.labels[v] for v in trap.sketch.start)
    with bar:
        st.text("Start")
        store = partial(search.pick, starts)
        select("Start", "start_clique", titles, index, store, of=lambda: search.outcome, width=290)
        st.space("stretch")
        use = action("use_start", partial(_use_start, session, trap), of=lambda: search.outcome)
        st.button("Run uses this start" if is_used else "Use it on Run", disabled=is_used, **use)
        offer_print(trap, f"{graph.name}-{index + 1}")
    html_text.note(f"{starts.summary} Here, {trap_summary(trap)}", f"{graph.name}:")
    show_player(player, "start_stage", height=LEAST_STAGE_HEIGHT)


def _offer_change(found: Found, session: Session, bar: DeltaGenerator) -> None:
    html_text.note(no_start_text(*found), f"{session.graph.name}: No start shows the difference.")
    if found.changed:
        trap, player = _staged(found.changed, 0)
        change = partial(_change_weights, session, trap)
        with bar:
            st.text("The player shows the new weights.")
            st.space("stretch")
            how = action("change_weights", change, of=lambda: session.graph)
            st.button("Change the weights", type="primary", **how)
        show_player(player, "start_stage", height=LEAST_STAGE_HEIGHT)


@lru_cache(maxsize=16)
def _staged(starts: Starts, index: int) -> tuple[Trap, Player]:
    trap = starts.trap(index)
    return trap, Player(trap.looping, trap.escaping, optimum=trap.optimum)


def _title(graph: Graph, escape: Escape) -> str:
    ties = counted(escape.ties, "tie") if escape.ties else "no tie"
    return f"{set_text(graph, escape.start)}: {counted(escape.steps, 'step')}, {ties}"


def _use_start(session: Session, trap: Trap) -> None:
    """A sample or a file stays what it is. A drawing also shows the start on the board."""
    choice = session.choice
    if choice.kind == "drawing":
        choice = replace(choice, sketch=replace(choice.sketch, start=trap.sketch.start))
    load_trap(session, trap, session.graph, choice)


def _change_weights(session: Session, trap: Trap) -> None:
    def changed(sketch: Sketch) -> Sketch:
        return replace(sketch, weights=trap.sketch.weights, start=trap.sketch.start)

    session.edit(changed)
    session.load_graph()

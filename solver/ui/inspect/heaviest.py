"""The list of the heaviest maximal cliques: its job, its section, and the choice of one."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from weakref import WeakKeyDictionary, WeakSet

import streamlit as st

from solver.analysis.inspection.meetings import Meetings, meetings
from solver.analysis.inspection.neighbors import check_set
from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.proof.query import MAX_TOP, best_cliques, checked_vertices
from solver.proof.result import Proof, ProofProgress
from solver.search.result import Result
from solver.ui import html_text
from solver.ui.inspect.following import follow
from solver.ui.server.jobs import SHORT_SECONDS, Job, JobOwner
from solver.ui.server.quotas import quotas
from solver.ui.server.visitors import visitor_state
from solver.views.inspect import overlap, tables

FIRST_TOP = 10
MOST_ROWS = 10
UNASKED_SECONDS = SHORT_SECONDS


class HeaviestCliques(JobOwner[[Graph, Sequence[int], float], ProofProgress, Proof]):
    """One visitor's list, and what it was asked for."""

    def __init__(self) -> None:
        self.top, self.include, self.exclude = FIRST_TOP, "", ""
        self.job_limit = 0.0
        self.lists_made = 0
        self._proof: Proof | None = None
        self._opened: WeakSet[Graph] = WeakSet()
        self._meetings: WeakKeyDictionary[Result, Meetings] = WeakKeyDictionary()

    def start_unasked(self, result: Result, limit: float) -> None:
        """A graph's first list is short, and free of what was typed for another graph."""
        if self.job is None and result.graph not in self._opened:
            self._opened = WeakSet([result.graph])
            self.top, self.include, self.exclude = FIRST_TOP, "", ""
            self.start_job(result.graph, result.members, min(limit, UNASKED_SECONDS))

    def met_by(self, result: Result, proof: Proof) -> Meetings:
        if result not in self._meetings:
            self._meetings[result] = meetings(result, proof.ranked)
        return self._meetings[result]

    def proof_on(self, graph: Graph) -> Proof | None:
        return self._proof if self._proof and self._proof.graph is graph else None

    def _new_job(
        self, graph: Graph, known: Sequence[int], limit: float
    ) -> Job[ProofProgress, Proof]:
        include, exclude = _labels_in(graph, self.include), _labels_in(graph, self.exclude)
        checked_vertices(graph, include, exclude)  # so that a mistake does not wait in the queue
        seconds = self.job_limit = min(limit, quotas().proof_seconds)
        # One thread, so that of cliques that tie the same ones are listed each time.
        work = partial(best_cliques, graph, top=self.top, include=include, exclude=exclude)
        return Job(partial(work, cutoff=seconds, known=known), is_long=seconds > SHORT_SECONDS)

    def _job_ended(self, job: Job[ProofProgress, Proof]) -> None:
        if job.outcome is not None:
            self._proof, self.lists_made = job.outcome, self.lists_made + 1
            self._meetings.clear()


def _labels_in(graph: Graph, text: str) -> list[Hashable]:
    if not text.strip():
        return []
    check = check_set(graph, text)
    if check.unknown:
        raise InputError(tables.unknown_vertices(check))
    return [graph.labels[vertex] for vertex in check.vertices]


def _state() -> HeaviestCliques:
    return visitor_state("heaviest_cliques", HeaviestCliques)


def current_list(graph: Graph) -> Proof | None:
    state = _state()
    state.collect_job()
    return state.proof_on(graph)


def chosen_from_list(proof: Proof, on_change: Callable[[], None]) -> tuple[int, ...] | None:
    """The listed clique that the user wants to inspect."""
    weights = proof.weight_texts
    place = st.selectbox(
        "Inspect a listed clique",
        range(len(weights)),
        index=None,
        format_func=lambda place: f"No. {place + 1}, weight {weights[place]}",
        placeholder="Choose its number",
        on_change=on_change,
        key=f"listed_clique_{_state().lists_made}",
    )
    return None if place is None else proof.ranked[place]


def heaviest_section(result: Result, limit: float) -> None:
    state = _state()  # only a run of the whole page collects the list, as the sidebar needs it too
    state.start_unasked(result, limit)
    _form(state, result, limit)
    html_text.problem_slot(state.problem)
    if state.job is not None:
        follow(state, "Listing", state.job_limit)
    elif proof := state.proof_on(result.graph):
        among = proof.restriction and f"Among {proof.restriction}. "
        advice = "" if proof.cliques_proven else "List searches until the sidebar's time limit. "
        html_text.note(f"{among}{advice}Inspect one in the sidebar.", f"{proof.list_verdict}.")
        _overlap_and_table(state, result, proof)
    else:
        html_text.note("An exact search for the heaviest cliques that no vertex extends.")


def _overlap_and_table(state: HeaviestCliques, result: Result, proof: Proof) -> None:
    with st.spinner("Replaying the run"):
        found = state.met_by(result, proof)
    figure = overlap.overlap_figure(result.graph, proof.ranked, found.met)
    st.plotly_chart(figure, config={"displayModeBar": False}, alt="How the cliques overlap")
    sample = f" in the {found.steps:,} of its {result.steps:,} steps that were replayed"
    html_text.note(
        "A square is a vertex, or as many as its number says. The blue ones are in No. 1. "
        f"{overlap.MET} marks the cliques that the local search met"
        f"{'' if found.is_complete else sample}."
    )
    height = tables.height(min(len(proof.ranked), MOST_ROWS))
    st.dataframe(tables.ranking_table(proof, found), height=height, hide_index=True)


def _form(state: HeaviestCliques, result: Result, limit: float) -> None:
    def start() -> None:
        typed = st.session_state
        state.top, state.include, state.exclude = typed.top, typed.include, typed.exclude
        state.start_job(result.graph, result.members, limit)

    running = state.job is not None
    with (
        st.form("heaviest", border=False),
        st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"),
    ):
        st.number_input("How many", 1, MAX_TOP, state.top, key="top", width=130)
        st.text_input("With these vertices", state.include, key="include", placeholder="optional")
        st.text_input("Without these", state.exclude, key="exclude", placeholder="optional")
        st.form_submit_button("List", type="primary", disabled=running, on_click=start)
        st.form_submit_button("Stop", disabled=not running, on_click=state.stop_job)

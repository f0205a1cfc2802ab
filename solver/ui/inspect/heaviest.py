"""The list of the heaviest maximal cliques: its job, its section, and the choice of one."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from solver.analysis.inspection.downloads import clique_counts_csv, ranking_csv
from solver.analysis.inspection.meetings import Meetings, meetings
from solver.analysis.inspection.neighbors import check_set
from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.proof.query import MAX_TOP, best_cliques, checked_vertices
from solver.proof.result import Proof, ProofProgress
from solver.search.result import Result
from solver.setting import Setting
from solver.ui import html_text
from solver.ui.binding import action, binding
from solver.ui.downloads import download_button, picture_buttons
from solver.ui.inspect.following import follow
from solver.ui.latest_job import LatestJob, while_running
from solver.ui.proofs import Proofs
from solver.ui.server.jobs import SHORT_SECONDS, Job, JobOwner
from solver.ui.server.quotas import quotas
from solver.ui.server.visitors import visitor_state
from solver.ui.widgets import number_field
from solver.views.export.files import chart_file
from solver.views.inspect import overlap, tables

TOP = Setting(
    "top", "How many", 10, 1, MAX_TOP, "The number of cliques to list.", "The number of cliques"
)
MOST_ROWS = 10
UNASKED_SECONDS = SHORT_SECONDS


class HeaviestCliques(JobOwner[[Graph, Sequence[int], float], ProofProgress, Proof]):
    """One visitor's list, and what it was asked for."""

    def __init__(self) -> None:
        self.graph: Graph | None = None
        self.top, self.include, self.exclude = int(TOP.default), "", ""  # as typed
        self.job_limit = 0.0
        self.replay: LatestJob[Meetings] = LatestJob()
        self._proof: Proof | None = None
        self._job_asked: object = None
        self._proof_asked: object = None

    def turn_to(self, graph: Graph) -> None:
        """Forget all that was typed, listed or begun for another graph."""
        with self._lock:
            if graph is not self.graph:
                self.discard_job()
                self.replay.discard_job()
                self.graph, self._proof, self._job_asked, self.problem = graph, None, None, None
                self.top, self.include, self.exclude = int(TOP.default), "", ""

    def start_unasked(self, result: Result, limit: float) -> None:
        """A graph's first list is short."""
        if self._job_asked is None:
            self.start_job(result.graph, result.members, min(limit, UNASKED_SECONDS))

    def edit(self, graph: Graph, name: str, typed: object) -> None:
        """A mistake is named at once, and until it is mended."""
        setattr(self, name, typed)
        self.problem = None
        try:
            self._checked(graph)
        except InputError as error:
            self.problem = str(error)

    @property
    def _asked(self) -> object:
        return self.top, self.include, self.exclude

    @property
    def is_out_of_date(self) -> bool:
        return self._asked != self._proof_asked

    def proof_on(self, graph: Graph) -> Proof | None:
        return self._proof if self._proof and self._proof.graph is graph else None

    def _checked(self, graph: Graph) -> dict[str, Any]:
        include, exclude = _labels_in(graph, self.include), _labels_in(graph, self.exclude)
        checked_vertices(graph, include, exclude)
        return {"top": TOP.checked(self.top), "include": include, "exclude": exclude}

    def _new_job(
        self, graph: Graph, known: Sequence[int], limit: float
    ) -> Job[ProofProgress, Proof]:
        wanted, self._job_asked = self._checked(graph), self._asked
        seconds = self.job_limit = min(limit, quotas().proof_seconds)
        # One thread, so that of cliques that tie the same ones are listed each time.
        work = partial(best_cliques, graph, **wanted)
        return Job(partial(work, cutoff=seconds, known=known), is_long=seconds > SHORT_SECONDS)

    def _job_ended(self, job: Job[ProofProgress, Proof]) -> None:
        if job.outcome is not None:
            self._proof, self._proof_asked = job.outcome, self._job_asked


def _labels_in(graph: Graph, text: str) -> list[Hashable]:
    if not text.strip():
        return []
    check = check_set(graph, text)
    if check.unknown:
        raise InputError(tables.unknown_vertices(check))
    return [graph.labels[vertex] for vertex in check.vertices]


def heaviest_of(graph: Graph) -> HeaviestCliques:
    state = visitor_state("heaviest_cliques", HeaviestCliques)
    state.turn_to(graph)
    return state


def heaviest_section(result: Result, proofs: Proofs) -> None:
    """Only a run of the whole page collects the list, as the sidebar needs it too."""
    state = heaviest_of(result.graph)
    proofs.with_limit(partial(state.start_unasked, result))
    _form(state, result, proofs)
    html_text.problem_slot(state.problem)
    if state.job is not None:
        follow(state, "Listing", state.job_limit)
    elif proof := state.proof_on(result.graph):
        among = proof.restriction and f"The list has only {proof.restriction}. "
        advice = "" if proof.cliques_proven else "Press List to search until the time limit. "
        lead = "Out of date: press List. " * state.is_out_of_date + f"{proof.list_verdict}."
        html_text.note(f"{among}{advice}Choose one in the sidebar to inspect it.", lead)
        _overlap_and_table(state, result, proof)
    else:
        html_text.note(
            "An exact search lists the heaviest cliques to which no vertex can be added."
        )


def _overlap_and_table(state: HeaviestCliques, result: Result, proof: Proof) -> None:
    found = state.replay.ask((result, proof), lambda **_: meetings(result, proof.ranked))
    if found is None:
        if job := state.replay.job:
            while_running(job, lambda: html_text.note(job.queue_text or "Replaying the run…"))
        else:
            html_text.problem(f"The run could not be replayed. {state.replay.problem or ''}")
        return
    figure = overlap.overlap_figure(result.graph, proof.ranked, found.met)
    st.plotly_chart(figure, config={"displayModeBar": False}, alt="How the cliques overlap")
    checked = f" Only {found.steps:,} of its {result.steps:,} steps were checked."
    html_text.note(
        "A square is one vertex, and a square with a number is that many vertices. "
        "Blue squares are in clique No. 1. "
        f"{overlap.MET} marks the cliques that the local search visited."
        f"{'' if found.is_complete else checked}"
    )
    height = tables.height(min(len(proof.ranked), MOST_ROWS))
    name = f"{result.graph.name}-top-{len(proof.ranked)}"
    with st.container(horizontal=True, gap="xsmall"):
        download_button("Cliques as CSV", partial(ranking_csv, proof), f"{name}.csv", "text/csv")
        counts = partial(clique_counts_csv, proof)
        download_button("Vertex counts as CSV", counts, f"{name}-counts.csv", "text/csv")
        picture_buttons("Picture", partial(chart_file, figure), name)
    cliques, vertices = st.columns([3, 1], gap="small")
    cliques.dataframe(tables.ranking_table(proof, found), height=height, hide_index=True)
    vertices.dataframe(tables.clique_count_table(proof), height=height, hide_index=True)


def _form(state: HeaviestCliques, result: Result, proofs: Proofs) -> None:
    def field(name: str) -> dict[str, Any]:
        store = partial(state.edit, result.graph, name)
        return binding(f"list_{name}", getattr(state, name), store, of=lambda: state.graph)

    start = partial(proofs.with_limit, partial(state.start_job, result.graph, result.members))
    press, running = action("list", start, of=lambda: state.graph), state.job is not None
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        store = partial(state.edit, result.graph, "top")
        number_field(TOP, "list_top", state.top, store, of=lambda: state.graph, width=130)
        st.text_input("With these vertices", placeholder="optional", **field("include"))
        st.text_input("Without these vertices", placeholder="optional", **field("exclude"))
        st.button("List", type="primary", disabled=running, **press)
        st.button("Stop", "stop_listing", disabled=not running, on_click=state.stop_job)

"""The top of the Inspect page, and its sidebar."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from solver.analysis.inspection.downloads import clique_csv, clique_graphml, clique_json
from solver.graphs.graph import weight_of
from solver.proof.result import ProofProgress
from solver.ui import html_text
from solver.ui.binding import binding
from solver.ui.downloads import download_button
from solver.ui.graph.option_names import in_app_words
from solver.ui.inspect.exploration import exploration_of
from solver.ui.inspect.heaviest import chosen_from_list, current_list
from solver.ui.proofs import Proofs
from solver.ui.run.search_controls import REFRESH_SECONDS, out_of_date
from solver.ui.server.quotas import in_class, quotas
from solver.ui.session import Session
from solver.views.inspect.tables import COMPILING, answer_title, proof_extent, size_and_maximality
from solver.views.labels import graph_size
from solver.views.run.summary import certainty

PROVE_HELP = "An exact search: it proves that no clique is heavier, or finds one that is."


def chosen_clique(session: Session) -> tuple[int, ...]:
    """C*, or by the user's choice a clique that one of the exact searches has found."""
    result = session.result
    graph = result.graph
    html_text.heading(graph.name)
    html_text.note(graph_size(graph))
    exploration = exploration_of(graph)
    exploration.collect_job()
    ranking, answer = current_list(graph), exploration.answer
    for proof in filter(None, (ranking, answer)):
        session.proofs.learn_from(proof)
    listed = ranking and chosen_from_list(ranking, on_change=exploration.start_over)
    if answer:
        return answer.members
    if listed:
        return listed
    bounds = session.proofs.bounds(graph.fingerprint)
    if bounds is None or bounds.units <= result.units:
        return result.members
    weight = graph.weight_text(bounds.units)
    html_text.heading(f"The exact search found a heavier clique, of weight {weight}.")
    return bounds.members if st.toggle("Inspect the heavier clique") else result.members


def proof_controls(session: Session, clique: Sequence[int]) -> None:
    proofs, graph = session.proofs, session.result.graph
    running, proven = proofs.job is not None, proofs.optimum(graph.fingerprint) is not None
    limit = binding("proof_limit", proofs.limit, lambda limit: setattr(proofs, "limit", limit))
    longest = quotas().proof_seconds
    st.number_input("Time limit (s)", 0.1, longest, step=10.0, format="%g", **limit)
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Prove optimal",
            type="primary",
            help=PROVE_HELP,
            disabled=running or proven,
            on_click=proofs.start_job,
            args=(graph, clique),
        )
        st.button("Stop", disabled=not running, on_click=proofs.stop_job)


def downloads(session: Session, clique: Sequence[int]) -> None:
    graph = session.result.graph
    bounds = session.proofs.bounds(graph.fingerprint)
    as_json = partial(clique_json, bound_units=bounds.bound_units if bounds else None)
    exploration = exploration_of(graph)
    html_text.heading("Download")
    with st.container(horizontal=True, gap="xsmall"):
        for title, suffix, mime, write in (
            ("CSV", "csv", "text/csv", clique_csv),
            ("JSON", "json", "application/json", as_json),
            ("GraphML", "graphml", "application/graphml+xml", clique_graphml),
            ("Drawing", "html", "text/html", lambda _, clique: exploration.page(clique)),
        ):
            data, name = partial(write, graph, clique), f"{graph.name}-clique.{suffix}"
            download_button(title, data, name, mime)


def headline(session: Session, clique: Sequence[int]) -> None:
    graph, proofs = session.result.graph, session.proofs
    units, bounds = weight_of(graph, clique), proofs.bounds(graph.fingerprint)
    figure = f"w({'C*' if clique == session.result.members else 'C'}) = {graph.weight_text(units)}"
    facts = size_and_maximality(graph, clique)
    if answer := exploration_of(graph).answer:
        facts = f"{answer_title(answer)}. {facts}"
    html_text.problem_slot(proofs.problem)
    if proofs.job is not None:
        _follow_proof(proofs, figure, facts)
        return
    state = "not proven optimal: local search cannot tell. Press Prove optimal."
    if bounds is not None:
        state = certainty(graph, units, bounds.units, bounds.bound_units)
    elif proofs.is_due(graph) and not in_class() and not session.job:
        state = "trying a short proof…"
    warning = (
        "A search is running. This is the result before it."
        if session.job
        else out_of_date(session)
    )
    html_text.headline(figure, state[0].upper() + state[1:], facts, warning)


def warnings(session: Session) -> None:
    warnings = session.result.graph.warnings
    html_text.warnings_slot(in_app_words(each, has_controls=False) for each in warnings)


@st.fragment(run_every=REFRESH_SECONDS)
def _follow_proof(proofs: Proofs, figure: str, facts: str) -> None:
    if proofs.job is None or proofs.job.wait():
        st.rerun()
    progress = proofs.job.progress or ProofProgress()
    doing = f"Proving on {proofs.job_graph_name}: {proof_extent(progress, proofs.job_limit)}"
    if progress.compiling:
        doing = COMPILING
    elif progress.weight is not None:
        facts = f"The optimum is between {progress.weight} and {progress.upper_bound}."
    html_text.headline(figure, proofs.job.queue_text or doing, facts, done=progress.fraction)


@st.fragment(run_every=REFRESH_SECONDS)
def await_search(session: Session) -> None:
    if session.job is None or session.job.wait():
        st.rerun()

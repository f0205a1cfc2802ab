"""The top of the Inspect page, and its sidebar."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from solver.analysis.inspection.downloads import clique_csv, clique_graphml, clique_json
from solver.graphs.graph import weight_of
from solver.proof.result import Proof, ProofProgress
from solver.text import COMPILING_NOTE
from solver.ui import html_text
from solver.ui.binding import action, binding
from solver.ui.downloads import download_button, picture_buttons
from solver.ui.graph.option_names import in_app_words
from solver.ui.inspect.exploration import exploration_of
from solver.ui.inspect.heaviest import heaviest_of
from solver.ui.inspect.selection import selection_of
from solver.ui.proofs import Proofs, limit_setting
from solver.ui.run.search_controls import REFRESH_SECONDS, out_of_date
from solver.ui.server.quotas import in_class
from solver.ui.session import Session
from solver.ui.widgets import number_field
from solver.views.drawing.scene import scene_around
from solver.views.drawing.scene_data import Moment
from solver.views.export.files import drawing_file
from solver.views.export.subjects import Drawing
from solver.views.inspect.tables import answer_title, proof_extent, size_and_maximality
from solver.views.labels import graph_size
from solver.views.run.summary import certainty

PROVE_HELP = "An exact search proves that no clique is heavier, or it finds a heavier one."


def chosen_clique(session: Session) -> tuple[int, ...]:
    """C*, or by the user's choice a clique that one of the exact searches has found."""
    result = session.result
    graph = result.graph
    html_text.heading(graph.name)
    html_text.note(f"{graph_size(graph)}. From {graph.origin}.")
    exploration, heaviest = exploration_of(result), heaviest_of(graph)
    exploration.collect_job()
    heaviest.collect_job()
    ranking, answer = heaviest.proof_on(graph), exploration.answer
    for proof in filter(None, (ranking, answer)):
        session.proofs.learn_from(proof)
    listed = ranking and _chosen_from_list(session, ranking)
    if answer:
        return answer.members
    if listed:
        return listed
    bounds = session.proofs.bounds(graph.fingerprint)
    if bounds is None or bounds.units <= result.units:
        return result.members
    weight = graph.weight_text(bounds.units)
    html_text.heading(f"The exact search found a heavier clique, of weight {weight}.")
    selection = selection_of(result)
    store = partial(setattr, selection, "wants_heavier")
    wanted = binding("heavier", selection.wants_heavier, store, of=lambda: session.result)
    st.toggle("Inspect the heavier clique", **wanted)
    return bounds.members if selection.wants_heavier else result.members


def _chosen_from_list(session: Session, ranking: Proof) -> tuple[int, ...] | None:
    def store(place: int | None) -> None:
        selection.listed = None if place is None else (ranking, place)
        exploration.start_over()

    def subject() -> object:
        return session.result, heaviest.proof_on(ranking.graph)

    selection, exploration = selection_of(session.result), exploration_of(session.result)
    heaviest, weights = heaviest_of(ranking.graph), ranking.weight_texts
    if exploration.answer:  # which takes the listed clique's place
        selection.listed = None
    places, place = range(len(weights)), selection.place_in(ranking)
    field = binding("listed_clique", place, store, of=subject, among=places)
    st.selectbox(
        "Inspect a listed clique",
        places,
        format_func=lambda place: f"No. {place + 1}, weight {weights[place]}",
        placeholder="Choose its number",
        **field,
    )
    return None if place is None else ranking.ranked[place]


def proof_controls(session: Session, clique: Sequence[int]) -> None:
    proofs, graph = session.proofs, session.result.graph
    running, proven = proofs.job is not None, proofs.optimum(graph.fingerprint) is not None
    store = partial(setattr, proofs, "limit")
    number_field(limit_setting(), "proof_limit", proofs.limit, store, step=10.0)
    prove = partial(proofs.with_limit, lambda _: proofs.start_job(graph, clique))
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Prove optimal",
            type="primary",
            help=PROVE_HELP,
            disabled=running or proven,
            **action("prove", prove, of=lambda: session.result.graph),
        )
        st.button("Stop", disabled=not running, on_click=proofs.stop_job)


def downloads(session: Session, clique: Sequence[int]) -> None:
    def picture(suffix: str) -> bytes:
        return drawing_file(Drawing(scene_around(graph, [clique]), Moment(clique)), suffix)

    graph = session.result.graph
    bounds = session.proofs.bounds(graph.fingerprint)
    as_json = partial(clique_json, bound_units=bounds.bound_units if bounds else None)
    exploration, caption = exploration_of(session.result), f"From {graph.origin}"
    html_text.heading("Download")
    with st.container(horizontal=True, gap="xsmall"):
        for title, suffix, mime, write in (
            ("CSV", "csv", "text/csv", clique_csv),
            ("JSON", "json", "application/json", as_json),
            ("GraphML", "graphml", "application/graphml+xml", clique_graphml),
            ("Drawing", "html", "text/html", lambda _, clique: exploration.page(clique, caption)),
        ):
            data, name = partial(write, graph, clique), f"{graph.name}-clique.{suffix}"
            download_button(title, data, name, mime)
    with st.container(horizontal=True, gap="xsmall"):
        picture_buttons("", picture, f"{graph.name}-clique")


def headline(session: Session, clique: Sequence[int]) -> None:
    graph, proofs = session.result.graph, session.proofs
    units, bounds = weight_of(graph, clique), proofs.bounds(graph.fingerprint)
    figure = f"w({'C*' if clique == session.result.members else 'C'}) = {graph.weight_text(units)}"
    facts = size_and_maximality(graph, clique)
    if answer := exploration_of(session.result).answer:
        facts = f"{answer_title(answer)}. {facts}"
    html_text.problem_slot(proofs.refusal or proofs.problem)
    warning = _why_earlier(session)
    if proofs.job is not None:
        _follow_proof(proofs, figure, facts, warning)
        return
    state = "not proven optimal. Press Prove optimal to find out."
    if bounds is not None:
        state = certainty(graph, units, bounds.units, bounds.bound_units)
    elif proofs.is_due(graph) and not in_class() and not session.job:
        state = "trying a short proof…"
    html_text.headline(figure, state[0].upper() + state[1:], facts, warning)


def _why_earlier(session: Session) -> str:
    """Empty if the result is that of the choices on the other pages."""
    if session.job:
        return "A new search is running. This is the previous result."
    if session.graph_refusal or session.is_searched:
        return out_of_date(session)
    return f"Out of date: this result is for an earlier graph. Search {session.graph.name} on Run."


def warnings(session: Session) -> None:
    warnings = session.result.graph.warnings
    html_text.warnings_slot(in_app_words(each, has_controls=False) for each in warnings)


@st.fragment(run_every=REFRESH_SECONDS)
def _follow_proof(proofs: Proofs, figure: str, facts: str, warning: str) -> None:
    if proofs.job is None or proofs.job.wait():
        st.rerun()
    progress = proofs.job.progress or ProofProgress()
    doing = f"Proving on {proofs.job_graph_name}: {proof_extent(progress, proofs.job_limit)}"
    if progress.compiling:
        doing = COMPILING_NOTE
    elif progress.weight is not None:
        facts = f"The optimum is between {progress.weight} and {progress.upper_bound}."
    html_text.headline(
        figure, proofs.job.queue_text or doing, facts, warning, done=progress.fraction
    )


@st.fragment(run_every=REFRESH_SECONDS)
def await_search(session: Session) -> None:
    if session.job is None or session.job.wait():
        st.rerun()

"""What each <!-- figure: name --> in the prose stands for. All visitors share the costly parts."""

import inspect
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial

import plotly.graph_objects as go
import streamlit as st

from solver.graphs.samples import load_sample
from solver.lesson import studies
from solver.lesson.cache import shared
from solver.lesson.examples import first_graph, first_moves, on_trap
from solver.lesson.studies import BMS_GRAPHS
from solver.search import reference
from solver.search.engines import is_warm
from solver.ui import html_text
from solver.ui.learn.quiz import quiz
from solver.ui.player import show_player
from solver.views.labels import graph_size
from solver.views.lesson.builder import builder_html
from solver.views.lesson.figures import restart_figure, study_figure
from solver.views.player import Player

# Leaves the controls in view on a screen 720 pixels high.
PLAYER_HEIGHT = 535


@shared
def _builder_page() -> str:
    return builder_html(first_graph())


@shared
def _moves_player() -> Player:
    return Player(first_moves())


@shared
def _trap_player(*algorithms: str) -> Player:
    return Player(*map(on_trap, algorithms), compact=True)


@shared
def _restart_figure(L: int) -> go.Figure:
    return restart_figure(studies.depth_run(L), studies.depth_study().best)


def _on_trap(*algorithms: str) -> None:
    show_player(_trap_player(*algorithms), "-".join(algorithms), height=PLAYER_HEIGHT)


def _memory_study() -> None:
    with _waiting():
        figure = study_figure(studies.memory_study())
    _chart(figure, "The best weights of LCC and LSCC over many seeds")


def _restarts() -> None:
    depths = studies.DEPTHS[::-1]
    L = st.radio(
        "L", depths, format_func="L = {}".format, horizontal=True, label_visibility="collapsed"
    )
    with _waiting():
        run, study = _restart_figure(L), study_figure(studies.depth_study(), row_height=36)
    _chart(run, "The weight of the clique during one run")
    _chart(study, "The best weights over many seeds, for each L")


def _bms_study() -> None:
    sample = BMS_GRAPHS[
        st.radio("Graph", list(BMS_GRAPHS), horizontal=True, label_visibility="collapsed")
    ]
    size = graph_size(load_sample(sample))
    html_text.note(f"The sample {sample}: {size}. Each run has {studies.STEPS} steps.")
    with _waiting():
        figure = study_figure(studies.bms_study(sample))
    _chart(figure, "The best weights over many seeds, for each k")


def _waiting() -> AbstractContextManager[None]:
    if is_warm():
        return st.spinner("Running all the seeds…")
    return st.spinner("This figure waits for the fast engine, which is compiled on first use…")


def _chart(figure: go.Figure, description: str) -> None:
    st.plotly_chart(figure, config={"displayModeBar": False}, alt=description)


FIGURES: dict[str, Callable[[], object]] = {
    "builder": lambda: st.iframe(_builder_page(), height=480, alt="Build a clique"),
    "moves": lambda: show_player(_moves_player(), "moves", height=PLAYER_HEIGHT),
    "plain-on-trap": partial(_on_trap, "plain"),
    "cc-on-trap": partial(_on_trap, "lcc"),
    "cc-beside-scc": partial(_on_trap, "lcc", "lscc"),
    "memory-study": _memory_study,
    "restarts": _restarts,
    "bms-study": _bms_study,
    "quiz": quiz,
    "source": lambda: st.code(inspect.getsource(reference), line_numbers=True),
}

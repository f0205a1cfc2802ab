"""Draws each kind of block in the lesson. All visitors share the costly parts."""

import inspect
from typing import assert_never

import streamlit as st

from solver.lesson.cache import shared
from solver.lesson.figures import Builder, Chart, Choice, Code, Figure, Playable, Quiz
from solver.search.engines import is_warm
from solver.ui import html_text
from solver.ui.learn.quiz import quiz
from solver.ui.player import show_player
from solver.views.lesson.builder import builder_html
from solver.views.lesson.charts import chart_caption, chart_figure
from solver.views.player import Player

# Leaves the controls in view on a screen 720 pixels high.
PLAYER_HEIGHT = 535
COMPILING = "This figure waits for the fast engine, which is compiled on first use…"

_builder_html, _chart_figure = shared(builder_html), shared(chart_figure)


@shared
def _player(figure: Playable) -> Player:
    return Player(*(trace() for trace in figure.traces), compact=figure.compact)


def show_block(block: str | Figure, key: str) -> None:
    match block:
        case str():
            st.markdown(block)
        case Playable():
            show_player(_player(block), key, height=PLAYER_HEIGHT)
        case Builder(graph, title, height):
            st.iframe(_builder_html(graph()), height=height, alt=title)
        case Chart():
            if block.sample:
                html_text.note(chart_caption(block))
            with st.spinner("Running all the seeds…" if is_warm() else COMPILING):
                figure = _chart_figure(block)
            st.plotly_chart(
                figure, key=key, config={"displayModeBar": False}, alt=block.description
            )
        case Choice(label, charts, below):
            title = st.radio(label, list(charts), horizontal=True, label_visibility="collapsed")
            show_block(charts[title], key)
            if below:
                show_block(below, f"{key}-below")
        case Quiz(questions):
            quiz(questions())
        case Code(module):
            st.code(inspect.getsource(module), line_numbers=True)
        case _:
            assert_never(block)

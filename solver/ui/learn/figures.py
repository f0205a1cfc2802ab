"""Draws each kind of block in the lesson. All visitors share the costly parts."""

import inspect
from collections.abc import Iterable
from functools import partial
from typing import assert_never

import streamlit as st

from solver.caching import locked_cache
from solver.languages import Catalogue
from solver.lesson.figures import BmsPicture, Builder, Chart, Code, GridView, Playable, Quiz
from solver.lesson.prose import Answer, Block
from solver.search.engines import is_warm
from solver.ui.binding import binding
from solver.ui.learn.quiz import quiz
from solver.ui.player import show_player
from solver.ui.server.visitors import visitor_state
from solver.ui.sliders import show_sliders
from solver.views.lesson.charts import chart_figure
from solver.views.lesson.pictures import page_of, player_of, sliders_of

LEAST_STAGE_HEIGHT = 420  # style.css gives it more where the window has room

_chart_figure = locked_cache(chart_figure)


def show_blocks(blocks: Iterable[Block], say: Catalogue, key: str) -> None:
    for index, block in enumerate(blocks):
        _show_block(block, say, f"{key}-{index}")


def _show_block(block: Block, say: Catalogue, key: str) -> None:
    match block:
        case str():
            st.markdown(block)
        case Answer(label, blocks):
            is_open: dict[str, bool] = visitor_state("open_answers", dict)
            name, store = f"answer-{key}-{say.language}", partial(is_open.__setitem__, key)
            fold = st.expander(
                label, **binding(name, is_open.get(key, False), store, default="expanded")
            )
            # A folded answer is neither computed nor sent to the browser.
            if fold.open:
                with fold, st.spinner(say("lesson.running" if is_warm() else "lesson.compiling")):
                    show_blocks(blocks(), say, key)
        case Playable():
            player = player_of(block, say)
            show_player(player, f"stage-{key}", height=LEAST_STAGE_HEIGHT, resumes=True)
        case Builder() | BmsPicture():
            st.iframe(page_of(block, say), height=block.height, alt=block.title)
        case Chart():
            figure = _chart_figure(block, say)
            st.plotly_chart(
                figure, key=key, config={"displayModeBar": False}, alt=block.description
            )
        case GridView():
            show_sliders(sliders_of(block, say), key)
        case Quiz(questions):
            quiz(questions(), say)
        case Code(module):
            st.code(inspect.getsource(module), line_numbers=True)
        case _:
            assert_never(block)

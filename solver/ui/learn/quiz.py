"""The quiz: an answer is explained at once, and is kept over pages and languages."""

from functools import partial

import streamlit as st

from solver.languages import Catalogue
from solver.lesson.quiz import Question
from solver.ui.server.visitors import kept
from solver.ui.widgets import bound


def quiz(questions: list[Question], say: Catalogue) -> None:
    picks: dict[int, int] = kept("quiz_answers", dict)  # by question, the position of its choice
    right = 0
    for number, question in enumerate(questions, 1):
        choices, given = list(question.choices), picks.get(number)
        pick = st.radio(
            f"**{number}\\. {question.text}**",
            range(len(choices)),
            index=None,
            format_func=choices.__getitem__,
            horizontal=True,
            **bound(
                f"question-{number}-{say.language}",
                given if given in range(len(choices)) else None,
                partial(picks.__setitem__, number),
                default=None,
            ),
        )
        if pick is not None:
            is_right = choices[pick] == question.answer
            right += is_right
            mark, verdict = ("✓", "lesson.right") if is_right else ("✗", "lesson.wrong")
            st.markdown(f"> {mark} **{say(verdict)}** {question.choices[choices[pick]]}")
        st.space("xsmall")
    st.markdown(f"**{say('lesson.score', right=right, count=len(questions))}**")

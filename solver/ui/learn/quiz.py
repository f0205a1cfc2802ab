"""The quiz: an answer is explained at once, and is kept over pages and languages."""

from functools import partial

import streamlit as st

from solver.languages import Catalogue
from solver.lesson.quiz import Question
from solver.ui.binding import binding
from solver.ui.server.visitors import visitor_state


def quiz(questions: list[Question], say: Catalogue) -> None:
    picks: dict[int, int] = visitor_state("quiz_answers", dict)  # the chosen position, by question
    right = 0
    for number, question in enumerate(questions, 1):
        choices, given = list(question.choices), picks.get(number)
        pick = st.radio(
            f"**{number}\\. {question.text}**",
            range(len(choices)),
            format_func=choices.__getitem__,
            horizontal=True,
            **binding(
                f"question-{number}-{say.language}",
                given if given in range(len(choices)) else None,
                partial(picks.__setitem__, number),
                among=range(len(choices)),
            ),
        )
        if pick is not None:
            is_right = choices[pick] == question.answer
            right += is_right
            mark, verdict = ("✓", "lesson.right") if is_right else ("✗", "lesson.wrong")
            st.markdown(f"> {mark} **{say(verdict)}** {question.choices[choices[pick]]}")
        st.space("xsmall")
    st.markdown(f"**{say('lesson.score', right=right, count=len(questions))}**")

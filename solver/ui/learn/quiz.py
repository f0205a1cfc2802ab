"""The quiz: an answer is explained at once, and is kept while the visitor is on other pages."""

from functools import partial

import streamlit as st

from solver.lesson.quiz import Question
from solver.ui.server.visitors import kept
from solver.ui.widgets import bound


def quiz(questions: list[Question]) -> None:
    answers: dict[str, str] = kept("quiz_answers", dict)
    for number, question in enumerate(questions, 1):
        given = answers.get(question.text)
        choice = st.radio(
            f"**{number}\\. {question.text}**",
            list(question.choices),
            index=None,
            horizontal=True,
            **bound(
                f"question-{number}",
                given if given in question.choices else None,
                partial(answers.__setitem__, question.text),
                default=None,
            ),
        )
        if choice == question.answer:
            st.markdown(f"> ✓ **Right.** {question.choices[choice]}")
        elif choice is not None:
            st.markdown(f"> ✗ **Not quite.** {question.choices[choice]}")
        st.space("xsmall")
    right = sum(answers.get(question.text) == question.answer for question in questions)
    st.markdown(f"**{right} of {len(questions)} right**")

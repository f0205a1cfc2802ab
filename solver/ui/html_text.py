"""Text on the page. It goes through HTML escaping, never Markdown, so users' words stay words."""

import re
from collections.abc import Iterable
from html import escape

import streamlit as st


def literal_markdown(text: str) -> str:
    """For the labels that Streamlit always reads as Markdown.

    Commas and braces mean nothing there, and a screen reader would speak their backslashes.
    """
    return re.sub(r"([!-+\--/:-@\[-`|~])", r"\\\1", text)


def note(text: str, lead: str = "") -> None:
    st.html(f'<p class="note"><b>{escape(lead)}</b> {escape(text)}</p>')


def heading(title: str, explanation: str = "") -> None:
    st.html(f'<p class="heading"><b>{escape(title)}</b> <span>{escape(explanation)}</span></p>')


def facts(pairs: Iterable[tuple[str, str]]) -> None:
    lines = "".join(f"<b>{escape(title)}</b> {escape(text)}<br>" for title, text in pairs)
    st.html(f'<p class="facts">{lines}</p>')


def problem(text: str) -> None:
    st.html(f'<p class="problem" role="alert">{escape(text)}</p>')


def problem_slot(text: str | None) -> None:
    """A problem, or an empty container in its place, so that the elements below do not move.

    Streamlit shows an element that has moved twice until the script ends.
    """
    with st.container():
        if text:
            problem(text)


def warnings_slot(texts: Iterable[str]) -> None:
    """Warnings in one box. Without any, an empty container keeps the place, as for a problem."""
    with st.container():
        if lines := "".join(f"<p><b>Warning:</b> {escape(text)}</p>" for text in texts):
            st.html(f'<div class="warnings" role="status">{lines}</div>')


def headline(
    figure: str,
    first: str,
    second: str,
    warning: str = "",
    done: float | None = None,
    verdict: str = "",
) -> None:
    """A large figure with two lines beside it. `done`, from 0 to 1, adds a progress bar."""
    bar = "" if done is None else f'<progress value="{done:.3f}"></progress>'
    beneath = f"<small>{escape(verdict)}</small>" if verdict else ""
    lower = f'<mark role="status">{escape(warning)}</mark>' if warning else escape(second)
    st.html(
        f'<div class="headline"><div><strong>{escape(figure)}</strong>{beneath}</div>'
        f"<p><b>{escape(first)}</b><br>{lower}</p>{bar}</div>"
    )

"""The sidebar's search settings: the algorithm, the sliders, and what is beyond the paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from solver.algorithms import algorithm_named, titles_with
from solver.algorithms.settings import ADDITIONS, DEPTH, DRAWS, SEED
from solver.formats.spec import LARGEST_SEED
from solver.setting import Setting
from solver.text import counted, listed
from solver.ui import html_text
from solver.ui.binding import binding
from solver.ui.server.quotas import quotas
from solver.ui.session import Session
from solver.ui.widgets import number_field

CUTOFF = Setting(
    "cutoff",
    "Cutoff (s)",
    default=2.0,
    minimum=0.01,
    maximum=quotas().cutoff,
    help="The search starts new rounds until this many seconds have passed. "
    "If the cutoff is at most 3 s, the search runs again as soon as you change a setting.",
    subject="The cutoff",
)
BROWSER_SEED = replace(SEED, maximum=LARGEST_SEED)
# The sliders' stops rise evenly on a logarithmic scale. Any other value can be typed.
DEPTH_STOPS = [factor * 10**power for power in range(6) for factor in (1, 2, 4)] + [10**6]
SAMPLE_SIZE_STOPS = [factor * 10**power for power in range(3) for factor in (1, 2, 5)] + [1000]
CUTOFF_STOPS = [0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 30.0]


def search_settings(session: Session) -> None:
    def choose(algorithm: str) -> None:
        session.set_parameters(algorithm=algorithm)

    titles = titles_with(*session.named_rules)
    left, right = st.columns([5, 3], gap="xsmall")
    left.selectbox(
        "Algorithm",
        titles,
        format_func=titles.__getitem__,
        help="\n\n".join(
            f"**{each.title}:** {each.summary}" for each in map(algorithm_named, titles)
        ),
        **binding("algorithm", session.parameters.algorithm, choose, among=titles),
    )
    with right:
        _field(session, BROWSER_SEED)
    _slider(session, DEPTH, DEPTH_STOPS)
    # Always there, so that the paper's parameters keep their places.
    is_unread = DRAWS not in session.parameters.declaration.settings
    _slider(session, DRAWS, SAMPLE_SIZE_STOPS, disabled=is_unread)
    _slider(session, CUTOFF, CUTOFF_STOPS)
    if session.graph_refusal:
        return
    if start := session.suggested.get("start"):
        _suggestion(session, "start", f"Start from {{{listed(start, 6)}}}")
    if steps := session.suggested.get("steps"):
        _suggestion(session, "steps", f"Stop after {counted(steps, 'step')}")


def settings_beyond_paper(session: Session) -> None:
    """Folded, unless one of them is in use."""
    settings = [e for e in (*session.parameters.declaration.settings, *ADDITIONS) if e != DRAWS]
    is_in_use = any(session.typed_value(each) != each.default for each in settings)
    with st.expander("Settings beyond the paper", expanded=is_in_use):
        for setting in settings:
            _field(session, setting, step=1 if isinstance(setting.default, int) else 0.05)


def _field(session: Session, setting: Setting, **how: Any) -> None:
    store = partial(session.type_value, setting)
    number_field(setting, setting.name, session.typed_value(setting), store, **how)


def _slider(session: Session, setting: Setting, stops: Sequence[float], **how: Any) -> None:
    """A slider, and beside it a field for the same number."""
    value = getattr(session.parameters, setting.name) or stops[-1]
    with st.container(key=f"slider_row_{setting.name}"):
        left, right = st.columns([5, 3], gap="xsmall", vertical_alignment="bottom")
    left.select_slider(
        setting.label,
        sorted({*stops, value}),
        help=setting.help,
        **binding(f"{setting.name}_slider", value, partial(session.type_value, setting)),
        **how,
    )
    with right:
        _field(session, setting, label_visibility="collapsed", **how)


def _suggestion(session: Session, field: str, label: str) -> None:
    def store(wanted: bool) -> None:
        session.set_parameters(**{field: session.suggested[field] if wanted else None})

    def offer() -> object:
        session.load_graph()
        return session.graph_spec.kind, session.graph.name, session.suggested.get(field)

    is_on = getattr(session.parameters, field) is not None
    st.checkbox(html_text.literal_markdown(label), **binding(field, is_on, store, of=offer))

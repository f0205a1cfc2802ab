"""The panel that shows how a file was read, with the choice of its columns and of a threshold."""

from __future__ import annotations

import math
from html import escape
from typing import Any

import streamlit as st

from solver.graphs.preview import Preview
from solver.text import counted, shortened
from solver.ui import html_text
from solver.ui.binding import action
from solver.ui.graph.option_names import READING_TITLE
from solver.ui.graph.read_options import option_action, option_binding
from solver.ui.graph.reading import (
    MOST_COLUMNS,
    Reading,
    columns_of,
    likely_ends,
    threshold_stops,
    title_of,
    value_columns,
)
from solver.ui.session import Session

LONGEST_CELL, LONGEST_TITLE = 80, 28
NO_THRESHOLD = -math.inf


def reading_panel(session: Session) -> None:
    """Open until the graph has been searched and any guess accepted, and then one line."""
    reading, options = session.reading, session.choice.read_options
    with st.container(key="reading"):
        if reading is None:
            return
        has_threshold = reading.value_range is not None or "threshold" in options
        if not (reading.previews or has_threshold or session.has_open_guess):
            return
        is_open = session.has_open_guess or not session.is_searched
        with st.expander(READING_TITLE, expanded=is_open), st.container(gap="xsmall"):
            with st.container(horizontal=True, gap="medium"):
                for preview in reading.previews:
                    st.html(first_rows_html(preview), width="content")
            with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
                if session.has_open_guess:
                    accept = action("accept", session.accept_reading, of=lambda: session.choice)
                    st.button("Accept this reading", **accept)
                if table := reading.edge_table:
                    _ends_choice(session, table)
            with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
                if any(each.ids is not None for each in reading.previews):
                    _weights_choice(session)
            with st.container(horizontal=True, gap="small", vertical_alignment="bottom"):
                if table := reading.edge_table:
                    _values_choice(session, table)
                if has_threshold:
                    _threshold_controls(session, reading)


def first_rows_html(preview: Preview) -> str:
    """The table, with a word above each column that was used."""
    marked: dict[int | None, tuple[str, str]] = {
        preview.values: ("Edge value", "numbers"),
        preview.weights: ("Vertex weight", "numbers"),
        preview.ids: ("Vertex", "vertices"),
    }
    for number, end in enumerate(preview.ends or (), 1):
        marked[end] = f"End {number}", "vertices"
    columns = columns_of(preview)
    roles = [marked.get(index, ("", "")) for index in range(len(columns))]

    def row(tag: str, cells: list[str]) -> str:
        return "".join(
            f'<{tag} class="{kind}">{escape(shortened(cell, LONGEST_CELL))}</{tag}>'
            for cell, (_, kind) in zip(cells, roles, strict=True)
        )

    words = row("th", [word for word, _ in roles])
    titles = row("th", [title_of(preview, index) for index in range(len(columns))])
    body = "".join(f"<tr>{row('td', list(cells))}</tr>" for cells in zip(*columns, strict=True))
    is_cut = any(len(cells) > MOST_COLUMNS for cells in (preview.titles, *preview.rows))
    cut = f'<p class="note">These are the first {MOST_COLUMNS} columns.</p>' * is_cut
    return (
        '<div class="first-rows" tabindex="0"><table aria-label="The first rows">'
        f'<thead><tr class="roles">{words}</tr><tr>{titles}</tr></thead>{body}</table></div>{cut}'
    )


def _option_button(label: str, key: str, is_chosen: bool, session: Session, **options: Any) -> None:
    st.button(
        "✓ " * is_chosen + html_text.literal_markdown(label),
        type="primary" if is_chosen else "secondary",
        **option_action(session, key, **options),
    )


def _ends_choice(session: Session, table: Preview) -> None:
    pairs = likely_ends(table)
    if len(pairs) < 2 and table.ends:
        return
    st.markdown("**Ends:**", width="content")
    value_column = session.choice.read_options.get("value_column")
    for u, v in pairs:
        first, second = (shortened(title_of(table, end), LONGEST_TITLE) for end in (u, v))
        numbers = [str(end + table.first_number) for end in (u, v)]
        _option_button(
            f"{first} + {second}",
            f"ends_{u}_{v}",
            {u, v} == set(table.ends or ()),
            session,
            columns=", ".join(numbers),
            value_column=None if value_column in numbers else value_column,
        )


def _weights_choice(session: Session) -> None:
    if len(session.upload_attributes) == 0:
        return
    st.markdown("**Vertex weights:**", width="content")
    chosen = session.choice.read_options["weights"]
    named = {f"attr:{name}": shortened(name, LONGEST_TITLE) for name in session.upload_attributes}
    for index, (scheme, title) in enumerate({"auto": "Automatic", **named}.items()):
        _option_button(title, f"weights_{index}", scheme == chosen, session, weights=scheme)


def _values_choice(session: Session, table: Preview) -> None:
    columns = value_columns(table)
    if not columns or (table.ends is None and "threshold" not in session.choice.read_options):
        return

    def store(label: str | None) -> None:
        number = None if label is None else str(by_label[label] + table.first_number)
        session.choose_read_options(value_column=number)

    # With its number, since titles may repeat.
    by_label = {f"{title_of(table, i)} ({i + table.first_number})": i for i in columns}
    chosen = next((label for label, i in by_label.items() if i == table.values), None)
    how = option_binding(session, "values_in_view", chosen, store, among=by_label)
    st.selectbox("Value column", by_label, width=160, **how)


def _threshold_controls(session: Session, reading: Reading) -> None:
    """The file is read again only when the slider is let go, or a typed number is entered."""
    threshold = session.choice.read_options.get("threshold")

    def store(value: float | None) -> None:
        session.choose_read_options(threshold=None if value == NO_THRESHOLD else value)

    if reading.value_range:
        now = NO_THRESHOLD if threshold is None else threshold
        st.select_slider(
            "Threshold: keep the edges with a value above",
            sorted({NO_THRESHOLD, now, *threshold_stops(*reading.value_range)}),
            format_func=lambda stop: "none" if stop == NO_THRESHOLD else f"{stop:.15g}",
            **option_binding(session, "threshold_slider", now, store),
        )
    how = option_binding(session, "threshold_typed", threshold, store)
    st.number_input("Or type it", format="%g", placeholder="none", width=110, **how)
    clear = option_action(session, "no_threshold", threshold=None)
    st.button("No threshold", disabled=threshold is None, **clear)
    with st.container(width=130, key="edge_count"):
        if session.graph_spec == session.choice:
            html_text.heading(counted(session.graph.m, "edge"))

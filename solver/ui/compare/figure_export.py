"""Buttons that save a figure as SVG or PNG. The browser draws the file, so it works offline."""

from pathlib import Path

import streamlit as st

from solver.views.labels import plot_text

SCRIPT = Path(__file__).with_name("figure_export.js")
BUTTONS = '<button value="svg">Figure as SVG</button><button value="png">Figure as PNG</button>'
STYLE = """
button {
  height: 2.5rem; margin-right: 0.5rem; padding: 0 0.75rem; cursor: pointer;
  font: inherit; font-size: 0.875rem; color: inherit; background: none;
  border: 1px solid var(--st-border-color); border-radius: var(--st-button-radius);
}
button:hover { background: var(--st-secondary-background-color); }
"""


def figure_buttons(within: str, name: str, title: str) -> None:
    """They save the chart inside the container with the key `within`, as `name`.svg or .png."""
    component = st.components.v2.component(
        "save_figure", html=BUTTONS, css=STYLE, js=SCRIPT.read_text(encoding="utf-8")
    )
    data = {"within": within, "name": name, "title": plot_text(title)}
    component(key="save_figure", data=data, width="content")

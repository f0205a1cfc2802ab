"""The paper's table, and the downloads of the tables, the results and the figure."""

from __future__ import annotations

from decimal import Decimal

import plotly.graph_objects as go
import streamlit as st

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.records import Experiment
from solver.experiments.tables import (
    ResultTable,
    as_csv,
    as_latex,
    latex_origins,
    runs_table,
    summary_table,
    with_origins,
)
from solver.ui import html_text
from solver.ui.compare.state import CompareState
from solver.ui.downloads import download_button, picture_buttons
from solver.views.export.files import chart_file
from solver.views.labels import plot_text

LEGEND = (
    "w_max is the weight of the best run, and w_avg is the mean. δ is the difference from the "
    "graph's first row. A run succeeds if it reaches the target, the best weight that any run "
    "found. The expected time includes the runs that fail, so it is infinite if all fail."
)


def summary(experiment: Experiment, at_cutoff: RunsAtCutoff) -> None:
    table = _summary_table(experiment, at_cutoff)
    rows = [
        {
            column: float(cell) if isinstance(cell, Decimal) else cell
            for column, cell in zip(table.columns, row, strict=True)
        }
        for row in table.rows
    ]
    # Left to itself, the table keeps the widths of earlier results, and "L=100" reads as "L=10".
    names = {
        column: st.column_config.Column(width=24 + 8 * max(len(str(row[column])) for row in rows))
        for column in ("graph", "setting")
    }
    st.dataframe(rows, hide_index=True, placeholder="", column_config=names)
    html_text.note(LEGEND, lead="The table:")


def table_downloads(state: CompareState, at_cutoff: RunsAtCutoff) -> None:
    def csv(table: ResultTable) -> str:
        return as_csv(with_origins(table, experiment))

    def latex() -> str:
        return as_latex(_summary_table(experiment, at_cutoff)) + latex_origins(experiment)

    experiment = state.experiment
    for label, name, make in (
        ("Table as CSV", "summary.csv", lambda: csv(_summary_table(experiment, at_cutoff))),
        ("Table as LaTeX", "summary.tex", latex),
        ("All runs as CSV", "runs.csv", lambda: csv(runs_table(experiment))),
        ("Results file", "results.jsonl", lambda: state.results_file(experiment)),
    ):
        download_button(label, make, name)


def figure_downloads(figure: go.Figure, name: str, title: str) -> None:
    def make(suffix: str) -> bytes:
        return chart_file(go.Figure(figure).update_layout(title_text=plot_text(title)), suffix)

    picture_buttons("Figure", make, name)


def _summary_table(experiment: Experiment, at_cutoff: RunsAtCutoff) -> ResultTable:
    # At the slider's end every graph is read in full, whatever this one's runs cover.
    at = at_cutoff.at if at_cutoff.at < at_cutoff.budget else None
    return summary_table(experiment, at, at_cutoff.axis)

"""The paper's table, and the experiment's downloads."""

from __future__ import annotations

from decimal import Decimal

import streamlit as st

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.records import Experiment
from solver.experiments.results_file import results_bytes
from solver.experiments.tables import ResultTable, as_csv, as_latex, runs_table, summary_table
from solver.ui import html_text

LEGEND = (
    "w_max is the best run and w_avg the mean; δ is the difference from the graph's first row. "
    "A success is a run that reaches the best weight of any run on its graph."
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
    st.dataframe(rows, hide_index=True, placeholder="")
    html_text.note(LEGEND, lead="The table:")


def table_downloads(experiment: Experiment, at_cutoff: RunsAtCutoff) -> None:
    """Each file is made only when it is asked for."""
    for label, name, make in (
        ("Table as CSV", "summary.csv", lambda: as_csv(_summary_table(experiment, at_cutoff))),
        ("Table as LaTeX", "summary.tex", lambda: as_latex(_summary_table(experiment, at_cutoff))),
        ("All runs as CSV", "runs.csv", lambda: as_csv(runs_table(experiment))),
        ("Results file", "results.jsonl", lambda: results_bytes(experiment)),
    ):
        st.download_button(label, make, name, on_click="ignore")


def _summary_table(experiment: Experiment, at_cutoff: RunsAtCutoff) -> ResultTable:
    # At the slider's end every graph is read in full, whatever this one's runs cover.
    at = at_cutoff.at if at_cutoff.at < at_cutoff.budget else None
    return summary_table(experiment, at, at_cutoff.axis)

"""A finished experiment as programs see it: verdicts and tables, in plain Python values."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from solver.analysis.experiments.reading import Reading
from solver.analysis.experiments.records import Experiment
from solver.analysis.experiments.tables import Table, runs_table, summary_table, text_table
from solver.analysis.experiments.verdict import verdict


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """What `solver.compare` found."""

    experiment: Experiment

    @property
    def verdicts(self) -> dict[str, str]:
        """For each graph's name, one sentence on which setting did best, and how sure that is."""
        graphs = self.experiment.graphs
        return {name: verdict(Reading(self.experiment, name)).sentence for name in graphs}

    @property
    def runs(self) -> list[dict[str, Any]]:
        """A row for each run, as `pandas.DataFrame` takes them."""
        return _records(runs_table(self.experiment))

    @property
    def summary(self) -> list[dict[str, Any]]:
        """A row for each graph and setting."""
        return _records(summary_table(self.experiment))

    def __repr__(self) -> str:
        return f"<Comparison of {len(self.experiment.runs):,} runs>"

    def __str__(self) -> str:
        verdicts = [f"{name}: {sentence}" for name, sentence in self.verdicts.items()]
        return "\n".join([text_table(self.experiment), "", *verdicts])

    def _repr_html_(self) -> str:
        from solver.views.notebook.cards import comparison_card

        return comparison_card(self.experiment)


def _records(table: Table) -> list[dict[str, Any]]:
    return [dict(zip(table.columns, map(_plain, row), strict=True)) for row in table.rows]


def _plain(cell: object) -> object:
    if not isinstance(cell, Decimal):
        return cell
    return int(cell) if cell.as_tuple().exponent == 0 else float(cell)

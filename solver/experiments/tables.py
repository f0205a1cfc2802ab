"""An experiment as tables, and tables as CSV, LaTeX and plain text."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from statistics import fmean
from typing import NamedTuple

from solver.algorithms import algorithm_named
from solver.analysis.published import published
from solver.experiments.at_cutoff import AXES, RunsAtCutoff
from solver.experiments.plan import Plan, Variant
from solver.experiments.records import Experiment
from solver.experiments.statistics import expected_time
from solver.formats.cells import csv_cell
from solver.text import latex_text

# A Decimal keeps every digit of a weight, and the number of places of a mean.
Cell = str | int | Decimal | None

RUN_COLUMNS = (
    *("graph", "algorithm", "L", "k", "seed", "weight", "steps", "rounds", "seconds"),
    *("steps_to_best", "seconds_to_best", "adds", "swaps", "drops"),
)
PUBLISHED = ("paper w_max", "paper w_avg")
_LATEX_SYMBOLS = {
    f"{prefix}{letter}_{index}": rf"{prefix}${symbol}_\mathrm{{{index}}}$"
    for prefix in ("", "paper ")
    for letter, symbol in (("w", "w"), ("δ", r"\delta"))
    for index in ("max", "avg")
}


class ResultTable(NamedTuple):
    columns: tuple[str, ...]
    rows: list[tuple[Cell, ...]]


def summary_table(
    experiment: Experiment, at: float | None = None, axis: str | None = None
) -> ResultTable:
    """A row for each graph and variant. δ is its weight minus that of the graph's first row.

    Success is the share of runs that reach the best weight of any full run on the graph. The
    expected time to that target counts the misses too, and is infinite if every run misses.
    """
    per_graph = [RunsAtCutoff(experiment, name, at=at, axis=axis) for name in experiment.graphs]
    time = f"expected {AXES[per_graph[0].axis]} to target"
    columns = ("graph", "setting", "runs", "w_max", "w_avg", "δ_max", "δ_avg", "success %", time)
    rows = [row for at_cutoff in per_graph for row in _summary_rows(at_cutoff)]
    if any(row[-1] is not None for row in rows):
        return ResultTable(columns + PUBLISHED, rows)
    return ResultTable(columns, [row[: len(columns)] for row in rows])


def runs_table(experiment: Experiment) -> ResultTable:
    """A row for each finished run."""
    rows: list[tuple[Cell, ...]] = []
    names = setting_columns(experiment.plan)
    for name in experiment.graphs:
        at_cutoff = RunsAtCutoff(experiment, name)
        for variant in at_cutoff.variants:
            others = [variant.settings[each] for each in names]
            for run in (outcome.record for outcome in at_cutoff.runs(variant)):
                steps, seconds, _ = run.improvements[-1]
                weight = Decimal(at_cutoff.weight_text(run.units))
                setting = (name, variant.algorithm, variant.L, variant.k, run.seed)
                effort = (run.steps, run.rounds, _rounded(run.seconds, 6))
                found = (steps, _rounded(seconds, 6))
                rows.append((*setting, weight, *effort, *found, *run.move_counts, *others))
    return ResultTable((*RUN_COLUMNS, *names), rows)


def setting_columns(plan: Plan) -> list[str]:
    """The patience, and any other setting beyond L and k that the plan gives."""
    return list(dict.fromkeys(["patience", *dict(plan.others)]))


def with_origins(table: ResultTable, experiment: Experiment) -> ResultTable:
    """With a last column that says what the graph in the first was made from."""
    origins = {name: info.origin_text for name, info in experiment.graphs.items()}
    rows = [(*row, origins[str(row[0])]) for row in table.rows]
    return ResultTable((*table.columns, "origin"), rows)


def latex_origins(experiment: Experiment) -> str:
    """The same as comments, since the column would not fit a page."""
    lines = (f"{name}: {info.origin_text}" for name, info in experiment.graphs.items())
    return "".join(f"% {cell_text(line)}\n" for line in lines)


def as_csv(table: ResultTable) -> str:
    """With ASCII headings, which every spreadsheet reads whatever encoding it assumes."""
    rows = [[column.replace("δ", "delta") for column in table.columns], *table.rows]
    cells = ([csv_cell(text) if text else "" for text in map(_text, row)] for row in rows)
    return "".join(",".join(row) + "\r\n" for row in cells)


def as_latex(table: ResultTable) -> str:
    """A tabular that needs no package."""
    alignment = "".join("l" if is_text else "r" for is_text in _text_columns(table))
    heading = [_LATEX_SYMBOLS.get(column) or _latex(column) for column in table.columns]
    rows = [heading, *([_latex(cell) for cell in row] for row in table.rows)]
    head, *body = (" & ".join(row) + r" \\" for row in rows)
    lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\hline", head, r"\hline", *body, r"\hline"]
    return "\n".join([*lines, r"\end{tabular}", ""])


def text_table(experiment: Experiment) -> str:
    """The summary in aligned columns, with ASCII headings for any terminal."""
    table = summary_table(experiment)
    heading = [column.replace("δ", "d") for column in table.columns]
    rows = [heading, *([cell_text(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligners = [str.ljust if is_text else str.rjust for is_text in _text_columns(table)]
    return "\n".join(
        "  ".join(
            align(cell, width) for align, cell, width in zip(aligners, row, widths, strict=True)
        ).rstrip()
        for row in rows
    )


def paper_values(at_cutoff: RunsAtCutoff, variant: Variant) -> tuple[int, float] | None:
    """The published w_max and w_avg of this algorithm on this graph."""
    paper = published().get(at_cutoff.graph.paper_name or "")
    return paper.values.get(variant.algorithm) if paper else None


def _summary_rows(at_cutoff: RunsAtCutoff) -> Iterator[tuple[Cell, ...]]:
    for index, variant in enumerate(at_cutoff.variants):
        runs = at_cutoff.runs(variant)
        best, mean = _best_and_mean(at_cutoff, variant)
        if index == 0:
            base_best, base_mean = best, mean
        differences = (best - base_best, mean - base_mean) if index else (None, None)
        success = _rounded(100 * fmean(run.hit for run in runs), 0 if len(runs) <= 100 else 1)
        expected = expected_time((run.time_to_target, at_cutoff.at) for run in runs)
        time = _rounded(expected, 4 * (at_cutoff.axis == "seconds"))
        known = paper_values(at_cutoff, variant)
        in_paper = (known[0], _rounded(known[1], 2)) if known else (None, None)
        setting = (at_cutoff.graph.name, _setting(at_cutoff, variant), len(runs))
        yield (*setting, best, mean, *differences, success, time, *in_paper)


def _setting(at_cutoff: RunsAtCutoff, variant: Variant) -> str:
    """The variant's label, always with its algorithm, since an exported table has no caption."""
    title, label = algorithm_named(variant.algorithm).title, at_cutoff.label(variant)
    return label if label.startswith(title) else f"{title} {label}"


def _best_and_mean(at_cutoff: RunsAtCutoff, variant: Variant) -> tuple[Decimal, Decimal]:
    units = [run.units for run in at_cutoff.runs(variant)]
    mean = round(Decimal(sum(units)) / len(units), 2).scaleb(-at_cutoff.graph.decimals)
    return Decimal(at_cutoff.weight_text(max(units))), mean


def _rounded(value: float, places: int) -> Decimal:
    return Decimal(f"{value:.{places}f}")


def _text_columns(table: ResultTable) -> list[bool]:
    return [any(isinstance(row[i], str) for row in table.rows) for i in range(len(table.columns))]


def _text(cell: Cell) -> str:
    return "" if cell is None else f"{cell:f}" if isinstance(cell, Decimal) else str(cell)


def cell_text(cell: Cell) -> str:
    """On one line, for a reader. A CSV file keeps "Infinity", which programs read as a number."""
    if isinstance(cell, Decimal) and cell.is_infinite():
        return "never"
    return "".join(character if character.isprintable() else " " for character in _text(cell))


def _latex(cell: Cell) -> str:
    if isinstance(cell, str):
        return latex_text(cell_text(cell))
    return cell_text(cell).replace("-", "$-$")

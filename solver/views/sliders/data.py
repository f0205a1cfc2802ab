"""All the numbers that the sliders can show. The browser only looks them up and draws them.

A cell is one variant: its row is the algorithm with its k and other settings, and its column is L.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solver.algorithms import algorithm_named
from solver.analysis.run_start import RunStart
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.grid import RunStarts
from solver.experiments.plan import Plan, Variant
from solver.languages import Catalogue
from solver.search.parameters import Parameters

# The cutoff's stops within each power of ten, and how many powers they span.
ROUND_NUMBERS = (1, 1.5, 2, 3, 4, 5, 7)
DECADES = 4
MOST_STRETCHES = 150  # of one run's w(C), each drawn as its lowest and its highest point
PAPER_ALGORITHMS = ("lscc+bms", "lscc", "lcc")


def cutoff_stops(budget: float, axis: str) -> list[float]:
    """Round numbers that rise evenly on a log scale, and last the whole budget."""
    top = math.floor(math.log10(budget)) if budget > 0 else 0
    stops = [m * 10.0**power for power in range(top - DECADES, top + 1) for m in ROUND_NUMBERS]
    if axis != "seconds":
        stops = sorted({round(stop) for stop in stops if stop >= 1})
    # A stop just below the budget would have the same label.
    return [*(stop for stop in stops if stop < 0.99 * budget), budget]


class Scales:
    """What each slider offers for a plan."""

    def __init__(self, plan: Plan) -> None:
        self.axis = "seconds" if plan.steps is None else "steps"
        stops = cutoff_stops(plan.steps or plan.cutoff or 0, self.axis)
        self.cutoffs = [stop for stop in stops if stop >= stops[-1] / 2000]
        self.L, self.k = sorted(plan.L), sorted(plan.k)
        self.searches = list(dict.fromkeys((each.algorithm, each.others) for each in plan.variants))
        self.rows = [
            (name, k, others)
            for name, others in self.searches
            for k in (self.k if algorithm_named(name).samples_swaps else [None])
        ]

    def cells(self) -> list[list[Variant]]:
        return [[Variant(name, L, k, others) for L in self.L] for name, k, others in self.rows]

    def data(self, say: Catalogue) -> dict[str, Any]:
        titles = {
            (name, others): say.translated(algorithm_named(name).title)
            + "".join(f", {setting}={value}" for setting, value in others)
            for name, others in self.searches
        }
        rows = [
            {"search": self.searches.index((name, others)), "k": k} for name, k, others in self.rows
        ]
        papers = (
            {"row": self.rows.index(row), "column": self.L.index(Parameters.L)}
            for name in PAPER_ALGORITHMS
            for row in ((name, Parameters.k, ()), (name, None, ()))
            if row in self.rows and Parameters.L in self.L
        )
        scales = {"axis": self.axis, "L": self.L, "k": self.k, "cutoffs": self.cutoffs}
        return scales | {"searches": [*titles.values()], "rows": rows, "paper": next(papers, None)}


def graph_data(runs: RunsAtCutoff, scales: Scales, starts: RunStarts) -> dict[str, Any]:
    cells = [
        [_cell(runs, variant, scales, starts.get((runs.graph.name, variant))) for variant in row]
        for row in scales.cells()
    ]
    filled = [cell for row in cells for cell in row if cell]
    shares = [cell["hits"][-1] / cell["runs"] for cell in filled]
    return {
        "target": runs.weight_text(runs.target),
        "targetWeight": runs.weight(runs.target),
        "weightRange": _weight_range(filled, runs.weight(max(runs.best, runs.target))),
        # The heat map opens on the measure that tells the settings apart.
        "measure": "weight" if max(shares) < 0.5 else "cost" if min(shares) == 1 else "success",
        "cells": cells,
    }


def _cell(
    at_cutoff: RunsAtCutoff, variant: Variant, scales: Scales, start: RunStart | None
) -> dict[str, Any] | None:
    """Each list has an entry for every stop of the cutoff."""
    if not (runs := at_cutoff.runs(variant)):
        return None
    stops, best_so_far = np.array(scales.cutoffs), []
    for run in runs:
        times, units = zip(*run.history, strict=True)
        best_so_far.append(np.array([0, *units], float)[np.searchsorted(times, stops, "right")])
    low, median, high = np.percentile(best_so_far, [25, 50, 75], axis=0)
    needed = np.array([[run.time_to_target] for run in runs])
    hits = (needed <= stops).sum(axis=0).tolist()
    # A miss counts with all its time, so a setting that seldom succeeds cannot look fast.
    spent = np.minimum(needed, stops).sum(axis=0).tolist()
    digits = None if scales.axis == "steps" else 6
    steps = sum(run.record.steps for run in runs)
    return {
        "runs": len(runs),
        "low": _weights(at_cutoff, low),
        "median": _weights(at_cutoff, median),
        "high": _weights(at_cutoff, high),
        "hits": hits,
        "cost": [round(s / h, digits) if h else None for s, h in zip(spent, hits, strict=True)],
        "drawShare": sum(run.record.sampled_steps for run in runs) / max(steps, 1),
        "start": start and {"seed": str(runs[0].seed), **_start(at_cutoff, start)},
    }


def _start(at_cutoff: RunsAtCutoff, start: RunStart) -> dict[str, Any]:
    width, rounds = math.ceil(start.steps / MOST_STRETCHES), []
    for weights in start.rounds:
        points = weights
        if width > 2:
            firsts = np.arange(1, len(weights), width)
            ends = np.minimum.reduceat(weights, firsts), np.maximum.reduceat(weights, firsts)
            points = np.append(weights[0], np.column_stack(ends))
        rounds.append({"steps": len(weights) - 1, "weights": _weights(at_cutoff, points)})
    share = start.revisits / max(start.steps, 1)
    return {"steps": start.steps, "rounds": rounds, "revisits": share, "swaps": start.swap_counts}


def _weights(at_cutoff: RunsAtCutoff, units: ArrayLike) -> list[float]:
    decimals = at_cutoff.graph.decimals
    weights = np.round(np.divide(units, 10**decimals), decimals + 2).tolist()
    return [int(weight) if weight.is_integer() else weight for weight in weights]


def _weight_range(cells: list[dict[str, Any]], top: float) -> tuple[float, float]:
    """One range for all settings. It leaves out the first climb, which would hide the rest."""
    early = max(cell["median"][len(cell["median"]) // 3] for cell in cells)
    bottom = min(early, *(cell["low"][-1] for cell in cells))
    if bottom >= top:
        bottom = min(cell["low"][0] for cell in cells)
    bottom = max(bottom - 0.15 * (top - bottom), 0) if bottom < top else 0.9 * top
    return math.floor(bottom) if top > 10 else bottom, top

"""How the best weight grew in the last runs, beside the spread of the rounds' bests."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from solver.analysis.round_bests import round_bests
from solver.search.result import Result
from solver.views import charts, theme
from solver.views.labels import plot_text
from solver.views.run.overview import PEAK_TOOLTIP, optimum_line, run_wide_step
from solver.views.run.recent_runs import RecentRun, run_names

POWERS = ("", "k", "M", "B", "T")
# A box of quartiles says little about fewer rounds.
FEWEST_IN_BOX = 5
FONT = {"size": theme.FONT_SIZE}
# Curves rise towards the top, so the lower right corner is mostly free.
LEGEND = {"xanchor": "right", "y": 0, "yanchor": "bottom", "bgcolor": "rgba(0,0,0,0)"}


def growth_figure(
    result: Result,
    round: int,
    step: int,
    optimum: int | None = None,
    runs: Sequence[RecentRun] = (),
) -> go.Figure:
    """With a cursor at this round and step. A clicked point's customdata is its round and step.

    `runs` holds the result and the runs to draw beside it. A logarithmic axis has no step 0, so
    the first start clique stands a little left of step 1.
    """
    runs = runs or [RecentRun(result, result.parameters)]
    found, graph, bests = result.improvements, result.graph, round_bests(result)
    at, weights = _on_log_axis(found["at"]), graph.plotted_weights(found["weight"])
    end = max(10, *(run.result.steps for run in runs))
    colour = next(run.style.colour for run in runs if run.result is result)
    traces = [
        *(
            _curve(run, name, is_shown=run.result is result)
            for run, name in zip(runs, run_names(runs), strict=True)
        ),
        _points(at, weights, found, {"color": colour, "size": 8}),
        charts.best_star(at[-1], weights[-1], colour),
    ]
    powers = range(int(math.log10(end)) + 1)
    layout: dict[str, Any] = {
        "xaxis": charts.axis(
            type="log",
            range=[-0.45, math.log10(end) + 0.15],
            tickvals=[10**power for power in powers],
            ticktext=["step 1", *(f"{10 ** (p % 3)}{POWERS[p // 3]}" for p in powers[1:])],
            tickangle=0,
        ),
        "yaxis": charts.axis("w(C*)", nticks=5, tickformat=",.12~g"),
        "shapes": [charts.cursor_line(float(_on_log_axis(run_wide_step(result, round, step))))],
        "showlegend": len(runs) > 1,
        "legend": {**LEGEND, "x": 0.75 if len(bests) > 1 else 1, "itemclick": False, "font": FONT},
    }
    if len(bests) > 1:
        traces += _spread(result, bests, colour)
        which = "all" if len(bests) == result.rounds else "first"
        tick: dict[str, Any] = {"tickvals": [0], "ticktext": [f"{which} {len(bests)} rounds"]}
        layout["xaxis"]["domain"] = [0, 0.75]
        layout["xaxis2"] = charts.axis(
            domain=[0.79, 1], range=[-1, 1], anchor="y", showgrid=False, **tick
        )
    if optimum is not None:
        layout["shapes"].append(optimum_line(graph, optimum))
        label = {"text": f"optimum {graph.weight_text(optimum)}", "showarrow": False}
        place = {"xref": "paper", "x": 0, "y": graph.weight_value(optimum)}
        layout["annotations"] = [{"xanchor": "left", "yanchor": "bottom", **label, **place}]
    return charts.figure(traces, 200, hovermode="closest", **layout)


def _curve(run: RecentRun, name: str, is_shown: bool) -> go.Scatter:
    found, (colour, dashes) = run.result.improvements, run.style
    weights = run.result.graph.plotted_weights(found["weight"])
    return go.Scatter(
        x=_on_log_axis([*found["at"], run.result.steps]),
        y=[*weights, weights[-1]],
        mode="lines",
        name=plot_text(name),
        hoverinfo="skip",
        line={"color": colour, "dash": dashes, "width": 3 if is_shown else 2.5, "shape": "hv"},
    )


def _on_log_axis(steps: Any) -> NDArray[np.float64]:
    return np.maximum(steps, 0.5)


def _points(x: Any, y: Any, rows: NDArray[Any], marker: dict[str, Any], **how: Any) -> go.Scatter:
    moments = np.column_stack([rows["round"], rows["step"]]).tolist()
    tooltip = {"hoverinfo": None, "customdata": moments, "hovertemplate": PEAK_TOOLTIP}
    return charts.dots(x, y, marker, showlegend=False, **tooltip, **how)


def _spread(result: Result, bests: NDArray[Any], colour: str) -> list[Any]:
    """A column on the right, with a dot for each round in their order."""
    weights = result.graph.plotted_weights(bests["high"])
    marker = {"color": theme.faded(colour, 0.6), "size": 6}
    dots = _points(np.linspace(-0.8, 0.8, len(bests)), weights, bests, marker, xaxis="x2")
    if len(bests) < FEWEST_IN_BOX:
        return [dots]
    look = {"line": {"color": theme.GREY, "width": 1.5}, "fillcolor": charts.GRID, "width": 1.9}
    silent = {"hoverinfo": "skip", "showlegend": False}
    return [go.Box(y=weights, x0=0, xaxis="x2", boxpoints=False, **silent, **look), dots]

"""How the best weight grew over a run, beside the spread of the rounds' bests."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from solver.analysis.round_bests import round_bests
from solver.search.result import Result
from solver.views import charts, theme
from solver.views.run.overview import PEAK_TOOLTIP, optimum_line, run_wide_step

POWERS = ("", "k", "M", "B", "T")
# A box of quartiles says little about fewer rounds.
FEWEST_IN_BOX = 5


def growth_figure(result: Result, round: int, step: int, optimum: int | None = None) -> go.Figure:
    """With a cursor at this round and step. A clicked point's customdata is its round and step.

    A logarithmic axis has no step 0, so the first start clique stands a little left of step 1.
    """
    found, graph, bests = result.improvements, result.graph, round_bests(result)
    at, weights = _on_log_axis(found["at"]), graph.plotted_weights(found["weight"])
    end = max(result.steps, 10)
    traces = [
        go.Scatter(
            x=[*at, _on_log_axis(result.steps)],
            y=[*weights, weights[-1]],
            mode="lines",
            hoverinfo="skip",
            line={"color": theme.BEST.colour, "width": 2.5, "shape": "hv"},
        ),
        _points(at, weights, found, {"color": theme.BEST.colour, "size": 8}),
        charts.best_star(at[-1], weights[-1]),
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
    }
    if len(bests) > 1:
        traces += _spread(result, bests)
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


def _on_log_axis(steps: Any) -> NDArray[np.float64]:
    return np.maximum(steps, 0.5)


def _points(x: Any, y: Any, rows: NDArray[Any], marker: dict[str, Any], **how: Any) -> go.Scatter:
    moments = np.column_stack([rows["round"], rows["step"]]).tolist()
    tooltip = {"hoverinfo": None, "customdata": moments, "hovertemplate": PEAK_TOOLTIP}
    return charts.dots(x, y, marker, **tooltip, **how)


def _spread(result: Result, bests: NDArray[Any]) -> list[Any]:
    """A column on the right, with a dot for each round in their order."""
    weights = result.graph.plotted_weights(bests["high"])
    marker = {"color": theme.faded(theme.BEST.colour, 0.6), "size": 6}
    dots = _points(np.linspace(-0.8, 0.8, len(bests)), weights, bests, marker, xaxis="x2")
    if len(bests) < FEWEST_IN_BOX:
        return [dots]
    look = {"line": {"color": theme.GREY, "width": 1.5}, "fillcolor": charts.GRID, "width": 1.9}
    return [go.Box(y=weights, x0=0, xaxis="x2", boxpoints=False, hoverinfo="skip", **look), dots]

"""w(C) over a whole run, as a band between its lowest and highest values."""

from __future__ import annotations

from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from solver.graphs.graph import Graph
from solver.search.result import Result
from solver.views import charts, theme

PEAK_TOOLTIP = "w(C) %{y:,}<br>round %{customdata[0]:,}, step %{customdata[1]:,}<extra></extra>"


def run_figure(result: Result, round: int, step: int, height: int = 110) -> go.Figure:
    """All rounds with the best so far. A clicked point's customdata is its round and step."""
    rows, found, graph = result.envelope, result.improvements, result.graph
    best = graph.plotted_weights(found["weight"])
    best_so_far = go.Scatter(
        x=[*found["at"], result.steps],
        y=[*best, best[-1]],
        mode="lines",
        hoverinfo="skip",
        line={"color": theme.BEST.colour, "width": 2.5, "shape": "hv"},
        name="best so far",
    )
    star = charts.best_star(found["at"][-1], best[-1])
    traces = [*_band(graph, rows, rows["at"], result.steps), best_so_far, star]
    return _figure(traces, result.steps, run_wide_step(result, round, step), height)


def optimum_line(graph: Graph, optimum: int) -> dict[str, Any]:
    level, line = graph.weight_value(optimum), {"color": theme.GREEN, "width": 2, "dash": "dash"}
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": level, "y1": level}
    return {"type": "line", "line": line, "layer": "between", **across}


def _band(graph: Graph, rows: NDArray[Any], x: NDArray[np.int64], end: int) -> list[go.Scatter]:
    """A point at the peak of each row of the envelope, in a band from its low to its high."""
    highs, lows = graph.plotted_weights(rows["high"]), graph.plotted_weights(rows["low"])
    outline = {"x": np.concatenate([[0], x, [end]]), "mode": "lines", "hoverinfo": "skip"}
    edge = {"width": 0.7, "shape": "hvh", "color": theme.GREY}
    is_exact = np.array_equal(highs, lows)
    peaks = go.Scatter(
        x=x,
        y=highs,
        mode="lines+markers" if is_exact else "markers",
        marker={"color": theme.GREY, "size": 5} if len(rows) <= 60 else charts.INVISIBLE,
        line={"color": theme.GREY, "width": 1.5},
        customdata=np.column_stack([rows["round"], rows["step"]]).tolist(),
        hovertemplate=PEAK_TOOLTIP,
        **charts.UNDIMMED,
    )
    if is_exact:
        return [peaks]
    shade = {"fill": "tonexty", "fillcolor": theme.faded(theme.GREY, 0.45)}
    return [
        go.Scatter(y=np.pad(lows, 1, "edge"), line=edge, **outline),
        go.Scatter(y=np.pad(highs, 1, "edge"), line=edge, **outline, **shade),
        peaks,
    ]


def _figure(traces: list[go.Scatter], steps: int, cursor: int, height: int) -> go.Figure:
    end = max(steps, 1)
    return charts.figure(
        traces,
        height,
        xaxis=charts.axis(
            range=[-0.03 * end, 1.03 * end],
            nticks=4,
            tickformat="~s" if end >= 10 else "~g",
            showgrid=False,
        ),
        yaxis=charts.axis(nticks=3),
        shapes=[charts.cursor_line(cursor)],
    )


def run_wide_step(result: Result, round: int, step: int) -> int:
    """A step counted from the run's start. It is interpolated for rounds not in the envelope."""
    rows = result.envelope
    return int(np.interp(round, rows["round"], rows["at"] - rows["step"])) + step

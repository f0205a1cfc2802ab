"""Consecutive steps on one axis: w(C), the confChange heat map and the number forbidden."""

from __future__ import annotations

from typing import Any

import numpy as np
import plotly.graph_objects as go

from solver.views import charts, theme
from solver.views.labels import plot_text
from solver.views.run.heat_map import (
    FORBIDDEN,
    heat_map_rows,
    heat_map_traces,
    label_room,
    row_axis,
)
from solver.views.run.overview import optimum_line
from solver.views.run.step_range import StepRange


def timeline_figure(
    step_range: StepRange,
    step: int,
    best_step: int | None = None,
    height: int = 420,
    optimum: int | None = None,
) -> go.Figure:
    """With a cursor at `step`, and a star at `best_step` if C* was found in this round.

    The x of a clicked point is its step.
    """
    rows = heat_map_rows(step_range, step)
    counts = step_range.flags.forbidden_counts[step_range.columns]
    traces = [*_trajectory(step_range, best_step), *heat_map_traces(step_range, rows)]
    traces.append(_count_bars(step_range, counts))
    divide = 0.1 + min(0.57, 0.06 * len(rows))
    top_count = max(int(counts.max()), 1)
    return charts.figure(
        traces,
        height,
        xaxis=charts.axis(
            tickprefix="step ",
            anchor="y3",
            range=[step_range.first - 0.5, step_range.last + 0.5],
            tickformat=",d",
            nticks=min(6, len(step_range.steps)),
            showgrid=False,
        ),
        yaxis=charts.axis("w(C)", domain=[divide + 0.025, 1], nticks=5, tickformat=",.12~g"),
        yaxis2=row_axis(step_range, rows) | {"domain": [0.1, divide]},
        yaxis3=charts.axis(
            f"Σ {FORBIDDEN.glyph}", domain=[0, 0.075], range=[0, top_count], tickvals=[top_count]
        ),
        shapes=[charts.cursor_line(step), *_optimum_line(step_range, optimum)],
        showlegend=True,
        legend={
            "orientation": "h",
            "x": 1,
            "xanchor": "right",
            "y": 1,
            "yanchor": "bottom",
            "font": {"size": theme.FONT_SIZE},
            "itemclick": False,
            "itemdoubleclick": False,
            "itemsizing": "constant",
        },
        bargap=0.15 if step_range.is_close_up else 0,
    ).update_layout(margin_l=label_room(step_range, rows))


def rows_caption(step_range: StepRange) -> str:
    """What the heat map leaves out, if anything."""
    shown, n = len(heat_map_rows(step_range, step_range.first)), step_range.graph.n
    return f"Rows: the {shown} of {n:,} vertices busiest here." if shown < n else ""


def _optimum_line(step_range: StepRange, optimum: int | None) -> list[dict[str, Any]]:
    """Left out where it is so far above these steps that it would flatten them."""
    if optimum is None or optimum - int(max(step_range.weights)) > np.ptp(step_range.weights):
        return []
    return [optimum_line(step_range.graph, optimum)]


def _trajectory(step_range: StepRange, best_step: int | None) -> list[go.Scatter]:
    steps = np.array(step_range.steps)
    weights = step_range.graph.plotted_weights(step_range.weights)
    stories = [
        plot_text(f"{step_range.move_text(step)}: {step_range.weight_change(step)}")
        for step in step_range.steps
    ]
    traces = [
        go.Scatter(
            x=steps,
            y=weights,
            mode="lines+markers",
            marker=charts.INVISIBLE,
            showlegend=False,
            line={"color": theme.GREY, "width": 1.5},
            hovertext=stories,
            hoverinfo="text",
        )
    ]
    names = np.array([name for name, _, _ in step_range.moves])
    size = 12 if step_range.is_close_up else 7 if len(steps) <= 500 else 4
    for name, mark in theme.MOVES.items():
        chosen = names == name
        traces.append(
            go.Scatter(
                x=steps[chosen],
                y=weights[chosen],
                mode="markers",
                name=mark.title,
                marker={"symbol": mark.shape, "color": mark.colour, "size": size},
                hoverinfo="skip",
                cliponaxis=False,
                showlegend=name != "build",
                **charts.UNDIMMED,
            )
        )
    if best_step is not None and best_step in step_range.steps:
        # Above the move's own marker, which stays readable.
        lift = max(float(np.ptp(weights)), 1e-9) * 0.2
        star = charts.best_star(best_step, weights[best_step - step_range.first] + lift)
        traces.append(
            star.update(mode="markers+text", text=[theme.BEST.title], textposition="middle right")
        )
    return traces


def _count_bars(step_range: StepRange, counts: np.ndarray) -> go.Bar:
    return go.Bar(
        x=np.array(step_range.steps),
        y=counts,
        yaxis="y3",
        showlegend=False,
        marker={"color": FORBIDDEN.colour, "line": {"width": 0}},
        hovertemplate="%{y:,} forbidden in the whole graph<extra></extra>",
        **charts.UNDIMMED,
    )

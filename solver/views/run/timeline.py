"""Consecutive steps on one axis: w(C), and the confChange heat map."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import plotly.graph_objects as go

from solver.analysis.narration import vertex_text
from solver.languages import ENGLISH
from solver.views import charts, theme
from solver.views.busiest import busiest
from solver.views.drawing.scene_sequence import moved_at
from solver.views.labels import has_equal_weights, plot_text, short_weight
from solver.views.run.overview import optimum_line
from solver.views.run.step_range import StepRange

LABELLED_ROWS = 20
BUSIEST_ROWS = 8
UNLABELLED_ROWS = 120
FULL_SIZE_LABELS = 13
LONGEST_LABEL = 12

MEMBER, FORBIDDEN = theme.ROLES["member"], theme.FLAGS["forbidden"]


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
    labels = [vertex_text(step_range.graph, vertex, LONGEST_LABEL) for vertex in rows]
    # Bare numbers could be taken for weights.
    if labels and labels[0].isdigit():
        labels[0] = ENGLISH("player.axis_vertex", v=labels[0])
    # Plotly's own margin would let the labels overlap the title of their axis.
    margin = 30 + 7 * max(map(len, labels), default=0)
    traces = [*_trajectory(step_range, best_step), *_heat_map(step_range, rows)]
    divide = min(0.6, 0.08 * max(len(rows), 3))
    tags = _weight_tags(step_range, rows)
    longest_tag = max((len(tag["text"]) for tag in tags), default=0)
    return charts.figure(
        traces,
        height,
        xaxis=charts.axis(
            tickprefix="step ",
            anchor="y2",
            range=[step_range.first - 0.5, step_range.last + 0.5],
            tickformat=",d",
            nticks=min(6, len(step_range.steps)),
            showgrid=False,
        ),
        yaxis=charts.axis("w(C)", domain=[divide + 0.025, 1], nticks=4, tickformat=",.12~g"),
        yaxis2=_row_axis(step_range.trace.parameters.rule.memory, labels) | {"domain": [0, divide]},
        annotations=[*tags, _legend()],
        shapes=[charts.cursor_line(step), *_optimum_line(step_range, optimum)],
        margin=charts.MARGIN | {"l": margin, "r": 16 + 8 * longest_tag, "t": 30},
    )


def heat_map_rows(step_range: StepRange, step: int) -> list[int]:
    """All vertices of a small graph. Otherwise the busiest, in the order of their first moves."""
    if step_range.graph.n <= BUSIEST_ROWS:
        return list(range(step_range.graph.n))
    trace, steps = step_range.trace, step_range.steps
    movers = dict.fromkeys(vertex for at in steps for vertex in moved_at(trace, at))
    count = max(BUSIEST_ROWS, 0 if step_range.is_close_up else min(len(movers), UNLABELLED_ROWS))
    rows = list(dict.fromkeys([*moved_at(trace, step), *busiest(step_range.flags, steps)]))[:count]
    return [v for v in rows if v not in movers] + [v for v in movers if v in rows]


def rows_caption(step_range: StepRange) -> str:
    """What the heat map leaves out, if anything."""
    shown, n = len(heat_map_rows(step_range, step_range.first)), step_range.graph.n
    return f"Showing the {shown} vertices that moved most." if shown < n else ""


def _legend() -> dict[str, Any]:
    """One line of text. In Plotly's own legend, a symbol is as near the name before it."""
    moves = [mark for name, mark in theme.MOVES.items() if name != "build"]
    entries = [
        f'<span style="color:{mark.colour};font-size:18px">{mark.glyph}</span> {mark.title}'
        for mark in (*moves, replace(MEMBER, glyph="■"), FORBIDDEN)
    ]
    place = {"xref": "paper", "x": 1, "xanchor": "right", "yref": "paper", "y": 1, "yshift": 5}
    return {"text": "\N{EM SPACE} ".join(entries), "showarrow": False, "yanchor": "bottom", **place}


def _optimum_line(step_range: StepRange, optimum: int | None) -> list[dict[str, Any]]:
    """Left out where it is so far above these steps that it would flatten them."""
    if optimum is None or optimum - int(max(step_range.weights)) > np.ptp(step_range.weights):
        return []
    return [optimum_line(step_range.graph, optimum)]


def _trajectory(step_range: StepRange, best_step: int | None) -> list[go.Scatter]:
    steps = np.array(step_range.steps)
    weights = step_range.graph.plotted_weights(step_range.weights)
    tooltips = [
        plot_text(f"{step_range.move_text(step)}: {step_range.weight_change(step)}")
        for step in step_range.steps
    ]
    traces = [
        go.Scatter(
            x=steps,
            y=weights,
            mode="lines+markers",
            marker=charts.INVISIBLE,
            line={"color": theme.GREY, "width": 1.5},
            hovertext=tooltips,
            hoverinfo="text",
        )
    ]
    names = np.array([name for name, _, _ in step_range.moves])
    size = 12 if step_range.is_close_up else 7 if len(steps) <= 500 else 4
    for name, mark in theme.MOVES.items():
        chosen = names == name
        marker = {"symbol": mark.shape, "color": mark.colour, "size": size}
        traces.append(
            charts.dots(steps[chosen], weights[chosen], marker, cliponaxis=False, name=mark.title)
        )
    if best_step is not None and best_step in step_range.steps:
        # Above the move's own marker, which stays readable.
        lift = max(float(np.ptp(weights)), 1e-9) * 0.2
        label = {"mode": "markers+text", "text": [theme.BEST.title], "textposition": "middle right"}
        height = weights[best_step - step_range.first] + lift
        traces.append(charts.best_star(best_step, height, **label))
    return traces


def _heat_map(step_range: StepRange, rows: list[int]) -> list[Any]:
    inside, forbidden = (
        matrix[:, step_range.columns] for matrix in step_range.flags.matrices(rows)
    )
    steps = np.array(step_range.steps)
    gap = int(step_range.is_close_up)
    shades = [
        theme.faded(theme.GREY, 0.12),
        MEMBER.colour,
        theme.faded(FORBIDDEN.colour, 0.3 if gap else 0.75),
    ]
    cells = go.Heatmap(
        z=(inside + 2 * forbidden).astype(np.int8),
        x0=step_range.first,
        dx=1,
        y0=0,
        dy=1,
        yaxis="y2",
        zmin=0,
        zmax=2,
        colorscale=list(zip((0, 0.5, 1), shades, strict=True)),
        showscale=False,
        xgap=gap,
        ygap=int(len(rows) <= LABELLED_ROWS),
        hoverinfo="skip",
    )
    cross_rows, cross_columns = np.nonzero(forbidden & step_range.is_close_up)
    cross = {"symbol": FORBIDDEN.shape, "color": FORBIDDEN.colour, "size": 8}
    crosses = charts.dots(steps[cross_columns], cross_rows, cross, yaxis="y2")
    # Heat map cells cannot be selected, so unseen points take the clicks and the tooltips.
    middle = np.full(len(steps), (len(rows) - 1) / 2)
    counts = step_range.flags.forbidden_counts[step_range.columns]
    texts = [
        plot_text(f"{step_range.move_text(step)}: {count:,} forbidden in the whole graph")
        for step, count in zip(step_range.steps, counts, strict=True)
    ]
    targets = charts.dots(
        steps, middle, charts.INVISIBLE, hoverinfo="text", hovertext=texts, yaxis="y2"
    )
    return [cells, crosses, targets]


def _row_axis(title: str, labels: list[str]) -> dict[str, Any]:
    """Of many rows, only every so many is labelled."""
    every = -(-len(labels) // LABELLED_ROWS) or 1
    ticks, texts = list(range(0, len(labels), every)), list(map(plot_text, labels[::every]))
    font = {"size": theme.FONT_SIZE if len(ticks) <= FULL_SIZE_LABELS else 12}
    return charts.row_axis(labels, title, tickvals=ticks, ticktext=texts, tickfont=font)


def _weight_tags(step_range: StepRange, rows: list[int]) -> list[dict[str, Any]]:
    """Each row ends in its vertex's weight, in a tag as in the drawings, if there is room."""
    if len(rows) > BUSIEST_ROWS or has_equal_weights(step_range.graph):
        return []
    graph = step_range.graph
    place = {"xref": "paper", "x": 1, "xanchor": "left", "xshift": 3, "yref": "y2"}
    look = {"showarrow": False, "bordercolor": theme.GREY, "borderpad": 0, "height": 14}
    return [
        {"text": short_weight(graph, graph.weights[vertex]), "y": row, **place, **look}
        for row, vertex in enumerate(rows)
    ]

"""Consecutive steps on one axis: w(C), the confChange heat map and the number forbidden."""

from __future__ import annotations

from collections import Counter
from itertools import chain
from typing import Any

import numpy as np
import plotly.graph_objects as go

from solver.views import charts, theme
from solver.views.excerpt import Excerpt
from solver.views.overview import optimum_line
from solver.views.wording import plot_text, short_label

# Up to this many steps, each has room for a full-size marker and each row for its label.
READABLE_STEPS = 50
LABELLED_ROWS = 20
BUSIEST_ROWS = 16
UNLABELLED_ROWS = 120

MEMBER, FORBIDDEN = theme.ROLES["member"], theme.FLAGS["forbidden"]


def timeline_figure(
    excerpt: Excerpt,
    step: int,
    best_step: int | None = None,
    height: int = 420,
    optimum: int | None = None,
) -> go.Figure:
    """With a cursor at `step`, and a star at `best_step` if C* was found in this round.

    The x of a clicked point is its step.
    """
    rows = heat_map_rows(excerpt, step)
    counts = excerpt.flags.forbidden_counts[excerpt.columns]
    traces = [*_trajectory(excerpt, best_step), *_heat_map(excerpt, rows)]
    traces.append(_count_bars(excerpt, counts))
    divide = 0.1 + min(0.57, 0.06 * len(rows))
    top_count = max(int(counts.max()), 1)
    return charts.figure(
        traces,
        height,
        xaxis=charts.axis(
            tickprefix="step ",
            anchor="y3",
            range=[excerpt.first - 0.5, excerpt.last + 0.5],
            tickformat=",d",
            nticks=min(6, len(excerpt.steps)),
            showgrid=False,
        ),
        yaxis=charts.axis("w(C)", domain=[divide + 0.025, 1], nticks=5, tickformat=",.12~g"),
        yaxis2=_row_axis(excerpt, rows) | {"domain": [0.1, divide]},
        yaxis3=charts.axis(
            f"Σ {FORBIDDEN.glyph}", domain=[0, 0.075], range=[0, top_count], tickvals=[top_count]
        ),
        shapes=[charts.cursor_line(step), *_optimum_line(excerpt, optimum)],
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
        bargap=0.15 if _readable(excerpt) else 0,
    )


def heat_map_rows(excerpt: Excerpt, step: int) -> list[int]:
    """All vertices of a small graph. Otherwise those that move at `step` or move most."""
    if excerpt.graph.n <= LABELLED_ROWS:
        return list(range(excerpt.graph.n))
    movers = [[v for v in vertices if v is not None] for _, *vertices in excerpt.moves]
    outwards = sorted(range(len(movers)), key=lambda column: abs(column - len(movers) // 2))
    moved = Counter(vertex for column in outwards for vertex in movers[column])
    ranking = dict.fromkeys([*movers[step - excerpt.first], *dict(moved.most_common())])
    chosen = set(list(ranking)[: BUSIEST_ROWS if _readable(excerpt) else UNLABELLED_ROWS])
    rows = [vertex for vertex in dict.fromkeys(chain(*movers)) if vertex in chosen]
    resting = [v for v in excerpt.trace.clique_at(excerpt.first) if v not in moved]
    return resting[: max(BUSIEST_ROWS - len(rows), 0)] + rows


def rows_caption(excerpt: Excerpt) -> str:
    """What the heat map leaves out, if anything."""
    shown, n = len(heat_map_rows(excerpt, excerpt.first)), excerpt.graph.n
    return f"Rows: the {shown} of {n:,} vertices busiest here." if shown < n else ""


def _optimum_line(excerpt: Excerpt, optimum: int | None) -> list[dict[str, Any]]:
    """Left out where it is so far above these steps that it would flatten them."""
    if optimum is None or optimum - int(max(excerpt.weights)) > np.ptp(excerpt.weights):
        return []
    return [optimum_line(excerpt.graph, optimum)]


def _readable(excerpt: Excerpt) -> bool:
    return len(excerpt.steps) <= READABLE_STEPS


def _trajectory(excerpt: Excerpt, best_step: int | None) -> list[go.Scatter]:
    steps = np.array(excerpt.steps)
    weights = excerpt.graph.plotted_weights(excerpt.weights)
    stories = [
        plot_text(f"{excerpt.move_text(step)}: {excerpt.weight_change(step)}")
        for step in excerpt.steps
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
    names = np.array([name for name, _, _ in excerpt.moves])
    size = 12 if _readable(excerpt) else 7 if len(steps) <= 500 else 4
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
    if best_step is not None and best_step in excerpt.steps:
        # Above the move's own marker, which stays readable.
        lift = max(float(np.ptp(weights)), 1e-9) * 0.2
        star = charts.best_star(best_step, weights[best_step - excerpt.first] + lift)
        traces.append(
            star.update(mode="markers+text", text=[theme.BEST.title], textposition="middle right")
        )
    return traces


def _heat_map(excerpt: Excerpt, rows: list[int]) -> list[Any]:
    inside, forbidden = (matrix[:, excerpt.columns] for matrix in excerpt.flags.matrices(rows))
    steps = np.array(excerpt.steps)
    gap = int(_readable(excerpt))
    shades = [
        theme.faded(theme.GREY, 0.12),
        MEMBER.colour,
        theme.faded(FORBIDDEN.colour, 0.3 if gap else 0.75),
    ]
    cells = go.Heatmap(
        z=(inside + 2 * forbidden).astype(np.int8),
        x0=excerpt.first,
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
    cross_rows, cross_columns = np.nonzero(forbidden & _readable(excerpt))
    crosses = go.Scatter(
        x=steps[cross_columns],
        y=cross_rows,
        yaxis="y2",
        mode="markers",
        hoverinfo="skip",
        marker={"symbol": FORBIDDEN.shape, "color": FORBIDDEN.colour, "size": 8},
        showlegend=False,
        **charts.UNDIMMED,
    )
    # Heat map cells cannot be selected, so unseen points take the clicks and the tooltips.
    targets = go.Scatter(
        x=steps,
        y=np.full(len(steps), (len(rows) - 1) / 2),
        yaxis="y2",
        mode="markers",
        marker=charts.INVISIBLE,
        hoverinfo="text",
        showlegend=False,
        hovertext=[plot_text(excerpt.move_text(step)) for step in excerpt.steps],
    )
    keys = [
        _legend_key(MEMBER.title, "square", MEMBER.colour),
        _legend_key(FORBIDDEN.title, FORBIDDEN.shape, FORBIDDEN.colour),
    ]
    return [cells, crosses, targets, *keys]


def _legend_key(title: str, symbol: str, colour: str) -> go.Scatter:
    marker = {"symbol": symbol, "color": colour}
    return go.Scatter(x=[None], y=[None], mode="markers", name=title, marker=marker)


def _count_bars(excerpt: Excerpt, counts: np.ndarray) -> go.Bar:
    return go.Bar(
        x=np.array(excerpt.steps),
        y=counts,
        yaxis="y3",
        showlegend=False,
        marker={"color": FORBIDDEN.colour, "line": {"width": 0}},
        hovertemplate="%{y:,} forbidden in the whole graph<extra></extra>",
        **charts.UNDIMMED,
    )


def _row_axis(excerpt: Excerpt, rows: list[int]) -> dict[str, Any]:
    labelled = range(0, len(rows), -(-len(rows) // LABELLED_ROWS) or 1)
    return charts.axis(
        "tabu list" if excerpt.trace.parameters.rules.is_tabu else "confChange",
        range=[len(rows) - 0.5, -0.5],
        showgrid=False,
        tickvals=list(labelled),
        ticktext=[plot_text(short_label(excerpt.graph, rows[row])) for row in labelled],
        tickfont={"size": theme.FONT_SIZE if len(labelled) <= BUSIEST_ROWS else 12},
    )

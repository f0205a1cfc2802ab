"""Who is in C and who is forbidden, by vertex and step: the second y axis of the timeline."""

from __future__ import annotations

from collections import Counter
from itertools import chain
from typing import Any

import numpy as np
import plotly.graph_objects as go

from solver.analysis.narration import vertex_text
from solver.views import charts, theme
from solver.views.labels import plot_text
from solver.views.run.step_range import StepRange

LABELLED_ROWS = 20
BUSIEST_ROWS = 16
UNLABELLED_ROWS = 120
FULL_SIZE_LABELS = 13
LONGEST_LABEL = 12

MEMBER, FORBIDDEN = theme.ROLES["member"], theme.FLAGS["forbidden"]


def heat_map_rows(step_range: StepRange, step: int) -> list[int]:
    """All vertices of a small graph. Otherwise those that move at `step` or move most."""
    if step_range.graph.n <= LABELLED_ROWS:
        return list(range(step_range.graph.n))
    movers = [[v for v in vertices if v is not None] for _, *vertices in step_range.moves]
    outwards = sorted(range(len(movers)), key=lambda column: abs(column - len(movers) // 2))
    moved = Counter(vertex for column in outwards for vertex in movers[column])
    ranking = dict.fromkeys([*movers[step - step_range.first], *dict(moved.most_common())])
    chosen = set(list(ranking)[: BUSIEST_ROWS if step_range.is_close_up else UNLABELLED_ROWS])
    rows = [vertex for vertex in dict.fromkeys(chain(*movers)) if vertex in chosen]
    resting = [v for v in step_range.trace.clique_at(step_range.first) if v not in moved]
    return resting[: max(BUSIEST_ROWS - len(rows), 0)] + rows


def heat_map_traces(step_range: StepRange, rows: list[int]) -> list[Any]:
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
        hovertext=[plot_text(step_range.move_text(step)) for step in step_range.steps],
    )
    keys = [
        _legend_key(MEMBER.title, "square", MEMBER.colour),
        _legend_key(FORBIDDEN.title, FORBIDDEN.shape, FORBIDDEN.colour),
    ]
    return [cells, crosses, targets, *keys]


def _legend_key(title: str, symbol: str, colour: str) -> go.Scatter:
    marker = {"symbol": symbol, "color": colour}
    return go.Scatter(x=[None], y=[None], mode="markers", name=title, marker=marker)


def row_axis(step_range: StepRange, rows: list[int]) -> dict[str, Any]:
    labelled = range(0, len(rows), -(-len(rows) // LABELLED_ROWS) or 1)
    return charts.axis(
        step_range.trace.parameters.rule.memory,
        range=[len(rows) - 0.5, -0.5],
        showgrid=False,
        tickvals=list(labelled),
        ticktext=[
            plot_text(vertex_text(step_range.graph, rows[row], LONGEST_LABEL)) for row in labelled
        ],
        tickfont={"size": theme.FONT_SIZE if len(labelled) <= FULL_SIZE_LABELS else 12},
    )


def label_room(step_range: StepRange, rows: list[int]) -> int:
    """Pixels for the labels and the title of the axis, which Plotly's own margin lets overlap."""
    labels = [vertex_text(step_range.graph, vertex, LONGEST_LABEL) for vertex in rows]
    return 30 + 7 * max(map(len, labels), default=0)

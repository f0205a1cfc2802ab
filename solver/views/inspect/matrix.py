"""The adjacency matrix with the clique first. Missing edges stand out, however dense the graph."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from solver.analysis.inspection.neighbors import adjacency, heaviest_first, nearest
from solver.analysis.narration import vertex_text
from solver.graphs.graph import Graph
from solver.views import charts, theme
from solver.views.labels import plot_text

OUTSIDERS = 14
MOST_ROWS = 40
KEPT_WHEN_FOLDED = 20
HEIGHT = 540
EDGE, INSIDE, LACKING = 1, 2, 3
SHADES = ("rgba(0,0,0,0)", theme.faded(theme.GREY, 0.45), theme.BLUE, theme.VERMILION)
MEANINGS = ("no edge", "edge", "edge of the clique", "edge to the clique is missing")
CAPTION = (
    "The clique is the blue block, followed by its nearest neighbours. Grey is an edge; "
    "✕ is a missing edge that keeps a vertex out. A row “+n” stands for n more members."
)


def matrix_figure(graph: Graph, clique: Sequence[int]) -> go.Figure:
    names, cells = matrix_cells(graph, clique)
    rows, columns = np.nonzero(cells == LACKING)
    heat_map = go.Heatmap(
        z=cells,
        zmin=0,
        zmax=LACKING,
        colorscale=[(cell / LACKING, shade) for cell, shade in enumerate(SHADES)],
        showscale=False,
        xgap=1,
        ygap=1,
        hoverinfo="text",
        hovertext=[
            [f"{u} and {v}: {MEANINGS[cell]}" for v, cell in zip(names, row, strict=True)]
            for u, row in zip(names, cells, strict=True)
        ],
    )
    cross = {"symbol": "x", "color": "white", "size": 8}
    crosses = charts.dots(columns, rows, cross)
    ticks = {"tickvals": list(range(len(names))), "ticktext": names, "showgrid": False}
    ticks |= {"constrain": "domain", "tickfont": {"size": 14 if len(names) <= 30 else 12}}
    extent = [-0.5, len(names) - 0.5]
    return charts.figure(
        [heat_map, crosses],
        min(HEIGHT, 120 + 30 * len(names)),
        hovermode="closest",
        xaxis=charts.axis(range=extent, side="top", tickangle=-90) | ticks,
        yaxis=charts.axis(range=extent[::-1], scaleanchor="x") | ticks,
    )


def matrix_cells(graph: Graph, clique: Sequence[int]) -> tuple[list[str], np.ndarray]:
    """Row names and cells. A large clique gets one row for its best connected members."""
    members, outside = heaviest_first(graph, clique), nearest(graph, clique, OUTSIDERS)
    size = len(members)
    if size + len(outside) > MOST_ROWS:
        members.sort(key=graph.adjacent_counts(outside).__getitem__)
        size = KEPT_WHEN_FOLDED + 1
    vertices = [*members, *outside]
    starts = [*range(size), *range(len(members), len(vertices))]
    edges = adjacency(graph, vertices)
    for axis in (0, 1):
        edges = np.logical_and.reduceat(edges, starts, axis)
    is_member = np.arange(len(starts)) < size
    cells = edges * np.int8(EDGE)
    cells[:size, :size] = INSIDE
    cells[~edges & (is_member[:, None] != is_member)] = LACKING
    names = [plot_text(vertex_text(graph, vertices[start])) for start in starts]
    if size < len(members):
        names[size - 1] = f"+{len(members) - size + 1}"
    return names, cells

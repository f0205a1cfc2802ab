"""How some cliques overlap: a row for each, and a column for the vertices that go together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence

import plotly.graph_objects as go

from solver.analysis.inspection.neighbors import heaviest_first
from solver.graphs.graph import Graph, weight_of
from solver.text import listed, shortened
from solver.views import charts, theme
from solver.views.labels import plot_text

MOST_ROWS, MOST_COLUMNS = 10, 36
ROW_HEIGHT = 24
LETTERS_ACROSS = 110
MET = "✓"
# Pale, so that the page's own text colour reads on them.
IN_FIRST, ELSEWHERE = theme.faded(theme.BLUE, 0.55), theme.faded(theme.GREY, 0.55)


def vertex_groups(
    graph: Graph, cliques: Sequence[Sequence[int]]
) -> list[tuple[tuple[int, ...], list[int]]]:
    """The places of some cliques, with the vertices that are in exactly those."""
    sets, groups = list(map(set, cliques)), defaultdict(list)
    for vertex in heaviest_first(graph, list(set().union(*sets))):
        groups[tuple(row for row, each in enumerate(sets) if vertex in each)].append(vertex)
    return sorted(groups.items(), key=lambda group: (group[0][0], -len(group[0]), group[0]))


def overlap_figure(
    graph: Graph, cliques: Sequence[Sequence[int]], met: Collection[int]
) -> go.Figure:
    """It shows as many of the first cliques as fit."""
    cliques = cliques[:MOST_ROWS]
    while len(groups := vertex_groups(graph, cliques)) > MOST_COLUMNS:
        cliques = cliques[:-1]
    names = [[str(graph.labels[vertex]) for vertex in group] for _, group in groups]
    cells = [(column, row) for column, (rows, _) in enumerate(groups) for row in rows]
    tips = [plot_text(listed([shortened(name, 24) for name in each], 6)) for each in names]
    dots = charts.dots(
        [column for column, _ in cells],
        [row for _, row in cells],
        {
            "size": 20 if max(map(len, names)) < 100 else ROW_HEIGHT,
            "symbol": "square",
            "color": [IN_FIRST if groups[at][0][0] == 0 else ELSEWHERE for at, _ in cells],
        },
        mode="markers+text",
        text=[str(len(names[at])) * (len(names[at]) > 1) for at, _ in cells],
        hoverinfo="text",
        hovertext=[tips[column] for column, _ in cells],
    )
    titles = [plot_text(shortened(each[0], 14) + ", …" * (len(each) > 1)) for each in names]
    rows = [
        f"{f'{MET} ' * (row in met)}No. {row + 1}: {graph.weight_text(weight_of(graph, clique))}"
        for row, clique in enumerate(cliques)
    ]
    places = max(len(titles), 16)
    angle = 0 if places * max(map(len, titles)) <= LETTERS_ACROSS else -45
    columns = {"tickvals": list(range(len(titles))), "ticktext": titles, "tickangle": angle}
    return charts.figure(
        [dots],
        90 + ROW_HEIGHT * len(rows),
        hovermode="closest",
        hoverdistance=20,
        shapes=[charts.row_band(row) for row in range(len(rows))],
        xaxis=charts.axis(side="top", range=[-0.7, places]) | columns,
        yaxis=charts.row_axis(rows),
    )

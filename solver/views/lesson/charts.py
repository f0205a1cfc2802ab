"""The chart of the lesson's study: a row for each algorithm, with a dot for each run."""

from collections import Counter

import numpy as np
import plotly.graph_objects as go

from solver.languages import ENGLISH, Catalogue
from solver.lesson.figures import Chart
from solver.views import charts, theme
from solver.views.labels import plot_text

FONT_SIZE = 20
HEIGHT = 296


def chart_figure(chart: Chart, say: Catalogue = ENGLISH) -> go.Figure:
    """All labels lie above or below the plot, so that it fits a phone as well as a hall."""
    study, traces, summaries = chart.study(), [], []
    rows = {study.label(v): sorted(run.units for run in study.runs(v)) for v in study.variants}
    tallest = max(max(Counter(weights).values()) for weights in rows.values())
    for row, (title, weights) in enumerate(rows.items()):
        # Equal weights stand in a column, whose height shows how many they are.
        places = np.arange(len(weights)) - np.searchsorted(weights, weights)
        heights = row + 0.36 - 0.7 * places / tallest
        colours = [theme.BLUE if weight == study.best else theme.GREY for weight in weights]
        marker = {"color": colours, "size": 7, "opacity": 0.75}
        traces.append(charts.dots(weights, heights, marker, hoverinfo="x"))
        hits = weights.count(study.best)
        result = say("lesson.hits", hits=hits, runs=len(weights), best=str(study.best))
        summary = f"<b>{plot_text(title)}</b>  {plot_text(result)}"
        place = {"xref": "paper", "x": 0, "xanchor": "left", "y": row - 0.2}
        summaries.append({"text": summary, "align": "left", "showarrow": False, **place})
    lowest = min(weights[0] for weights in rows.values())
    room = max(0.04 * (study.best - lowest), 4.5)
    shown = [lowest - room, study.best + room]
    figure = charts.figure(
        traces,
        HEIGHT,
        xaxis=charts.axis(say("lesson.best_of_run"), tickformat="d", range=shown),
        yaxis=charts.row_axis(list(rows), visible=False),
        annotations=summaries,
        shapes=[charts.row_band(row) for row in range(len(rows))],
        margin={"l": 8, "r": 8, "t": 4, "b": 60, "pad": 2},
        hovermode="closest",
    )
    font = {"size": FONT_SIZE}
    return figure.update_layout(font=font, xaxis={"tickfont": font, "title_font": font})

"""The charts of the lesson's studies."""

import numpy as np
import plotly.graph_objects as go

from solver.graphs.samples import load_sample
from solver.lesson.figures import Chart
from solver.lesson.studies import STEPS, Study, depth_run
from solver.search.result import Result
from solver.text import percentage
from solver.views import charts, theme
from solver.views.labels import graph_size

# Any more would hide the curve.
MOST_RESTART_MARKS = 50


def chart_figure(chart: Chart) -> go.Figure:
    if chart.L is None:
        return _study_figure(chart.study(), chart.row_height)
    return _restart_figure(depth_run(chart.L), chart.study().best)


def chart_caption(chart: Chart) -> str:
    size = graph_size(load_sample(chart.sample))
    return f"The sample {chart.sample}: {size}. Each run has {STEPS} steps."


def _study_figure(study: Study, row_height: int) -> go.Figure:
    """A row of dots for each setting, one dot for each run, with its summary at the right."""
    traces, summaries = [], []
    for row, (title, runs) in enumerate(study.runs.items()):
        # Sorted, so that equal weights form a column whose length shows how many they are.
        weights = sorted(runs.weights)
        heights = row + np.linspace(0.38, -0.38, len(weights))
        colours = [theme.BLUE if weight == study.best else theme.GREY for weight in weights]
        marker = {"color": colours, "size": 7, "opacity": 0.75}
        traces.append(charts.dots(weights, heights, marker, hoverinfo="x"))
        summary = f"<b>{study.hits(title)} of {len(runs.weights)}</b> reach {study.best}"
        summary += f", mean {runs.mean:.1f}"
        if any(other.sampled_share for other in study.runs.values()):
            summary += f"<br>draws in {percentage(runs.sampled_share)} of the steps"
        place = {"xref": "paper", "x": 1, "xanchor": "left", "xshift": 6, "y": row}
        summaries.append({"text": summary, "align": "left", "showarrow": False, **place})
    rows = len(study.runs)
    lowest = min(min(runs.weights) for runs in study.runs.values())
    room = max(0.04 * (study.best - lowest), 4)
    return charts.figure(
        traces,
        row_height * rows + 56,
        xaxis=charts.axis(
            "Best weight of a run (one dot for each seed)",
            tickformat="d",
            range=[lowest - room, study.best + room],
        ),
        yaxis=charts.row_axis(list(study.runs)),
        annotations=summaries,
        shapes=[charts.row_band(row) for row in range(rows)],
        margin={"l": 76, "r": 270, "t": 4, "b": 52, "pad": 2},
        hovermode="closest",
    )


def _restart_figure(result: Result, best_known: float) -> go.Figure:
    """w(C) over all the rounds of a short run."""
    rounds = [result.trace(number).weights for number in range(1, result.rounds + 1)]
    starts = np.cumsum([0] + [len(weights) - 1 for weights in rounds])
    steps = np.concatenate([at + np.arange(len(w)) for at, w in zip(starts, rounds, strict=False)])
    weights = result.graph.plotted_weights(np.concatenate(rounds))
    line = {"color": theme.GREY, "width": 1}
    traces = [
        go.Scatter(x=steps, y=weights, mode="lines", line=line, name="w(C)"),
        go.Scatter(
            x=[0, result.steps],
            y=[best_known] * 2,
            mode="lines",
            line={"color": theme.BLUE, "dash": "dot", "width": 1.5},
            name=f"best of all runs, {best_known}",
        ),
        charts.best_star(steps[weights.argmax()], result.weight, name=f"C*, {result.weight}"),
    ]
    if result.rounds <= MOST_RESTART_MARKS:
        firsts = result.graph.plotted_weights([weights[0] for weights in rounds])
        marker = {"color": theme.VERMILION, "size": 8}
        traces.append(charts.dots(starts[:-1], firsts, marker, name="round starts"))
    figure = charts.figure(
        traces,
        205,
        xaxis=charts.axis("Steps of one run", tickformat="d"),
        yaxis=charts.axis("w(C)", tickformat="d"),
        margin={"l": 76, "r": 270, "t": 8, "b": 48, "pad": 2},
        showlegend=True,
        legend={"font": {"size": theme.FONT_SIZE}},
        hovermode=False,
    )
    return figure.update_traces(showlegend=True)

"""The charts of the lesson's studies."""

from collections import Counter

import numpy as np
import plotly.graph_objects as go

from solver.graphs.samples import load_sample
from solver.languages import ENGLISH, Catalogue
from solver.lesson.figures import Chart
from solver.lesson.studies import NO_BMS, Study, depth_run
from solver.search.result import Result
from solver.text import percentage
from solver.views import charts, theme
from solver.views.labels import plot_text

# Any more would hide the curve.
MOST_RESTART_MARKS = 50
FONT_SIZE = 20
STUDY_HEIGHT = 296


def chart_figure(chart: Chart, say: Catalogue = ENGLISH) -> go.Figure:
    """All labels lie above or below the plot, so that it fits a phone as well as a hall."""
    if chart.L is None:
        figure = _study_figure(chart.study(), say)
    else:
        figure = _restart_figure(depth_run(chart.L), chart.study().best, say)
    font = {"size": FONT_SIZE}
    axis = {"tickfont": font, "title_font": font}
    return figure.update_layout(font=font, legend_font=font, xaxis=axis, yaxis=axis)


def chart_caption(chart: Chart, say: Catalogue = ENGLISH) -> str:
    graph = load_sample(chart.sample)
    return say("lesson.sample", name=chart.sample, vertices=int(graph.n), edges=int(graph.m))


def _study_figure(study: Study, say: Catalogue) -> go.Figure:
    """A row of dots for each setting, one dot for each run, with its summary above it."""
    traces, summaries = [], []
    tallest = max(max(Counter(runs.weights).values()) for runs in study.runs.values())
    for row, (title, runs) in enumerate(study.runs.items()):
        # Equal weights stand in a column, whose height shows how many they are.
        weights = sorted(runs.weights)
        places = np.arange(len(weights)) - np.searchsorted(weights, weights)
        heights = row + 0.36 - 0.7 * places / tallest
        colours = [theme.BLUE if weight == study.best else theme.GREY for weight in weights]
        marker = {"color": colours, "size": 7, "opacity": 0.75}
        traces.append(charts.dots(weights, heights, marker, hoverinfo="x"))
        if NO_BMS in study.runs:
            share = percentage(runs.sampled_share)
            result = say("lesson.mean_and_draws", mean=f"{runs.mean:.0f}", share=share)
        else:
            result = say(
                "lesson.hits", hits=study.hits(title), runs=len(weights), best=str(study.best)
            )
        name = say("lesson.no_bms") if title == NO_BMS else title
        summary = f"<b>{plot_text(name)}</b>  {plot_text(result)}"
        place = {"xref": "paper", "x": 0, "xanchor": "left", "y": row - 0.2}
        summaries.append({"text": summary, "align": "left", "showarrow": False, **place})
    rows = len(study.runs)
    lowest = min(min(runs.weights) for runs in study.runs.values())
    room = max(0.04 * (study.best - lowest), 4.5)
    return charts.figure(
        traces,
        STUDY_HEIGHT,
        xaxis=charts.axis(
            say("lesson.best_of_run"),
            tickformat="d",
            range=[lowest - room, study.best + room],
        ),
        yaxis=charts.row_axis(list(study.runs), visible=False),
        annotations=summaries,
        shapes=[charts.row_band(row) for row in range(rows)],
        margin={"l": 8, "r": 8, "t": 4, "b": 60, "pad": 2},
        hovermode="closest",
    )


def _restart_figure(result: Result, best_known: float, say: Catalogue) -> go.Figure:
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
            name=say("lesson.best_of_all", best=str(best_known)),
        ),
        charts.best_star(
            steps[weights.argmax()],
            result.weight,
            name=say("lesson.best_of_this", best=str(result.weight)),
        ),
    ]
    if result.rounds <= MOST_RESTART_MARKS:
        firsts = result.graph.plotted_weights([weights[0] for weights in rounds])
        marker = {"color": theme.VERMILION, "size": 8}
        traces.append(charts.dots(starts[:-1], firsts, marker, name=say("lesson.round_starts")))
    figure = charts.figure(
        traces,
        340,
        xaxis=charts.axis(say("lesson.steps_of_run"), tickformat="d"),
        yaxis=charts.axis("w(C)", tickformat="d"),
        margin={"l": 76, "r": 24, "t": 8, "b": 60, "pad": 2},
        showlegend=True,
        legend={"orientation": "h", "y": 1, "yanchor": "bottom"},
        hovermode=False,
    )
    return figure.update_traces(showlegend=True)

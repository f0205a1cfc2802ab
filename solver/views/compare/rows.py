"""Figures with a row for each variant: where its runs ended, and how they searched."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from statistics import fmean
from typing import Any

import plotly.graph_objects as go

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.experiments.records import RunRecord
from solver.views import charts, theme
from solver.views.compare import style

MOVES = ("add", "swap", "drop")  # in the order of a run's counts
RUN_TOOLTIP = "weight %{x:,}, seed %{customdata[3]}<extra></extra>"
MIX_WIDTH = 0.34
PANEL_GAP = 0.03
# Up to here a row has room for two lines of text, which leave a phone more width for the dots.
MOST_TALL_ROWS = 6


def weights_figure(at_cutoff: RunsAtCutoff, optimum: int | None = None) -> go.Figure:
    """A dot for each run, whose customdata is its algorithm, L, k and seed."""
    if not at_cutoff.variants:
        return style.notice("No run has finished yet.")
    top = at_cutoff.target if optimum is None else optimum
    level = (
        "optimum" if optimum is not None else "best found" if top == at_cutoff.best else "target"
    )
    upright = charts.cursor_line(at_cutoff.weight(top))
    upright["line"] = {"color": theme.GREY, "width": 1.5, "dash": "dot"}
    above = {"y": 1, "yanchor": "bottom"}
    title = f"{level} {at_cutoff.weight_text(top)}"
    notes = [style.note(title, xref="x", x=upright["x0"], xanchor="right", xshift=10, **above)]
    traces, shapes = [], [upright]
    has_two_lines = len(at_cutoff.variants) <= MOST_TALL_ROWS
    for row, variant in enumerate(at_cutoff.variants):
        traces.append(_dots(at_cutoff, variant, row))
        shapes += [charts.row_band(row), _mean_tick(style.mean_weight(at_cutoff, variant), row)]
        summary = f"mean <b>{style.mean_text(at_cutoff, variant)}</b>"
        summary += "<br>" if has_two_lines else ", "
        summary += f"{style.hits_text(at_cutoff, variant)} reach it"
        if top != at_cutoff.target:
            summary = summary.removesuffix("it") + at_cutoff.weight_text(at_cutoff.target)
        place = {"x": 1, "xanchor": "left", "xshift": 6, "yref": "y", "y": row}
        notes.append(style.note(summary, align="left", **place))
    weights = [upright["x0"], *(x for trace in traces for x in trace.x)]
    room = max(0.03 * (max(weights) - min(weights)), at_cutoff.weight(1))
    return style.figure(
        traces,
        style.rows_height(at_cutoff),
        xaxis=style.weight_axis(
            f"Best weight after {at_cutoff.time_text(at_cutoff.at)}",
            range=[min(weights) - room, max(weights) + room],
        ),
        yaxis=style.variant_axis(at_cutoff),
        shapes=shapes,
        annotations=notes,
        margin={"l": 8, "r": 165 if has_two_lines else 265, "t": 30, "b": 52, "pad": 2},
    )


def mechanism_figure(at_cutoff: RunsAtCutoff) -> go.Figure:
    """The mix of moves, and beside it a panel for each measure. The cutoff changes none."""
    if not at_cutoff.variants:
        return style.notice("No run has finished yet.")
    records = [[run.record for run in at_cutoff.runs(variant)] for variant in at_cutoff.variants]
    measures: dict[str, Callable[[RunRecord], float]] = {
        "Vertices<br>forbidden": lambda run: run.forbidden_share,
        "Steps that reach<br>a new clique": _new_share,
    }
    if any(variant.k is not None for variant in at_cutoff.variants):
        measures["Steps where<br>BMS sampled"] = lambda run: run.sampled_steps / max(run.steps, 1)
    traces = [_move_bar(records, move) for move in MOVES]
    axes = {"xaxis": charts.axis(domain=[0, MIX_WIDTH], range=[0, 1], visible=False)}
    titles = [_panel_title("Mix of moves", 0)]
    width = (1 - MIX_WIDTH) / len(measures)
    for number, (title, measure) in enumerate(measures.items(), 2):
        shares = [fmean(map(measure, runs)) for runs in records]
        left = MIX_WIDTH + (number - 2) * width + PANEL_GAP
        domain = [left, min(left + width - PANEL_GAP, 1)]
        axes[f"xaxis{number}"] = charts.axis(
            range=[0, 1.5 * max(shares) or 1], visible=False, domain=domain
        )
        traces.append(_measure_bar(shares, f"x{number}"))
        titles.append(_panel_title(title, left))
    return style.figure(
        traces,
        style.rows_height(at_cutoff),
        yaxis=style.variant_axis(at_cutoff),
        annotations=titles,
        barmode="stack",
        bargap=0.45 if len(records) < 5 else 0.15,
        showlegend=True,
        legend={"orientation": "h", "traceorder": "normal", "x": 0, "y": 0, "yanchor": "top"},
        margin={"l": 8, "r": 8, "t": 44, "b": 32, "pad": 4},
        hovermode=False,
        **axes,
    )


def _dots(at_cutoff: RunsAtCutoff, variant: Variant, row: int) -> go.Scatter:
    """Equal weights stand in a column, whose length shows how many they are."""
    runs = at_cutoff.runs(variant)
    counts, placed = Counter(run.units for run in runs), Counter[int]()
    spacing = min(0.76 / max(counts.values()), 0.03 * len(at_cutoff.variants))
    heights = []
    for index, run in enumerate(runs):
        if counts[run.units] == 1:
            heights.append(row + 0.5 * (index * 0.618 % 1 - 0.5))
        else:
            heights.append(row + spacing * (placed[run.units] - (counts[run.units] - 1) / 2))
        placed[run.units] += 1
    size = 9 if len(at_cutoff.variants) <= 8 else 6
    colour = theme.faded(style.colour_of(at_cutoff, variant.algorithm), 0.75)
    return go.Scatter(
        x=[at_cutoff.weight(run.units) for run in runs],
        y=heights,
        mode="markers",
        name=at_cutoff.label(variant),
        marker={"color": colour, "size": size},
        customdata=[[at_cutoff.plan.variants.index(variant), run.seed] for run in runs],
        hovertemplate=RUN_TOOLTIP,
        **charts.UNDIMMED,
    )


def _mean_tick(mean: float, row: int) -> dict[str, Any]:
    extent = {"x0": mean, "x1": mean, "y0": row - 0.46, "y1": row + 0.46}
    return {"type": "line", "layer": "between", "line": charts.CURSOR | {"width": 3}, **extent}


def _move_bar(records: list[list[RunRecord]], move: str) -> go.Bar:
    def count(runs: list[RunRecord], *moves: str) -> int:
        return sum(run.move_counts[MOVES.index(name)] for run in runs for name in moves)

    mark = theme.MOVES[move]
    shares = [count(runs, move) / max(count(runs, *MOVES), 1) for runs in records]
    return go.Bar(
        x=shares,
        orientation="h",
        name=f"{mark.glyph} {mark.title}",
        marker_color=mark.colour,
        text=[f"{mark.glyph} {share:.0%}" if share >= 0.17 else "" for share in shares],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        constraintext="none",
        textfont={"color": "black"},
    )


def _measure_bar(shares: list[float], axis: str) -> go.Bar:
    return go.Bar(
        x=shares,
        orientation="h",
        xaxis=axis,
        marker_color=theme.GREY,
        text=[_share_text(share) for share in shares],
        textposition="outside",
        constraintext="none",
        cliponaxis=False,
        showlegend=False,
    )


def _share_text(share: float) -> str:
    """To two digits, since in a large graph the forbidden vertices are a tiny share."""
    return f"{share:.0%}" if share >= 0.1 else f"{Decimal(f'{100 * share:.2g}'):f}%"


def _new_share(run: RunRecord) -> float:
    return run.distinct_cliques / max(run.probe_steps, 1)


def _panel_title(text: str, left: float) -> dict[str, Any]:
    return style.note(text, x=left, xanchor="left", y=1, yanchor="bottom", align="left")

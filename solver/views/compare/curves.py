"""Progress against steps or seconds: the best weight so far, and the share of runs at target."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from solver.experiments.at_cutoff import AXES, Outcome, RunsAtCutoff
from solver.experiments.plan import Variant
from solver.text import counted
from solver.views import charts, theme
from solver.views.compare import style

POINTS = 241
POINTS_PER_MARKER = 30
MOST_BANDS = 4
FEWEST_DECADES, MOST_DECADES = 2, 6
Floats = NDArray[np.float64]


def convergence_figure(
    at_cutoff: RunsAtCutoff, optimum: int | None = None, named: Sequence[Variant] | None = None
) -> go.Figure:
    """The median of the best weight so far, in a band that holds the middle half of the runs."""
    if not at_cutoff.variants:
        return style.notice("No run has finished yet.")
    top = at_cutoff.best if optimum is None else optimum
    first, bottom = _window(at_cutoff, at_cutoff.weight(top))
    times = _times(at_cutoff, first, at_cutoff.budget)
    quartiles = {v: _quartiles(at_cutoff, v, times) for v in at_cutoff.variants}
    medians = {variant: middle for variant, (_, middle, _) in quartiles.items()}
    styles = style.curve_styles(at_cutoff, named)
    traces = _curves(at_cutoff, times, medians, styles, "median %{y:,}")
    if len(styles) <= MOST_BANDS:
        traces = [
            _band(own.colour, times, *quartiles[v][::2]) for v, own in styles.items()
        ] + traces
    level = f"{'best found' if optimum is None else 'optimum'} {at_cutoff.weight_text(top)}"
    span = at_cutoff.weight(top) - bottom or 1
    shown = [bottom - 0.05 * span, bottom + 1.1 * span]
    figure = style.figure(
        traces,
        xaxis=_time_axis(at_cutoff, times),
        yaxis=style.weight_axis("Best weight so far (median)", range=shown),
        showlegend=True,
    )
    across = {"xref": "paper", "x0": 0, "x1": 1, "y0": at_cutoff.weight(top)}
    dotted = {"color": theme.GREY, "width": 1.5, "dash": "dot"}
    figure.add_shape(type="line", line=dotted, layer="below", y1=across["y0"], **across)
    figure.add_annotation(style.note(level, x=0, yref="y", y=across["y0"], yanchor="bottom"))
    if times[0] <= at_cutoff.at < at_cutoff.budget:
        figure.add_shape(charts.cursor_line(at_cutoff.at))
        label = f"cutoff {at_cutoff.time_text(at_cutoff.at)}"
        place = {"xref": "x", "x": math.log10(at_cutoff.at), "y": 1, "yanchor": "bottom"}
        figure.add_annotation(style.note(label, **place))
    return figure


def ecdf_figure(at_cutoff: RunsAtCutoff, named: Sequence[Variant] | None = None) -> go.Figure:
    """The share of all runs that have reached the target. A miss keeps its curve below 100%."""
    if not at_cutoff.variants:
        return style.notice("No run has finished yet.")
    target = at_cutoff.weight_text(at_cutoff.target)
    needed = {
        v: np.sort([run.time_to_target for run in at_cutoff.runs(v)]) for v in at_cutoff.variants
    }
    first = min(each[0] for each in needed.values())
    if math.isinf(first):
        return style.notice(
            f"No run reaches {target} within {at_cutoff.time_text(at_cutoff.at)}. "
            "Try a lower target or a longer cutoff."
        )
    times = _times(at_cutoff, first / 2, at_cutoff.at)
    shares = {v: np.searchsorted(each, times, "right") / len(each) for v, each in needed.items()}
    styles = style.curve_styles(at_cutoff, named)
    traces = _curves(at_cutoff, times, shares, styles, "%{y:.0%} of the runs", with_hits=True)
    return style.figure(
        traces,
        xaxis=_time_axis(at_cutoff, times),
        yaxis=charts.axis(
            f"Runs that have reached {target}", tickformat=".0%", range=[-0.03, 1.03]
        ),
        showlegend=True,
    )


def _times(at_cutoff: RunsAtCutoff, first: float, last: float) -> Floats:
    """Evenly spaced on a log axis, which is where a search that slows down can be seen."""
    last = last or 1
    earliest = max(last / 10**MOST_DECADES, 0 if at_cutoff.axis == "seconds" else 1)
    return np.geomspace(min(max(first, earliest), last / 2), last, POINTS)


def _quartiles(at_cutoff: RunsAtCutoff, variant: Variant, times: Floats) -> Floats:
    weights = [_best_so_far(run, times) for run in at_cutoff.runs(variant)]
    return np.percentile(weights, [25, 50, 75], axis=0) * at_cutoff.weight(1)


def _best_so_far(run: Outcome, times: Floats) -> Floats:
    found, units = zip(*run.history, strict=True)
    return np.array([0, *units], dtype=float)[np.searchsorted(found, times, "right")]


def _window(at_cutoff: RunsAtCutoff, top: float) -> tuple[float, float]:
    """The first time and the lowest weight to show.

    The first climb is left out, since it would squeeze all the differences into a corner.
    """
    firsts = [run.history[0][0] for v in at_cutoff.variants for run in at_cutoff.runs(v)]
    times = _times(at_cutoff, float(np.median(firsts)), at_cutoff.budget)
    quartiles = np.array([_quartiles(at_cutoff, variant, times) for variant in at_cutoff.variants])
    leading = quartiles[:, 1].max(axis=0)
    early = leading[np.searchsorted(times, times[-1] / 10**FEWEST_DECADES)]
    bottom = min(early, top - 1.6 * (top - quartiles[:, 0, -1].min()))
    if bottom >= top:
        bottom = quartiles[:, 0, 0].min()
    bottom = max(bottom, 0) if bottom < top else 0.9 * top
    enters = times[np.argmax(leading >= bottom)] / 1.5
    return max(times[0], min(enters, at_cutoff.at / 1.5)), bottom


def _curves(
    at_cutoff: RunsAtCutoff,
    times: Floats,
    heights: dict[Variant, Floats],
    styles: dict[Variant, style.VariantStyle],
    tooltip: str,
    with_hits: bool = False,
) -> list[go.Scatter]:
    when = "%{x:.3~g} s" if at_cutoff.axis == "seconds" else "%{x:,.0f} " + AXES[at_cutoff.axis]

    def curve(variant: Variant, **settings: Any) -> go.Scatter:
        hover = f"{at_cutoff.label(variant)}<br>{tooltip} after {when}<extra></extra>"
        shape = {"x": times, "y": heights[variant], "line_shape": "hv"}
        return go.Scatter(hovertemplate=hover, **shape, **settings)

    others = [variant for variant in heights if variant not in styles]
    faint = {"mode": "lines", "line": {"color": theme.faded(theme.GREY, 0.45), "width": 1}}
    unnamed = style.legend_name(counted(len(others), "other setting"))
    group = {"name": unnamed, "legendgroup": "others", "legendrank": 2000}
    traces = [curve(v, showlegend=v == others[0], **faint, **group) for v in others]
    for index, (variant, own) in enumerate(styles.items()):
        # Staggered, so that curves which coincide still show a marker each.
        sizes = np.zeros(POINTS)
        sizes[::-1][index * POINTS_PER_MARKER // len(styles) :: POINTS_PER_MARKER] = 11
        marker = own.marker | {"size": sizes, "opacity": 1, "line": {"width": 0}}
        name = at_cutoff.label(variant)
        name += f": {style.hits_text(at_cutoff, variant)}" if with_hits else ""
        name = style.legend_name(name)
        drawn = {"line": own.line, "marker": marker}
        traces.append(curve(variant, mode="lines+markers", showlegend=False, **drawn))
        # The legend would show the curve's mean marker size, which is next to nothing.
        key = {"x": [None], "y": [None], "line": own.line, "marker": own.marker}
        rank = 1 + sum(heights[other][-1] > heights[variant][-1] for other in styles)
        traces.append(go.Scatter(mode="lines+markers", name=name, legendrank=int(rank), **key))
        for trace in traces[-2:]:
            trace.legendgroup = name
    return traces


def _band(colour: str, times: Floats, low: Floats, high: Floats) -> go.Scatter:
    corners = np.repeat(times, 2)[1:]
    return go.Scatter(
        x=np.concatenate([corners, corners[::-1]]),
        y=np.concatenate([np.repeat(low, 2)[:-1], np.repeat(high, 2)[-2::-1]]),
        mode="none",
        fill="toself",
        fillcolor=theme.faded(colour, 0.14),
        hoverinfo="skip",
        showlegend=False,
    )


def _time_axis(at_cutoff: RunsAtCutoff, times: Floats) -> dict[str, Any]:
    low, high = np.log10(times[[0, -1]])
    multiples = (1,) if high - low > 3.7 else (1, 2, 5) if high - low > 0.9 else range(1, 10)
    ticks = [m * 10.0**e for e in range(math.floor(low), math.ceil(high) + 1) for m in multiples]
    return charts.axis(
        f"{style.TIME_TITLES[at_cutoff.axis]} (log scale)",
        type="log",
        range=[low, high + 0.015 * (high - low)],
        tickvals=ticks,
        tickformat=",~r",
    )

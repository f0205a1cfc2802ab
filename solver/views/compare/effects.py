"""The weight as a function of L, of k, and of both."""

from __future__ import annotations

import numpy as np
import plotly.graph_objects as go

from solver.algorithms import algorithm_named
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.views import charts, theme
from solver.views.compare import style

TITLES = {"L": "L, the steps before a restart", "k": "k, the sample size of BMS"}
MOST_SPREADS = 3
PANEL_GAP = 0.04


def values_of(at_cutoff: RunsAtCutoff, parameter: str) -> list[int]:
    """The values of L or k that have a finished run."""
    return sorted({getattr(variant, parameter) for variant in at_cutoff.variants} - {None})


def has_grid(at_cutoff: RunsAtCutoff) -> bool:
    return len(values_of(at_cutoff, "L")) > 1 and len(values_of(at_cutoff, "k")) > 1


def effect_figure(at_cutoff: RunsAtCutoff, parameter: str) -> go.Figure:
    """The mean weight against "L" or "k", with a line for each choice of the other settings."""
    values = values_of(at_cutoff, parameter)
    if not values:
        return style.notice(f"No finished run has a value of {parameter}.")
    series: dict[str, list[Variant]] = {}
    for variant in at_cutoff.variants:
        series.setdefault(_series_name(at_cutoff, variant, parameter), []).append(variant)
    traces = []
    styles = style.styles(at_cutoff, [variants[0] for variants in series.values()])
    for (name, variants), drawn in zip(series.items(), styles, strict=True):
        if getattr(variants[0], parameter) is None:
            trace = _level_line(at_cutoff, variants[0], values)
        else:
            trace = _effect_line(at_cutoff, variants, parameter, len(series) <= MOST_SPREADS)
        trace.update(line=drawn.line, marker=drawn.marker, error_y_color=drawn.colour)
        traces.append(trace.update(name=style.legend_name(name)))
    return style.figure(
        traces,
        xaxis=charts.axis(
            f"{TITLES[parameter]} (log scale)", type="log", tickvals=values, tickformat=",d"
        ),
        yaxis=style.weight_axis(f"Mean weight after {at_cutoff.time_text(at_cutoff.at)}"),
        showlegend=True,
    )


def heat_map_figure(at_cutoff: RunsAtCutoff) -> go.Figure:
    """The mean weight for each L and k, with a panel for each algorithm and its other settings."""
    sampling = [variant for variant in at_cutoff.variants if variant.k is not None]
    if not sampling:
        return style.notice("No finished run has a value of k.")
    panels = list(dict.fromkeys((variant.algorithm, variant.others) for variant in sampling))
    depths, sizes = values_of(at_cutoff, "L"), values_of(at_cutoff, "k")
    means = {variant: style.mean_weight(at_cutoff, variant) for variant in sampling}
    low, high = min(means.values()), max(means.values())
    traces, notes, axes = [], [], {}
    for index, (algorithm, others) in enumerate(panels):
        suffix, colour = str(index + 1) if index else "", style.colour_of(at_cutoff, algorithm)
        grid = [[Variant(algorithm, L, k, others) for L in depths] for k in sizes]
        traces.append(
            go.Heatmap(
                z=[[means.get(variant) for variant in row] for row in grid],
                zmin=low,
                zmax=high if high > low else low + 1,
                colorscale=[[0, theme.faded(colour, 0.06)], [1, theme.faded(colour, 0.8)]],
                showscale=False,
                xgap=3,
                ygap=3,
                xaxis=f"x{suffix}",
                hoverinfo="skip",
            )
        )
        # Annotations take the page's text colour, which reads on these see-through cells.
        for variant in (variant for row in grid for variant in row if variant in means):
            text = style.mean_text(at_cutoff, variant)
            text = f"<b>★ {text}</b>" if means[variant] == high > low else text
            cell = {"x": depths.index(variant.L), "y": sizes.index(variant.k or 0)}
            notes.append(style.note(text, xref=f"x{suffix}", yref="y", **cell))
        left, right = index / len(panels), (index + 1) / len(panels)
        domain = [left + PANEL_GAP * bool(index), right]
        axes[f"xaxis{suffix}"] = _grid_axis("L", depths) | {"domain": domain}
        cutoff = at_cutoff.time_text(at_cutoff.at)
        title = f"{_title(at_cutoff, grid[0][0])}: mean weight after {cutoff}"
        notes.append(style.note(title, x=sum(domain) / 2, xanchor="center", y=1, yanchor="bottom"))
    return style.figure(traces, yaxis=_grid_axis("k", sizes), annotations=notes, **axes)


def _title(at_cutoff: RunsAtCutoff, variant: Variant) -> str:
    title = algorithm_named(variant.algorithm).title
    return f"{title} {at_cutoff.plan.others_text(variant)}".strip()


def _series_name(at_cutoff: RunsAtCutoff, variant: Variant, parameter: str) -> str:
    other = "k" if parameter == "L" else "L"
    name, value = _title(at_cutoff, variant), getattr(variant, other)
    is_told = value is not None and len(values_of(at_cutoff, other)) > 1
    return f"{name} {other}={value}" if is_told else name


def _effect_line(
    at_cutoff: RunsAtCutoff, variants: list[Variant], parameter: str, with_spread: bool
) -> go.Scatter:
    variants = sorted(variants, key=lambda variant: getattr(variant, parameter))
    errors = [_standard_error(at_cutoff, variant) for variant in variants]
    return go.Scatter(
        x=[getattr(variant, parameter) for variant in variants],
        y=[style.mean_weight(at_cutoff, variant) for variant in variants],
        error_y={"array": errors, "width": 5, "visible": with_spread},
        mode="lines+markers",
        hovertext=[f"{at_cutoff.label(v)}: mean {style.mean_text(at_cutoff, v)}" for v in variants],
        hoverinfo="text",
    )


def _level_line(at_cutoff: RunsAtCutoff, variant: Variant, values: list[int]) -> go.Scatter:
    """An algorithm without k, for comparison."""
    means = [style.mean_weight(at_cutoff, variant)] * 2
    return go.Scatter(x=[values[0], values[-1]], y=means, mode="lines", hoverinfo="y")


def _standard_error(at_cutoff: RunsAtCutoff, variant: Variant) -> float:
    weights = [at_cutoff.weight(run.units) for run in at_cutoff.runs(variant)]
    return float(np.std(weights, ddof=1) / np.sqrt(len(weights))) if len(weights) > 1 else 0.0


def _grid_axis(parameter: str, values: list[int]) -> dict[str, object]:
    ticks = {"tickvals": list(range(len(values))), "ticktext": [f"{value:,}" for value in values]}
    return charts.axis(TITLES[parameter], showgrid=False, range=[-0.5, len(values) - 0.5], **ticks)

"""How a variant is drawn: its algorithm's colour, and a marker and dash of its own."""

from __future__ import annotations

import colorsys
from statistics import fmean
from typing import Any, NamedTuple

import plotly.graph_objects as go

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.views import charts, theme

HEIGHT = 380
COLOURS = {
    "plain": theme.GREY,
    "lcc": theme.ORANGE,
    "lscc": theme.BLUE,
    "lscc+bms": theme.GREEN,
    "mnts": theme.VERMILION,
    "mnts+bms": theme.PURPLE,
}
# For other rules, in this order. Sky blue comes last, since it looks like LSCC's.
SPARE_COLOURS = (theme.PURPLE, theme.GREEN, theme.VERMILION, theme.ORANGE, "#56B4E9")
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "triangle-down", "star", "cross")
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
# More curves than this cannot be told apart, so the others fade into the background.
MOST_CURVES = 6
BEST_OF_MANY = 3
# Changes of lightness that still read on either background.
LIGHTEST, DARKEST = 0.22, -0.04
TIME_TITLES = {"steps": "Steps", "seconds": "Seconds"}


class VariantStyle(NamedTuple):
    colour: str
    symbol: str
    dash: str

    @property
    def line(self) -> dict[str, Any]:
        return {"color": self.colour, "dash": self.dash, "width": 2.5}

    @property
    def marker(self) -> dict[str, Any]:
        return {"color": self.colour, "symbol": self.symbol, "size": 11}


def colour_of(at_cutoff: RunsAtCutoff, algorithm: str) -> str:
    """A rule with no colour of its own takes the next that the plan's algorithms leave free."""
    if algorithm in COLOURS:
        return COLOURS[algorithm]
    names = at_cutoff.plan.algorithms
    taken = {COLOURS.get(name) for name in names}
    free = [colour for colour in SPARE_COLOURS if colour not in taken]
    return free[[name for name in names if name not in COLOURS].index(algorithm) % len(free)]


def styles(at_cutoff: RunsAtCutoff, variants: list[Variant]) -> list[VariantStyle]:
    """A style for each variant's curve. Those of one colour get darker in turn."""
    colours = [colour_of(at_cutoff, variant.algorithm) for variant in variants]
    found = []
    for index, colour in enumerate(colours):
        place, siblings = colours[:index].count(colour), colours.count(colour)
        if siblings > 1:
            colour = _shade(colour, LIGHTEST + (DARKEST - LIGHTEST) * place / (siblings - 1))
        found.append(
            VariantStyle(colour, SYMBOLS[index % len(SYMBOLS)], DASHES[place % len(DASHES)])
        )
    return found


def curve_styles(at_cutoff: RunsAtCutoff) -> dict[Variant, VariantStyle]:
    """The variants that get a curve of their own: all, or the best few and the worst."""
    chosen = list(at_cutoff.variants)
    if len(chosen) > MOST_CURVES:
        ranked = sorted(chosen, key=lambda variant: _standing(at_cutoff, variant))
        chosen = [*ranked[:BEST_OF_MANY], ranked[-1]]
    return dict(zip(chosen, styles(at_cutoff, chosen), strict=True))


def figure(traces: list[Any], **layout: Any) -> go.Figure:
    shared = {
        "margin": {"l": 8, "r": 16, "t": 30, "b": 52, "pad": 2},
        "hovermode": "closest",
        "hoverdistance": 20,
        "legend": {"font": {"size": theme.FONT_SIZE}, "itemwidth": 50, "y": 0.5},
    }
    return charts.figure(traces, HEIGHT, **(shared | layout))


def notice(text: str) -> go.Figure:
    """Stands in for a figure that has nothing to show."""
    hidden = {"visible": False}
    return figure([], xaxis=hidden, yaxis=hidden, annotations=[note(text, x=0.5, y=0.5)])


def note(text: str, **place: Any) -> dict[str, Any]:
    return {"text": text, "showarrow": False, "xref": "paper", "yref": "paper", **place}


def weight_axis(title: str, **settings: Any) -> dict[str, Any]:
    return charts.axis(title, tickformat=",~f", **settings)


def variant_axis(at_cutoff: RunsAtCutoff) -> dict[str, Any]:
    """A row for each variant, from the top down."""
    labels = [at_cutoff.label(variant) for variant in at_cutoff.variants]
    return charts.row_axis(labels, tickfont=row_font(at_cutoff))


def row_font(at_cutoff: RunsAtCutoff) -> dict[str, int]:
    return {"size": max(8, min(theme.FONT_SIZE, 260 // len(at_cutoff.variants)))}


def mean_weight(at_cutoff: RunsAtCutoff, variant: Variant) -> float:
    return at_cutoff.weight(fmean(run.units for run in at_cutoff.runs(variant)))


def mean_text(at_cutoff: RunsAtCutoff, variant: Variant) -> str:
    return f"{mean_weight(at_cutoff, variant):,.{at_cutoff.graph.decimals + 1}f}"


def hits_text(at_cutoff: RunsAtCutoff, variant: Variant) -> str:
    runs = at_cutoff.runs(variant)
    return f"{sum(run.hit for run in runs)} of {len(runs)}"


def _standing(at_cutoff: RunsAtCutoff, variant: Variant) -> tuple[float, float]:
    times = [min(run.time_to_target, at_cutoff.at) for run in at_cutoff.runs(variant)]
    return -mean_weight(at_cutoff, variant), fmean(times)


def _shade(colour: str, change: float) -> str:
    rgb = (part / 255 for part in bytes.fromhex(colour[1:]))
    hue, lightness, saturation = colorsys.rgb_to_hls(*rgb)
    parts = colorsys.hls_to_rgb(hue, min(lightness + change, 0.75), min(saturation, 0.7))
    return "#" + bytes(round(255 * part) for part in parts).hex()

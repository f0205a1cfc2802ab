"""How a variant is drawn: in a colour, a marker and a dash of its own."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from statistics import fmean
from typing import Any, NamedTuple

import plotly.graph_objects as go

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.experiments.recommendation import ranked, recommend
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
CURVE_COLOURS = (theme.BLUE, *SPARE_COLOURS)
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "triangle-down", "star", "cross")
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
# More curves than this cannot be told apart, so the others fade into the background.
MOST_CURVES = len(CURVE_COLOURS)
ROW_HEIGHT, AROUND_ROWS = 20, 82
TIME_TITLES = {"steps": "Steps", "seconds": "Seconds", "swaps": "Swaps examined"}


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
    """An algorithm's first curve has its colour, and each other curve one that is still free."""
    own = [colour_of(at_cutoff, variant.algorithm) for variant in variants]
    free = cycle([colour for colour in CURVE_COLOURS if colour not in own] or CURVE_COLOURS)
    found = []
    for index, colour in enumerate(own):
        place = own[:index].count(colour)
        symbol, dash = SYMBOLS[index % len(SYMBOLS)], DASHES[place % len(DASHES)]
        found.append(VariantStyle(next(free) if place else colour, symbol, dash))
    return found


def usually_named(at_cutoff: RunsAtCutoff, recommended: Variant | None = None) -> list[Variant]:
    """All variants if they are few, and else the recommended one, the best two and the worst."""
    if len(at_cutoff.variants) <= MOST_CURVES:
        return list(at_cutoff.variants)
    best, second, *_, worst = ranked([at_cutoff])
    chosen = (recommended or recommend([at_cutoff]).variant, best, second, worst)
    return [variant for variant in at_cutoff.variants if variant in chosen]


def curve_styles(
    at_cutoff: RunsAtCutoff, named: Sequence[Variant] | None
) -> dict[Variant, VariantStyle]:
    """The variants whose curves have a name and a colour. The others are faint."""
    chosen = usually_named(at_cutoff) if named is None else named
    chosen = [variant for variant in chosen if variant in at_cutoff.variants]
    return dict(zip(chosen, styles(at_cutoff, chosen), strict=True))


def figure(traces: list[Any], height: Any = HEIGHT, **layout: Any) -> go.Figure:
    shared = {
        "margin": {"l": 8, "r": 16, "t": 30, "b": 52, "pad": 2},
        "hovermode": "closest",
        "hoverdistance": 20,
        "legend": {"font": {"size": theme.FONT_SIZE}, "itemwidth": 50, "y": 0.5},
    }
    return charts.figure(traces, height, **(shared | layout))


def legend_name(name: str) -> str:
    """With room after it. Plotly clips a legend to the width that it measured, maybe in another
    font, and "L=100" must not read as "L=10"."""
    return name + "\N{NO-BREAK SPACE}" * (2 + len(name) // 4)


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
    return charts.row_axis(labels)


def rows_height(at_cutoff: RunsAtCutoff) -> int:
    """Tall enough for every variant's name."""
    return max(HEIGHT, AROUND_ROWS + ROW_HEIGHT * len(at_cutoff.variants))


def mean_weight(at_cutoff: RunsAtCutoff, variant: Variant) -> float:
    return at_cutoff.weight(fmean(run.units for run in at_cutoff.runs(variant)))


def mean_text(at_cutoff: RunsAtCutoff, variant: Variant) -> str:
    return f"{mean_weight(at_cutoff, variant):,.{at_cutoff.graph.decimals + 1}f}"


def hits_text(at_cutoff: RunsAtCutoff, variant: Variant) -> str:
    runs = at_cutoff.runs(variant)
    return f"{sum(run.hit for run in runs)} of {len(runs)}"

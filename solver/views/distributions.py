"""How a graph's degrees and weights are spread, in a few bars however large it is."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from solver.views import charts, theme

MOST_BARS = 25
# With a maximum this many times the median, equal bins would show one bar and nothing else.
LONG_TAIL = 30
HEIGHT = 150


@dataclass(frozen=True)
class Bins:
    """Bar i counts the values from `lows[i]` to `highs[i]`, both included."""

    lows: list[int]
    highs: list[int]
    counts: list[int]
    growing: bool


def binned(values: NDArray[np.int64]) -> Bins:
    """Bins of one round width, or for a long tail bins that grow by a constant factor."""
    least, most = int(values.min()), int(values.max())
    growing = most > LONG_TAIL * max(float(np.median(values)), 1)
    if growing:
        powers = range(0, most.bit_length(), -(-most.bit_length() // MOST_BARS))
        lows = [0, *(2**power for power in powers)]
        lows, end = lows[sum(low <= least for low in lows) - 1 :], most
    else:
        widths = (digit * 10**power for power in range(19) for digit in (1, 2, 5))
        width = next(width for width in widths if width * MOST_BARS > most - least)
        lows = list(range(least, most + 1, width))
        end = lows[-1] + width - 1
    counts = np.bincount(np.searchsorted(lows, values, side="right") - 1, minlength=len(lows))
    return Bins(lows, [*(low - 1 for low in lows[1:]), end], counts.tolist(), growing)


def histogram(values: NDArray[np.int64], decimals: int = 0) -> go.Figure:
    """The number of vertices by value, for values in units of 10**-decimals."""
    bins, unit = binned(values), 10**decimals
    spans = list(zip(bins.lows, bins.highs, strict=True))
    ranges = [" to ".join(f"{end / unit:,.12g}" for end in sorted({*span})) for span in spans]
    if bins.growing:
        places: list[float] = list(range(len(spans)))
        ticks = places[:: -(-len(places) // 6)]
        names = [f"{bins.lows[int(tick)] / unit:,.6g}" for tick in ticks]
        across = charts.axis(tickvals=ticks, ticktext=names, showgrid=False)
        upwards = charts.axis("vertices (log)", type="log", dtick=1 + (max(bins.counts) > 10**4))
    else:
        places = [(low + high) / 2 / unit for low, high in spans]
        few = len(spans) <= 8 and bins.lows == bins.highs
        across = charts.axis(tickvals=places if few else None, showgrid=False)
        upwards = charts.axis("vertices", dtick=1 if max(bins.counts) <= 4 else None)
    bars = go.Bar(
        x=places,
        y=bins.counts,
        customdata=ranges,
        marker={"color": theme.GREY},
        hovertemplate="%{customdata}: %{y:,} of the vertices<extra></extra>",
    )
    return charts.figure(
        [bars], HEIGHT, xaxis=across, yaxis=upwards, bargap=0.12, hovermode="closest"
    )

"""Numbers and labels as the pictures and pages print them. All of it is plain text."""

from __future__ import annotations

import html

import numpy as np

from solver.graphs.graph import Graph
from solver.text import counted


def graph_size(graph: Graph) -> str:
    return f"{counted(graph.n, 'vertex', 'vertices')}, {counted(graph.m, 'edge')}"


def duration(seconds: float) -> str:
    if seconds < 0.001:
        return "under 1 ms"
    return f"{seconds * 1000:.0f} ms" if seconds < 0.9995 else f"{seconds:,.1f} s"


def percentage(share: float) -> str:
    """Rounded, but never down to a false 0%."""
    return "under 1%" if 0 < share < 0.01 else f"{share:.0%}"


def short_weight(graph: Graph, units: int | np.integer) -> str:
    """A weight that fits inside a vertex: exact if it is short, else to three digits."""
    text = graph.weight_text(units)
    if len(text) <= 5:
        return text
    value = float(f"{graph.weight_value(units):.3g}")
    for scale, suffix in ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k")):
        if scale <= value < 1000 * scale:
            return f"{value / scale:.3g}{suffix}"
    return f"{value:.3g}"


def plot_text(text: str) -> str:
    """Text that Plotly shows as it is, rather than as its subset of HTML."""
    return html.escape(text, quote=False)

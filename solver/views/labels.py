"""A graph's size, weights and names as pictures and pages print them."""

from __future__ import annotations

import html

import numpy as np

from solver.caching import once_per_object
from solver.graphs.graph import Graph
from solver.text import counted


def graph_size(graph: Graph) -> str:
    return f"{counted(graph.n, 'vertex', 'vertices')}, {counted(graph.m, 'edge')}"


@once_per_object
def has_equal_weights(graph: Graph) -> bool:
    """Then a weight beside each vertex would say nothing."""
    return bool(graph.n > 1 and graph.weights.min() == graph.weights.max())


def weight_tag(graph: Graph, units: int | np.integer) -> str:
    return "" if has_equal_weights(graph) else short_weight(graph, units)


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

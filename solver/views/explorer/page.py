"""The explorer's pyvis page, which needs no network."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from solver.analysis.inspection.neighbors import heaviest_first
from solver.graphs.graph import Graph
from solver.text import shortened
from solver.views import theme
from solver.views.assets.templates import network_html
from solver.views.explorer.colouring import BLANK, MEMBERSHIP, colours_of
from solver.views.explorer.layout import MOST_ON_RING, RIM, member_places, outsider_places

BRIDGE_MODULE = Path(__file__).with_name("bridge.js")


def explorer_html(
    graph: Graph,
    clique: Sequence[int],
    outside: Sequence[int],
    colouring: str = MEMBERSHIP,
    caption: str = "",
) -> str:
    """The members come first. Their edges among themselves are implied, and all others listed."""
    vertices, size = [*heaviest_first(graph, clique), *outside], len(clique)
    rows = [np.isin(vertices, graph.neighbors(vertex)) for vertex in outside]
    joined = np.array(rows, dtype=np.bool_).reshape(len(outside), len(vertices))
    inner = member_places(size)
    places = np.append(inner, outsider_places(inner, joined)).tolist()
    if colouring == MEMBERSHIP:
        colours = [theme.BLUE] * size + [BLANK] * len(outside)
        legend = [("member", theme.BLUE), ("other vertex", BLANK)]
    else:
        colours, legend = colours_of(graph, vertices, colouring)

    nodes = [
        {"id": vertex, "x": round(place.real, 1), "y": round(place.imag, 1), "colour": colour}
        | {"name": shortened(str(graph.labels[vertex]), 22)}
        for vertex, place, colour in zip(vertices, places, colours, strict=True)
    ]
    edges = [(size + u, v) for u, v in np.argwhere(joined).tolist() if v < size + u]
    settings = {
        "size": size,
        "radius": float(np.abs(inner).max()) + RIM,
        "isRing": size <= MOST_ON_RING,
        "legend": legend,
        "caption": caption,
        "colours": {"member": theme.BLUE, "edge": theme.GREY},
    }
    return network_html("explorer/explorer.html", nodes, edges, settings=settings)

"""The map as one HTML page that needs no network, with its caption."""

from __future__ import annotations

import threading
from base64 import b64encode
from collections.abc import Callable, Sequence
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from solver.analysis.inspection.visits import MOST_STEPS, Visits, sample_visits
from solver.graphs.graph import Graph
from solver.search.result import Result
from solver.text import counted, isolated
from solver.views.assets.templates import TEMPLATES
from solver.views.drawing.limits import is_drawn_whole
from solver.views.drawing.scene import scene_of
from solver.views.map.layout import lay_out
from solver.views.map.matrix import block_size, matrix_cells, matrix_order
from solver.views.map.packing import Points, components
from solver.views.map.ring import gathered_on_ring
from solver.views.theme import BLUE, GREEN, GREY, ORANGE

MATRIX_DENSITY = 0.05
MOST_DRAWN_EDGES = 400_000
# Beyond this, only the marked vertices carry their names, which would outweigh all else.
MOST_NAMES = 200_000
COLOURS = {"clique": BLUE, "starts": GREEN, "visits": ORANGE, "edge": GREY}

_places: WeakKeyDictionary[Graph, Points] = WeakKeyDictionary()
_layout_locks: WeakKeyDictionary[Graph, threading.Lock] = WeakKeyDictionary()
_visits: WeakKeyDictionary[Result, Visits] = WeakKeyDictionary()


def is_matrix(graph: Graph) -> bool:
    return graph.density > MATRIX_DENSITY and not is_drawn_whole(graph)


def map_html(
    graph: Graph,
    clique: Sequence[int] = (),
    result: Result | None = None,
    progress: Callable[[float], None] = lambda done: None,
) -> str:
    """The graph with the clique marked, and the starts and visits of a run on it.

    The layout and the visits are kept for as long as their graph and result live. `progress` hears
    the share that is done, and may raise.
    """
    if is_matrix(graph):
        data, caption = _matrix(graph, clique)
    else:
        data, caption = _network(graph, clique, lambda done: progress(0.8 * done))
    marked = list(clique)
    if result is not None:
        if result not in _visits:
            _visits[result] = sample_visits(result, lambda done: progress(0.8 + 0.2 * done))
        visits = _visits[result]
        visited = np.flatnonzero(visits.counts)
        data |= {"starts": visits.starts, "visited": visited.tolist()}
        data |= {"counts": visits.counts[visited].tolist()}
        marked += visited.tolist()
        caption += " " + _sample_caption(result, visits)
    data |= {"n": graph.n, "clique": list(map(int, clique)), "colours": COLOURS}
    data |= {"names": _names(graph, marked), "degrees": packed(graph.degrees, "<u4")}
    return TEMPLATES.get_template("map/map.html").render(data=data, caption=caption)


def _network(
    graph: Graph, clique: Sequence[int], progress: Callable[[float], None]
) -> tuple[dict[str, Any], str]:
    places, edges, ring = _places_of(graph, progress), graph.edges(), None
    caption = "The whole graph."
    if not is_drawn_whole(graph):
        caption += " The layout pulls groups apart, but it finds groups even in a random graph."
        if components(graph).any():
            caption += " Smaller components stand in columns on the right."
        if len(clique) > 2:
            places, ring = gathered_on_ring(places, clique)
            caption += " The members are put on a ring."
    if graph.m > MOST_DRAWN_EDGES:
        is_drawn = np.random.default_rng(1).random(graph.m) < MOST_DRAWN_EDGES / graph.m
        edges = edges[is_drawn | np.isin(edges, clique).any(axis=1)]
        caption += f" A sample of {len(edges):,} of its {graph.m:,} edges is drawn."
    return {"places": packed(places, "<c8"), "edges": packed(edges, "<u4"), "ring": ring}, caption


def _places_of(graph: Graph, progress: Callable[[float], None]) -> Points:
    if is_drawn_whole(graph):  # as in every other drawing
        x, y = np.transpose(scene_of(graph).layout.points)
        return (1.5 * x + 1j * y).astype(np.complex64)
    # A class shares its sample graphs, and one visitor's layout serves all.
    with _layout_locks.setdefault(graph, threading.Lock()):
        if graph not in _places:
            _places[graph] = lay_out(graph, progress)
        return _places[graph]


def _matrix(graph: Graph, clique: Sequence[int]) -> tuple[dict[str, Any], str]:
    order, block = matrix_order(graph, clique), block_size(graph)
    caption = "The adjacency matrix, with a row and a column for each vertex."
    if len(clique):
        caption += " The clique comes first, so it is the solid square."
    if block > 1:
        caption += f" A cell stands for {block} × {block} pairs."
    cells = packed(matrix_cells(graph, order), "u1")
    data = {"order": order.tolist(), "cells": cells, "block": block, "density": graph.density}
    return data, caption


def _sample_caption(result: Result, visits: Visits) -> str:
    degrees, count = result.graph.degrees, len(visits.rounds)
    rounds = counted(result.rounds, "round")
    if count == result.rounds:
        sample = f"the run's {rounds}"
    else:
        sample = f"{count} of {rounds}, " + ("evenly spaced" if count > 1 else "the first")
    if visits.is_cut:
        sample += f", up to step {MOST_STEPS:,}"
    visited = counted(int(np.count_nonzero(visits.counts)), "vertex", "vertices")
    mean = degrees @ visits.counts / max(visits.counts.sum(), 1)
    return (
        f"Starts and visits are from {sample}: {visited} entered C. "
        f"The mean degree is {mean:,.1f} over the visits, and {degrees.mean():,.1f} in the graph."
    )


def _names(graph: Graph, marked: Sequence[int]) -> list[str] | dict[int, str]:
    if graph.n <= MOST_NAMES:
        return list(map(isolated, graph.labels))
    return {int(vertex): isolated(graph.labels[vertex]) for vertex in marked}


def packed(values: ArrayLike, dtype: str) -> str:
    return b64encode(np.ascontiguousarray(values, dtype=dtype).tobytes()).decode()

"""A clique as a ring, inside a ring of the vertices that come closest to joining it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from solver.analysis.inspection.neighbors import adjacency, heaviest_first, nearest
from solver.graphs.graph import Graph
from solver.views.drawing.layout import RING_PLACES, Layout, ring_layout
from solver.views.drawing.page import network_html
from solver.views.drawing.scene import Scene, links_among
from solver.views.drawing.scene_data import Moment, scene_record, theme_record

INNER_PLACES, OUTER_PLACES = 10, 20
OUTSIDERS, ENCLOSED_OUTSIDERS = 12, 8
# With more edges between the rings, the clique is enclosed in one shape.
MOST_SPOKES = 40
INNER_RADIUS, OUTER_RADIUS = 0.3, 0.5


def ring_scene(graph: Graph, clique: Sequence[int]) -> Scene:
    """Links are the edges that touch the clique."""
    outside, members = nearest(graph, clique, OUTSIDERS), heaviest_first(graph, clique)
    if len(members) > INNER_PLACES:
        return _enclosed(graph, members, outside[:ENCLOSED_OUTSIDERS])
    spokes = adjacency(graph, [*outside, *members])[: len(outside), len(outside) :]
    if spokes.sum() > MOST_SPOKES:
        return _enclosed(graph, members, outside)
    directions = _circle(len(members))
    inner = directions * (INNER_RADIUS if outside else OUTER_RADIUS) * (len(members) > 1)
    places = np.concatenate([inner, OUTER_RADIUS * _facing(spokes @ directions)])
    layout = Layout.of(np.column_stack([places.real, places.imag]) + 0.5)
    vertices = (*members, *outside)
    links = tuple(link for link in links_among(graph, vertices) if link[0] < len(members))
    caption = f"Outer ring: its nearest neighbours, {len(outside)} shown." * bool(outside)
    return Scene(graph, vertices, links, layout, caption=caption)


def ring_html(scene: Scene, clique: Sequence[int]) -> str:
    """One page that needs no network."""
    marks = theme_record(flags={}) | {"legend": True}
    return network_html(scene_record(scene, Moment(clique)) | {"whole": False}, marks)


def _enclosed(graph: Graph, members: list[int], outside: list[int]) -> Scene:
    """Of a large clique, the ring keeps the members that the outsiders are not adjacent to."""
    room = RING_PLACES - len(outside)
    members = sorted(members, key=graph.adjacent_counts(outside).__getitem__)
    count = room - 1 if len(members) == room + 1 else room  # "+1" would save no place
    vertices, folded = (*members[:count], *outside), tuple(members[count:])
    caption = (
        f"Outside the shape: its nearest neighbours, {len(outside)} shown. "
        "A grey line stands for a vertex's edges to the clique. "
    ) * bool(outside)
    caption += f"“+{len(folded)}” is the rest of the clique." * bool(folded)
    layout = ring_layout(len(vertices), bool(folded))
    return Scene(graph, vertices, links_among(graph, vertices), layout, folded, caption)


def _circle(count: int) -> NDArray[np.complex128]:
    """Even directions, clockwise from the top of the screen."""
    return -1j * np.exp(2j * np.pi * np.arange(count) / max(count, 1))


def _facing(wanted: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """Assign each wanted direction its own place on the outer ring, as near to it as possible."""
    places = _circle(OUTER_PLACES)
    angles = np.angle(places * wanted.conj()[:, None])
    return places[linear_sum_assignment(angles**2)[1]]

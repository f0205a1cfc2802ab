"""A clique as a ring, inside a ring of the vertices that come closest to joining it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from solver.analysis.inspection.neighbors import adjacency, heaviest_first, nearest
from solver.graphs.graph import Graph
from solver.views import theme
from solver.views.drawing.layout import Layout
from solver.views.drawing.page import network_html
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment, scene_record, theme_record

RING_PLACES, OUTER_PLACES = 16, 20
OUTSIDERS = 12
# With more edges between the rings, the missing ones are drawn if they are fewer.
MOST_SPOKES = 40
INNER_RADIUS, OUTER_RADIUS = 0.3, 0.5
GOLDEN_RATIO = 1.618


def ring_scene(graph: Graph, clique: Sequence[int]) -> Scene:
    """Links join members, and members to outsiders: by their missing edges, if `inverted`."""
    outside = nearest(graph, clique, OUTSIDERS)
    ring, folded = _fold(graph, clique, outside)
    joined = adjacency(graph, [*outside, *ring, *folded])[: len(outside), len(outside) :]
    inner = [*range(len(ring)), *[len(ring) + len(outside)] * bool(folded)]
    if folded:
        joined = np.column_stack([joined[:, : len(ring)], joined[:, len(ring) :].all(axis=1)])
    inverted = bool(joined.sum() > max(MOST_SPOKES, (~joined).sum()))
    spokes = ~joined if inverted else joined
    links = [(u, v) for u in inner for v in inner if u < v]
    links += [(len(ring) + row, inner[column]) for row, column in np.argwhere(spokes).tolist()]

    places = np.empty(len(inner) + len(outside), dtype=complex)
    directions = _circle(len(inner))
    places[inner] = directions * (INNER_RADIUS if outside else OUTER_RADIUS) * (len(inner) > 1)
    places[len(ring) : len(ring) + len(outside)] = OUTER_RADIUS * _facing(spokes @ directions)
    points = np.column_stack([places.real, places.imag]) + 0.5
    layout = Layout.of(points)
    caption = f"Outer ring: its nearest neighbours, {len(outside)} shown. " * bool(outside)
    caption += "Dashes mark the edges they lack. " * inverted
    caption += f"“+{len(folded)}” is the rest of the clique." * bool(folded)
    vertices = (*ring, *outside)
    return Scene(graph, vertices, tuple(links), layout, False, inverted, tuple(folded), caption)


def ring_html(scene: Scene, clique: Sequence[int]) -> str:
    """One page that needs no network."""
    marks = theme_record(flags={}) | {"legend": True, "missingEdgeColour": theme.VERMILION}
    return network_html(scene_record(scene, Moment(clique)) | {"whole": False}, marks)


def _fold(graph: Graph, clique: Sequence[int], outside: list[int]) -> tuple[list[int], list[int]]:
    """Of a large clique, the ring keeps the members that the outsiders are not adjacent to."""
    members = heaviest_first(graph, clique)
    if len(members) <= RING_PLACES:
        return members, []
    members.sort(key=graph.adjacent_counts(outside).__getitem__)
    # Spread out, so that the outsiders do not all crowd to one side.
    spread = sorted(range(RING_PLACES - 1), key=lambda rank: rank * GOLDEN_RATIO % 1)
    return [members[rank] for rank in spread], members[RING_PLACES - 1 :]


def _circle(count: int) -> NDArray[np.complex128]:
    """Even directions, clockwise from the top of the screen."""
    return -1j * np.exp(2j * np.pi * np.arange(count) / max(count, 1))


def _facing(wanted: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """Assign each wanted direction its own place on the outer ring, as near to it as possible."""
    places = _circle(OUTER_PLACES)
    angles = np.angle(places * wanted.conj()[:, None])
    return places[linear_sum_assignment(angles**2)[1]]

"""Where the worksheet's drawing has each vertex and edge, in millimetres."""

from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import pdist

from solver.graphs.editing import Sketch
from solver.text import shortened
from solver.views.export.placement import bend_around

# The width and the height: beside the text, or if the graph is crowded, across the page.
BESIDE, ACROSS = (78, 60), (184, 130)
RADIUS, LEAST_RADIUS = 4.8, 3.6
LONGEST_INSIDE, LONGEST_NAME = 3, 18


class Vertex(NamedTuple):
    x: float
    y: float
    name: str
    weight: str


class Picture(NamedTuple):
    size: tuple[int, int]
    radius: float
    names_beneath: bool
    vertices: list[Vertex]
    edges: list[str]  # as SVG paths

    @property
    def is_across(self) -> bool:
        return self.size == ACROSS


def picture_of(sketch: Sketch) -> Picture:
    names = [shortened(str(label), LONGEST_NAME) for label in sketch.labels]
    names_beneath = max(map(len, names)) > LONGEST_INSIDE
    margin = np.array([14, 10] if names_beneath else [6, 6])
    given = np.array(sketch.positions)
    extent = np.ptp(given, axis=0)
    shares = 0.5 + (given - given.min(axis=0) - extent / 2) / np.maximum(extent, 0.5)
    for size in (BESIDE, ACROSS):
        points = margin + shares * (size - 2 * margin)
        radius = min(RADIUS, pdist(points).min() * (0.22 if names_beneath else 0.38))
        if radius >= LEAST_RADIUS:
            break
    rows = zip(points.round(1).tolist(), names, sketch.weights, strict=True)
    vertices = [Vertex(x, y, name, weight) for (x, y), name, weight in rows]
    places = [complex(vertex.x, vertex.y) for vertex in vertices]
    edges = [_path(places, u, v, radius + 1) for u, v in sketch.edges]
    return Picture(size, round(radius, 1), names_beneath, vertices, edges)


def _path(places: list[complex], u: int, v: int, clearance: float) -> str:
    """An edge that ran through a third vertex would be taken for two, so it bends."""
    a, b = places[u], places[v]
    bend = bend_around(a, b, places, clearance) or (a + b) / 2
    return "M{}Q{} {}".format(*(f"{point.real:.1f} {point.imag:.1f}" for point in (a, bend, b)))

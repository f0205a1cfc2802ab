"""Where the worksheet's drawing has each vertex and edge, in millimetres."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist

from solver.graphs.editing import Sketch
from solver.text import shortened

# The width and the height: beside the text, or if the graph is crowded, across the page.
BESIDE, ACROSS = (78, 60), (184, 130)
RADIUS, LEAST_RADIUS = 4.8, 3.6
LONGEST_INSIDE, LONGEST_NAME = 3, 18
_BENDS = [side * step / 20 for step in range(11) for side in (1, -1)]  # of the edge's length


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
    edges = [_path(points, u, v, radius + 1) for u, v in sketch.edges]
    return Picture(size, round(radius, 1), names_beneath, vertices, edges)


def _path(points: NDArray[np.float64], u: int, v: int, clearance: float) -> str:
    """The gentlest curve that clears the other vertices. One through a vertex would read as two."""
    a, b, others = points[u], points[v], np.delete(points, [u, v], axis=0)
    t = np.linspace(0, 1, 50)[:, None]

    def gap(control: NDArray[np.float64]) -> float:
        curve = (1 - t) ** 2 * a + 2 * t * (1 - t) * control + t**2 * b
        return float(np.linalg.norm(curve[:, None] - others, axis=2).min(initial=clearance))

    normal = np.array([a[1] - b[1], b[0] - a[0]])
    control = max(((a + b) / 2 + bend * normal for bend in _BENDS), key=gap)
    return "M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}".format(*a, *control, *b)

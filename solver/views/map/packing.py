"""Components side by side. In one force layout the small ones fly off and leave it little room."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components

from solver.caching import once_per_object
from solver.graphs.graph import Graph
from solver.graphs.sparse_matrix import sparse_adjacency

Points = NDArray[np.complex64]  # x + iy

ASPECT = 1.6  # of the whole, if the largest component does not set its height
FILLED = 0.75  # of the side of a component's square


@once_per_object
def components(graph: Graph) -> NDArray[np.intp]:
    """Each vertex's component, numbered from the largest down."""
    # Every edge is listed both ways, so the strong components are the same, and need no transpose.
    component = connected_components(sparse_adjacency(graph), connection="strong")[1]
    return np.argsort(np.argsort(-np.bincount(component), kind="stable"))[component]


def side_by_side(places: Points, component: NDArray[np.intp]) -> Points:
    """Component 0 stays, and the others stand in columns on its right.

    They must be numbered from the largest down. Each gets a square whose area goes by its size.
    """
    sizes = np.bincount(component)
    if len(sizes) == 1:
        return places
    low, high = _corners(places, component)
    extents = np.maximum((high - low).real, (high - low).imag)
    extents[extents == 0] = 1
    sides = extents[0] * np.sqrt(sizes / sizes[0])
    height = max(extents[0], np.sqrt(np.sum(sides**2) / ASPECT))
    middles = (low + high) / 2
    centres = middles.copy()
    left, first = high[0].real, 1
    while first < len(sizes):
        side = sides[first]
        count = min(max(int(height / side), 1), len(sizes) - first)
        rows = np.arange(count) - (count - 1) / 2
        centres[first : first + count] = left + side * 0.6 + 1j * (middles[0].imag + side * rows)
        left, first = left + side, first + count
    scales = np.append(1, FILLED * sides[1:] / extents[1:])
    moved = centres[component] + scales[component] * (places - middles[component])
    return moved.astype(np.complex64)


def _corners(places: Points, component: NDArray[np.intp]) -> NDArray[np.complex128]:
    """The lower corners of the boxes around the components, and the upper ones."""
    order = np.argsort(component, kind="stable")
    starts = np.flatnonzero(np.diff(component[order], prepend=-1))
    x, y = places.real[order].astype(np.float64), places.imag[order].astype(np.float64)
    ends = np.minimum, np.maximum
    return np.array([end.reduceat(x, starts) + 1j * end.reduceat(y, starts) for end in ends])

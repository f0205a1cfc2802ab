"""Improves a small layout one vertex at a time, in the manner of Davidson and Harel."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

Points = NDArray[np.float64]

SWEEPS = 12
PLACES_TRIED = 32
# What a layout pays, in crossings. An edge through a third vertex misleads the most.
GRAZING_COST = 8.0
CROWDING_COST = 60.0
LENGTH_COST = 5.0


def untangled(
    points: Points,
    pairs: NDArray[np.intp],
    spacing: float,
    movable: Sequence[int],
    firm: bool = False,
) -> Points:
    """Move each movable vertex in turn to the best of some places nearby, in ever smaller steps.

    Coming closer to another than `spacing` is costly, or ruled out if that is `firm`.
    """
    random = np.random.default_rng(0)
    points = points.copy()
    for reach in np.geomspace(0.3, 0.03, SWEEPS):
        for vertex in movable:
            shifts = random.normal(0, reach, (PLACES_TRIED, 2))
            shifts[0] = 0
            places = np.clip(points[vertex] + shifts, 0, 1)
            if firm:
                is_clear = cdist(places, np.delete(points, vertex, axis=0)).min(axis=1) >= spacing
                places = np.vstack([points[vertex], places[is_clear]])
            points[vertex] = places[_costs(places, vertex, points, pairs, spacing).argmin()]
    return points


def crossings(points: Points, pairs: NDArray[np.intp]) -> int:
    """How many pairs of straight edges cross."""
    starts, ends = _complex(points)[pairs.T]
    return int(_cross(starts[:, None], ends[:, None], starts, ends).sum()) // 2


def _costs(
    places: Points, vertex: int, points: Points, pairs: NDArray[np.intp], spacing: float
) -> NDArray[np.float64]:
    """What each place would cost. Axes: place, the vertex's own edge, other edge or vertex."""
    at, here = _complex(points), _complex(places)[:, None, None]
    is_own = (pairs == vertex).any(axis=1)
    neighbors = (pairs[is_own].sum(axis=1) - vertex)[:, None]
    others = np.delete(np.arange(len(at)), vertex)
    starts, ends = at[pairs[~is_own].T]

    def grazing(distances: NDArray[np.float64]) -> NDArray[np.float64]:
        return GRAZING_COST * np.maximum(1 - distances / (0.5 * spacing), 0)

    terms = [
        _cross(here, at[neighbors], starts, ends),
        grazing(_distance_to_edge(here, starts, ends)),
        grazing(_distance_to_edge(at[others], here, at[neighbors])) * (others != neighbors),
        CROWDING_COST * np.maximum(1 - abs(here - at[others]) / spacing, 0),
        LENGTH_COST * (abs(here - at[neighbors]) - 1.7 * spacing) ** 2,
    ]
    return np.sum([term.sum(axis=(1, 2)) for term in terms], axis=0)


def _complex(points: Points) -> np.ndarray:
    return points[:, 0] + 1j * points[:, 1]


def _cross(a: np.ndarray, b: np.ndarray, c: np.ndarray, d: np.ndarray) -> NDArray[np.bool_]:
    """Whether the edges ab and cd cross. Sharing an end does not count."""

    def separates(p: np.ndarray, q: np.ndarray, r: np.ndarray, s: np.ndarray) -> np.ndarray:
        along = np.conj(q - p)
        return (along * (r - p)).imag * (along * (s - p)).imag < -1e-12

    return separates(a, b, c, d) & separates(c, d, a, b)


def _distance_to_edge(point: np.ndarray, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    along, offset = end - start, point - start
    share = (offset * np.conj(along)).real / np.maximum(abs(along) ** 2, 1e-12)
    return abs(offset - np.clip(share, 0, 1) * along)

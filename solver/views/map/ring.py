"""A clique's members on a ring. A force layout leaves them in a knot, with a few far away."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from solver.views.map.packing import Points

# The smallest and the largest, in widths of the layout. A larger ring would distort the map.
RADII = (0.002, 0.03)
CLEARED_RADII = 1.3


def gathered_on_ring(
    places: Points, clique: Sequence[int]
) -> tuple[Points, tuple[float, float, float]]:
    """New places, and the ring's x, y and radius. It lies where most of the members were."""
    members = np.array(clique)
    centre = np.median(places[members].real) + 1j * np.median(places[members].imag)
    offsets = places[members] - centre
    radius = np.clip(np.median(np.abs(offsets)), *np.multiply(RADII, np.ptp(places.real)))
    turns = np.arange(len(members)) / len(members) - 0.5
    away = places - centre
    # The others give way, by less the farther off they are.
    distances = np.hypot(np.abs(away), CLEARED_RADII * radius)
    gathered = (centre + distances * np.exp(1j * np.angle(away))).astype(places.dtype)
    gathered[members[np.argsort(np.angle(offsets))]] = centre + radius * np.exp(2j * np.pi * turns)
    return gathered, (float(centre.real), float(centre.imag), float(radius))

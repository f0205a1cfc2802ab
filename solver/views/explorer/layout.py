"""Places in pixels: the clique in a disc, and the others on arcs by their distance from it."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

MOST_ON_RING = 60
RING_RADIUS, RIM = 170, 22
ARC_GAP, ARC_SPACING = 150, 46
GOLDEN_ANGLE = 2.39996


def member_places(count: int) -> NDArray[np.complex128]:
    """A ring, or for many members a band that leaves the middle free for words."""
    ranks = np.arange(count)
    if count <= MOST_ON_RING:
        radius = min(RING_RADIUS, 50 + 14 * count) * (count > 1)
        return -1j * radius * np.exp(2j * np.pi * ranks / count)
    return RING_RADIUS * np.sqrt(1 - 0.75 * ranks / count) * np.exp(1j * GOLDEN_ANGLE * ranks)


def outsider_places(members: NDArray[np.complex128], joined: NDArray[np.bool_]) -> NDArray:
    """`joined` has a row for each outsider, and a column for each member and then each outsider."""
    size = len(members)
    places = np.append(members, np.zeros(len(joined)))
    is_placed = np.arange(len(places)) < size
    radius = np.abs(members).max() + RIM
    while not is_placed.all():
        waiting = np.flatnonzero(~is_placed[size:])
        ties = joined[waiting][:, is_placed]
        # A part with no tie to what is placed begins a new arc with its first vertex.
        is_next = ties.any(axis=1) if ties.any() else waiting == waiting[0]
        heights = ties[is_next] @ places[is_placed].imag / np.maximum(ties[is_next].sum(axis=1), 1)
        arc = size + waiting[is_next][np.argsort(heights, kind="stable")]
        radius = max(radius + ARC_GAP, len(arc) * ARC_SPACING / (2 * np.pi))
        angles = (np.arange(len(arc)) - (len(arc) - 1) / 2) * ARC_SPACING / radius
        places[arc], is_placed[arc] = radius * np.exp(1j * angles), True
    return places[size:]

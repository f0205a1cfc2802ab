"""Where a scene's vertices, curves and labels stand on a sheet, as assets/scene.js has them."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.spatial.distance import pdist

from solver.views.drawing.scene import Scene
from solver.views.export.shapes import TEXT_SIZE

NAME_WIDTH = 110
FEW_VERTICES = 12
CLEAR_ANGLE = 0.55
LONGEST_BARE_GAP = 20  # a label that may stand farther from its vertex has a line to it
BEND_TRIES, WIDEST_BEND = 16, 0.7


@dataclass(frozen=True)
class Area:
    centre: complex
    size: complex

    @classmethod
    def at(cls, left: float, top: float, width: float, height: float) -> Area:
        return cls(complex(left + width / 2, top + height / 2), complex(width, height))

    def overlap(self, other: Area) -> float:
        apart, both = self.centre - other.centre, (self.size + other.size) / 2
        wide = min(both.real - abs(apart.real), self.size.real, other.size.real)
        high = min(both.imag - abs(apart.imag), self.size.imag, other.size.imag)
        return max(wide, 0) * max(high, 0)


@dataclass(frozen=True)
class Fit:
    """`reach` is half the width and half the height that the points may take up."""

    points: list[complex]
    radius: float
    reach: complex


def stretched(point: complex, by: complex) -> complex:
    return complex(point.real * by.real, point.imag * by.imag)


def fit_scene(scene: Scene, area: Area, has_names: bool) -> Fit:
    """Stretches the unit square over the area, with the largest vertices that keep apart."""
    unit, width, height = 2 * scene.layout.points - 1, area.size.real, area.size.imag
    if places := scene.layout.ring_places:
        radius = min(width, height) / (0.8 * places + 6)
        wide = width / 2 - radius - (NAME_WIDTH if has_names else 2.2 * TEXT_SIZE)
        high = height / 2 - radius - TEXT_SIZE * (1.5 if has_names else 1.1)
        reach = complex(min(wide, 1.3 * high), min(high, 1.3 * wide))
    else:
        for radius in range(30 if len(unit) <= FEW_VERTICES else 22, 2, -1):
            beside = max(NAME_WIDTH * has_names, 4.6 * radius)
            reach = complex(width - beside, height - (5 if has_names else 3.6) * radius) / 2
            nearest = pdist(unit * [reach.real, reach.imag]).min(initial=math.inf)
            if radius <= nearest * (0.24 if has_names else 0.32):
                break
    points = [area.centre + stretched(complex(x, y), reach) for x, y in unit.tolist()]
    return Fit(points, radius, reach)


def bend_around(
    start: complex, end: complex, vertices: Iterable[complex], clearance: float
) -> complex | None:
    """The control point of the gentlest curve that keeps clear. None if the straight line does."""
    length = abs(end - start)
    passed = [(each - start) / (end - start) for each in vertices if length]
    passed = [each for each in passed if 1e-6 < each.real < 1 - 1e-6]

    def gap(shift: float) -> float:
        along, aside = np.real(passed), np.imag(passed)
        slopes = np.hypot(1, 2 * (1 - 2 * along) * shift)
        return length * (abs(aside - 2 * along * (1 - along) * shift) / slopes).min()

    if not passed or gap(0) >= clearance:
        return None
    shifts = [side * k * WIDEST_BEND / BEND_TRIES for k in range(BEND_TRIES) for side in (1, -1)]
    best = max(shifts, key=lambda shift: min(gap(shift), 1.25 * clearance))
    return start + (end - start) * complex(0.5, best)


class LabelPlaces:
    """Gives each label the place beside its vertex that covers least, and remembers it."""

    def __init__(self, area: Area, radius: float, vertices: Iterable[complex]) -> None:
        self._area, self._radius = area, radius
        self._vertices = [Area(each, 1.9 * radius * (1 + 1j)) for each in vertices]
        self.taken: list[Area] = []

    def beside(
        self,
        vertex: complex,
        size: complex,
        angles: Sequence[float],
        gaps: Sequence[float] = (0,),
        edges: Sequence[complex] = (),
    ) -> complex:
        """Earlier angles and gaps are preferred. `edges` are points that edges leave towards."""
        reach = self._radius + max(gaps) + 1.5 * abs(size)
        others = [each for each in self._vertices if each.centre != vertex] + self.taken
        near = [each for each in others if abs(each.centre - vertex) < reach + abs(each.size)]

        def label(gap: float, angle: float) -> Area:
            distance = (self._radius + gap) * (1 + 1j) + 0.42 * size
            return Area(vertex + stretched(cmath.rect(1, angle), distance), size)

        def leader(box: Area) -> list[Area]:
            """The line to a distant label must not pass under another, nor another under it."""
            count = int(abs(box.centre - vertex) / 10) * (max(gaps) > LONGEST_BARE_GAP)
            return [
                Area(vertex + (box.centre - vertex) * k / count, 9 + 9j) for k in range(1, count)
            ]

        def cost(choice: tuple[float, float]) -> float:
            box, (gap, angle) = label(*choice), choice
            covered = sum(map(box.overlap, near)) + box.overlap(box) - box.overlap(self._area)
            covered += sum(each.overlap(point) for point in leader(box) for each in near)
            turns = (abs(cmath.phase((each - vertex) / cmath.rect(1, angle))) for each in edges)
            return round(covered + gap - 40 * min([CLEAR_ANGLE, *turns]), 3)

        chosen = label(*min(product(gaps, angles), key=cost))
        self.taken += [chosen, *leader(chosen)]
        return chosen.centre

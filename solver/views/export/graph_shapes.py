"""A drawing as shapes, with the places and symbols that it has on the screen."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from solver.languages import Catalogue
from solver.text import shortened
from solver.views import theme
from solver.views.drawing.scene_data import Record, scene_record
from solver.views.export import marks
from solver.views.export.placement import (
    FEW_VERTICES,
    NAME_WIDTH,
    Area,
    LabelPlaces,
    bend_around,
    fit_scene,
    stretched,
)
from solver.views.export.shapes import INK, PAPER, TEXT_SIZE, Layer, Line, Pen, Shape, tint
from solver.views.export.subjects import Drawing

# Directions from a vertex, clockwise from the right. The top is kept for the padlock's shackle.
CORNERS = [turn * math.pi for turn in (0.25, -0.78, 0.75, -0.22, 0.5)]
ALL_ROUND = [turn * math.pi / 8 for turn in range(16)]
LEGIBLE_RADIUS, DOT_RADIUS, SMALLEST_TEXT = 10, 6, 10
LONGEST_NAME = 14
MOST_CANDIDATES, MOST_HUBS, MOST_ARROWS = 6, 10, 4
FULL_INK_LENGTH = 55
# The radius of the shape around C where it passes a vertex that is no member, in radii of the ring.
CORE = 0.46


@dataclass(eq=False)
class Spot:
    record: Record
    at: complex
    mark: str  # its role, or "forbidden"
    badge: str
    neighbors: list[Spot]

    @property
    def is_member(self) -> bool:
        return self.mark == "member"

    @property
    def name(self) -> str:
        return shortened(self.record["name"], LONGEST_NAME)

    @property
    def count(self) -> int:
        """How many vertices it stands for."""
        return self.record.get("folded", 1)


class GraphShapes:
    """`shapes` fill the area, and `keys` name the symbols among them, for a legend."""

    def __init__(self, drawing: Drawing, area: Area, say: Catalogue) -> None:
        self._drawing, self._area, self._say = drawing, area, say
        scene = drawing.scene
        records = scene_record(scene, drawing.moment, say)["vertices"]
        self._has_names = any(len(each["name"]) > theme.LONGEST_INSIDE for each in records)
        self._is_ring = bool(scene.layout.ring_places)
        fit = fit_scene(scene, area, self._has_names)
        self._reach, as_dots = fit.reach, fit.radius < LEGIBLE_RADIUS + 3 * self._has_names
        as_dots &= scene.is_whole or fit.radius < LEGIBLE_RADIUS / 2
        self._radius = DOT_RADIUS if as_dots else fit.radius
        self._spots = list(map(self._spot, records, fit.points))
        self._members = [spot for spot in self._spots if spot.is_member]
        self._links = [(self._spots[u], self._spots[v]) for u, v in scene.links]
        for one, other in self._links:
            one.neighbors.append(other)
            other.neighbors.append(one)
        self.keys = {spot.mark for spot in self._spots}
        if any(record["weight"] for record in records):  # equal weights are left out
            self.keys.add("brackets" if as_dots else "weight")
        vertices = self._dots() if as_dots else self._vertices()
        self.shapes = [*self._edges(), *self._enclosure(), *self._freeings(), *vertices]

    def _spot(self, record: Record, at: complex) -> Spot:
        mark = "forbidden" if "forbidden" in record["flags"] else record["role"]
        if mark in ("add", "swap") and not self._drawing.shows_candidates:
            mark = "other"
        moves = (self._say(f"player.badge_{f}") for f in record["flags"] if f != "forbidden")
        return Spot(record, at, mark, next(moves, ""), [])

    def _bend(self, one: Spot, other: Spot) -> complex | None:
        """An edge that ran through a third vertex would be taken for two."""
        obstacles = self._spots
        if len(obstacles) > FEW_VERTICES:
            is_inside = one.is_member and other.is_member and len(self._members) <= FEW_VERTICES
            obstacles = self._members if is_inside else []
        return bend_around(one.at, other.at, (each.at for each in obstacles), 1.1 * self._radius)

    def _edges(self) -> Iterator[Shape]:
        size, centre = max(len(self._members), 1), self._area.centre
        length = sum(abs(one.at - other.at) for one, other in self._links) / abs(self._reach)
        boldness = max(self._radius / 24, 1)
        faint = Pen(tint(theme.GREY, max(min(0.7, FULL_INK_LENGTH / (length or 1)), 0.22)), 1)
        plain = Pen(tint(theme.GREY, 0.7), 1.3 * boldness)
        strength = min((4.5 if self._is_ring else 12) / size, 1)
        width = 4 * boldness if size <= 7 and not self._is_ring else 1.4
        bold = Pen(tint(theme.BLUE, strength), min(width, 0.4 * self._radius))
        for one, other in self._links:
            ends = one.at, other.at
            if one.is_member and other.is_member:
                bend = centre if self._is_ring else self._bend(one, other)
                yield Line(Layer.BOLD_EDGE, ends, bold, bend)
            elif not self._is_ring:
                pen = plain if length < FULL_INK_LENGTH / 0.7 else faint
                yield Line(Layer.EDGE, ends, pen, self._bend(one, other))
            elif not (self._ties(one) and self._ties(other)):
                yield Line(Layer.EDGE, ends, faint, (sum(ends) + centre) / 3)

    def _ties(self, spot: Spot) -> int:
        """How many members it is adjacent to. A member counts itself."""
        shown = sum(each.is_member for each in (spot, *spot.neighbors))
        return shown + spot.record.get("foldedNeighbors", 0)

    def _angle(self, spot: Spot) -> float:
        return cmath.phase(complex(spot.record["x"] - 0.5, spot.record["y"] - 0.5))

    def _on_ring(self, angle: float, is_outside: bool) -> complex:
        reach = self._reach + 1.3 * self._radius * (1 + 1j) if is_outside else CORE * self._reach
        return self._area.centre + stretched(cmath.rect(1, angle), reach)

    def _enclosure(self) -> Iterator[Shape]:
        """On a ring, one shape reaches out around C, and each other vertex has one tie to it."""
        if not (self._is_ring and self._members):
            return
        around = sorted((spot for spot in self._spots if spot.count == 1), key=self._angle)
        half, outline = math.pi / self._drawing.scene.layout.ring_places, []
        for spot, following in zip(around, [*around[1:], around[0]], strict=True):
            angle = self._angle(spot)
            outline += [
                self._on_ring(angle + k * half, spot.is_member) for k in (-1, -0.5, 0, 0.5, 1)
            ]
            empty = round((self._angle(following) - angle) % math.tau / half)
            goes_on = spot.is_member and following.is_member
            outline += [self._on_ring(angle + k * half, goes_on) for k in range(1, empty)]
        yield Line(Layer.GROUND, tuple(outline), Pen(theme.BLUE, 2, tint(theme.BLUE, 0.13)))
        size, has_folded = sum(s.count for s in self._members), len(around) < len(self._spots)
        for spot in around:
            if not spot.is_member and self._ties(spot):
                yield from self._tie(spot, size)
        self.keys |= {"folded"} if has_folded else set()
        if size > 1:
            at = self._area.centre - 2j * self._radius * has_folded
            claim = self._say("player.all_adjacent", size=size)
            words = marks.fitted(at, claim, 16, 1.7 * CORE * self._reach.real, is_bold=True)
            yield replace(words, hides_lines=True)

    def _tie(self, spot: Spot, size: int) -> Iterator[Shape]:
        self.keys.add("tie")
        start, count = self._on_ring(self._angle(spot), False), self._ties(spot)
        yield Line(Layer.UNDER_ARROW, (start, spot.at), Pen(theme.GREY, 2.5))
        lacked = [each for each in self._members if each.count == 1 and each not in spot.neighbors]
        text = self._say("player.tie_some", count=count, size=size)
        if count == size:
            text = self._say("player.tie_all")
        elif count == size - 1 and lacked:
            text = f"{self._say('player.tie_all_but').strip()} {lacked[0].name}"
        length, angle = cmath.polar(spot.at - start)
        length -= self._radius
        words = marks.fitted(start + cmath.rect(length / 2, angle), text, 14, length - 8)
        if words.size >= 0.7 * SMALLEST_TEXT:
            yield replace(words, angle=(90 - math.degrees(angle)) % 180 - 90, hides_lines=True)

    def _freeings(self) -> Iterator[Shape]:
        drawing, by_index = self._drawing, {spot.record["index"]: spot for spot in self._spots}
        arrows = [("freed", *edge) for edge in drawing.freeing]
        arrows += [("withheld", *edge) for edge in drawing.withheld]
        if len(arrows) > MOST_ARROWS:  # then one for each vertex
            arrows = list({arrow[2]: arrow for arrow in arrows}.values())
        width = max(self._radius * (0.12 if len(arrows) > MOST_ARROWS else 0.17), 2)
        for kind, source, target in arrows:
            self.keys.add(kind)
            one, other = by_index[source], by_index[target]
            # In the order of the edge's own ends, so that both bend to the same side.
            bend = (
                None if self._is_ring else self._bend(*sorted((one, other), key=self._spots.index))
            )
            middle = (one.at + other.at) / 2 if bend is None else bend
            rim = self._radius / (2 * abs(other.at - middle) or 1)
            is_named_there = (
                self._has_names and (middle - other.at).imag > abs(other.at - middle) / 2
            )
            short = (1.08 if kind == "freed" else 1.6) + 1.3 * is_named_there
            share = max(1 - rim * short, 0.52)
            control = one.at + share * (middle - one.at)
            tip = control + share * (middle + share * (other.at - middle) - control)
            yield from marks.freeing(kind, one.at, control, tip, width)

    def _vertices(self) -> Iterator[Shape]:
        """Names and weights get their places first, so that they stay put from step to step."""
        radius = self._radius
        size = max(min(0.8 * radius, TEXT_SIZE), SMALLEST_TEXT)
        places = LabelPlaces(self._area, radius, (spot.at for spot in self._spots))
        for spot in self._spots:
            yield from marks.vertex(spot.mark, spot.at, radius)
            is_named = self._has_names and spot.count == 1
            colour = PAPER if spot.mark in ("member", "forbidden") else INK
            inside = spot.record["name"][: 2 if is_named else None]
            sizes = radius * (0.85 if is_named else 1.05), 1.65 * radius
            yield marks.fitted(
                spot.at, inside, *sizes, colour=colour, is_bold=True, layer=Layer.NAME
            )
            if is_named:
                name = marks.fitted(0, spot.name, size + 1, NAME_WIDTH - 8, is_bold=spot.is_member)
                angles = [self._angle(spot)] if self._is_ring else [math.pi / 2]
                extent = marks.tag_size(name.text, name.size, is_bold=True)
                yield replace(
                    name, at=places.beside(spot.at, extent, angles, [3]), hides_lines=True
                )
        for spot in filter(lambda each: each.record["weight"], self._spots):
            weight, angles, gap = spot.record["weight"], CORNERS, 0
            if self._is_ring and spot.count == 1:
                turns = (2.2, -2.2) if self._has_names else (0, 0.7, -0.7)
                angles, gap = [self._angle(spot) + turn for turn in turns], 3
            extent = marks.tag_size(weight, size)
            at = places.beside(spot.at, extent, angles, [gap], self._ways(spot))
            yield from marks.tag(at, weight, size)
        for spot in filter(lambda each: each.badge, self._spots):
            if spot.mark == "forbidden":
                places.taken.append(Area(spot.at - 1j * radius, 1.2 * radius * (1 + 0.7j)))
            extent, ways = marks.tag_size(spot.badge, size, is_bold=True), self._ways(spot)
            at = places.beside(spot.at, extent, CORNERS + ALL_ROUND, (0, 8, 18), ways)
            yield from marks.badge(at, spot.badge, size)

    def _ways(self, spot: Spot) -> list[complex]:
        """The points towards which its edges leave it, if they are few enough to keep clear of."""
        if len(self._spots) > FEW_VERTICES:
            return []
        links = (link for link in self._links if spot in link)
        return [self._bend(*link) or link[link[0] is spot].at for link in links]

    def _dots(self) -> Iterator[Shape]:
        """Only the vertices that matter have a label, or before any search, the best connected."""
        for spot in self._spots:
            yield from marks.vertex(
                spot.mark, spot.at, DOT_RADIUS * (1 - 0.4 * (spot.mark == "other"))
            )
        chosen = [spot for spot in self._spots if spot.badge] + self._members
        for role in ("add", "swap"):
            candidates = [spot for spot in self._spots if spot.mark == role]
            chosen += candidates if len(candidates) <= MOST_CANDIDATES else []
        chosen = chosen or sorted(self._spots, key=lambda spot: -len(spot.neighbors))[:MOST_HUBS]
        centre = sum(spot.at for spot in chosen) / len(chosen)
        places = LabelPlaces(self._area, DOT_RADIUS + 2, (spot.at for spot in chosen))
        for spot in sorted(dict.fromkeys(chosen), key=lambda spot: -abs(spot.at - centre)):
            weight = spot.record["weight"] and f"({spot.record['weight']})"
            text = f"{spot.badge} {spot.name} {weight}".strip()
            outwards = cmath.phase(spot.at - centre)
            angles = [outwards + math.remainder(turn, math.tau) for turn in ALL_ROUND]
            angles.sort(key=lambda angle: abs(angle - outwards))
            at = places.beside(spot.at, marks.tag_size(text, 13), angles, (5, 15, 30, 50, 75, 105))
            yield Line(Layer.UNDER_VERTEX, (spot.at, at), Pen(INK, 1))
            yield from marks.tag(at, text, 13, (theme.ROLES | theme.FLAGS)[spot.mark].colour)

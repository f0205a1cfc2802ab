"""The few shapes that a picture is made of, which matplotlib and TikZ both draw.

A point is a complex number, in typographic points from the top left corner. Colours are opaque.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Literal

INK, PAPER = "#1B1F27", "#FFFFFF"
TEXT_SIZE = 20

Alignment = Literal["left", "center", "right"]


class Layer(IntEnum):
    """From the bottom up. The order within a layer does not matter."""

    GROUND = auto()
    EDGE = auto()
    BOLD_EDGE = auto()
    UNDER_ARROW = auto()
    ARROW = auto()
    UNDER_VERTEX = auto()
    VERTEX = auto()
    NAME = auto()
    TAG = auto()
    WORDS = auto()


@dataclass(frozen=True)
class Pen:
    """`dashes` are the lengths of a dash and a gap."""

    stroke: str | None = None
    width: float = 0
    fill: str | None = None
    dashes: tuple[float, float] | None = None


@dataclass(frozen=True)
class Line:
    """Through the points, and closed if it is filled. `bend` curves a line of two points."""

    layer: Layer
    points: tuple[complex, ...]
    pen: Pen
    bend: complex | None = None


@dataclass(frozen=True)
class Box:
    layer: Layer
    centre: complex
    size: complex
    rounding: float
    pen: Pen


@dataclass(frozen=True)
class Text:
    """One line, whose middle is at the height of `at`. `angle` is in degrees, anticlockwise."""

    layer: Layer
    at: complex
    text: str
    size: float = TEXT_SIZE
    colour: str = INK
    is_bold: bool = False
    align: Alignment = "center"
    angle: float = 0
    hides_lines: bool = False

    @property
    def baseline(self) -> complex:
        return self.at + 0.35j * self.size * 1j ** (-self.angle / 90)


Shape = Line | Box | Text


@dataclass(frozen=True)
class Sheet:
    size: complex
    shapes: Sequence[Shape]


def disc(layer: Layer, centre: complex, radius: float, pen: Pen) -> Box:
    return Box(layer, centre, 2 * radius * (1 + 1j), radius, pen)


def tint(colour: str, strength: float) -> str:
    """The colour as it looks on white paper at this opacity."""
    mixed = (round(255 - strength * (255 - part)) for part in bytes.fromhex(colour[1:]))
    return f"#{bytes(mixed).hex().upper()}"


def colours_of(shape: Shape) -> list[str]:
    used = [shape.colour] if isinstance(shape, Text) else [shape.pen.stroke, shape.pen.fill]
    return [colour for colour in used if colour]

"""The symbols of assets/marks.js and player/motion.js, as shapes."""

from __future__ import annotations

import math

from solver.views import theme
from solver.views.export.fonts import printable, text_width
from solver.views.export.shapes import (
    INK,
    PAPER,
    Alignment,
    Box,
    Layer,
    Line,
    Pen,
    Shape,
    Text,
    disc,
    tint,
)

FILL_STRENGTHS = {"member": 1, "other": 0.11, "add": 0.2, "swap": 0.2}


def fitted(
    at: complex,
    text: str,
    size: float,
    room: float = math.inf,
    *,
    colour: str = INK,
    is_bold: bool = False,
    align: Alignment = "center",
    layer: Layer = Layer.WORDS,
) -> Text:
    """Text of this size, or smaller if it would be wider than the `room`."""
    text = printable(text)
    size = min(size, room / (text_width(text, 1, is_bold) or 1))
    return Text(layer, at, text, size, colour, is_bold, align)


def vertex(mark: str, at: complex, radius: float) -> list[Shape]:
    """`mark` is a role, or "forbidden" for a padlock."""
    if mark == "forbidden":
        colour, body = theme.FLAGS[mark].colour, radius * (1.84 + 1.5j)
        shackle = Pen(colour, radius * 0.24, PAPER)
        return [
            disc(Layer.UNDER_VERTEX, at - 0.8j * radius, radius / 2, shackle),
            Box(Layer.VERTEX, at + 0.06j * radius, body, radius * 0.24, Pen(fill=colour)),
        ]
    role, dash = theme.ROLES[mark], 2 * math.pi * radius / (10 if radius > 12 else 6)
    width = max(radius * 0.05, 1.2) if mark == "other" else max(radius * 0.13, 2)
    dashes = (0.62 * dash, 0.38 * dash) if role.shape == "dashed-ring" else None
    pen = Pen(role.colour, width, tint(role.colour, FILL_STRENGTHS[mark]), dashes)
    return [disc(Layer.VERTEX, at, radius, pen)]


def tag_size(text: str, size: float, is_bold: bool = False) -> complex:
    return complex(text_width(printable(text), size, is_bold) + 0.55 * size, 1.2 * size)


def tag(at: complex, text: str, size: float, rim: str = theme.GREY) -> list[Shape]:
    pen = Pen(rim, max(size / 16, 1), PAPER)
    return [Box(Layer.TAG, at, tag_size(text, size), 0.22 * size, pen), fitted(at, text, size)]


def badge(at: complex, text: str, size: float) -> list[Shape]:
    """Such as "in" or "out"."""
    box = Box(Layer.TAG, at, tag_size(text, size, True), 0.55 * size, Pen(PAPER, size / 16, INK))
    return [box, fitted(at, text, size, colour=PAPER, is_bold=True)]


def freeing(kind: str, start: complex, bend: complex, tip: complex, width: float) -> list[Shape]:
    """An arrow that arrives, or if the rule withheld it, a dotted line that ends at a bar."""
    colour, ahead = theme.FREEING[kind].colour, (tip - bend) / (abs(tip - bend) or 1)
    if kind == "freed":
        head = min(3 * width, abs(tip - start)) * ahead
        corners = (tip, tip - head * (1 + 0.6j), tip - head * (1 - 0.6j))
        end, dashes = Line(Layer.ARROW, corners, Pen(fill=colour)), None
        tip -= 0.9 * head
    else:
        across = 1.9j * width * ahead
        end, dashes = (
            Line(Layer.ARROW, (tip - across, tip + across), Pen(colour, width)),
            (width,) * 2,
        )
    return [
        Line(Layer.UNDER_ARROW, (start, tip), Pen(PAPER, 1.3 * width), bend),
        Line(Layer.ARROW, (start, tip), Pen(colour, width, dashes=dashes), bend),
        end,
    ]

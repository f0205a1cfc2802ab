"""The visual language of every picture: one colour and one shape for each meaning.

The colours are Okabe and Ito's colour-blind safe ones, in mid tones that read on light and dark
backgrounds alike. Text takes the colour of the page, so no picture needs to know the theme.
"""

from dataclasses import dataclass

BLUE = "#1478BE"
GREEN = "#009E73"
ORANGE = "#E69F00"
PURPLE = "#CC79A7"
VERMILION = "#D55E00"
GREY = "#8A919E"

FONT_SIZE = 14
# A longer label is a name, and stands beneath its vertex.
LONGEST_INSIDE = 6


@dataclass(frozen=True)
class Mark:
    """How one meaning is drawn. Shapes have Plotly's names; the glyph stands for it in text."""

    title: str
    colour: str
    shape: str
    glyph: str


MOVES = {
    "build": Mark("Start", GREY, "circle", "●"),
    "add": Mark("Add", GREEN, "triangle-up", "▲"),
    "swap": Mark("Swap", ORANGE, "diamond", "◆"),
    "drop": Mark("Drop", PURPLE, "triangle-down", "▼"),
}

# A vertex has one role, and may carry flags on top of it.
ROLES = {
    "member": Mark("in C", BLUE, "circle", "●"),
    "add": Mark("in AddSet", GREEN, "square", "■"),
    "swap": Mark("can swap in", ORANGE, "diamond", "◆"),
    "other": Mark("other", GREY, "circle", "○"),
}
FLAGS = {
    "forbidden": Mark("forbidden", VERMILION, "x", "✕"),
    "entered": Mark("just entered", GREEN, "triangle-up", "▲"),
    "left": Mark("just left", PURPLE, "triangle-down", "▼"),
}

BEST = Mark("C*", BLUE, "star", "★")


def faded(colour: str, opacity: float) -> str:
    """A see-through version of a hex colour, which blends with either background."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"

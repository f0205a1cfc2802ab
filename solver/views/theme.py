"""The visual language of every picture: one colour and one shape for each meaning.

The colours are Okabe and Ito's colour-blind safe ones, in mid tones that read on light and dark
backgrounds alike. Text takes the colour of the page, so no picture needs to know the theme.
"""

from dataclasses import dataclass

from solver.languages import ENGLISH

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
    """How one meaning is drawn. The glyph stands for it in text.

    A shape that a chart uses has Plotly's name. No shape or glyph has two meanings.
    """

    title: str
    colour: str
    shape: str
    glyph: str


MOVES = {
    "build": Mark("Start", GREY, "square", "■"),
    "add": Mark("Add", GREEN, "triangle-up", "▲"),
    "swap": Mark("Swap", ORANGE, "diamond", "◆"),
    "drop": Mark("Drop", PURPLE, "triangle-down", "▼"),
}

# A vertex has one role. A forbidden one shows none: it is a padlock, or in a chart's cell a cross.
ROLES = {
    "member": Mark(ENGLISH("player.mark_member"), BLUE, "circle", "●"),
    "add": Mark(ENGLISH("player.mark_add"), GREEN, "thick-ring", "◎"),
    "swap": Mark(ENGLISH("player.mark_swap"), ORANGE, "dashed-ring", "◌"),
    "other": Mark(ENGLISH("player.mark_other"), GREY, "thin-ring", "○"),
}
FLAGS = {
    "forbidden": Mark(ENGLISH("player.mark_forbidden"), VERMILION, "x", "✕"),
    "entered": Mark(
        ENGLISH("player.mark_entered"), GREY, "in-tag", ENGLISH("player.badge_entered")
    ),
    "left": Mark(ENGLISH("player.mark_left"), GREY, "out-tag", ENGLISH("player.badge_left")),
}
# Along an edge from a vertex that moved.
FREEING = {
    "freed": Mark("frees", GREEN, "arrow", "➜"),
    "withheld": Mark("does not free", VERMILION, "barred-line", "⊣"),
}

BEST = Mark("C*", BLUE, "star", "★")


def faded(colour: str, opacity: float) -> str:
    """A see-through version of a hex colour, which blends with either background."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"

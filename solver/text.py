"""Counts, lists, durations and quotations, as plain text for messages and pages."""

import re
import unicodedata
from collections.abc import Sequence

COMPILING_NOTE = "Compiling the search. This happens once and takes about 10 to 30 seconds."
_LATEX_TEXT = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {character: "{" + character + "}" for character in "[]*"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
)
_DIRECTION_CONTROLS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")


def counted(count: int, singular: str, plural: str = "") -> str:
    """The count with its noun: "1 loop", "1,200 loops"."""
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def excerpt(value: object, width: int = 40) -> str:
    """The user's own text in quotes, cut short and with control characters spelled out."""
    text = str(value).strip()
    return repr(text if len(text) <= width else text[:width] + "…")


def without_direction_controls(value: object) -> str:
    """Without the invisible characters that change the direction of the text after them."""
    text = str(value)
    return text if text.isascii() else _DIRECTION_CONTROLS.sub("", text)


def isolated(value: object) -> str:
    """A user's name for something, in a form that cannot reorder the sentence around it."""
    text = without_direction_controls(value)
    if text.isascii() or {"R", "AL", "AN"}.isdisjoint(map(unicodedata.bidirectional, text)):
        return text
    return f"\N{FIRST STRONG ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}"


def shortened(text: str, longest: int) -> str:
    if len(text) <= longest and text.isascii():
        return text
    text = without_direction_controls(text)
    return isolated(text if len(text) <= longest else text[: longest - 1] + "…")


def listed(items: Sequence[object], most: int = 30) -> str:
    """The first items of a list. One that is cut short ends as in "1, 2, … (5 in all)"."""
    shown = ", ".join(map(isolated, items[:most]))
    return shown if len(items) <= most else f"{shown}, … ({len(items):,} in all)"


def latex_text(text: str) -> str:
    """Text that LaTeX prints, and never runs."""
    return text.translate(_LATEX_TEXT)


def percentage(share: float) -> str:
    """Rounded, but never down to a false 0%."""
    return "under 1%" if 0 < share < 0.01 else f"{share:.0%}"


def duration(seconds: float) -> str:
    """A measured time."""
    if seconds < 0.001:
        return "under 1 ms"
    return f"{seconds * 1000:.0f} ms" if seconds < 0.9995 else f"{seconds:,.1f} s"


def estimated_duration(seconds: float) -> str:
    """Such as "about 3 minutes": no more precise than an estimate is."""
    for unit, length in (("day", 86_400), ("hour", 3600), ("minute", 60)):
        if seconds >= 2 * length:
            return f"about {counted(round(seconds / length), unit)}"
    return f"about {counted(max(round(seconds), 1), 'second')}"

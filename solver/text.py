"""Small pieces of notes and error messages."""

from collections.abc import Sequence


def counted(count: int, singular: str, plural: str = "") -> str:
    """The count with its noun: "1 loop", "1,200 loops"."""
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def excerpt(value: object, width: int = 40) -> str:
    """The user's own text in quotes, cut short and with control characters spelled out."""
    text = str(value).strip()
    return repr(text if len(text) <= width else text[:width] + "…")


def listed(items: Sequence[object], most: int = 30) -> str:
    """The first items of a list, and how many more there are."""
    shown = ", ".join(str(item) for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"

"""Which installed fonts have the characters of a text, and how wide the text is."""

from __future__ import annotations

import unicodedata
from contextlib import suppress
from functools import cache
from pathlib import Path

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font

# In order of preference. matplotlib brings the last one with it.
LATIN = ("Arial", "Liberation Sans", "DejaVu Sans")
CHINESE = ("Noto Sans CJK SC", "Microsoft YaHei", "PingFang SC", "Hiragino Sans GB", "Heiti SC")
USUAL = "sans-serif"  # which stands for the first of LATIN


def printable(text: str) -> str:
    """On one line, and without the invisible characters that break XML or reverse a sentence."""
    kept = (each for each in text if unicodedata.category(each) != "Cf")
    return "".join(each if each.isprintable() else " " for each in kept)


def font_file(family: str, is_bold: bool = False) -> str:
    wanted = FontProperties(family=[family], weight="bold" if is_bold else "normal")
    return findfont(wanted, fallback_to_default=False)


def is_true_type(family: str) -> bool:
    """Only such a font has a table of its glyphs' outlines, which the file's first bytes list."""
    with Path(font_file(family)).open("rb") as file:
        return b"glyf" in file.read(1024)


@cache
def family_with(character: str) -> str | None:
    # A "Last Resort" font has a placeholder for every character.
    installed = {font.name for font in fontManager.ttflist if "Resort" not in font.name}
    preferred = [name for name in (LATIN[-1], *CHINESE) if name in installed]
    for family in (USUAL, *preferred, *sorted(installed, key=lambda n: ("Sans" not in n, n))):
        with suppress(OSError, RuntimeError, ValueError):  # a font that is gone or cannot be scaled
            if get_font(font_file(family)).get_char_index(ord(character)):
                return family
    return None


def text_width(text: str, size: float, is_bold: bool = False) -> float:
    return size * sum(_advance(character, is_bold) for character in text)


@cache
def _advance(character: str, is_bold: bool) -> float:
    """In units of the font's size. A Chinese character is a square."""
    font = get_font(font_file(USUAL, is_bold))
    if not font.get_char_index(ord(character)):
        return 1
    font.set_size(100, 72)
    return font.load_char(ord(character)).linearHoriAdvance / 2**16 / 100

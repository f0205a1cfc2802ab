"""What in the names of an edge list's vertices suggests a slip or a misreading."""

from __future__ import annotations

import unicodedata

import numpy as np
from numpy.typing import NDArray

from solver.errors import WarningNote
from solver.formats.readers.numbering import as_number
from solver.formats.readers.tables.edge_values import MISSING
from solver.formats.readers.tables.split_names import are_cut_in_brackets
from solver.text import excerpt, listed

_CHECKED_NAMES = 1000


def name_notes(names: list[str], edges: NDArray[np.integer]) -> list[str]:
    notes: list[str] = []
    words = [name for name in names if as_number(name) < 0]
    if 2 * len(words) < len(names):
        strays = listed([excerpt(word) for word in words], most=3)
        note = f"Read all vertices as names, since not all are plain numbers: {strays}."
        notes.append(WarningNote(note) if _is_on_one_side(words[0], names, edges) else note)
    if blanks := [word for word in words if word in MISSING]:
        note = (
            f"Kept {excerpt(blanks[0])} as a vertex. If it marks a missing value, remove its rows."
        )
        notes.append(WarningNote(note) if _is_on_one_side(blanks[0], names, edges) else note)
    if alike := _lookalikes(words):
        both = " and ".join(map(excerpt, alike))
        note = f"Kept {both} as two vertices. If they are one, spell them the same."
        notes.append(WarningNote(note) if len(alike[0]) > 1 else note)
    if cut := [word for word in words[:_CHECKED_NAMES] if are_cut_in_brackets([word])]:
        advice = "If it is only part of a name, put the names in quotes."
        notes.append(WarningNote(f"The vertex {excerpt(cut[0])} leaves a bracket open. {advice}"))
    return notes


def _is_on_one_side(name: str, names: list[str], edges: NDArray[np.integer]) -> bool:
    """As a title, a remark or a missing partner is, unlike most vertices."""
    return not (edges == names.index(name)).any(axis=0).all()


def _lookalikes(names: list[str]) -> tuple[str, str] | None:
    """The first two names that differ only in letter case, letter width or a final period."""
    together = _plain("\n".join([*names, ""])).replace(".\n", "\n").split("\n")
    if len(set(together)) == len(together):  # the usual case, and much quicker to see
        return None
    seen: dict[str, str] = {}
    for name in names:
        plain = _plain(name).removesuffix(".")
        if (earlier := seen.setdefault(plain, name)) != name:
            return earlier, name
    return None


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()

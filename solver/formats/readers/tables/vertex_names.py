"""What in the names of an edge list's vertices suggests a slip or a misreading."""

from __future__ import annotations

import re
import unicodedata
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from solver.errors import WarningNote, with_option_hint
from solver.formats.readers.numbering import as_number
from solver.formats.readers.tables.column_detection import adjacency_advice
from solver.formats.readers.tables.columns import Columns
from solver.formats.readers.tables.split_names import are_cut_in_brackets
from solver.formats.readers.tables.table import NO_VALUE
from solver.text import excerpt, listed

_CHECKED_NAMES = 1000
_LIST_MARKS = ",;|、，；"


def name_notes(names: list[str], edges: NDArray[np.integer], columns: Columns) -> list[str]:
    notes: list[str] = []
    words = [name for name in names if as_number(name) < 0]
    if 2 * len(words) < len(names):
        strays = listed([excerpt(word) for word in words], most=3)
        note = f"Read all vertices as names, since not all are plain numbers: {strays}."
        notes.append(WarningNote(note) if _is_on_one_side(words[0], names, edges) else note)
    for blank in sorted(NO_VALUE.intersection(words)):
        note = f"Kept {excerpt(blank)} as a vertex. If it is a missing value, remove its rows"
        note += (
            with_option_hint(", or choose other columns", "columns") if columns.width > 2 else "."
        )
        # Among other names, and at both ends of edges, NA may well be Namibia.
        is_name = blank.isalpha() and len(words) > 1 and not _is_on_one_side(blank, names, edges)
        notes.append(note if is_name else WarningNote(note))
    if several := _first_list(words, names):
        cause = f"Took {excerpt(several)} as one vertex, but it may be a list. "
        notes.insert(0, WarningNote(cause) + adjacency_advice(bool(columns.titles)))
    if alike := _lookalikes(words):
        both = " and ".join(map(excerpt, alike))
        note = f"Kept {both} as two vertices. If they are one, spell them the same."
        notes.append(WarningNote(note) if len(alike[0]) > 1 else note)
    if cut := [word for word in words[:_CHECKED_NAMES] if are_cut_in_brackets([word])]:
        advice = "If it is only part of a name, put the names in quotes."
        notes.append(WarningNote(f"The vertex {excerpt(cut[0])} leaves a bracket open. {advice}"))
    return notes


def list_items(cell: str) -> list[str]:
    """The items of "a; b" or "['a', 'b']", or else the words. A tuple is one name."""
    marks = f"[{_LIST_MARKS}]" if set(cell) & set(_LIST_MARKS) else " "
    items = [cell] if cell.startswith("(") else re.split(marks, cell.strip("[]{}"))
    return [name for item in items if (name := item.strip(" '\""))]


def _first_list(words: list[str], names: list[str]) -> str | None:
    """A name with a semicolon, or one whose items are vertices themselves."""
    together = "".join(words)
    marked = (word for word in words for mark in _LIST_MARKS if mark in word)
    cells = [*islice(marked, _CHECKED_NAMES * any(mark in together for mark in _LIST_MARKS))]
    spaced = [word for word in words[:_CHECKED_NAMES] if " " in word]
    vertices = set(names) if cells or spaced else set()
    for cell in cells:
        if len(items := list_items(cell)) > 1 and (";" in cell or vertices.intersection(items)):
            return cell
    return next((cell for cell in spaced if vertices.issuperset(cell.split())), None)


def _is_on_one_side(name: str, names: list[str], edges: NDArray[np.integer]) -> bool:
    """As a title, a remark or a missing partner is, unlike most vertices."""
    return not (edges == names.index(name)).any(axis=0).all()


def _lookalikes(names: list[str]) -> tuple[str, str] | None:
    """The first two names that differ only in letter case, letter width or a final period."""
    folded = unicodedata.normalize("NFKC", "\n".join([*names, ""])).casefold()
    together = folded.replace(".\n", "\n").split("\n")
    if len(set(together)) == len(together):  # the usual case, and much quicker to see
        return None
    seen: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold().removesuffix(".")
        if (earlier := seen.setdefault(plain, name)) != name:
            return earlier, name
    return None

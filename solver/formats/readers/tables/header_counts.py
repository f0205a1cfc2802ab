"""The numbers of vertices and edges that an edge list states above its edges."""

from __future__ import annotations

import re
from typing import NamedTuple

from solver.formats.readers.lines import Line

_COUNT = r"(\d{1,3}(?:,\d{3}){1,5}(?!\d)|\d{1,18})"
_KONECT = re.compile(r"%\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})")


class Declared(NamedTuple):
    n: int | None = None
    m: int | None = None
    sides: tuple[int, int] = (0, 0)  # of a bipartite graph


def declared_counts(header: list[Line], bipartite: bool) -> Declared:
    """From "# Nodes: 9 Edges: 4", "9 vertices, 4 edges", KONECT's "% 4 9 9", or a lone "9"."""
    for line in header:
        if counts := _KONECT.fullmatch(line.text.strip()):
            m, left, right = map(int, counts.groups())
            if bipartite:
                return Declared(left + right, m, (left, right))
            if left == right:
                return Declared(left, m)
    lone = [int(line.text) for line in header if re.fullmatch(r" *[0-9]{1,18}[ \t]*", line.text)]
    if lone:
        return Declared(lone[0], lone[1] if len(lone) > 1 else None)
    text = "\n".join(line.text[:500] for line in header[:100])
    return Declared(_count(text, "nodes|vertices", "n"), _count(text, "edges|arcs|links", "m"))


def _count(text: str, nouns: str, letter: str) -> int | None:
    found = re.search(rf"\b(?:(?:{nouns}) *[:=]|{letter} *=)[ \t]*{_COUNT}", text, re.I)
    found = found or re.search(rf"\b{_COUNT} (?:{nouns})\b", text, re.I)
    return int(found[1].replace(",", "")) if found else None

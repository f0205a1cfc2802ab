"""The numbers of vertices and edges that an edge list states above its edges."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from solver.formats.readers.lines import Line, Pairs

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


def fits(pairs: Pairs, n: int) -> bool:
    """Whether the vertices are among 1..n or 0..n-1."""
    return int(pairs.max(initial=0)) + int(pairs.min(initial=1) == 0) <= n


def could_be_edge(n: int, m: int, edges: Pairs) -> bool:
    """Whether counts that add up would also be a new edge among the same vertices."""
    is_listed = ((edges == (n, m)).all(axis=1) | (edges == (m, n)).all(axis=1)).any()
    return m < n <= edges.max() + 1 and not is_listed


def could_be_counts(n: int, m: int, rows: Pairs) -> bool:
    """Whether counts that do not add up still bound the rows, and m is near theirs or no vertex."""
    if weight_rows(rows) == n > 0:
        return True
    return n > 2 and len(rows) > 1 and rows.max() <= n and (m > n + 1 or abs(len(rows) - m) < 2)


def weight_rows(rows: Pairs) -> int:
    """How many of the first rows look like "id weight": one for each vertex of the edges below."""
    if len(rows) < 4 or rows[0, 0] > 1 or (np.diff(rows[:3, 0]) != 1).any():
        return 0
    count = int((np.diff(rows[:, 0]) == 1).argmin()) + 1
    is_path = (np.diff(rows[: count - 1, 1]) == 1).all()
    is_block = count > 3 and not is_path and 2 * len(rows[count:]) >= count
    return count if is_block and rows[count:].max() <= rows[count - 1, 0] else 0

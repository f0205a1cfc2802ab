"""nauty's graph6, digraph6 and sparse6: one graph on each line, numbered from 0."""

from __future__ import annotations

import re

import numpy as np

from solver.errors import InputError
from solver.formats.readers.lines import Line, Pairs, lines
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted

SUFFIXES = (".g6", ".s6", ".d6", ".graph6", ".sparse6")

_LINE = re.compile(r"(>>(?:graph|sparse|digraph)6<<)?([:&]?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")
_ZERO = ord("?")  # each character holds six bits


def is_graph6(source: Source) -> bool:
    """Recognise the header, or lines of the right letters whose first has its declared length."""
    matches = [_LINE.fullmatch(word) for word in source.head.strip().split("\n", 3)[:3]]
    if not (first := matches[0]):
        return False
    fits = first[2] == ":" or len(first[4]) == _length(first[2], _order(first[3])) > 0
    return bool(first[1]) or (fits and all(matches))


def read(source: Source) -> Draft:
    graphs = (line for line in lines(source.text) if not line.text.rstrip().endswith("6<<"))
    line = next(graphs, None)
    if line is None:
        raise InputError("The file holds no graph.")
    match = _LINE.fullmatch(line.text.strip())
    if match is None:
        raise line.error("graph6 and sparse6 have only the characters from ? to ~")
    _, kind, order, body = match.groups()
    n = _order(order)
    limits.VERTICES.check(n, "The file declares")
    edges = _sparse(n, order + body) if kind == ":" else _dense(line, kind, n, body)
    draft = Draft(range(n), edges, directed=kind == "&")
    if others := sum(1 for _ in graphs):
        draft.notes.append(f"Read the first of {counted(others + 1, 'graph')}.")
    return draft


def _order(text: str) -> int:
    digits = text[2:] if len(text) == 8 else text[-3:]
    return sum((ord(digit) - _ZERO) << 6 * place for place, digit in enumerate(digits[::-1]))


def _length(kind: str, n: int) -> int:
    return -(-_bits(kind, n) // 6)


def _bits(kind: str, n: int) -> int:
    return n * n if kind == "&" else n * (n - 1) // 2


def _dense(line: Line, kind: str, n: int, body: str) -> Pairs:
    """Decode graph6 with NumPy, since a short line can hold millions of edges."""
    if len(body) != (length := _length(kind, n)):
        raise line.error(f"{n:,} vertices need {counted(length, 'character')}, not {len(body):,}")
    sixes = np.frombuffer(body.encode(), dtype=np.uint8) - _ZERO
    ones = np.flatnonzero(np.unpackbits(sixes[:, None], axis=1)[:, 2:].ravel()[: _bits(kind, n)])
    if kind == "&":
        return np.column_stack(np.divmod(ones, n))
    starts = np.arange(n) * (np.arange(n) - 1) // 2  # of the columns of the upper triangle
    columns = np.searchsorted(starts, ones, side="right") - 1
    return np.column_stack([ones - starts[columns], columns])


def _sparse(n: int, text: str) -> Pairs:
    import networkx as nx

    limits.SPARSE6_VERTICES.check(n, "The sparse6 graph has")
    limits.SPARSE6_BYTES.check(len(text), "The sparse6 graph has")
    edges = nx.from_sparse6_bytes(b":" + text.encode()).edges()
    return np.array(list(edges), dtype=np.int64).reshape(-1, 2)

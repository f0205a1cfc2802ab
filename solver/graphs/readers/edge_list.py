"""Edge lists: two vertices on each line, as numbers or names (SNAP, KONECT, .edges, plain text)."""

from __future__ import annotations

import re
from decimal import Decimal

import numpy as np

from solver.graphs.draft import Draft
from solver.graphs.readers.columns import Columns
from solver.graphs.readers.lines import (
    MAX_DIGITS,
    Block,
    Line,
    Pairs,
    as_pairs,
    blocks,
    is_whole_number,
    joined,
    split_header,
)
from solver.graphs.readers.numbering import mentioned_vertices
from solver.graphs.source import Source
from solver.graphs.wording import counted, excerpt, listed

_DECLARED = re.compile(r"nodes\s*[:=]\s*(\d{1,18})\W+edges\s*[:=]\s*(\d{1,18})", re.I)
_DIRECTED = re.compile(r"^[#%/ \t]*(directed|asym)\b", re.I | re.M)
_BIPARTITE = re.compile(r"\s*%\s*bip\b", re.I)
# How numpy.savetxt, pandas and spreadsheets write whole numbers: 7.0, 7.000e+00, 7E+00.
_FLOAT = re.compile(r"(0|[1-9]\d{0,17})(\.0{1,30}|(\.\d{1,30})?[eE]\+\d\d)")
_SEPARATORS_TO_SPACES = bytes.maketrans(b"\n\t;,|", b"     ")


def read(source: Source) -> Draft:
    comments, first_lines = split_header(source.text, most=20)
    columns = Columns.detect(first_lines)
    pairs = _numbered_edges(source, columns)
    if pairs is None:
        draft = _named_edges(source, columns)
    elif comments and _BIPARTITE.match(comments[0].text):
        draft = _bipartite(pairs)
    else:
        draft = mentioned_vertices(pairs)
    if titles := columns.titles:
        draft.notes.append(f"Took {_quoted(titles)} as column titles.")
    elif pairs is None and source.suffix in (".csv", ".tsv"):
        draft.notes.append(
            f"Took {_quoted(first_lines[0])} as an edge. If it holds titles, start it with #."
        )
    if skipped := list(columns.comments.values()):
        draft.notes.append(
            f"Skipped {counted(len(skipped), 'comment')} among the edges, "
            f"starting with {_quoted(skipped[0])}."
        )
    draft.has_edge_values = columns.has_edge_values
    _apply_comments(draft, "\n".join(line.text for line in comments))
    return draft


def _quoted(line: Line) -> str:
    return f"line {line.number} ({excerpt(line.text)})"


def _numbered_edges(source: Source, columns: Columns) -> Pairs | None:
    """The edges, or None if any vertex is a name."""
    parts = []
    for block in blocks(source.text, columns.first_line):
        regular = columns.ends == (0, 1) and not _has_padded_number(block)
        pairs = block.pairs(columns.width, columns.separator) if regular else None
        if pairs is None:
            numbers = [_as_number(vertex) for vertex in columns.vertices(block)]
            if -1 in numbers:
                return None
            pairs = as_pairs(numbers)
        else:
            columns.has_edge_values |= columns.width > 2
        parts.append(pairs)
    return joined(parts)


def _as_number(vertex: str) -> int:
    """The vertex's number, or -1 for a name. 007 is a name, and not the same as 7."""
    if is_whole_number(vertex):
        return int(vertex) if vertex == "0" or vertex[0] != "0" else -1
    if _FLOAT.fullmatch(vertex) and (number := Decimal(vertex)) < 10**MAX_DIGITS:
        return int(number) if number % 1 == 0 else -1
    return -1


def _has_padded_number(block: Block) -> bool:
    """Whether a field starts with a plus or a needless zero, which NumPy would read past."""
    text = np.frombuffer((b" " + block.text).translate(_SEPARATORS_TO_SPACES), dtype=np.uint8)
    before, first, second = text[:-2], text[1:-1], text[2:]
    padded = ((first == ord("0")) | (first == ord("+"))) & (second >= ord("0"))
    return bool((padded & (before == ord(" "))).any())


def _named_edges(source: Source, columns: Columns) -> Draft:
    positions: dict[str, int] = {}
    edges = joined(
        as_pairs([positions.setdefault(name, len(positions)) for name in columns.vertices(block)])
        for block in blocks(source.text, columns.first_line)
    )
    draft = Draft(tuple(positions), edges)
    words = [name for name in positions if _as_number(name) < 0]
    if 2 * len(words) < len(positions):  # a stray "n/a" or title among numbers
        draft.notes.append(
            "Read all vertices as names, since not all are plain numbers: "
            f"{listed([excerpt(word) for word in words], most=3)}."
        )
    return draft


def _bipartite(pairs: Pairs) -> Draft:
    """KONECT numbers each side of a bipartite graph from 1."""
    left, u = np.unique(pairs[:, 0], return_inverse=True)
    right, v = np.unique(pairs[:, 1], return_inverse=True)
    labels = (*(f"L{number}" for number in left), *(f"R{number}" for number in right))
    note = "The file is bipartite: the vertices of its two columns are named L1, ... and R1, ..."
    return Draft(labels, np.column_stack([u, v + len(left)]), notes=[note])


def _apply_comments(draft: Draft, comments: str) -> None:
    draft.directed = bool(_DIRECTED.search(comments))
    if declared := _DECLARED.search(comments):
        n, draft.declared_edges = int(declared[1]), int(declared[2])
        if n != len(draft.labels):
            draft.notes.append(
                f"The header declares {n:,} vertices, but the edges name {len(draft.labels):,}."
            )

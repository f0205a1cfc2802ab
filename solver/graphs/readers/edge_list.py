"""Edge lists and tables: two vertices in each row, as numbers or names (SNAP, KONECT, CSV)."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

import numpy as np

from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.readers.columns import Columns
from solver.graphs.readers.declared import Declared, declared_counts
from solver.graphs.readers.lines import Block, Pairs, as_pairs, blocks, joined
from solver.graphs.readers.numbering import as_number, declared_vertices, mentioned_vertices
from solver.graphs.readers.table import Table
from solver.graphs.source import Source
from solver.graphs.wording import counted, excerpt, listed

_DIRECTED = re.compile(r"[#%/ \t]*(directed|asym)\b", re.I)
_BIPARTITE = re.compile(r"\s*%\s*bip\b", re.I)
_SEPARATORS_TO_SPACES = bytes.maketrans(b"\n\t;,|", b"     ")


def read(source: Source) -> Draft:
    table = Table.of(source)
    columns = Columns.detect(table, source.choices)
    bipartite = bool(table.comments and _BIPARTITE.match(table.comments[0].text))
    declared = declared_counts(table.comments + table.above, bipartite)
    notes = table.notes()
    pairs = _numbered_edges(columns)
    if pairs is None:
        draft = _named_edges(columns)
    elif bipartite:
        draft = _bipartite(pairs, declared.sides)
    else:
        if source.choices.header is None and not declared.n and _starts_with_counts(pairs, columns):
            declared, pairs = Declared(int(pairs[0, 0]), int(pairs[0, 1])), pairs[1:]
            notes.append(
                f"Took {table.sample[0].line.quoted} as the numbers of vertices and edges. "
                "If it is an edge, say that there is no header (--header no)."
            )
        draft = _numbered_vertices(pairs, declared.n)
    if declared.n not in (None, len(draft.labels)):
        notes.append(
            f"The header declares {declared.n:,} vertices, "
            f"but the edges name {len(draft.labels):,}."
        )
    draft.notes += notes + _column_notes(columns, source, named=pairs is None)
    draft.declared_edges = declared.m
    draft.directed = table.has_arrows or any(_DIRECTED.match(line.text) for line in table.comments)
    draft.has_edge_values = columns.has_edge_values or table.has_dicts
    return draft


def _numbered_vertices(pairs: Pairs, n: int | None) -> Draft:
    if n is None or not _fits(pairs, n):
        return mentioned_vertices(pairs)
    draft = declared_vertices(n, pairs)
    on_edges = np.zeros(n, dtype=bool)
    on_edges[draft.edges] = True
    if isolated := n - int(on_edges.sum()):
        draft.notes.append(f"The header declares {n:,} vertices, {isolated:,} of them on no edge.")
    return draft


def _fits(pairs: Pairs, n: int) -> bool:
    """Whether the vertices are among 1..n or 0..n-1."""
    return len(pairs) > 0 and int(pairs.max()) + int(pairs.min() == 0) <= n


def _starts_with_counts(pairs: Pairs, columns: Columns) -> bool:
    """Whether the first row is "VERTICES EDGES", as in programming contests."""
    if columns.titles or len(pairs) < 4 or len(columns.table.sample[0].cells) != 2:
        return False
    n, m = pairs[0].tolist()
    return m == len(pairs) - 1 and _fits(pairs[1:], n)


def _column_notes(columns: Columns, source: Source, named: bool) -> list[str]:
    notes = []
    if titles := columns.titles:
        notes.append(f"Took {titles.line.quoted} as column titles (--header).")
        if len(titles.cells) > max(2, *columns.ends):
            u, v = (excerpt(titles.cells[end]) for end in columns.ends)
            notes.append(f"The edges join the columns {u} and {v} (--columns).")
    elif named and columns.table.separator and source.choices.header is None:
        notes.append(
            f"Took {columns.table.sample[0].line.quoted} as an edge. "
            "If it holds titles, say so (--header yes)."
        )
    if skipped := list(columns.comments.values()):
        notes.append(
            f"Skipped {counted(len(skipped), 'comment')} among the edges, "
            f"starting with {skipped[0].quoted}."
        )
    return notes


def _numbered_edges(columns: Columns) -> Pairs | None:
    """The edges, or None if any vertex is a name."""
    parts = []
    for block in blocks(columns.table.text, columns.first_line):
        regular = columns.ends == (0, 1) and not _has_padded_number(block)
        pairs = block.pairs(columns.width, columns.table.separator) if regular else None
        if pairs is None:
            numbers = [as_number(vertex) for vertex in columns.vertices(block)]
            if -1 in numbers:
                return None
            pairs = as_pairs(numbers)
        else:
            columns.has_edge_values |= columns.width > 2
        parts.append(pairs)
    return joined(parts)


def _has_padded_number(block: Block) -> bool:
    """Whether a field starts with a plus or a needless zero, which NumPy would read past."""
    text = np.frombuffer((b" " + block.text).translate(_SEPARATORS_TO_SPACES), dtype=np.uint8)
    before, first, second = text[:-2], text[1:-1], text[2:]
    padded = ((first == ord("0")) | (first == ord("+"))) & (second >= ord("0"))
    return bool((padded & (before == ord(" "))).any())


def _named_edges(columns: Columns) -> Draft:
    positions: dict[str, int] = {}
    edges = joined(
        as_pairs([positions.setdefault(name, len(positions)) for name in columns.vertices(block)])
        for block in blocks(columns.table.text, columns.first_line)
    )
    draft = Draft(tuple(positions), edges)
    words = [name for name in positions if as_number(name) < 0]
    if 2 * len(words) < len(positions):  # a stray "n/a" or title among numbers
        draft.notes.append(
            "Read all vertices as names, since not all are plain numbers: "
            f"{listed([excerpt(word) for word in words], most=3)}."
        )
    if alike := _lookalikes(words):
        draft.notes.append(
            f"Kept {' and '.join(map(excerpt, alike))} as two vertices. "
            "If they are one, spell them the same."
        )
    return draft


def _lookalikes(names: Iterable[str]) -> tuple[str, str] | None:
    """The first two names that differ only in letter case, letter width or a final period."""
    seen: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold().removesuffix(".")
        if (earlier := seen.setdefault(plain, name)) != name:
            return earlier, name
    return None


def _bipartite(pairs: Pairs, sides: tuple[int, int]) -> Draft:
    """KONECT numbers each side of a bipartite graph from 1."""
    limits.DECLARED_NAMES.check(sum(sides) - pairs.size, "Beyond its edges, the header declares")
    left, right = (np.union1d(pairs[:, i], np.arange(1, sides[i] + 1)) for i in (0, 1))
    u, v = left.searchsorted(pairs[:, 0]), right.searchsorted(pairs[:, 1])
    labels = (*(f"L{number}" for number in left), *(f"R{number}" for number in right))
    note = "The file is bipartite: the vertices of its two columns are named L1, ... and R1, ..."
    return Draft(labels, np.column_stack([u, v + len(left)]), notes=[note])

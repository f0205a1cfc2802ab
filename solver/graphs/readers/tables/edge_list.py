"""Edge lists and tables: two vertices in each row, as numbers or names (SNAP, KONECT, CSV)."""

from __future__ import annotations

import re
import unicodedata

import numpy as np
from numpy.typing import NDArray

from solver.errors import ending_in
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.readers.lines import Pairs, as_pairs, is_whole_number
from solver.graphs.readers.numbering import as_number, declared_vertices, mentioned_vertices, ranked
from solver.graphs.readers.tables.column_detection import may_start_with_no_vertex
from solver.graphs.readers.tables.columns import Columns
from solver.graphs.readers.tables.edge_ends import read_ends
from solver.graphs.readers.tables.header_counts import Declared, declared_counts
from solver.graphs.readers.tables.table import Table
from solver.graphs.source import Source
from solver.text import counted, excerpt, listed

_DIRECTED = re.compile(r"[#%/ \t]*(directed|asym)\b", re.I)
_MISSING_VALUES = frozenset(["NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None"])
_BIPARTITE = re.compile(r"\s*%\s*bip\b", re.I)


def read(source: Source) -> Draft:
    table = Table.of(source)
    if edgeless := _without_edges(table):
        return edgeless
    columns = Columns.detect(table, source.choices)
    bipartite = bool(table.comments and _BIPARTITE.match(table.comments[0].text))
    declared = declared_counts(table.comments + table.above, bipartite)
    notes = table.notes()
    names, ends = read_ends(columns)
    pairs = ends.astype(np.int64, copy=False) if names is None else as_pairs([])
    if names is not None:
        draft = _named_vertices(names, ends)
    elif bipartite:
        draft = _bipartite(pairs, declared.sides)
    else:
        if not declared.n:
            declared, pairs = _take_counts(pairs, columns, source, notes) or (declared, pairs)
        draft = _numbered_vertices(pairs, declared.n)
    notes += _count_notes(declared.n, len(draft.labels))
    draft.notes += notes + _column_notes(columns, source, named=names is not None)
    draft.declared_edges = declared.m
    draft.directed = table.has_arrows or any(_DIRECTED.match(line.text) for line in table.comments)
    draft.has_edge_values = columns.has_edge_values or table.has_dicts
    heading = columns.titles.cells if columns.titles else []
    draft.previews.append(table.preview(heading)._replace(ends=columns.ends))
    return draft


def _without_edges(table: Table) -> Draft | None:
    """The graph of a file that is all header, such as "# Nodes: 5 Edges: 0"."""
    declared = declared_counts(table.comments, bipartite=False)
    if table.sample or not declared.n or declared.m != 0:
        return None
    return _numbered_vertices(as_pairs([]), declared.n)


def _count_notes(declared: int | None, named: int) -> list[str]:
    if declared is None or declared == named:
        return []
    note = f"The header declares {declared:,} vertices, but the edges name {named:,}."
    if declared > named:
        note += ending_in(
            f" They are not numbered 1 to {declared:,}, so the others have no ids and are left "
            "out. A vertex table can add them",
            "vertices",
        )
    return [note]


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
    return int(pairs.max(initial=0)) + int(pairs.min(initial=1) == 0) <= n


def _take_counts(
    pairs: Pairs, columns: Columns, source: Source, notes: list[str]
) -> tuple[Declared, Pairs] | None:
    """The counts and the edges, if the first row is "VERTICES EDGES" as in programming contests."""
    line, cells = columns.table.sample[0]
    if source.choices.header is False or len(cells) != 2 or not all(map(is_whole_number, cells)):
        return None
    n, m = map(int, cells)
    if columns.titles:  # the user says that it is no edge
        return (Declared(n, m), pairs) if n > 0 and _fits(pairs, n) else None
    edges = pairs[1:]
    if len(edges) < 3 or not _fits(edges, n):
        return None
    if m == len(edges) or (2 * m == len(edges) and m > n):  # each edge once, or in both directions
        notes.append(
            f"Took {line.quoted} as the numbers of vertices and edges. "
            + ending_in("If it is an edge, say that there is no header", "header", "no")
        )
        return Declared(n, m), edges
    if m > n + 1:
        notes.append(
            f"Took {line.quoted} as an edge, since {len(edges):,} more follow and not {m:,}. "
            + ending_in(
                "If it counts the vertices and edges, say that it is a header", "header", "yes"
            )
        )
    return None


def _column_notes(columns: Columns, source: Source, named: bool) -> list[str]:
    notes: list[str] = []
    if titles := columns.titles:
        notes.append(ending_in(f"Took {titles.line.quoted} as column titles", "header"))
        if len(titles.cells) > max(2, *columns.ends):
            u, v = (excerpt(titles.cells[end]) for end in columns.ends)
            notes.append(ending_in(f"The edges join the columns {u} and {v}", "columns"))
    elif named and columns.table.separator and source.choices.header is None:
        notes.append(
            f"Took {columns.table.sample[0].line.quoted} as an edge. "
            + ending_in("If it holds titles, say so", "header", "yes")
        )
    if not (titles or source.choices.columns):
        notes += _guess_notes(columns)
    if skipped := list(columns.comments.values()):
        notes.append(
            f"Skipped {counted(len(skipped), 'comment')} among the edges, "
            f"starting with {skipped[0].quoted}."
        )
    return notes


def _guess_notes(columns: Columns) -> list[str]:
    table = columns.table
    u, v = (table.margin + end + 1 for end in columns.ends)
    note = ending_in(f"The edges join the columns {u} and {v}", "columns")
    if columns.ends != (0, 1):
        return [note]
    if may_start_with_no_vertex([row.cells for row in table.sample]):
        return [note + f" If column {u} holds row numbers or times, choose {v} and {v + 1}."]
    return []


def _named_vertices(names: list[str], edges: NDArray[np.integer]) -> Draft:
    draft = Draft(tuple(names), edges)
    words = [name for name in names if as_number(name) < 0]
    if 2 * len(words) < len(names):  # a stray "n/a" or title among numbers
        draft.notes.append(
            "Read all vertices as names, since not all are plain numbers: "
            f"{listed([excerpt(word) for word in words], most=3)}."
        )
    if blanks := [word for word in words if word in _MISSING_VALUES]:
        draft.notes.append(
            f"Kept {excerpt(blanks[0])} as a vertex. If it marks a missing value, remove its rows."
        )
    if alike := _lookalikes(words):
        draft.notes.append(
            f"Kept {' and '.join(map(excerpt, alike))} as two vertices. "
            "If they are one, spell them the same."
        )
    return draft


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


def _bipartite(pairs: Pairs, sides: tuple[int, int]) -> Draft:
    """KONECT numbers each side of a bipartite graph from 1."""
    limits.DECLARED_NAMES.check(sum(sides) - pairs.size, "Beyond its edges, the header declares")
    (left, u), (right, v) = (
        ranked(np.concatenate([pairs[:, i], np.arange(1, sides[i] + 1)])) for i in (0, 1)
    )
    labels = (*(f"L{i}" for i in left.tolist()), *(f"R{i}" for i in right.tolist()))
    note = "The file is bipartite: the vertices of its two columns are named L1, ... and R1, ..."
    return Draft(
        labels, np.column_stack([u[: len(pairs)], v[: len(pairs)] + len(left)]), notes=[note]
    )

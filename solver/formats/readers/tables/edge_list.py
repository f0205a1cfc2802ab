"""Edge lists and tables: two vertices in each row, as numbers or names (SNAP, KONECT, CSV)."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from solver.errors import WarningNote, with_option_hint
from solver.formats.readers.lines import Line, Pairs, as_pairs, is_whole_number
from solver.formats.readers.numbering import declared_vertices, mentioned_vertices, ranked
from solver.formats.readers.tables.columns import Columns
from solver.formats.readers.tables.edge_ends import read_edges
from solver.formats.readers.tables.header_counts import (
    Declared,
    could_be_counts,
    could_be_edge,
    declared_counts,
    fits,
    weight_rows,
)
from solver.formats.readers.tables.split_names import with_whole_names
from solver.formats.readers.tables.table import Table, is_number
from solver.formats.readers.tables.vertex_names import name_notes
from solver.formats.source import TABLE_CHOICES, Choices, Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted, excerpt

_DIRECTED = re.compile(r"[#%/ \t]*(directed|asym)\b", re.I)
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z]+(/0)?[!?])[,;\t]")
_END_MARKS = ("0", "-1", "end", "eof")
_BIPARTITE = re.compile(r"\s*%\s*bip\b", re.I)


def read(source: Source) -> Draft:
    table = Table.of(source)
    if edgeless := _without_edges(table):
        return edgeless
    table, notes = with_whole_names(table, source.choices)
    columns = Columns.detect(table, source.choices)
    bipartite = bool(table.comments and _BIPARTITE.match(table.comments[0].text))
    declared = declared_counts(table.comments + table.above, bipartite)
    notes += table.notes()
    names, ends, values = read_edges(columns)
    pairs = ends.astype(np.int64, copy=False) if names is None else as_pairs([])
    if names is not None:
        draft = Draft(tuple(names), ends, notes=name_notes(names, ends, columns))
    elif bipartite:
        draft = _bipartite(pairs, declared.sides)
    else:
        if not declared.n:
            declared, pairs = _take_counts(pairs, columns, source, notes) or (declared, pairs)
        if not source.choices.columns and columns.width == 2 and (count := weight_rows(pairs)):
            cause = f"Took the first {count:,} pairs as edges, but they may be ids and weights. "
            advice = "If so, move them to a vertex table"
            notes.append(WarningNote(cause) + with_option_hint(advice, "vertices"))
        draft = _numbered_vertices(pairs, declared.n)
    notes += _count_warnings(table, declared, draft) + _end_mark_warnings(draft)
    preview = columns.preview()
    if len(draft.edges) < len(ends):  # the first row held the counts
        values = None if values is None else values[1:]
        preview = preview._replace(rows=preview.rows[1:])
    else:
        notes += _first_row_notes(columns, draft, source, pairs, bool(declared.n))
    draft.notes += notes + _column_notes(columns, source.choices)
    draft.edge_values = values
    draft.used_choices = TABLE_CHOICES
    draft.declared_edges = declared.m
    draft.directed = table.has_arrows or any(_DIRECTED.match(line.text) for line in table.comments)
    draft.has_edge_values = columns.has_edge_values or table.has_dicts
    draft.previews.append(preview)
    return draft


def _without_edges(table: Table) -> Draft | None:
    """The graph of a file that is all header, such as "# Nodes: 5 Edges: 0"."""
    declared = declared_counts(table.comments, bipartite=False)
    if table.sample or not declared.n or declared.m != 0:
        return None
    return _numbered_vertices(as_pairs([]), declared.n)


def _count_warnings(table: Table, declared: Declared, draft: Draft) -> list[str]:
    """On the numbers above the edges, where they do not add up or could count something else."""
    n, named = declared.n, len(draft.labels)
    numbers = [line for line in table.above if is_number(line.text.strip())]
    if len(numbers) > 2:
        cause = f"Took the first two of the {len(numbers):,} numbers above the edges as counts. "
        advice = "If the others are weights, move them to a vertex table"
        return [WarningNote(cause) + with_option_hint(advice, "vertices")]
    if n is not None and n != named:
        declared_n = counted(n, "vertex", "vertices")
        note = WarningNote(f"The header declares {declared_n}, but the edges name {named:,}.")
        advice = (
            f" They are not numbered 1 to {n:,}, so the others have no ids and are left out. "
            "A vertex table can add them"
        )
        return [note + with_option_hint(advice, "vertices") if n > named else note]
    if len(numbers) == 1 and n == len(draft.edges) > len(np.unique(draft.edges)):
        cause = f"Took {numbers[0].quoted} as the number of vertices."
        return [WarningNote(f"{cause} If it counts the edges, remove it.")]
    return []


def _end_mark_warnings(draft: Draft) -> list[str]:
    """On a last row such as "0 0", which would add a vertex."""
    u, v = draft.edges[-1] if len(draft.edges) > 1 else (0, 1)
    if u != v or str(draft.labels[u]).lower() not in _END_MARKS or (draft.edges[:-1] == u).any():
        return []
    cause = f"Took the last row as a loop at the vertex {excerpt(draft.labels[u])}."
    return [WarningNote(f"{cause} If it only marks the end, remove it.")]


def _numbered_vertices(pairs: Pairs, n: int | None) -> Draft:
    if n is None or not fits(pairs, n):
        return mentioned_vertices(pairs)
    draft = declared_vertices(n, pairs)
    on_edges = np.zeros(n, dtype=bool)
    on_edges[draft.edges] = True
    if isolated := n - int(on_edges.sum()):
        draft.notes.append(f"The header declares {n:,} vertices, {isolated:,} without edges.")
    return draft


def _take_counts(
    pairs: Pairs, columns: Columns, source: Source, notes: list[str]
) -> tuple[Declared, Pairs] | None:
    """The counts and the edges, if the first row is "VERTICES EDGES" as in programming contests."""
    line, cells = columns.table.sample[0]
    if source.choices.header is False or not all(map(is_whole_number, cells)) or len(cells) < 2:
        return None
    n, m = map(int, cells[:2])
    if columns.titles:  # the user says that it is no edge
        return (Declared(n, m), pairs) if n > 0 and fits(pairs, n) else None
    edges = pairs[1:]
    adds_up = m == len(edges) or (2 * m == len(edges) and m > n)  # or in both directions
    if len(cells) == 2 and len(edges) > 2 and adds_up and fits(edges, n):
        note = f"Took {line.quoted} as the numbers of vertices and edges. " + with_option_hint(
            "If it is an edge, say that there is no header", "header", "no"
        )
        notes.append(WarningNote(note) if could_be_edge(n, m, edges) else note)
        return Declared(n, m), edges
    return None


def _column_notes(columns: Columns, choices: Choices) -> list[str]:
    notes: list[str] = []
    heading, margin = columns.heading, columns.table.margin
    if columns.titles:
        note = with_option_hint(f"Took {columns.titles.line.quoted} as column titles", "header")
        is_guess = choices.header is None and _are_like_edge(heading)
        notes.append(WarningNote(note) if is_guess else note)
    if errors := [line for line in columns.table.comments if _SPREADSHEET_ERROR.match(line.text)]:
        cause = "as a comment, but it starts with a spreadsheet's error."
        notes.append(WarningNote(f"Skipped {errors[0].quoted} {cause}"))
    is_titled = columns.titles and len(heading) > max(2, *columns.ends)
    if is_titled or not (columns.titles or choices.columns or columns.ends == (0, 1)):
        u, v = (excerpt(heading[end]) if is_titled else margin + end + 1 for end in columns.ends)
        notes.append(with_option_hint(f"The edges join the columns {u} and {v}", "columns"))
    if skipped := list(columns.comments.values()):
        count = counted(len(skipped), "comment")
        text = f"Skipped {count} among the edges, starting with {skipped[0].quoted}."
        notes.append(WarningNote(text) if any(_is_like_edge(s, columns) for s in skipped) else text)
    return notes + columns.warnings + (columns.values.notes if columns.values else [])


def _are_like_edge(heading: list[str]) -> bool:
    """Whether the titles could be an edge that lacks an end. pandas counts its titles from 0."""
    given = [title for title in heading if title]
    return all(map(is_number, given)) and given != [str(i) for i in range(len(given))]


def _is_like_edge(comment: Line, columns: Columns) -> bool:
    """Whether it could start with a name such as "#N/A" or "#hashtag"."""
    cells = comment.text.split(columns.table.separator)
    return bool(re.match(r"#[^\W\d]", comment.text)) and len(cells) == columns.width


def _first_row_notes(
    columns: Columns, draft: Draft, source: Source, pairs: Pairs, has_counts: bool
) -> list[str]:
    """On a first row that was taken as an edge, though it could hold titles or counts."""
    table = columns.table
    (line, cells), *later = table.sample
    if columns.titles or source.choices.header is not None:
        return []
    took = f"Took {line.quoted} as an edge. "
    if later and all(map(is_whole_number, cells)) and not columns.heading:
        is_unlike = len(later) > 1 and all(len(row.cells) != len(cells) for row in later)
        if len(pairs) and not has_counts:
            is_unlike |= could_be_counts(int(pairs[0, 0]), int(pairs[0, 1]), pairs[1:])
        if is_unlike or not any(is_number(row.cells[0]) for row in later):
            advice = "If it counts the vertices and edges, say that it is a header"
            return [WarningNote(took) + with_option_hint(advice, "header", "yes")]
    note = took + with_option_hint("If it holds titles, say so", "header", "yes")
    is_csv = table.separator == "," or source.suffix in (".csv", ".tsv") or source.is_sheet
    is_counting = cells == [str(i) for i in range(len(cells))] and not line.text.endswith("}")
    if is_csv and is_counting and not columns.heading:  # as pandas titles its columns
        return [WarningNote(note)]
    if not len(pairs) and table.separator:
        is_apart = not columns.heading and _only_first_is_apart(draft.edges)
        return [WarningNote(note) if is_apart else note]
    return []


def _only_first_is_apart(edges: NDArray[np.integer]) -> bool:
    """Whether the first edge touches no other, while each of the others does."""
    if len(edges) < 4 or edges[1:].min() < 2:  # names are numbered as they appear
        return False
    degrees = np.bincount(edges.ravel())
    return bool(((degrees == 1)[edges[1:]].sum(axis=1) < 2).all())


def _bipartite(pairs: Pairs, sides: tuple[int, int]) -> Draft:
    """KONECT numbers each side of a bipartite graph from 1."""
    limits.DECLARED_NAMES.check(
        sum(sides) - pairs.size, "Apart from the ends of its edges, the file declares"
    )
    (left, u), (right, v) = (
        ranked(np.concatenate([pairs[:, i], np.arange(1, sides[i] + 1)])) for i in (0, 1)
    )
    labels = (*(f"L{i}" for i in left.tolist()), *(f"R{i}" for i in right.tolist()))
    note = "The file is bipartite: the vertices of its two columns are named L1, ... and R1, ..."
    return Draft(
        labels, np.column_stack([u[: len(pairs)], v[: len(pairs)] + len(left)]), notes=[note]
    )

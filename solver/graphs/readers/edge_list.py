"""Edge lists: two vertices on each line, as numbers or names (SNAP, KONECT, .edges, plain text)."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.errors import InputError
from solver.graphs.draft import Draft
from solver.graphs.readers.lines import (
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
from solver.graphs.wording import excerpt

MAX_WIDTH = 4  # without column titles: two vertices, a weight and a time

_TITLE = re.compile(r"(source|target|src|dst|from|to)[ _]?(node|vertex)?[ _]?(id)?", re.IGNORECASE)
_NUMBERED_TITLES = re.compile(r"(node|vertex|id)([ _]?)[1a],\1\2[2b]", re.IGNORECASE)
_DECLARED = re.compile(r"nodes\s*[:=]\s*(\d{1,18})\W+edges\s*[:=]\s*(\d{1,18})", re.IGNORECASE)
_DIRECTED = re.compile(r"^\W*(directed|asym)\b", re.IGNORECASE | re.MULTILINE)
_BIPARTITE = re.compile(r"\s*%\s*bip\b", re.IGNORECASE)


@dataclass
class _Layout:
    """How the lines of one file are split."""

    separator: str | None
    width: int = 2
    has_edge_values: bool = False

    def split(self, line: Line) -> list[str]:
        text = line.text.strip(" ")
        if text.endswith("}") and "{" in text:  # networkx writes edge data as a dict
            text, _, data = text.partition("{")
            self.has_edge_values |= data != "}"
        if '"' not in text:
            fields = text.split(self.separator)
        else:
            try:
                fields = next(
                    csv.reader([text], delimiter=self.separator or " ", skipinitialspace=True)
                )
            except csv.Error as error:
                raise line.error("a field is too long to be a name") from error
        fields = [field.strip() for field in fields]
        while fields and not fields[-1]:
            fields.pop()
        remarks = [i for i, field in enumerate(fields) if i >= 2 and field.startswith("#")]
        return fields[: remarks[0]] if remarks else fields

    def ends(self, block: Block) -> Iterator[str]:
        """The two vertices of each line, one after the other."""
        for line in block.lines():
            if line.is_comment or not (fields := self.split(line)):
                continue
            if len(fields) < 2 or not all(fields[:2]):
                raise line.error("an edge needs two vertices")
            if len(fields) > self.width and not (len(fields) == 3 and _is_number(fields[2])):
                raise line.error(
                    f"found {len(fields)} fields, but the first edge has {self.width}. "
                    "Names with spaces need quotes, or commas or tabs between them"
                )
            self.has_edge_values |= len(fields) > 2
            yield from fields[:2]


def read(source: Source) -> Draft:
    comments, data = split_header(source.text, most=20)
    layout = _Layout(_separator(data))
    data = [line for line in data if layout.split(line)]
    titles = data.pop(0) if data and _has_titles([layout.split(line) for line in data]) else None
    if not data:
        raise InputError("The file has no edges.")
    layout.width = max(2, len(layout.split(titles or data[0])), len(layout.split(data[0])))
    if layout.width > MAX_WIDTH and not titles:
        raise data[0].error(f"expected an edge such as '1 2', but found {layout.width} fields")

    pairs = _numbered_edges(source, data[0].number, layout)
    if pairs is None:
        draft = _named_edges(source, data[0].number, layout)
    elif comments and _BIPARTITE.match(comments[0].text):
        draft = _bipartite(pairs)
    else:
        draft = mentioned_vertices(pairs)
    if titles:
        draft.notes.append(f"Took line {titles.number} ({excerpt(titles.text)}) as column titles.")
    draft.has_edge_values = layout.has_edge_values
    _apply_comments(draft, "\n".join(line.text for line in comments))
    return draft


def _separator(data: list[Line]) -> str | None:
    """The mark that all of the first lines have, or None for any white space."""
    texts = [line.text.partition("{")[0].strip() for line in data]
    if all(len(words := text.split()) > 1 and "".join(words[:2]).isdigit() for text in texts):
        return None
    for mark in "\t;,|":
        if 2 * sum(mark in text for text in texts) > len(texts):
            return mark
    return None


def _has_titles(rows: list[list[str]]) -> bool:
    first = rows[0][:2]
    if len(first) < 2:
        return False
    if all(map(_TITLE.fullmatch, first)):
        return True
    later = [field for row in rows[1:] for field in row[:2]]
    if _NUMBERED_TITLES.fullmatch(",".join(first)):  # unless the vertices are node1, node2, ...
        return not any(field[:2] == first[0][:2] for field in later)
    return len(later) > 2 and all(map(is_whole_number, later)) and not any(map(_is_number, first))


def _is_number(field: str) -> bool:
    try:
        float(field.replace(",", "."))
    except ValueError:
        return False
    return True


def _numbered_edges(source: Source, first_line: int, layout: _Layout) -> Pairs | None:
    """The edges, or None if any vertex is a name. 007 is a name, and not the same as 7."""
    parts = []
    for block in blocks(source.text, first_line):
        pairs = None if _has_padded_number(block) else block.pairs(layout.width, layout.separator)
        if pairs is None:
            ends = list(layout.ends(block))
            if not all(is_whole_number(end) and (end == "0" or end[0] != "0") for end in ends):
                return None
            pairs = as_pairs([int(end) for end in ends])
        else:
            layout.has_edge_values |= layout.width > 2
        parts.append(pairs)
    return joined(parts)


def _has_padded_number(block: Block) -> bool:
    """Whether a field starts with a plus or a needless zero, which NumPy would read past."""
    text = np.frombuffer(b"\n" + block.text + b"\n", dtype=np.uint8)
    digit = (text >= ord("0")) & (text <= ord("9"))
    starts = ~digit[:-2] & (text[:-2] != ord(".")) & (text[:-2] != ord("e"))
    starts &= (text[:-2] != ord("-")) & (text[:-2] != ord("+"))
    return bool((starts & digit[2:] & ((text[1:-1] == ord("0")) | (text[1:-1] == ord("+")))).any())


def _named_edges(source: Source, first_line: int, layout: _Layout) -> Draft:
    positions: dict[str, int] = {}
    edges = joined(
        as_pairs([positions.setdefault(name, len(positions)) for name in layout.ends(block)])
        for block in blocks(source.text, first_line)
    )
    return Draft(tuple(positions), edges)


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

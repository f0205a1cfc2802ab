"""DIMACS clique and colouring files, as text and in the binary form, and PACE's variant."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import cast

import numpy as np

from solver.errors import InputError, WarningNote
from solver.formats.readers.attributes import json_string, relabel
from solver.formats.readers.edge_values import values_in_lines
from solver.formats.readers.lines import COMMENT_MARKS, Block, Line, Pairs, as_pairs, blocks, joined
from solver.formats.readers.numbering import declared_vertices, mentioned_vertices, vertex_number
from solver.formats.readers.unsupported import SAT_FORMULA
from solver.formats.source import HEAD_BYTES, Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted

_PROBLEM_LINE = re.compile(  # but not "p 0 1 1", which is the row of a vertex p in a matrix
    r"^[^\S\n]*p([^\S\n]+[a-z][\w-]*|(?!([^\S\n]+\d+){3}))([^\S\n]+\d+){2}", re.I | re.M
)
_PROBLEM_WORDS = re.compile(r"^p (edges?|col|clq) ", re.I | re.M)  # even with damaged counts
_EDGE_LINE = re.compile(r"\s*e\s+\d+\s+\d+", re.I)
_COUNTS_LINE = re.compile(r"\s*\d+(\s+\d+)?\s*")
_DATA_LINE = re.compile(r"\s*(e\s+\d+\s+\d+|[nv]\s+\d+\s+[-.\d])", re.I)
_EDGE_VALUE = re.compile(r"^[ \t]*[ea][ \t]+\d+[ \t]+\d+[ \t]*(\S*)", re.I | re.M)
_LABEL_LINE = re.compile(r'c label ([0-9]{1,18}) (?:(-?[0-9]+)|(".*"))\s*')  # as we write it
_PREAMBLE_LENGTH = re.compile(rb" *(\d{1,9}) *\r?\n(?=[cp])")


def is_text(source: Source) -> bool:
    if _PROBLEM_LINE.search(source.head) or _PROBLEM_WORDS.search(source.head):
        return True
    # Comments may fill the whole head, and the problem line may be missing.
    rest = [line for line in source.head.split("\n") if line.strip() and line.split()[0] != "c"]
    if not rest:
        return len(source.text) > HEAD_BYTES
    if len(rest) > 1 and _COUNTS_LINE.fullmatch(rest[0]):
        return all(_DATA_LINE.match(line) for line in rest[1:4])
    return all(_EDGE_LINE.match(line) for line in rest[:3])


def is_binary(source: Source) -> bool:
    length = _PREAMBLE_LENGTH.match(source.data)
    if length is None:
        return False
    preamble = source.data[length.end() : length.end() + int(length[1])]
    return bool(_PROBLEM_LINE.search(preamble.decode("latin-1")))


def read_text(source: Source) -> Draft:
    parser = _Parser()
    draft = parser.draft(joined(parser.read(block) for block in blocks(source.text)))
    if draft.has_edge_values:
        draft.edge_values = values_in_lines(
            source, _EDGE_VALUE, len(draft.edges), parser.first_edge
        )
    return draft


def read_binary(source: Source) -> Draft:
    """A line with the preamble's length, the text preamble, then the matrix's lower triangle."""
    length = _PREAMBLE_LENGTH.match(source.data)
    if length is None:
        raise InputError("A binary DIMACS file starts with the length of its preamble.")
    end = length.end() + int(length[1])
    parser = _Parser()
    parser.read(Block(source.data[length.end() : end].decode("latin-1").encode(), 2))
    if parser.n is None:
        raise InputError("The preamble has no line 'p edge VERTICES EDGES'.")
    bitmap = np.frombuffer(source.data[end:], dtype=np.uint8)
    row_starts = _row_starts(parser.n, len(bitmap))
    limits.EDGES.check(int(np.bitwise_count(bitmap).sum()), "The file has")
    rows = []
    for vertex in range(parser.n):
        bits = np.unpackbits(bitmap[row_starts[vertex] : row_starts[vertex + 1]], count=vertex + 1)
        earlier = np.flatnonzero(bits) + 1
        rows.append(np.column_stack([np.full_like(earlier, vertex + 1), earlier]))
    draft = parser.draft(joined(rows))
    if spare := len(bitmap) - row_starts[-1]:
        draft.notes.append(
            WarningNote(f"Ignored {counted(spare, 'byte')} after the end of the matrix.")
        )
    return draft


def _row_starts(n: int, available: int) -> list[int]:
    """Row i holds the columns 0..i, padded to whole bytes."""
    full, rest = divmod(n, 8)
    needed = (full + 1) * (4 * full + rest)
    if available < needed:
        raise InputError(
            f"The file is cut off: {n:,} vertices need a matrix of {needed:,} bytes, "
            f"but it has {available:,}."
        )
    return [0, *np.cumsum(np.arange(n) // 8 + 1).tolist()]


class _Parser:
    """Returns the edges block by block, and keeps what the other lines say."""

    def __init__(self) -> None:
        self.n: int | None = None
        self.m: int | None = None
        self.weights: dict[int, str] = {}
        self.labels: dict[int, str] = {}
        self.edge_width = 2
        self.has_edge_values = False
        self.directed = False
        self.first_edge = 0  # its line
        self.tag = b""  # of the latest edge. PACE's have none
        self.has_problem_line = False
        self.is_geometric = self.has_positions = False
        self.skipped = 0

    def read(self, block: Block) -> Pairs:
        pairs = block.pairs(self.edge_width, tag=self.tag) if self.first_edge else None
        if pairs is not None and (self.n is None or pairs.max() <= self.n):
            return pairs
        ends: list[int] = []
        for line in block.lines():
            kind, *fields = line.text.split()
            kind = kind.lower()
            if kind in ("e", "a"):
                self.directed |= kind == "a"
                self.tag = kind.encode()
                ends += self._edge(line, fields)
            elif kind in ("d", "x"):  # the parameters of a geometric generator
                self.is_geometric |= kind == "d"
                self.skipped += 1
            elif kind == "v" and self.is_geometric:
                self.has_positions = True
            elif kind in ("n", "v"):
                self._weight(line, fields)
            elif kind == "p":
                self._problem(line, fields)
                self.has_problem_line = True
            elif kind.isdigit() and self.has_problem_line and not self.tag and len(fields) == 1:
                ends += self._edge(line, [kind, *fields])
            elif self.n is None and not self.first_edge and _COUNTS_LINE.fullmatch(line.text):
                self._problem(line, [kind, *fields])
            elif label := _LABEL_LINE.fullmatch(line.text):
                if (text := label[2] or json_string(label[3])) is not None:
                    self.labels[int(label[1])] = text
            elif not kind.startswith(("c", *COMMENT_MARKS)):
                raise line.error("a DIMACS line starts with c, p, e, n or v")
        return as_pairs(ends)

    def _problem(self, line: Line, fields: list[str]) -> None:
        if self.n is not None or self.first_edge:
            raise line.error("a DIMACS file has one 'p' line, before its edges and weights")
        counts = fields[1:] if fields and fields[0][0].isalpha() else fields
        if not counts:
            raise line.error("expected 'p edge VERTICES EDGES'")
        if fields[0].lower() in ("cnf", "wcnf"):
            raise line.error(f"this is {SAT_FORMULA}")
        self.n = line.whole_number(counts[0])
        self.m = line.whole_number(counts[1]) if len(counts) > 1 else None
        limits.VERTICES.check(self.n, "The header declares")
        limits.EDGES.check(self.m or 0, "The header declares")

    def _edge(self, line: Line, fields: list[str]) -> tuple[int, int]:
        if len(fields) < 2:
            raise line.error("an edge needs two vertices. The file may have been cut off")
        self.first_edge = self.first_edge or line.number
        self.edge_width = len(fields)
        self.has_edge_values |= len(fields) > 2 and not fields[2].startswith(COMMENT_MARKS)
        return vertex_number(line, fields[0], self.n), vertex_number(line, fields[1], self.n)

    def _weight(self, line: Line, fields: list[str]) -> None:
        if self.n is None:
            raise line.error("weights must come after a line 'p edge VERTICES EDGES'")
        if len(fields) < 2 or (len(fields) > 2 and not fields[2].startswith(COMMENT_MARKS)):
            raise line.error("expected a vertex and its weight")
        vertex = vertex_number(line, fields[0], self.n)
        if self.weights.setdefault(vertex, fields[1]) != fields[1]:
            raise line.error(f"vertex {vertex} already has another weight")

    def _relabel(self, draft: Draft) -> None:
        numbers = cast("Sequence[int]", draft.labels)
        texts = [self.labels.get(number, str(number)) for number in numbers]
        if len(set(texts)) == len(texts):
            relabel(draft, texts)
        else:
            draft.notes.append("Ignored the 'c label' lines, as two vertices would share a label.")

    def draft(self, pairs: Pairs) -> Draft:
        if self.n is None:
            draft = mentioned_vertices(pairs)
            draft.notes.append("There is no 'p' line, so the vertices are those on the edges.")
        else:
            draft = declared_vertices(self.n, pairs, self.weights)
        if self.labels:
            self._relabel(draft)
        if self.skipped:
            draft.notes.append(f"Ignored {counted(self.skipped, 'line')} of the kinds d and x.")
        if self.has_positions:
            draft.notes.append(
                "The 'v' lines follow a 'd' line, so they are positions, not weights."
            )
        draft.default_scheme = "mod200"
        draft.declared_edges = self.m
        draft.directed = self.directed
        draft.has_edge_values = self.has_edge_values
        return draft

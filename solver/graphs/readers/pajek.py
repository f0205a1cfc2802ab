"""Pajek networks. networkx reads neither lists of neighbours nor files without vertex lines."""

from __future__ import annotations

import re
from array import array
from itertools import pairwise

import numpy as np

from solver.errors import InputError
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.readers.attributes import describe
from solver.graphs.readers.lines import Line, lines
from solver.graphs.readers.numbering import declared_vertices, vertex_number
from solver.graphs.source import Source
from solver.text import excerpt

_START = re.compile(r"^[ \t]*\*vertices\b", re.I | re.M)
_FIELD = re.compile(r'"(.{0,1000}?)(?<!\\)"(?!\S)|(\S+)')
_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_PROJECT_PARTS = ("*network", "*vertices", "*partition", "*vector", "*permutation", "*cluster")


def is_pajek(source: Source) -> bool:
    return bool(_START.search(source.head))


def read(source: Source) -> Draft:
    limits.DOCUMENT_BYTES.check(len(source.data), "The Pajek file has")
    body = (line for line in lines(source.text) if not line.is_comment)
    header = next((line for line in body if _START.match(line.text)), None)
    if header is None:
        raise InputError("A Pajek file has a line '*Vertices N', but this one has none.")
    network = _Network(header)
    for line in body:
        word = line.text.split(maxsplit=1)[0].lower()
        if word in _PROJECT_PARTS:
            network.notes.append(
                f"Read the first network, and ignored all from line {line.number} "
                f"({excerpt(line.text)}) on."
            )
            break
        if word.startswith("*"):
            network.begin(line, word)
        else:
            network.read(line)
    return network.draft()


class _Network:
    def __init__(self, header: Line) -> None:
        counts = [header.whole_number(field) for field in header.text.split()[1:3]]
        if not counts:
            raise header.error("expected '*Vertices N'")
        self.n = counts[0]
        limits.VERTICES.check(self.n, "The header declares")
        self.first_mode = counts[1] if len(counts) > 1 and counts[1] < self.n else 0
        self.section, self.heading = "*vertices", header
        self.vertices: dict[int, dict[str, str]] = {}
        self.ends = array("i")
        self.cells: list[bool] = []  # of the open matrix
        self.directed = self.has_edge_values = False
        self.notes: list[str] = []

    def begin(self, line: Line, section: str) -> None:
        if section not in _SECTIONS:
            raise line.error("expected *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix")
        self._close_matrix()
        self.section, self.heading = section, line

    def read(self, line: Line) -> None:
        if self.section == "*vertices":
            self._vertex(line)
        elif self.section == "*matrix":
            self._matrix_row(line)
        else:
            self._edges(line)

    def _vertex(self, line: Line) -> None:
        first, *fields = (quoted + bare for quoted, bare in _FIELD.findall(line.text))
        number = vertex_number(line, first, self.n)
        attributes = {"label": fields[0].replace('\\"', '"')} if fields else {}
        for axis, field in zip("xyz", fields[1:], strict=False):
            if _number(field) is None:
                break
            attributes[axis] = field
        for key, value in pairwise(fields[1:]):  # such as "x_fact 2.5"
            if _number(key) is None and (_number(value) is not None or key.lower() == "weight"):
                attributes[key] = value
        if self.vertices.setdefault(number, attributes) != attributes:
            raise line.error(f"vertex {number} already has another line")

    def _edges(self, line: Line) -> None:
        fields = line.text.split()
        if not self.section.endswith("list"):
            if len(fields) < 2:
                raise line.error("an edge needs two vertices. The file may have been cut off")
            self.has_edge_values |= len(fields) > 2
            del fields[2:]
        first, *others = (vertex_number(line, field, self.n) for field in fields)
        for other in others:
            self.ends.extend((first, other))
        self.directed |= self.section.startswith("*arcs")

    def _matrix_row(self, line: Line) -> None:
        for field in line.text.split():
            if (value := _number(field)) is None:
                raise line.error(f"expected a number, but found {excerpt(field)}")
            self.cells.append(value != 0)
            self.has_edge_values |= value not in (0, 1)

    def _close_matrix(self) -> None:
        """A two-mode matrix has a row for each vertex of one mode, and a column for the others."""
        if self.section != "*matrix":
            return
        rows, columns = self.first_mode or self.n, self.n - self.first_mode
        if len(self.cells) != rows * columns:
            raise self.heading.error(
                f"expected {rows:,} × {columns:,} numbers, but found {len(self.cells):,}"
            )
        matrix = np.array(self.cells, dtype=bool).reshape(rows, columns)
        if not self.first_mode and (matrix == matrix.T).all():
            matrix = np.triu(matrix)
        elif not self.first_mode:
            self.directed = True
        self.ends.extend((np.argwhere(matrix) + np.array([1, self.first_mode + 1])).flat)
        self.cells = []

    def draft(self) -> Draft:
        self._close_matrix()
        pairs = np.array(self.ends, dtype=np.int64).reshape(-1, 2)
        draft = declared_vertices(self.n, pairs, self.vertices)
        first = 0 if 0 in draft.labels else 1
        describe(draft, {number - first: vertex for number, vertex in self.vertices.items()})
        draft.directed, draft.has_edge_values = self.directed, self.has_edge_values
        if self.first_mode:
            draft.notes.append("Read the two modes as the vertices of one graph.")
        draft.notes += self.notes
        return draft


def _number(field: str) -> float | None:
    try:
        return float(field)
    except ValueError:
        return None

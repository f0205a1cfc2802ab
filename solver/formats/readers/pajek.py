"""Pajek networks. networkx reads neither lists of neighbours nor files without vertex lines."""

from __future__ import annotations

import html
import re
from array import array
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from solver.errors import InputError, WarningNote
from solver.formats.adjacency import draft_from_matrix, zeros_count
from solver.formats.readers.attributes import describe
from solver.formats.readers.edge_values import SAMPLE_EDGES, as_value
from solver.formats.readers.lines import Line, lines
from solver.formats.readers.numbering import declared_vertices, vertex_number
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import excerpt

_START = re.compile(r"^[ \t]*\*vertices\b", re.I | re.M)
_FIELD = re.compile(r'"(.{0,1000}?)(?<!\\)"(?!\S)|(\S+)')
_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OTHER_PARTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_PROJECT_PARTS = ("*network", "*vertices", *_OTHER_PARTS)


def is_pajek(source: Source) -> bool:
    return bool(_START.search(source.head))


def read(source: Source) -> Draft:
    limits.DOCUMENT_BYTES.check(len(source.data), "The Pajek file has")
    body = (line for line in lines(source.text) if not line.is_comment)
    network = _Network(_network_header(body), source.choices.threshold)
    for line in body:
        word = _first_word(line)
        if word in _PROJECT_PARTS:
            note = f"Read the first network, and ignored all from {line.quoted} on."
            has_more = any(_first_word(later) in _SECTIONS for later in body)
            network.notes.append(WarningNote(note) if has_more else note)
            break
        if word.startswith("*"):
            network.begin(line, word)
        else:
            network.read(line)
    return network.draft()


def _first_word(line: Line) -> str:
    return line.text.split(maxsplit=1)[0].lower()


def _network_header(body: Iterator[Line]) -> Line:
    """A project's partitions and vectors each have a line "*Vertices N" too."""
    in_other_part = False
    for line in body:
        word = _first_word(line)
        if _START.match(line.text) and not in_other_part:
            return line
        if word in _PROJECT_PARTS:
            in_other_part = word in _OTHER_PARTS
    raise InputError("A Pajek network has a line '*Vertices N', but this file has none.")


class _Network:
    def __init__(self, header: Line, threshold: float | None) -> None:
        self.threshold = threshold
        counts = [header.whole_number(field) for field in header.text.split()[1:3]]
        if not counts:
            raise header.error("expected '*Vertices N'")
        self.n = counts[0]
        limits.VERTICES.check(self.n, "The header declares")
        self.first_mode = counts[1] if len(counts) > 1 and counts[1] < self.n else 0
        self.section, self.heading = "*vertices", header
        self.vertices: dict[int, dict[str, str]] = {}
        self.ends = array("i")
        self.values = array("d")  # of the first edges, or with a threshold of all
        self.most_values = SAMPLE_EDGES if threshold is None else limits.EDGES.maximum
        self.cells = array("d")  # of the open matrix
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
        attributes = {"label": _label(fields[0])} if fields else {}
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
        if fields[0].endswith(":") and fields[0][:-1].isdigit() and len(fields) > 1:
            del fields[0]  # the number of a relation
        value = "1"
        if not self.section.endswith("list"):
            if len(fields) < 2:
                raise line.error("an edge needs two vertices. The file may have been cut off")
            self.has_edge_values |= len(fields) > 2
            if len(fields) > 2 and not fields[2].isalpha():  # else a drawing option, as "c Red"
                value = fields[2]
            del fields[2:]
        first, *others = (vertex_number(line, field, self.n) for field in fields)
        for other in others:
            self.ends.extend((first, other))
            if len(self.values) < self.most_values:
                self.values.append(as_value(value))
        self.directed |= self.section.startswith("*arcs")

    def _matrix_row(self, line: Line) -> None:
        for field in line.text.split():
            if (value := _number(field)) is None:
                raise line.error(f"expected a number, but found {excerpt(field)}")
            self.cells.append(value)

    def _close_matrix(self) -> None:
        """A two-mode matrix has a row for each vertex of one mode, and a column for the others."""
        if self.section != "*matrix":
            return
        rows, columns = self.first_mode or self.n, self.n - self.first_mode
        if len(self.cells) != rows * columns:
            raise self.heading.error(
                f"expected {rows:,} × {columns:,} numbers, but found {len(self.cells):,}"
            )
        matrix = np.asarray(self.cells).reshape(rows, columns)
        if self.first_mode:
            present = ~np.isnan(matrix) & ((matrix != 0) | zeros_count(self.threshold))
            edges, values = np.argwhere(present), matrix[present]
        else:
            part = draft_from_matrix(matrix, threshold=self.threshold)
            edges = part.edges.astype(np.intp)
            values = np.ones(len(edges)) if part.edge_values is None else part.edge_values
            self.directed |= part.directed
            self.notes += part.notes
        self.has_edge_values |= bool((values != 1).any())
        self.ends.extend((edges + np.array([1, self.first_mode + 1])).flat)
        self.values.extend(values[: self.most_values - len(self.values)])
        self.cells = array("d")

    def draft(self) -> Draft:
        self._close_matrix()
        pairs = np.array(self.ends, dtype=np.int64).reshape(-1, 2)
        draft = declared_vertices(self.n, pairs, self.vertices)
        first = 0 if 0 in draft.labels else 1
        describe(draft, {number - first: vertex for number, vertex in self.vertices.items()})
        draft.directed, draft.has_edge_values = self.directed, self.has_edge_values
        draft.is_y_down = True
        if self.has_edge_values:
            draft.edge_values = np.asarray(self.values)
        if self.first_mode:
            draft.notes.append("Read the two modes as the vertices of one graph.")
        draft.notes += self.notes
        return draft


def _label(field: str) -> str:
    """Pajek writes a quotation mark as &#34;, and networkx puts a backslash before it."""
    return re.sub(r"&#\d{1,7};", lambda code: html.unescape(code[0]), field.replace('\\"', '"'))


def _number(field: str) -> float | None:
    try:
        return float(field)
    except ValueError:
        return None

"""The columns of an edge list: what separates them, and which two hold the vertices."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from solver.errors import InputError
from solver.graphs.readers.lines import Block, Line, is_whole_number

MAX_WIDTH = 4  # without column titles: two vertices, a weight and a time

_END_TITLE = re.compile(r"(source|target|src|dst|from|to)[ _]?(node|vertex)?[ _]?(id)?", re.I)
_NUMBERED_TITLES = re.compile(r"(node|vertex|id)([ _]?)[1a],\1\2[2b]", re.I)
_VERTEX_TITLES = re.compile(r"(id|node|vertex|name),(label|name|weight)", re.I)


@dataclass
class Columns:
    """How the lines of one file are split, and what splitting them has come across."""

    separator: str | None  # None is any white space
    width: int = 2
    ends: tuple[int, int] = (0, 1)
    titles: Line | None = None
    first_line: int = 1  # that holds an edge
    has_edge_values: bool = False
    # By line number. Among the edges, "#N/A" or "#hashtag" may not be meant as a comment.
    comments: dict[int, Line] = field(default_factory=dict)

    @classmethod
    def detect(cls, first_lines: list[Line]) -> Columns:
        columns = cls(_separator(first_lines))
        data = [line for line in first_lines if columns.split(line)]
        rows = [columns.split(line) for line in data]
        if rows:
            _refuse_other_tables(rows)
            titled = [i for i, title in enumerate(rows[0]) if _END_TITLE.fullmatch(title)]
            if len(titled) == 2:
                columns.ends = titled[0], titled[1]
            if len(titled) == 2 or _starts_with_titles(rows):
                columns.titles = data.pop(0)
        if not data:
            raise InputError("The file has no edges.")
        columns.first_line = data[0].number
        columns.width = max(2, *map(len, rows[: 2 if columns.titles else 1]))
        if columns.width > MAX_WIDTH and not columns.titles:
            raise data[0].error(f"expected an edge such as '1 2', but found {columns.width} fields")
        return columns

    def split(self, line: Line) -> list[str]:
        text = line.text.strip(" ")
        if text.endswith("}") and " {" in text:  # networkx writes edge data as a dict
            text, _, data = text.partition(" {")
            self.has_edge_values |= data != "}"
        fields = self._quoted_fields(line, text) if '"' in text else text.split(self.separator)
        fields = [part.strip() for part in fields]
        while fields and not fields[-1]:
            fields.pop()
        if self.separator is None and "#" in fields[2:]:  # a remark after the edge
            return fields[: fields.index("#", 2)]
        return fields

    def _quoted_fields(self, line: Line, text: str) -> list[str]:
        try:
            return next(csv.reader([text], delimiter=self.separator or " ", skipinitialspace=True))
        except csv.Error as error:
            raise line.error("a field is too long to be a name") from error

    def vertices(self, block: Block) -> Iterator[str]:
        """The two vertices of each line, one after the other."""
        u, v = self.ends
        for line in block.lines():
            if line.is_comment:
                self.comments[line.number] = line
                continue
            if not (fields := self.split(line)):
                continue
            if len(fields) <= v or not (fields[u] and fields[v]):
                raise line.error("an edge needs two vertices")
            if len(fields) > self.width and not (len(fields) == 3 and _is_number(fields[2])):
                raise line.error(
                    f"found {len(fields)} fields, but the first edge has {self.width}. "
                    "Names with spaces need quotes, or commas or tabs between them"
                )
            self.has_edge_values |= len(fields) > 2
            yield fields[u]
            yield fields[v]


def _separator(data: list[Line]) -> str | None:
    """The mark that most of the first lines have, unless they start with two numbers."""
    texts = [line.text.partition(" {")[0].strip(" ") for line in data]
    if all(len(words := text.split()) > 1 and "".join(words[:2]).isdigit() for text in texts):
        return None
    for mark in "\t;,|":
        if 2 * sum(mark in text for text in texts) > len(texts):
            return mark
    return None


def _refuse_other_tables(rows: list[list[str]]) -> None:
    """Two kinds of table would pass for an edge list, and give the wrong graph."""
    bare = all(len(row) == len(rows) and {*row} <= {"0", "1"} for row in rows)
    labelled = all([row[0]] == rows[0][i : i + 1] for i, row in enumerate(rows))
    if len(rows) > 2 and (bare or (labelled and not _is_number(rows[0][0]))):
        raise InputError("This looks like an adjacency matrix. Save it as a list of edges.")
    if _VERTEX_TITLES.fullmatch(",".join(rows[0][:2])):
        raise InputError("This is a table of vertices. Load the table of edges instead.")


def _starts_with_titles(rows: list[list[str]]) -> bool:
    """Whether the first row is "node1 node2", or words above columns of numbers."""
    first, later = rows[0], rows[1:]
    if len(first) < 2 or any(map(_is_number, first)):
        return False
    vertices = [vertex for row in later for vertex in row[:2]]
    if _NUMBERED_TITLES.fullmatch(",".join(first[:2])):  # unless the vertices go on like that
        return not any(vertex[:2] == first[0][:2] for vertex in vertices)
    if len(later) < 2:
        return False
    weighted = len(first) > 2 and all(len(row) > 2 and _is_number(row[2]) for row in later)
    return weighted or all(map(is_whole_number, vertices))


def _is_number(text: str) -> bool:
    try:
        float(text.replace(",", "."))
    except ValueError:
        return False
    return True

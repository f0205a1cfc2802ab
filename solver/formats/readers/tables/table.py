"""Rows and cells of a table as people save it: any separator, a title above, a margin beside."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.errors import InputError
from solver.formats.cells import original_text
from solver.formats.readers.lines import Line, lines, split_header
from solver.formats.readers.tables import edge_notation, titles
from solver.formats.source import Source
from solver.graphs.preview import PREVIEW_ROWS, Preview
from solver.text import counted

SAMPLE_ROWS = 30
MAX_ROWS_ABOVE = 10
MAX_WIDTH = 4  # without column titles: two vertices, a weight and a time
TELLING_ROWS = 5  # fewer may count up, or repeat a value, by chance
_SPREAD_ROWS = 120

NO_VALUE = frozenset(
    ["", "-", ".", "?", "NA", "<NA>", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None"]
)

_SEPARATORS = "\t;,|\N{FULLWIDTH COMMA}"
_QUOTED = re.compile(r'"[^"]*"')
_MARKDOWN_RULE = re.compile(r"[ |:]*---[-|: ]*")


class Row(NamedTuple):
    line: Line
    cells: list[str]


@dataclass
class Table:
    text: bytes
    separator: str | None  # None is any white space
    comments: list[Line]  # above the first row
    sample: list[Row] = field(default_factory=list)  # the first rows
    above: list[Line] = field(default_factory=list)  # a title, or remarks
    margin: int = 0  # empty columns on the left
    has_arrows: bool = False
    has_dicts: bool = False  # of edge data, as networkx writes them

    @classmethod
    def of(cls, source: Source) -> Table:
        text = edge_notation.one_pair_per_line(source.rows_text)
        comments, first = split_header(text, most=SAMPLE_ROWS)
        has_arrows = any("->" in line.text or "→" in line.text for line in first)
        if retyped := edge_notation.as_table(text, first):
            text, first = retyped, split_header(retyped, most=SAMPLE_ROWS)[1]
        table = cls(text, "\t" if source.is_sheet else _separator(first), comments)
        table.has_arrows = has_arrows and bool(retyped)
        return table._with_sample(first)

    @classmethod
    def with_separator(cls, text: bytes, separator: str) -> Table:
        comments, first = split_header(text, most=SAMPLE_ROWS)
        return cls(text, separator, comments)._with_sample(first)

    def _with_sample(self, first: list[Line]) -> Table:
        self.sample = [Row(line, cells) for line in first if (cells := self.split(line))]
        self.skip(_caption_rows(self.sample))
        return self

    def skip(self, count: int) -> None:
        """Set the first rows aside as standing above the table."""
        self.above += [row.line for row in self.sample[:count]]
        rest = self.sample[count:]
        empty = min(
            (next(i for i, cell in enumerate(row.cells) if cell) for row in rest), default=0
        )
        self.margin += empty
        self.sample = [Row(line, cells[empty:]) for line, cells in rest]

    def has_row_names(self) -> bool:
        """R's write.table, and a printed data frame, give the column of row names no title."""
        heading, *rows = self.sample
        if not rows or any(len(cells) != len(heading.cells) + 1 for _, cells in rows):
            return False
        are_quoted = all(line.text.startswith('"') and cells[0].isdigit() for line, cells in rows)
        return are_quoted or counts_up([cells[0] for _, cells in rows])

    def notes(self) -> list[str]:
        if not self.above:
            return []
        count = counted(len(self.above), "line")
        return [f"Skipped {count} above the table, starting with {self.above[0].quoted}."]

    def preview(self, heading: list[str], titled: bool) -> Preview:
        """The first rows, all of one width. If `titled`, the very first is the heading."""
        rows = [row.cells for row in self.sample[titled:][:PREVIEW_ROWS]]
        width = max(map(len, [heading, *rows]))
        top, *body = ((*row, *[""] * (width - len(row))) for row in [heading, *rows])
        return Preview(top if heading else (), tuple(body), first_number=self.margin + 1)

    def rows(self) -> Iterator[Row]:
        for line in lines(self.text, self.sample[0].line.number) if self.sample else ():
            if not line.is_comment and (cells := self.split(line)):
                yield Row(line, cells)

    def spread(self) -> list[Row]:
        """The sample, and rows from all over the rest, since a sorted table starts with few ids."""
        rows, start = list(self.sample), 0
        for _ in range(rows[-1].line.number):
            start = self.text.find(b"\n", start) + 1 or len(self.text)
        step = (len(self.text) - start) // _SPREAD_ROWS
        while start < len(self.text):
            end = self.text.find(b"\n", start) + 1 or len(self.text)
            line = Line(0, self.text[start:end].decode().rstrip("\n"))
            with suppress(InputError):  # reading will come to it, and knows its line number
                if not line.is_comment and (cells := self.split(line)):
                    rows.append(Row(line, cells))
            start = self.text.find(b"\n", max(start + step, end - 1)) + 1 or len(self.text)
        return rows

    def split(self, line: Line) -> list[str]:
        text = line.text.strip(" ")
        if text.endswith("}"):
            text, data = without_dict(text, self.separator)
            self.has_dicts |= len(data) > len("{}")
        if self.separator == "|" and _MARKDOWN_RULE.fullmatch(text):
            return []
        cells = self._quoted_cells(line, text) if '"' in text else text.split(self.separator)
        cells = [cell.strip() for cell in cells]
        if "'" in text:
            cells = [original_text(cell) for cell in cells]
        if self.margin:
            if any(cells[: self.margin]):
                raise line.error("this row starts further left than the table")
            cells = cells[self.margin :]
        while cells and not cells[-1]:
            cells.pop()
        if self.separator is None and "#" in cells[2:]:  # a remark after the data
            cells = cells[: cells.index("#", 2)]
        return cells if any(cells) else []

    def _quoted_cells(self, line: Line, text: str) -> list[str]:
        text = text.replace("\r", "\n")
        if self.separator is None:
            text = text.replace("\t", " ")
        try:
            return next(csv.reader([text], delimiter=self.separator or " ", skipinitialspace=True))
        except csv.Error as error:
            raise line.error("a field is too long, or its quotes do not match") from error


def without_dict(text: str, separators: str | None) -> tuple[str, str]:
    """A line before the dict of edge data that networkx ends it with, and that dict."""
    marks = re.escape(separators or " ")
    start = re.search(rf" \{{|[\t{marks}]\{{['}}]", text) if text.endswith("}") else None
    return (text[: start.start()], text[start.start() + 1 :]) if start else (text, "")


def is_number(text: str) -> bool:
    """Whether it is a number, with a decimal point or comma. "Nan" and "Inf" are names."""
    try:
        float(text.replace(",", "."))
    except ValueError:
        return False
    return not text[-1].isalpha()


def counts_up(cells: list[str]) -> bool:
    """Whether the first cells number their rows, from 0 or from 1."""
    counts = ([str(start + i) for i in range(len(cells[:20]))] for start in (0, 1))
    return len(cells) >= TELLING_ROWS and cells[:20] in counts


def _separator(first: list[Line]) -> str | None:
    """The mark that most of the first lines have, unless they start with two numbers."""
    texts = [_QUOTED.sub("x", line.text.partition(" {")[0]).strip(" ") for line in first]
    for mark in _SEPARATORS:
        if any(
            titles.ends([cell.strip() for cell in text.split(mark)])
            for text in texts[:MAX_ROWS_ABOVE]
        ):
            return mark
    if all(len(words := text.split()) > 1 and "".join(words[:2]).isdigit() for text in texts):
        has_empty_cells = any(re.search(r"^\t|\t\t", text) for text in texts)
        has_phrases = any(re.match(r"\d+\t\d+\t[^#{]*\w \w", text) for text in texts)
        return (
            "\t"
            if (has_empty_cells or has_phrases) and len({t.count("\t") for t in texts}) == 1
            else None
        )
    for mark in _SEPARATORS:
        marked = [mark in text for text in texts]
        under_a_title = len(texts) > 2 and all(marked[-2:]) and len(texts) < MAX_ROWS_ABOVE
        if 2 * sum(marked) > len(texts) or under_a_title:
            return mark
    return None


def _caption_rows(rows: list[Row]) -> int:
    """How many of the first rows have a single cell, or are a sentence above narrower rows."""
    for count, (_, cells) in enumerate(rows[:-1]):
        later = [row.cells for row in rows[count + 1 :]]
        alone = sum(map(bool, cells)) == 1 and len(later[-1]) > 1
        if not (alone or _is_sentence(cells, later)):
            return count
    return max(0, len(rows) - 1)


def _is_sentence(cells: list[str], later: list[list[str]]) -> bool:
    """More words than any later row has cells, yet neither column titles nor an edge."""
    return (
        len(later) > 1
        and len(cells) > max(2, *map(len, later))
        and all(cells)
        and not cells[0].startswith("(")
        and not any(cell in row[:1] + row[-1:] for row in later for cell in (cells[0], cells[-1]))
        and not (is_number(cells[0]) or is_number(cells[2]) or titles.has_known(cells))
        and not any(row[0] in cells[:2] for row in later)
    )

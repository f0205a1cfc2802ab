"""The columns of an edge list: whether they have titles, and which two hold the vertices."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from solver.errors import InputError, Message, Option, with_option_hint
from solver.formats.readers.lines import Block, Line, is_whole_number
from solver.formats.readers.tables import column_detection, titles
from solver.formats.readers.tables.column_detection import Ends
from solver.formats.readers.tables.edge_values import ValueColumn, find_values
from solver.formats.readers.tables.table import MAX_ROWS_ABOVE, MAX_WIDTH, Row, Table, is_number
from solver.formats.source import Choices
from solver.graphs.preview import Preview
from solver.text import excerpt, listed


@dataclass
class Columns:
    """Where the edges of one table stand, and what reading them has come across."""

    table: Table
    width: int
    ends: Ends
    titles: Row | None
    first_line: int  # that holds an edge
    heading: list[str]  # the titles, also from behind a comment mark
    warnings: list[str]
    values: ValueColumn | None
    has_edge_values: bool = False
    # By line number. Among the edges, "#N/A" or "#hashtag" may not be meant as a comment.
    comments: dict[int, Line] = field(default_factory=dict)

    @classmethod
    def detect(cls, table: Table, choices: Choices) -> Columns:
        if not table.sample:
            raise InputError("The file has no edges.")
        if choices.header is not False:
            table.skip(_rows_above([row.cells for row in table.sample], choices))
        rows = [row.cells for row in table.sample]
        ends = titles.ends(rows[0]) or titles.likely_ends(rows[0], _cells(rows[1:]))
        commented = [] if choices.header is False else _titles_in_comment(table, choices)
        titled = choices.header
        if titled is None:
            titled = bool(ends or _starts_with_titles(rows)) or _has_automatic_titles(table)
            titled |= bool(choices.column_names) and not commented
            titled |= _is_title(choices.value_column, rows[0])
        if titled and len(rows) == 1:
            raise InputError("The file has no edges.")
        heading = list(rows[0]) if titled else commented
        if not titled:
            ends = titles.ends(heading) or titles.likely_ends(heading, set())
        if titled and table.has_row_names():
            heading.insert(0, "")
            ends = ends and (ends[0] + 1, ends[1] + 1)
        width = max(2, len(heading), len(rows[titled]))
        body = (table.spread() if width > 2 else table.sample)[titled:]
        warnings: list[str] = []
        try:
            if choices.columns:
                ends = _chosen(choices.columns, heading, width, table.margin)
            else:
                _refuse_to_guess(table, heading, width, ends)
                cells = [row.cells for row in body if row.cells != heading]
                ends, warnings = column_detection.find_ends(heading, cells, table.margin, ends)
            if choices.threshold is not None and width == 2:  # the first rows may have no values
                body = table.spread()[titled:]
            values = find_values(table, heading, body, ends, choices)
        except InputError as error:
            error.preview = table.preview(heading, titled)._replace(ends=ends)
            raise
        title_row = Row(table.sample[0].line, heading) if titled else None
        first_line = table.sample[titled].line.number
        return cls(table, width, ends, title_row, first_line, heading, warnings, values)

    def preview(self) -> Preview:
        place = self.values.place if self.values else None
        preview = self.table.preview(self.heading, bool(self.titles))
        return preview._replace(ends=self.ends, values=place if isinstance(place, int) else None)

    def values_in(self, block: Block) -> list[float]:
        values: list[float] = []
        deque(self.vertices(block, values), maxlen=0)
        return values

    def vertices(self, block: Block, values: list[float] | None = None) -> Iterator[str]:
        """The two vertices of each line, one after the other. Its value is added to `values`."""
        u, v = self.ends
        last = max(u, v)
        repeated = self.titles.cells if self.titles else None  # where files were joined
        for line in block.lines():
            if line.is_comment or (fields := self.table.split(line)) == repeated:
                self.comments[line.number] = line
                continue
            if not fields:
                continue
            if len(fields) <= last or not (fields[u] and fields[v]):
                raise line.error("an edge needs two vertices")
            if len(fields) > self.width and not (len(fields) == 3 and is_number(fields[2])):
                raise line.error(
                    f"found {len(fields)} fields, but the first edge has {self.width}. "
                    "Names with spaces need quotes, or commas or tabs between them"
                )
            self.has_edge_values |= len(fields) > 2
            if values is not None and self.values:
                values.append(self.values.value(line, fields))
            yield fields[u]
            yield fields[v]


def _titles_in_comment(table: Table, choices: Choices) -> list[str]:
    """Titles behind a comment mark, as in "# time source target", and not just a remark."""
    if not table.comments:
        return []
    text = table.comments[-1].text.lstrip("#%/ \t")
    separator = table.separator or ("\t" if "\t" in text else None)
    cells = [cell.strip(' "') for cell in text.rstrip().split(separator)]
    widest = max(len(row.cells) for row in table.sample)
    if not 2 <= widest <= len(cells) <= (len(cells) if separator else widest):
        return []
    is_named = any(_is_title(name, cells) for name in (*choices.column_names, choices.value_column))
    is_known = titles.ends(cells) or titles.likely_ends(cells, set())
    is_laid_out = separator and len(cells) == widest and not any(map(is_number, cells))
    return cells if is_named or (is_known and len(cells) == widest) or is_laid_out else []


def _is_title(name: str | int | None, cells: list[str]) -> bool:
    is_word = isinstance(name, str) and not name.isdigit()
    return is_word and str(name).casefold() in map(str.casefold, cells)


def _refuse_to_guess(table: Table, heading: list[str], width: int, titled: Ends | None) -> None:
    first = table.sample[0].line
    if not heading and width > MAX_WIDTH:
        advice = Message(
            *("Choose the two that hold the vertices", Option("columns")),
            *(", or read each row as a vertex and its neighbours", Option("format", "adjlist")),
        )
        raise first.error(f"expected an edge such as '1 2', but found {width} fields. " + advice)
    if titled is None and width == 2 and titles.plain((heading or [""])[-1]) == "weight":
        problem = "a weight is no vertex. Choose the two columns of an edge"
        raise first.error(Message(problem, Option("columns")))


def _cells(rows: list[list[str]]) -> set[str]:
    return {cell for row in rows for cell in row[:3]}


def _rows_above(rows: list[list[str]], choices: Choices) -> int:
    """How many rows stand above the column titles, or above edges between numbers."""
    wanted = {name.casefold() for name in choices.column_names}
    for index, row in enumerate(rows[:MAX_ROWS_ABOVE]):
        if wanted and wanted <= {cell.casefold() for cell in row}:
            return index
        others = _cells(rows[:index] + rows[index + 1 :])
        # A row of titles for groups of columns, as in NodeXL, has gaps or repeats.
        is_below_groups = index == 1 and len(set(rows[0]) - {""}) < len(row)
        ends = titles.ends(row) or (titles.likely_ends(row, others) if is_below_groups else None)
        if ends and (index == 0 or not {row[end] for end in ends} & others):
            # The titles may be given twice, as in two languages.
            return index + any(titles.ends(each) == ends for each in rows[index + 1 : -1][:1])
    words = next((i for i, row in enumerate(rows) if is_number(row[0])), 0)
    if 0 < words <= MAX_ROWS_ABOVE and len(rows) > 2 * words and _all_numbered(rows[words:]):
        last = rows[words - 1]
        if not any(map(is_number, last)):
            return words - 1
        if not _cells(rows[:words]) & _cells(rows[words:]):  # such as "Class 7"
            return words if len(last) != len(rows[words]) else 0
    return 0


def _all_numbered(rows: list[list[str]]) -> bool:
    return all(is_whole_number(vertex) for row in rows for vertex in row[:2])


def _starts_with_titles(rows: list[list[str]]) -> bool:
    """Whether the first row has words above columns of numbers, or nothing above row numbers."""
    first, later = rows[0], rows[1:]
    if len(first) > 2 and titles.numbers_rows(first[0]) and first[0] not in _cells(later) - {""}:
        return True
    if len(first) < 2 or any(map(is_number, first)) or not later:
        return False
    is_known = titles.find(titles.ID, first[:1]) or titles.find(titles.WEIGHT, first[:1])
    above_numbers = is_known and all(is_number(row[0]) for row in later)
    if above_numbers or titles.plain(first[1]) == "weight" or titles.find(titles.WEIGHT, first[2:]):
        return True
    return len(later) > 1 and (
        _all_numbered(later)
        or any(
            all(len(row) > column and is_number(row[column]) for row in later)
            for column in range(2, len(first))
        )
    )


def _has_automatic_titles(table: Table) -> bool:
    """pandas' "0,1" above names, or any titles that leave out a column of row numbers."""
    first, *later = (row.cells for row in table.sample)
    is_counting = first == [str(i) for i in range(len(first))]
    if len(first) < 2 or len(later) < 2:
        return False
    if table.has_row_names():
        return is_counting or not any(map(is_number, first))
    return is_counting and not any(is_number(cell) for row in later for cell in row[:2])


def _chosen(columns: Sequence[str | int], heading: list[str], width: int, margin: int) -> Ends:
    folded = [title.casefold() for title in heading]
    ends = []
    for column in map(str, columns):
        if is_whole_number(column) and margin < int(column) <= margin + width:
            ends.append(int(column) - margin - 1)
        elif column.casefold() in folded:
            ends.append(folded.index(column.casefold()))
        else:
            known = listed([excerpt(title) for title in heading if title], most=10)
            raise InputError(
                with_option_hint(f"The table has no column {excerpt(column)}", "columns")
                + f" Choose numbers from {margin + 1} to {margin + width}"
                + (f", or from {known}." if known else ".")
            )
    if ends[0] == ends[1]:
        raise InputError(with_option_hint("Choose two different columns", "columns"))
    return ends[0], ends[1]

"""Which two columns hold the vertices: every pair is weighed against the rows.

The ends of edges are alike: they draw on the same vertices, and seldom form loops or repeat. The
first two columns that can hold vertices stand unless another pair is far more like that.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from solver.errors import WarningNote, with_option_hint
from solver.formats.readers.lines import is_whole_number
from solver.formats.readers.numbering import as_number
from solver.formats.readers.tables import coincidences, titles
from solver.formats.readers.tables.table import is_number
from solver.text import counted, excerpt

Ends = tuple[int, int]
Rows = list[list[str]]

SIF_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}  # from Cytoscape's manual

_MOST_COLUMNS = 16
_TELLING_ROWS = 5  # fewer may count up, or repeat a value, by chance
_HANDFUL = 5
# On the scale of `coincidences`, where 4 is odds of about 50 to 1. Equal ranges count as much, so
# they are never enough alone: ratings from 1 to 100 may well stand beside 100 users.
_TELLING_EVIDENCE = 4
_DATE = re.compile(r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T]\d\d?:.*)?")


@dataclass
class _Column:
    index: int
    title: str | None
    cells: list[str]
    name: str  # for messages

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def numbers(self) -> list[int]:
        """Its cells, if all are vertex numbers."""
        numbers = [as_number(cell) for cell in self.cells]
        return [] if -1 in numbers else numbers

    @cached_property
    def is_numeric(self) -> bool:
        return all(map(is_number, self.values))

    @property
    def is_repetitive(self) -> bool:
        return 2 * len(self.values) <= len(self.cells)

    @property
    def is_handful(self) -> bool:
        is_telling = len(self.cells) >= _TELLING_ROWS
        return is_telling and self.is_repetitive and len(self.values) <= _HANDFUL

    @property
    def counts_rows(self) -> bool:
        return counts_up(self.cells[:20])

    @property
    def is_consecutive(self) -> bool:
        numbers = [as_number(cell) for cell in self.cells[:20]]
        return numbers == list(range(numbers[0], numbers[0] + len(numbers)))

    @cached_property
    def other_content(self) -> str | None:
        """What it holds, if that is evidently not vertices."""
        if all(map(_DATE.fullmatch, self.values)):
            return "dates"
        if self.index == 1 and self.values <= SIF_RELATIONS:
            return "relations"
        is_titled_so = bool(titles.find(titles.VALUE, [self.title or ""]))
        if self.is_numeric and (is_titled_so or any(map(_is_measurement, self.values))):
            return "weights or other values"
        return None


@dataclass
class _Reading:
    u: _Column
    v: _Column

    @property
    def ends(self) -> Ends:
        return self.u.index, self.v.index

    @property
    def name(self) -> str:
        return f"{self.u.name} and {self.v.name}"

    @cached_property
    def edges(self) -> list[tuple[str, str]]:
        return [(u, v) for u, v in zip(self.u.cells, self.v.cells, strict=True) if u != v]

    @cached_property
    def proper(self) -> float:
        """The share of rows that are neither loops nor repeats."""
        return len(set(self.edges)) / len(self.u.cells)

    @property
    def is_mixed(self) -> bool:
        return self.u.is_numeric != self.v.is_numeric

    @property
    def has_twin_titles(self) -> bool:
        return titles.are_twins(self.u.title or "", self.v.title or "")

    @cached_property
    def likeness(self) -> float:
        """From 0 to 1. Numbers go by their ranges, as few recur in a sample of a large graph."""
        if self.u.numbers and self.v.numbers:
            lows, highs = (sorted([f(self.u.numbers), f(self.v.numbers)]) for f in (min, max))
            return max(0, highs[0] - lows[1] + 1) / (highs[1] - lows[0] + 1)
        left, right = {u for u, _ in self.edges}, {v for _, v in self.edges}
        return len(left & right) / max(1, len(left | right))

    @property
    def support(self) -> float:
        return self.likeness * self.proper

    @cached_property
    def evidence(self) -> float:
        """That two columns of vertex numbers are the ends, and not an end and a weight."""
        surprise = coincidences.surprise(self.u.numbers, self.v.numbers) if self.proper == 1 else 0
        return surprise + _TELLING_EVIDENCE * (1 if self.is_star else self.likeness)

    @cached_property
    def is_star(self) -> bool:
        """One centre, with leaves that are numbered without gaps. Its columns cannot be alike."""
        centre, leaves = sorted((self.u, self.v), key=lambda column: len(column.values))
        if len(centre.values) > 1 or self.proper < 1 or not (centre.numbers and leaves.numbers):
            return False
        # Of a large file, only the first rows are all there.
        parts = (centre.numbers[:1] + leaves.numbers[:rows] for rows in (20, None))
        return leaves.is_consecutive or any(max(ids) - min(ids) + 1 == len(ids) for ids in parts)

    def determines(self, other: _Reading) -> bool:
        """Whether the other pair merely names or describes the vertices of this one."""
        own = self.u.cells + self.v.cells
        return len(set(zip(own, other.u.cells + other.v.cells, strict=True))) == len(set(own))


def weigh_readings(
    heading: list[str], rows: Rows, margin: int, titled: Ends | None = None
) -> tuple[Ends, list[str]]:
    """The two columns, which are the `titled` ones if given, and any doubt about them."""
    rows = [row for row in rows if len(row) > max(titled or (1,))]
    columns = _columns(heading, rows, margin)
    if len(columns) <= max(titled or (1,)):
        return titled or (0, 1), []
    possible = _possible(columns)
    readings = [_Reading(u, v) for u, v in combinations(possible, 2)]
    if titled:
        chosen = _Reading(columns[titled[0]], columns[titled[1]])
        causes = _causes_despite_titles(chosen, readings)
    else:
        chosen = _choose(readings) if readings else _Reading(*columns[:2])
        causes = _causes(chosen, readings, possible)
    if (cause := next(causes, None)) is None:
        return chosen.ends, []
    if len(columns) == 2:
        advice = with_option_hint(
            "If this is a table of vertices, give it beside the edges", "vertices"
        )
    else:
        advice = with_option_hint("Choose the two columns of an edge", "columns")
    return chosen.ends, [
        WarningNote(f"Took the columns {chosen.name} as edges, but {cause}. ") + advice
    ]


def counts_up(cells: list[str]) -> bool:
    counts = ([str(start + i) for i in range(len(cells))] for start in (0, 1))
    return len(cells) >= _TELLING_ROWS and cells in counts


def _is_measurement(number: str) -> bool:
    return not number.lstrip("-").isdigit() and as_number(number) < 0


def _columns(heading: list[str], rows: Rows, margin: int) -> list[_Column]:
    columns = []
    for index, cells in enumerate(zip(*(row[:_MOST_COLUMNS] for row in rows), strict=False)):
        title = heading[index] if index < len(heading) else None
        name = excerpt(title) if title else str(margin + index + 1)
        columns.append(_Column(index, title, list(cells), name))
    return columns


def _possible(columns: list[_Column]) -> list[_Column]:
    """Without those that hold dates or values, or that number the rows."""
    possible = [c for c in columns if not c.other_content and (c.index < 2 or "" not in c.values)]
    while len(possible) > 2 and _numbers_rows(*possible[:3]):
        del possible[0]
    if len(possible) < 2:  # vertices may be called 1.1 and 1.2
        return columns[:2]
    return columns if _Reading(*columns[:2]).likeness and columns[0].other_content else possible


def _numbers_rows(first: _Column, second: _Column, third: _Column) -> bool:
    if first.title is None:
        return first.counts_rows and not (second.is_numeric or third.is_numeric)
    if not titles.numbers_rows(first.title) or len(first.values) < len(first.cells):
        return False
    own, then, last = (all(map(is_whole_number, c.values)) for c in (first, second, third))
    return not (own == then != last and titles.find(titles.ID, [first.title]))  # "id,boss,name"


def _choose(readings: list[_Reading]) -> _Reading:
    if twins := [reading for reading in readings if reading.has_twin_titles]:
        return max(twins, key=lambda reading: reading.proper)
    usual = readings[0]
    for rival in _rivals(usual, readings):
        passed = [column for column in (usual.u, usual.v) if column.index not in rival.ends]
        if rival.u.is_numeric:  # any numbers could be ids, so only words give way to them
            is_clear = all(not c.is_numeric and c.is_repetitive for c in passed)
            is_clear &= not rival.u.values.isdisjoint(rival.v.values)
        else:
            is_clear = all(c.is_numeric or c.is_repetitive for c in passed)
        if is_clear and not usual.likeness and (usual.is_mixed or len(passed) == 1):
            return rival
    return usual


def _rivals(chosen: _Reading, readings: list[_Reading]) -> list[_Reading]:
    """The pairs with far more support, the best first."""

    def is_rival(other: _Reading) -> bool:
        is_likelier = other.support > 2 * chosen.support
        if not other.u.is_numeric or chosen.is_mixed:
            return is_likelier
        if len(other.u.cells) < _TELLING_ROWS:
            return False
        if _has_more_evidence(other, chosen):
            return True
        if other.likeness < 0.5 or chosen.is_star:
            return False
        # Weights often span the range of the ids by chance, but then they make loops and repeats.
        if other.proper == 1 and chosen.proper < 0.95:
            return True
        is_close = other.v.index == other.u.index + 1 or chosen.v.is_handful
        return is_likelier and is_close and other.proper >= min(chosen.proper, 0.98)

    return sorted(filter(is_rival, readings), key=lambda reading: -reading.support)


def _has_more_evidence(other: _Reading, chosen: _Reading) -> bool:
    """Whether a weight may stand before or between the ends. Later columns are often times."""
    columns = (chosen.u, chosen.v, other.u, other.v)
    if other.v.index > chosen.v.index + 1 or not all(column.numbers for column in columns):
        return False
    # Ranks and sorted distances follow a pattern too, but their range is less like that of the ids.
    is_no_worse = other.likeness >= 0.75 * chosen.likeness or chosen.proper < 1
    is_ahead = other.evidence > chosen.evidence + _TELLING_EVIDENCE
    return other.proper == 1 and is_no_worse and is_ahead


def _causes(chosen: _Reading, readings: list[_Reading], possible: list[_Column]) -> Iterator[str]:
    """All that speaks against a guess, the weightiest first."""
    u, v, rows = chosen.u, chosen.v, len(chosen.u.cells)
    others = [column for column in possible if column.index not in chosen.ends]
    if rows > 2 and 2 * len(chosen.edges) < rows:
        yield "most rows then join a vertex to itself"
    for column in (u, v):
        if column.other_content and not chosen.likeness:
            yield f"column {column.name} seems to hold {column.other_content}"
    if chosen.has_twin_titles:
        for other in readings:
            if other.has_twin_titles and other.likeness and not chosen.determines(other):
                yield f"the columns {other.name} would give another graph"
        return
    is_path = v.is_consecutive and not any(column.is_consecutive for column in others)
    may_count = u.counts_rows and others and others[0].numbers and not is_path
    if may_count and not (chosen.is_star and _Reading(v, others[0]).proper < 1):
        yield f"column {u.name} may just number the rows, before {v.name} and {others[0].name}"
    for rival in _rivals(chosen, readings):
        yield f"the columns {rival.name} look more like them"
    if v.is_numeric and not u.is_numeric and len(u.values) == rows > 2:
        yield f"column {v.name} may hold the weights of the vertices in column {u.name}"
    for column in others:
        is_passed_over = column.index < v.index and not column.is_numeric
        if is_passed_over and 2 * sum(map(is_whole_number, column.cells)) > rows:
            yield f"column {column.name} holds mostly numbers too"
        known = column.values & (u.values | v.values)
        if not column.is_numeric and 2 * len(known) > len(column.values):
            if column.cells not in (u.cells, v.cells):
                yield f"column {column.name} names vertices too"
        elif not chosen.likeness and (chosen.is_mixed or not column.is_numeric):
            few = min(v, u, column, key=lambda each: (len(each.values), each is not column))
            if few is not column and few.is_handful:
                yield f"column {few.name} has only {counted(len(few.values), 'value')}"
            if chosen.proper <= 0.5:
                yield "most rows then repeat an edge"


def _causes_despite_titles(chosen: _Reading, readings: list[_Reading]) -> Iterator[str]:
    """Ids may be unique only within a group, as PLINK's are within a family."""
    for other in readings:
        cells = zip(chosen.u.cells, chosen.v.cells, other.u.cells, other.v.cells, strict=True)
        if other.has_twin_titles and any(u == v and x != y for u, v, x, y in cells):
            yield f"the columns {other.name} tell apart vertices that have the same name there"

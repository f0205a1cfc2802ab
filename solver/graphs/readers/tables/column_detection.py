"""Which two columns hold the vertices, where no title says so. It goes by the first rows."""

from __future__ import annotations

import re
from itertools import combinations

from solver.graphs.readers.lines import is_whole_number
from solver.graphs.readers.tables import titles
from solver.graphs.readers.tables.table import is_number

Ends = tuple[int, int]
Rows = list[list[str]]

_MOST_COLUMNS = 5
_TELLING_ROWS = 5  # fewer may count up, or repeat a word, by chance
_DATE = re.compile(r"(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T]\d\d?:.*)?")


def guess_ends(heading: list[str], rows: Rows) -> Ends:
    """The first two, unless one of them numbers or dates the edges, or tells their kind."""
    columns = dict(enumerate(map(list, zip(*(row[:_MOST_COLUMNS] for row in rows), strict=False))))
    possible = [i for i in columns if i not in titles.find(titles.WEIGHT, heading)]
    while len(possible) > 2:
        title = heading[possible[0]] if possible[0] < len(heading) else None
        if not _is_about_rows(title, *(columns[i] for i in possible[:3])):
            break
        del possible[0]
    if len(possible) < 2:
        return 0, 1
    usual = possible[0], possible[1]
    if _shared(*(columns[i] for i in usual)):
        return usual
    for pair in combinations(possible[:3], 2):
        passed = [columns[i] for i in usual if i not in pair]
        if passed and _are_ends(columns[pair[0]], columns[pair[1]], instead_of=passed[0]):
            return pair
    return usual


def may_start_with_no_vertex(rows: Rows) -> bool:
    """Whether the first of three columns of numbers could be row numbers or times."""
    if len(rows) < _TELLING_ROWS or not all(len(r) > 2 and is_whole_number(r[2]) for r in rows):
        return False
    first, second, third = ([row[i] for row in rows] for i in range(3))
    return counts_up(first) or (not _shared(first, second) and _shared(second, third))


def counts_up(cells: list[str]) -> bool:
    counts = ([str(start + i) for i in range(len(cells))] for start in (0, 1))
    return len(cells) >= _TELLING_ROWS and cells in counts


def is_adjacency_list(rows: Rows) -> bool:
    """Rows of uneven length, each for another vertex, whose further cells are vertices too."""
    widths, firsts = {len(row) for row in rows}, {row[0] for row in rows}
    further = {cell for row in rows for cell in row[2:]}
    vertices = further & {cell for row in rows for cell in row[:2]}
    if len(widths) < 2 or len(firsts) < len(rows) or 3 * len(vertices) <= len(further):
        return False
    return len(widths - {1}) > 2 or not any(map(is_number, vertices))  # else perhaps weights


def _is_about_rows(
    title: str | None, cells: list[str], second: list[str], third: list[str]
) -> bool:
    if all(map(_DATE.fullmatch, cells)):
        return True
    if title is None or not titles.numbers_rows(title) or len(set(cells)) < len(cells):
        return False
    own, then, last = (all(map(is_whole_number, column)) for column in (cells, second, third))
    return not (own == then != last and titles.find(titles.ID, [title]))  # as in "id,boss,name"


def _are_ends(first: list[str], second: list[str], instead_of: list[str]) -> bool:
    kinds = len(set(instead_of))
    if _are_names(first) and _are_names(second):
        is_unlike = all(map(is_number, instead_of)) or 2 * kinds <= len(instead_of)
        return (is_unlike and _shared(first, second)) or counts_up(instead_of)
    are_numbers = all(map(is_whole_number, first + second))
    is_one_word = len(instead_of) >= _TELLING_ROWS and kinds == 1 and _are_names(instead_of)
    return are_numbers and is_one_word and _shared(first, second)


def _are_names(cells: list[str]) -> bool:
    return all(cell and not is_number(cell) for cell in cells)


def _shared(first: list[str], second: list[str]) -> bool:
    return not set(first).isdisjoint(second)

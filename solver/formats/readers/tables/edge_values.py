"""The values on the edges of a table, for a threshold: where they stand, and what they are."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field

from solver.errors import InputError, WarningNote, with_option_hint
from solver.formats.readers.lines import Line
from solver.formats.readers.tables import titles
from solver.formats.readers.tables.column_detection import Ends
from solver.formats.readers.tables.table import NO_VALUE, Row, Table, counts_up, is_number
from solver.formats.source import Choices
from solver.text import excerpt, listed

_DICT_VALUE = r"': (?:np\.\w+\()?'?([^,)}']*)"  # 2, '2' or np.float64(2.0)
_DICT_ITEM = re.compile(r"[{ ]'([^']{1,80})" + _DICT_VALUE)
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}")


@dataclass
class ValueColumn:
    """A column, or a key of the dicts that networkx writes. It is neither if several could be."""

    place: int | str | None
    is_needed: bool  # by a threshold, so that a cell without a number is an error
    notes: list[str] = field(default_factory=list)

    def value(self, line: Line, cells: list[str]) -> float:
        if self.place is None:
            return math.nan
        if isinstance(self.place, int):
            cell = cells[self.place] if self.place < len(cells) else ""
        else:
            cell = dict(_DICT_ITEM.findall(line.text)).get(self.place, "")
        try:
            return float(cell.replace(",", "."))
        except ValueError:
            if self.is_needed and cell not in NO_VALUE:
                raise line.error(f"a threshold needs a number, but found {excerpt(cell)}") from None
            return math.nan

    @property
    def dict_pattern(self) -> str:
        """A line whose dict has the key, with the value as its group."""
        return rf"^.*[{{ ]'{re.escape(str(self.place))}{_DICT_VALUE}.*$"


def find_values(
    table: Table, heading: list[str], rows: list[Row], ends: Ends, choices: Choices
) -> ValueColumn | None:
    """The chosen column, or else the only numeric one, or the only one titled like a value."""
    is_needed = choices.threshold is not None
    columns = _further_columns(rows, ends, len(heading))
    titled: dict[int | str, str] = {i: title for i, title in enumerate(heading) if title}
    titled |= {key: key for key in columns if isinstance(key, str)}
    names = {
        p: excerpt(titled[p]) if p in titled else str(table.margin + int(p) + 1) for p in columns
    }
    if choices.value_column is not None:
        places = [_chosen(str(choices.value_column), titled, names, table.margin)]
    else:
        places = [p for p in columns if _holds_values(p, titled.get(p), columns[p], ends)]
        for kind in (titles.WEIGHT, titles.VALUE):
            places = [p for p in places if titles.find(kind, [titled.get(p, "")])] or places
    if not places:
        return None
    if len(places) > 1:
        if is_needed:
            found = listed([names[place] for place in places], most=10)
            advice = with_option_hint("Choose the one for the threshold", "value_column")
            raise InputError(f"Several columns hold numbers: {found}. " + advice)
        return ValueColumn(None, is_needed)
    place = places[0]
    notes: list[str] = []
    if is_needed:
        notes.append(
            with_option_hint(f"Took the edges' values from column {names[place]}", "value_column")
        )
        commas = [cell for cell in columns[place] if "," in cell]
        if commas and table.separator != ";" and all(map(_THOUSANDS.fullmatch, commas)):
            cause = f"Took the comma in {excerpt(commas[0])} as a decimal comma."
            notes.append(WarningNote(f"{cause} If it separates thousands, remove it."))
    return ValueColumn(place, is_needed, notes)


def _further_columns(rows: list[Row], ends: Ends, width: int) -> dict[int | str, list[str]]:
    width = max([width, *(len(row.cells) for row in rows)])
    columns: dict[int | str, list[str]] = {
        index: [cells[index] for _, cells in rows if index < len(cells)]
        for index in range(min(width, 200))
        if index not in ends
    }
    for line, _ in rows:
        for key, cell in _DICT_ITEM.findall(line.text) if line.text.endswith("}") else ():
            columns.setdefault(key, []).append(cell)
    return columns


def _holds_values(place: int | str, title: str | None, cells: list[str], ends: Ends) -> bool:
    given = [cell for cell in cells if cell not in NO_VALUE]
    if not given or 2 * sum(map(is_number, given)) <= len(given):
        return False
    if title is None:  # before the ends stand row numbers, times, and values with a fraction
        return int(place) > min(ends) or not (counts_up(given) or "".join(given).isdigit())
    return not (titles.numbers_rows(title) or titles.find(titles.TIME, [title]))


def _chosen(
    wanted: str, titled: dict[int | str, str], names: dict[int | str, str], margin: int
) -> int | str:
    by_number = [p for p in names if isinstance(p, int) and str(margin + p + 1) == wanted]
    by_title = [p for p in names if p in titled and titled[p].casefold() == wanted.casefold()]
    if found := by_number + by_title:
        return found[0]
    cause = with_option_hint(
        f"The edges have no column of values called {excerpt(wanted)}", "value_column"
    )
    raise InputError(
        cause + (f" Choose from {listed([*names.values()], most=10)}." if names else "")
    )

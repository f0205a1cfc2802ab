"""How a file was read, and the other columns and thresholds that it could be read with."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations, zip_longest

from solver.errors import InputError
from solver.formats.readers.tables.table import is_number
from solver.formats.spec import GraphSpec
from solver.graphs.graph import Graph
from solver.graphs.preview import Preview

MOST_COLUMNS = 40
MOST_PAIRS = 6  # all that four columns have
FEWEST_STOPS = 20


@dataclass(frozen=True)
class Reading:
    spec: GraphSpec | None = None
    previews: tuple[Preview, ...] = ()
    value_range: tuple[float, float] | None = None
    edge_table: Preview | None = None  # the preview whose ends can be chosen

    @classmethod
    def of(cls, spec: GraphSpec, graph: Graph) -> Reading:
        edge_table = next((each for each in graph.previews if each.ends), None)
        return cls(spec, graph.previews, graph.value_range, edge_table)

    def is_of(self, spec: GraphSpec) -> bool:
        """Whether the spec names the same file or sheet, whatever its other options."""
        if self.spec is None or self.spec.content != spec.content:
            return False
        return self.spec.read_options.get("part") == spec.read_options.get("part")

    def refused(self, spec: GraphSpec, error: InputError) -> Reading:
        """The rows and the range outlast a refusal, so that the choice can be taken back."""
        known = self if self.is_of(spec) else Reading(spec)
        if (table := error.preview or known.edge_table) is None:
            return known
        unmarked = table._replace(ends=None, values=None)
        return replace(known, previews=(unmarked,), edge_table=unmarked)


def columns_of(preview: Preview) -> list[tuple[str, ...]]:
    """The cells of the first columns, below their titles."""
    rows = zip_longest(preview.titles, *preview.rows, fillvalue="")
    return [column[1:] for column in rows][:MOST_COLUMNS]


def title_of(preview: Preview, column: int) -> str:
    title = preview.titles[column] if column < len(preview.titles) else ""
    return title or f"Column {column + preview.first_number}"


def likely_ends(preview: Preview) -> list[tuple[int, int]]:
    """The pairs of columns that most resemble each other, and the chosen pair, left to right."""
    columns = columns_of(preview)
    # FID1 goes with FID2, and "Gene A" with "Gene B".
    stems = [re.sub(r"\d+|[ _.]?[AB]$", "", title) for title in preview.titles]
    stems += [""] * len(columns)
    has_fractions = [any(is_number(c) and not c.isdecimal() for c in cells) for cells in columns]

    def unlikeness(pair: tuple[int, int]) -> tuple[int, ...]:
        u, v = pair
        is_twin = bool(stems[u]) and stems[u] == stems[v]
        shared = set(columns[u]) & set(columns[v]) - {""}
        return has_fractions[u] + has_fractions[v], not is_twin, not shared, v - u

    pairs = sorted(combinations(range(len(columns)), 2), key=unlikeness)[:MOST_PAIRS]
    chosen = [(min(preview.ends), max(preview.ends))] if preview.ends else []
    return sorted({*pairs, *chosen})


def value_columns(preview: Preview) -> list[int]:
    """The columns with numbers, other than the ends."""
    numeric = {i for i, cells in enumerate(columns_of(preview)) if any(map(is_number, cells))}
    chosen = set() if preview.values is None else {preview.values}
    return sorted(numeric - set(preview.ends or ()) | chosen)


def threshold_stops(low: float, high: float) -> list[float]:
    """Round numbers from at most `low` to at most `high`: 20 to 200 where the two differ."""
    least, most = Decimal(repr(low)), Decimal(repr(high))
    if least == most:
        return [low]
    step = Decimal(10) ** ((most - least) / FEWEST_STOPS).adjusted()
    multiples = range(math.floor(least / step), math.floor(most / step) + 1)
    return sorted({float(multiple * step) for multiple in multiples})

"""The numbers on edges, for a threshold. Without one, the first of them are enough to warn."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from itertools import islice

import numpy as np

from solver.errors import InputError, with_option_hint
from solver.formats.readers.lines import blocks
from solver.formats.source import Choices, Source
from solver.graphs.threshold import Values
from solver.text import excerpt, listed

SAMPLE_EDGES = 10_000

_ZEROS = (b" 0\n", b"\t0\n", b" 0.0\n", b" 0.000000")
_VALUE_NAME = re.compile(r"weight|value|score|corr(elation)?|sim(ilarity)?", re.I)


def as_value(text: str) -> float:
    """NaN if the text is no number."""
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan


def names_edge(attribute: str) -> bool:
    """Whether it is an edge's key or index, which is no value."""
    return bool(re.fullmatch(r"(edge_?)?(id|key|index)|_igraph_index", attribute, re.I))


def values_in_lines(source: Source, edge: re.Pattern[str], m: int, first_line: int = 1) -> Values:
    """The values of the m lines that match `edge`, whose one group holds the value."""
    has_threshold = source.choices.threshold is not None
    needs_all = has_threshold or any(zero in source.text for zero in _ZEROS)
    parts = [
        np.fromiter(map(as_value, edge.findall(block.text.decode())), dtype=np.float64)
        for block in islice(blocks(source.text, first_line), None if needs_all else 1)
    ]
    values = np.concatenate([np.empty(0), *parts])
    if has_threshold and len(values) != m:
        raise InputError("For a threshold, each edge needs a plain line: two vertices and a value.")
    return values[:m]


class EdgeAttributes:
    """Collects the attributes of edges, and picks the one that holds their values."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self.defaults: dict[str, str] = {}
        self._most = SAMPLE_EDGES if choices.threshold is None else math.inf
        self._columns: dict[str, dict[int, float]] = defaultdict(dict)

    def add(self, edge: int, name: str, text: str) -> None:
        if edge < self._most:
            self._columns[name][edge] = as_value(text)

    def values(self, m: int) -> Values | None:
        if (name := self._chosen()) is None:
            return None
        # An edge without a weight is ordinary, and so no cause for a warning.
        absent = "1" if self.choices.threshold is None else "nan"
        values = np.full(int(min(m, self._most)), as_value(self.defaults.get(name, absent)))
        values[list(self._columns[name])] = list(self._columns[name].values())
        return values

    def _chosen(self) -> str | None:
        names = [k for k, column in self._columns.items() if not np.isnan([*column.values()]).all()]
        wanted = self.choices.value_column
        if wanted is not None:
            return self._named(str(wanted), list(dict.fromkeys([*names, *self.defaults])))
        usual = [name for name in names if _VALUE_NAME.fullmatch(name)]
        if self.choices.threshold is None:
            return next(iter(usual), None)
        candidates = usual or [n for n in names if not names_edge(n)] or list(self.defaults)
        if len(candidates) > 1:
            advice = with_option_hint("Choose the one for the threshold", "value_column", "NAME")
            raise InputError(f"The edges have the numbers {_listed(candidates)}. " + advice)
        return next(iter(candidates), None)

    @staticmethod
    def _named(wanted: str, names: list[str]) -> str:
        alike = [name for name in names if name.casefold() == wanted.casefold()]
        if alike:
            return wanted if wanted in alike else alike[0]
        cause = with_option_hint(
            f"The edges have no numeric attribute {excerpt(wanted)}", "value_column"
        )
        raise InputError(cause + f" They have {_listed(names) if names else 'none'}.")


def _listed(names: list[str]) -> str:
    return listed([excerpt(name) for name in names])

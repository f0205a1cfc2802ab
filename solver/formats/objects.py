"""Graphs that are Python objects: networkx, matrices, pandas frames and lists of pairs."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

import numpy as np

from solver.errors import InputError, WarningNote
from solver.formats.adjacency import draft_from_matrix
from solver.formats.networkx_graphs import draft_from_networkx, numbers_of
from solver.formats.readers.tables import titles
from solver.formats.source import Choices
from solver.graphs.draft import Draft
from solver.graphs.graph import Graph
from solver.text import counted, excerpt, listed

KINDS = "a networkx graph, an adjacency matrix, a pandas table of edges or a list of pairs"


def is_instance_of(value: object, module: str, name: str) -> bool:
    """Without importing the library: if it is not loaded, the value cannot be one of its."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def draft_of(source: Any, choices: Choices) -> tuple[Draft, bool]:
    """The draft, and whether it lists all vertices, which a list of edges need not."""
    if isinstance(source, Graph):
        draft = Draft(source.labels, source.edges(), numbers=numbers_of(source.labels))
        draft.notes = list(source.notes[1:])  # the first is on the weights, which are replaced
        return draft, True
    if is_instance_of(source, "networkx", "Graph"):
        return draft_from_networkx(source, choices), True
    if is_instance_of(source, "pandas", "DataFrame"):
        if not choices.columns and _is_square_frame(source):
            return _from_square_frame(source, choices), True
        return _from_edge_table(source, choices), False
    is_sparse = "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source)
    if isinstance(source, np.ndarray) and source.shape[1:] == (2,) and len(source) != 2:
        source = source.tolist()
    elif is_sparse or isinstance(source, np.ndarray):
        return _from_matrix(source, choices), True
    if isinstance(source, str | bytes | dict) or not isinstance(source, Iterable):
        hint = " To read a file, use solver.load." * isinstance(source, str)
        raise InputError(f"Expected a Graph, {KINDS}, not a {type(source).__name__}.{hint}")
    rows = [_row(item, number) for number, item in enumerate(source)]
    if _is_nested_matrix(rows):
        return _from_matrix(np.array(rows), choices), True
    return _from_rows(rows), False


def _from_matrix(matrix: Any, choices: Choices) -> Draft:
    labels = range(matrix.shape[0]) if matrix.shape else None
    draft = draft_from_matrix(matrix, labels, choices.threshold)
    if isinstance(matrix, np.ndarray) and len(matrix) <= 3 and _could_be_edges(matrix):
        advice = "If its rows are edges, give them as a list of tuples."
        draft.notes.append(WarningNote(f"Read the array as an adjacency matrix. {advice}"))
    return draft


def _could_be_edges(matrix: np.ndarray) -> bool:
    ends = np.asarray(matrix, dtype=float)[:, :2]
    return bool((ends % 1 == 0).all() and ends.max(initial=0) > 1 and matrix.diagonal().any())


def _is_square_frame(frame: Any) -> bool:
    rows, columns = list(map(str, frame.index)), list(map(str, frame.columns))
    if len(rows) != len(columns):
        return False
    has_labels = not is_instance_of(frame.index, "pandas", "RangeIndex")
    is_numeric = all(kind.kind in "biuf" for kind in frame.dtypes)
    # With plain row numbers, as after read_csv, so many columns of numbers are no table of edges.
    is_wide = is_numeric and len(columns) > 3 and not titles.ends(columns)
    return is_wide or (set(rows) == set(columns) and (has_labels or is_numeric))


def _from_square_frame(frame: Any, choices: Choices) -> Draft:
    rows, columns = list(map(str, frame.index)), list(map(str, frame.columns))
    if len(set(columns)) < len(columns):
        raise InputError("Each row and column of the matrix needs a label of its own.")
    labels = frame.index.tolist()
    if set(rows) == set(columns):
        frame = frame.iloc[:, [columns.index(row) for row in rows]] if rows != columns else frame
    elif is_instance_of(frame.index, "pandas", "RangeIndex"):
        labels = frame.columns.tolist()
    elif not is_instance_of(frame.columns, "pandas", "RangeIndex"):
        odd = excerpt(min(set(rows) ^ set(columns)))
        raise InputError(f"A matrix has the same labels on both sides, but {odd} is on one only.")
    try:
        matrix = frame.to_numpy(dtype=float, na_value=np.nan)
    except (TypeError, ValueError):
        raise InputError("An adjacency matrix must hold only numbers.") from None
    if labels == list(range(len(labels))):
        return _from_matrix(matrix, choices)
    return draft_from_matrix(matrix, tuple(labels), choices.threshold)


def _from_edge_table(frame: Any, choices: Choices) -> Draft:
    heading, kinds = list(map(str, frame.columns)), [kind.kind for kind in frame.dtypes]
    ends = _end_columns(heading, kinds, choices)
    if frame.iloc[:, list(ends)].isna().to_numpy().any():
        raise InputError("An edge needs two vertices, but the table has an empty cell among them.")
    draft = _from_ends(*(frame.iloc[:, end].tolist() for end in ends))
    numeric = [i for i, kind in enumerate(kinds) if kind in "biuf" and i not in ends]
    if choices.value_column is not None:
        numeric = [_column(choices.value_column, heading)]
    elif len(numeric) > 1:
        numeric = [i for i in numeric if i in titles.find(titles.WEIGHT, heading)] or numeric
    if len(numeric) == 1 and kinds[numeric[0]] in "biuf":
        draft.edge_values = frame.iloc[:, numeric[0]].to_numpy(dtype=float, na_value=np.nan)
    elif numeric and choices.threshold is not None:
        raise InputError(f"Name a column of numbers with value_column=, from {listed(heading)}.")
    draft.has_edge_values = len(heading) > 2
    draft.used_choices = ["columns", "value_column"]
    return draft


def _end_columns(heading: list[str], kinds: list[str], choices: Choices) -> tuple[int, int]:
    if choices.columns:
        first, second = (_column(column, heading) for column in choices.columns)
        if first == second:
            raise InputError("Choose two different columns.")
        return first, second
    if len(heading) < 2:
        raise InputError("A table of edges needs two columns.")
    others = [i for i, kind in enumerate(kinds) if kind not in "fbM"]  # fractions, flags, times
    names = [i for i in others if kinds[i] not in "iu"]
    if ends := titles.ends(heading) or titles.likely_ends(heading, set()):
        return ends
    others = [i for i in others if i not in titles.find(titles.WEIGHT, heading)]
    for candidates in (others, names):
        if len(candidates) == 2 and (kinds[candidates[0]] in "iu") == (
            kinds[candidates[1]] in "iu"
        ):
            return candidates[0], candidates[1]
    raise InputError(f"Name the two columns of an edge with columns=, from {listed(heading)}.")


def _column(column: str | int, heading: list[str]) -> int:
    if str(column) in heading:
        return heading.index(str(column))
    if isinstance(column, int) and 1 <= column <= len(heading):
        return column - 1
    raise InputError(f"The table has no column {excerpt(column)}. It has {listed(heading)}.")


def _row(item: object, number: int) -> Sequence[Any]:
    if isinstance(item, str | bytes | Mapping) or not isinstance(item, Iterable):
        raise InputError(f"Item {number:,} of the list, {excerpt(item)}, is no pair of vertices.")
    return item if isinstance(item, tuple | list) else list(item)


def _is_nested_matrix(rows: list[Sequence[Any]]) -> bool:
    """Three rows of three could be edges with values, unless they are symmetric."""
    if len(rows) < 3 or any(len(row) != len(rows) for row in rows):
        return False
    if not all(isinstance(cell, Real | np.bool_) for row in rows for cell in row):
        return False
    return len(rows) > 3 or np.array_equal(rows, np.transpose(rows))


def _from_rows(rows: list[Sequence[Any]]) -> Draft:
    values = []
    for number, row in enumerate(rows):
        value = row[2] if len(row) == 3 else np.nan
        value = value.get("weight", np.nan) if isinstance(value, Mapping) else value
        if len(row) not in (2, 3) or not isinstance(value, Real):
            raise InputError(
                f"Item {number:,} of the list, {excerpt(row)}, is no pair of vertices."
            )
        values.append(value)
    draft = _from_ends([row[0] for row in rows], [row[1] for row in rows])
    if not np.isnan(numbers := np.array(values, dtype=float)).all():
        draft.edge_values, draft.has_edge_values = numbers, True
    return draft


def _from_ends(first: list[Any], second: list[Any]) -> Draft:
    """As in a file, numbers are put in ascending order, and names in their order of appearance."""
    ends = [end for pair in zip(first, second, strict=True) for end in pair]
    try:
        labels: list[Any] = [_plain(label) for label in dict.fromkeys(ends)]
    except TypeError as error:
        raise InputError(f"A vertex must be a number, a text or a tuple ({error}).") from None
    if any(label is None or label != label for label in labels):
        raise InputError("An edge needs two vertices, but one is None or NaN.")
    if all(isinstance(label, Integral) for label in labels):
        labels.sort()
    positions: dict[Hashable, int] = {label: position for position, label in enumerate(labels)}
    edges = np.fromiter(map(positions.__getitem__, ends), np.int32, len(ends)).reshape(-1, 2)
    draft = Draft(tuple(labels), edges, numbers=numbers_of(labels))
    if fractions := [label for label in labels if isinstance(label, float) and label % 1]:
        count = counted(len(fractions), "vertex is a fraction", "vertices are fractions")
        draft.notes.append(
            WarningNote(f"{count}, such as {fractions[0]}. They may be weights instead.")
        )
    return draft


def _plain(label: object) -> object:
    return label.item() if isinstance(label, np.generic) else label

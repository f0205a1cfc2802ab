"""Graphs that are Python objects: networkx, igraph, arrays, data frames, dicts and lists."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from numbers import Integral, Real
from typing import Any

import numpy as np

from solver.errors import InputError, WarningNote
from solver.formats.adjacency import draft_from_matrix, edge_rows, shape_warnings
from solver.formats.networkx_graphs import draft_from_networkx, numbers_of
from solver.formats.readers.edge_values import names_edge
from solver.formats.readers.tables import titles
from solver.formats.source import Choices
from solver.graphs.draft import Draft
from solver.graphs.graph import Graph
from solver.text import counted, excerpt, listed

KINDS = (
    "a networkx or igraph graph, an array, a data frame, a dict of neighbours or a list of pairs"
)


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
    if is_instance_of(source, "igraph", "Graph"):
        return _from_igraph(source, choices), True
    if (frame := _as_pandas(source)) is not None:
        if not choices.columns and _is_square_frame(square := _with_labels_as_index(frame)):
            return _from_square_frame(square, choices), True
        return _from_edge_table(frame, choices), False
    if isinstance(source, Mapping) and not isinstance(source, Set):  # as networkx's edges are
        return _from_neighbours(source), True
    if is_instance_of(source, "networkx.classes.reportviews", "OutMultiEdgeView"):
        source = source()  # without the keys
    is_sparse = "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(source)
    if (edges := edge_rows(source)) is not None:
        draft = _from_ends(*edges.T.tolist())
        draft.notes += shape_warnings(source)
        return draft, False
    if isinstance(source, np.ndarray) and _holds_pairs(source):
        source = (source if source.shape[1] == 2 else source.T).tolist()
    elif is_sparse or isinstance(source, np.ndarray):
        return _from_matrix(source, choices), True
    if isinstance(source, str | bytes) or not isinstance(source, Iterable):
        hint = " To read a file, use solver.load." * isinstance(source, str)
        raise InputError(f"Expected a Graph, {KINDS}, not a {type(source).__name__}.{hint}")
    rows = [_row(item, number) for number, item in enumerate(source)]
    if _is_nested_matrix(rows):
        return _from_matrix(np.array(rows), choices), True
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 3:
        return _from_ends(*map(list, rows)), False
    return _from_rows(rows), False


def is_one_graph(items: Mapping[Any, Any]) -> bool:
    """Whether a dict holds neighbours or columns, and not several graphs by their names."""
    lists = (each for each in items.values() if isinstance(each, list | tuple | set | dict))
    cells = (cell for each in lists for cell in each if isinstance(cell, str | Integral))
    return _as_pandas(items) is not None or any(cell in items for cell in cells)


def _holds_pairs(array: np.ndarray) -> bool:
    """Whether it has two columns, or two rows of names, and is not square."""
    is_narrow = array.ndim == 2 and array.shape.count(2) == 1
    return is_narrow and (array.shape[1] == 2 or array.dtype.kind in "OU")


def _from_igraph(graph: Any, choices: Choices) -> Draft:
    draft = draft_from_networkx(graph.to_networkx(), choices)
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    if names and None not in names and len(set(names)) == len(names):
        draft.labels, draft.numbers = tuple(names), numbers_of(names)
    return draft


def _from_neighbours(neighbours: Mapping[Any, Any]) -> Draft:
    """Each key's neighbours are a collection, or a dict with their edges' values."""
    rows: list[Sequence[Any]] = []
    for vertex, others in neighbours.items():
        if isinstance(others, str | bytes) or not isinstance(others, Iterable):
            raise InputError(
                f"A dict gives each vertex a list of its neighbours, but {excerpt(vertex)} has "
                f"{excerpt(others)}."
            )
        if isinstance(others, Mapping):
            rows += [(vertex, other, value) for other, value in others.items()]
        else:
            rows += [(vertex, other) for other in others]
    draft = _from_rows(rows, list(neighbours))
    if len(neighbours) > 1 and rows and not any(row[1] in neighbours for row in rows):
        cause = "Took the dict's keys as vertices, but none of their neighbours is a key."
        draft.notes.append(WarningNote(f"{cause} To be sure, give a list of pairs."))
    return draft


def _from_matrix(matrix: Any, choices: Choices) -> Draft:
    labels = range(matrix.shape[0]) if matrix.shape else None
    draft = draft_from_matrix(matrix, labels, choices.threshold)
    draft.notes += shape_warnings(matrix)
    return draft


def _as_pandas(source: Any) -> Any:
    """The pandas form of any data frame, or of a dict of columns that are titled as ends."""
    if is_instance_of(source, "pandas", "DataFrame"):
        return source
    if isinstance(source, dict) and len(source) < 20 and titles.ends(list(map(str, source))):
        import pandas as pd

        is_table = all(np.ndim(each) == 1 for each in source.values())
        return (
            pd.DataFrame(source) if is_table and len(set(map(len, source.values()))) == 1 else None
        )
    if isinstance(source, list | tuple | Mapping | np.ndarray):
        return None

    import narwhals

    frame = narwhals.from_native(source, pass_through=True)
    frame = frame.collect() if isinstance(frame, narwhals.LazyFrame) else frame
    return frame.to_pandas() if isinstance(frame, narwhals.DataFrame) else None


def _with_labels_as_index(frame: Any) -> Any:
    """Without `index_col`, read_csv leaves the labels of a matrix in its first column."""
    if frame.shape[1] != len(frame) + 1 or not frame.columns.is_unique:
        return frame
    is_labelled = set(map(str, frame.iloc[:, 0])) == set(map(str, frame.columns[1:]))
    return frame.set_index(frame.columns[0]) if is_labelled else frame


def _has_row_numbers(index: Any) -> bool:
    """By its values, since pandas 2 and 3 differ in when they make a RangeIndex."""
    return is_instance_of(index, "pandas", "RangeIndex") or index.tolist() == [*range(len(index))]


def _is_square_frame(frame: Any) -> bool:
    rows, columns = list(map(str, frame.index)), list(map(str, frame.columns))
    if len(rows) != len(columns):
        return False
    has_labels = not _has_row_numbers(frame.index)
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
    elif _has_row_numbers(frame.index):
        labels = frame.columns.tolist()
    elif not _has_row_numbers(frame.columns):
        odd = excerpt(min(set(rows) ^ set(columns)))
        raise InputError(f"A matrix has the same labels on both sides, but {odd} is on one only.")
    try:
        # By column, since pandas 2 cannot put NaN into a whole frame of integers.
        columns_as_rows = [cells.to_numpy(float, na_value=np.nan) for _, cells in frame.items()]
        matrix = np.array(columns_as_rows).T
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
    else:
        numeric = [i for i in numeric if not (names_edge(heading[i]) or _is_index(heading[i]))]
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
    others = [i for i in others if not _is_index(heading[i])]
    for candidates in (others, names):
        if len(candidates) == 2 and (kinds[candidates[0]] in "iu") == (
            kinds[candidates[1]] in "iu"
        ):
            return candidates[0], candidates[1]
    raise InputError(f"Name the two columns of an edge with columns=, from {listed(heading)}.")


def _is_index(title: str) -> bool:
    return title == "index" or title.startswith("Unnamed: ")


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


def _from_rows(rows: list[Sequence[Any]], vertices: Sequence[Any] = ()) -> Draft:
    values = []
    for number, row in enumerate(rows):
        value = row[2] if len(row) == 3 else np.nan
        value = value.get("weight", np.nan) if isinstance(value, Mapping) else value
        if len(row) not in (2, 3) or not isinstance(value, Real):
            raise InputError(
                f"Item {number:,} of the list, {excerpt(row)}, is no pair of vertices."
            )
        values.append(value)
    draft = _from_ends([row[0] for row in rows], [row[1] for row in rows], vertices)
    if not np.isnan(numbers := np.array(values, dtype=float)).all():
        draft.edge_values, draft.has_edge_values = numbers, True
    return draft


def _from_ends(first: list[Any], second: list[Any], vertices: Sequence[Any] = ()) -> Draft:
    """As in a file, numbers are put in ascending order, and names in their order of appearance."""
    ends = [end for pair in zip(first, second, strict=True) for end in pair]
    try:
        labels: list[Any] = [_plain(label) for label in dict.fromkeys([*vertices, *ends])]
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

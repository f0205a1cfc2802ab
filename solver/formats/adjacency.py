"""From an adjacency matrix, dense or sparse, to a draft: one rule for files and Python objects."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError, WarningNote, with_option_hint
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted

NUMERIC_KINDS = "biuf"  # of NumPy's types: truth values, whole numbers and floats


class Entries(NamedTuple):
    """Each position in the matrix occurs at most once."""

    rows: NDArray[np.integer]
    columns: NDArray[np.integer]
    values: NDArray[Any]

    def only(self, kept: NDArray[np.bool_]) -> Entries:
        return self if kept.all() else Entries(*(each[kept] for each in self))


def draft_from_matrix(
    matrix: Any, labels: Sequence[Hashable] | None = None, threshold: float | None = None
) -> Draft:
    """Read a NumPy array or a SciPy sparse matrix, whose entries other than 0 and NaN are edges.

    `Draft.build` applies the threshold. Here it only tells whether a dense matrix's zeros matter.
    The zeros that a sparse matrix stores are edges, as in SciPy, and `build` warns of them.
    """
    is_sparse = hasattr(matrix, "tocoo")
    matrix = matrix if is_sparse else _as_array(matrix)
    n = checked_order(matrix.shape)
    if matrix.dtype.kind not in NUMERIC_KINDS:
        raise _not_numeric("complex numbers" if matrix.dtype.kind == "c" else "text or objects")
    entries = _stored(matrix) if is_sparse else _dense(matrix, zeros_count(threshold))
    draft = draft_from_entries(n, entries, threshold)
    if is_sparse and zeros_count(threshold):
        draft.notes.append("Pairs that the sparse matrix does not store have no value.")
    if labels is not None:
        _label(draft, tuple(labels))
    return draft


def edge_rows(array: Any) -> NDArray[np.int64] | None:
    """The edges in an array of vertex numbers with two rows or two columns, if it is not square."""
    if not isinstance(array, np.ndarray) or array.ndim != 2 or array.shape.count(2) != 1:
        return None
    rows = np.asarray(array if array.shape[1] == 2 else array.T)
    if not rows.size or rows.dtype.kind not in "iuf" or not 0 <= rows.min() <= rows.max() < 1e18:
        return None
    is_part_of_matrix = rows.max() <= 1 and len(rows) > 2
    return None if is_part_of_matrix or (rows % 1).any() else rows.astype(np.int64, order="C")


def shape_warnings(array: Any) -> list[str]:
    """On an array that is so small that its rows could be edges, but was read otherwise."""
    if not isinstance(array, np.ndarray) or array.shape not in ((2, 2), (2, 3), (3, 3)):
        return []
    ends = np.asarray(array, dtype=float)[:, :2]
    is_square = len(array) == array.shape[1]
    if (ends % 1 != 0).any() or (is_square and not (ends.max() > 1 and array.diagonal().any())):
        return []
    reading = "the array as an adjacency matrix" if is_square else "each column as an edge"
    advice = "If its rows are edges, give them as a list of tuples or in a text file."
    return [WarningNote(f"Read {reading}. {advice}")]


def zeros_count(threshold: float | None) -> bool:
    """Whether an entry of 0 is above the threshold, and so an edge."""
    return threshold is not None and threshold < 0


def checked_order(shape: Sequence[int]) -> int:
    """The number of vertices of a matrix with this shape."""
    if len(shape) != 2:
        raise InputError(f"An adjacency matrix has 2 dimensions, but this one has {len(shape)}.")
    rows, columns = map(int, shape)
    if rows != columns:
        raise InputError(
            f"An adjacency matrix is square, but this one has {counted(rows, 'row')} and "
            f"{counted(columns, 'column')}."
        )
    limits.VERTICES.check(rows, "The matrix has")
    return rows


def draft_from_entries(n: int, entries: Entries, threshold: float | None = None) -> Draft:
    """The graph on 1..n. The two entries of a pair are one edge, which has the larger value."""
    entries = _without_filler(entries.only(~np.isnan(entries.values)))
    on_diagonal = entries.rows == entries.columns
    has_values = bool((entries.values[~on_diagonal] != 1).any())
    if has_values and np.allclose(entries.values[on_diagonal], 1):  # as correlations have
        entries = entries.only(~on_diagonal)
    rows, columns, values = entries
    pairs = np.minimum(rows, columns).astype(np.int64) * n + np.maximum(rows, columns)
    order = np.argsort(pairs)
    starts = np.flatnonzero(np.diff(pairs[order], prepend=-1))
    edges = np.column_stack(np.divmod(pairs[order[starts]], max(n, 1)))
    draft = Draft(range(1, n + 1), edges, has_edge_values=has_values)
    loops = np.count_nonzero(rows == columns)
    draft.directed = bool(2 * len(edges) - loops != len(pairs))
    if has_values or threshold is not None:
        draft.edge_values = _as_doubles(np.maximum.reduceat(values[order], starts), threshold)
    if threshold is None and len(edges) - loops < n * (n - 1) // 2:  # else `build` warns
        draft.notes += _value_warnings(values[rows != columns])
    return draft


def _as_array(matrix: Any) -> NDArray[Any]:
    try:
        if np.ma.isMaskedArray(matrix):
            return np.asarray(np.ma.filled(matrix.astype(float), np.nan))
        array = np.asarray(matrix)
        return array.astype(float) if array.dtype == object else array
    except (TypeError, ValueError, OverflowError) as error:
        raise _not_numeric("text, objects or rows of different lengths") from error


def _not_numeric(found: str) -> InputError:
    return InputError(f"An adjacency matrix holds real numbers, but this one holds {found}.")


def _dense(matrix: NDArray[Any], with_zeros: bool) -> Entries:
    present = ~np.isnan(matrix)
    if not with_zeros:
        present &= matrix != 0
    limits.EDGES.check(int(np.count_nonzero(present)) // 2, "The matrix has at least")
    rows, columns = np.nonzero(present)
    return Entries(rows, columns, matrix[present])


def _stored(matrix: Any) -> Entries:
    limits.EDGES.check(matrix.nnz // 2, "The matrix has at least")
    stored = matrix.tocoo(copy=True)
    stored.sum_duplicates()
    entries = Entries(stored.row, stored.col, stored.data)
    # These two formats pad their blocks and diagonals with zeros.
    return entries.only(entries.values != 0) if matrix.format in ("bsr", "dia") else entries


def _without_filler(entries: Entries) -> Entries:
    """Drop the zeros that are no values: those of the diagonal, and of a triangle left blank."""
    rows, columns, values = entries
    is_zero = values == 0
    if not is_zero.any():
        return entries
    filler = is_zero & (rows == columns)
    for blank, other in ((rows > columns, rows < columns), (rows < columns, rows > columns)):
        if is_zero[blank].all() and not is_zero[other].all():
            filler |= blank
    return entries.only(~filler)


def _as_doubles(values: NDArray[Any], threshold: float | None) -> NDArray[np.float64]:
    doubles = values.astype(np.float64)
    if threshold is not None and values.dtype.kind == "f":
        # The float32 nearest to 0.8 is a little more, but must not count as above 0.8.
        with np.errstate(over="ignore"):
            doubles[values == values.dtype.type(threshold)] = threshold
    return doubles


def _value_warnings(values: NDArray[Any]) -> list[str]:
    if np.isinf(values).any():
        return [
            WarningNote("Infinite entries became edges. If they mean no edge, replace them with 0.")
        ]
    if (values < 0).any() and (values > 0).any():
        advice = with_option_hint(
            "To keep only the positive ones, give a threshold", "threshold", "0"
        )
        return [WarningNote("Negative entries became edges too. ") + advice]
    return []


def _label(draft: Draft, labels: tuple[Hashable, ...]) -> None:
    if len(labels) != len(draft.labels):
        rows = counted(len(draft.labels), "row")
        raise InputError(f"The matrix has {rows}, but {counted(len(labels), 'label')}.")
    if len(set(labels)) < len(labels):
        raise InputError("Each row and column of the matrix needs a label of its own.")
    draft.labels = labels
    if all(type(label) is int and 0 <= label < 10**18 for label in labels):
        draft.numbers = np.array(labels, dtype=np.int64) + (0 in labels)

"""Matrices and arrays of edges, as NumPy, SciPy and MATLAB save them.

Unpacking has already made a file of each variable, and has counted its bytes against the limits.
Nothing is ever unpickled.
"""

from __future__ import annotations

import io
import math
import zipfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.formats.adjacency import (
    NUMERIC_KINDS,
    checked_order,
    draft_from_matrix,
    edge_rows,
    shape_warnings,
)
from solver.formats.readers import matlab
from solver.formats.readers.numbering import mentioned_vertices
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft

_NPY, _ZIP = b"\x93NUMPY", b"PK\x03\x04"
_INDICES = ("shape", "indices", "indptr", "row", "col", "coords", "offsets")


def is_sparse_npz(members: Collection[str]) -> bool:
    return {"format.npy", "shape.npy", "data.npy"} <= set(members)


def is_array(source: Source) -> bool:
    """The only zip file that unpacking leaves whole is a sparse matrix."""
    return source.data.startswith((_NPY, _ZIP)) or matlab.is_matlab(source.data)


def is_square(source: Source) -> bool:
    size = _shape(source)
    return source.data.startswith(_ZIP) or (len(size) == 2 and size[0] == size[1] > 1)


def may_be_edges(source: Source) -> bool:
    size = _shape(source)
    return (
        len(size) == 2
        and 2 in size
        and min(size) > 1
        and edge_rows(_array(source.data)) is not None
    )


def holds_numbers(source: Source) -> bool:
    """Whether it is an array of more than one number."""
    return is_array(source) and (is_square(source) or math.prod(_shape(source)) > 1)


def is_vector(source: Source) -> bool:
    size = _shape(source)
    return bool(size) and math.prod(size) == max(size)


def read(source: Source) -> Draft:
    if not is_array(source):
        raise InputError("This is not a .npy, .npz or .mat file.")
    array = _array(source.data)
    if (edges := edge_rows(array)) is not None:
        limits.EDGES.check(len(edges), "The array has")
        draft = mentioned_vertices(edges)
        draft.notes += ["Read an array of edges.", *shape_warnings(array)]
        return draft
    draft = draft_from_matrix(array, threshold=source.choices.threshold)
    draft.notes += shape_warnings(array)
    draft.notes.append("Read an adjacency matrix, and numbered its rows from 1.")
    return draft


def as_column(source: Source) -> Source:
    """A vector as text, with a number on each line, which is how weights in order are read."""
    vector = _array(source.data) if is_vector(source) else None
    if not isinstance(vector, np.ndarray) or vector.dtype.kind not in NUMERIC_KINDS:
        raise InputError("An array of weights is dense, and has one number for each vertex.")
    limits.VERTICES.check(vector.size, "The array of weights has")
    return Source("\n".join(["weight", *map(str, vector.ravel())]).encode(), source.path)


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # NumPy and SciPy pass on whatever their parsers raise
        raise InputError("The array is damaged or cut off. Save it again.") from error


def _shape(source: Source) -> tuple[int, ...]:
    """Empty for all but arrays of numbers."""
    with _damage_named():
        if source.data.startswith(_NPY):
            size, _, kind = _npy_header(io.BytesIO(source.data))
            return size if kind.kind in NUMERIC_KINDS else ()
        return matlab.shape(source.data) if matlab.is_matlab(source.data) else ()


def _array(data: bytes) -> Any:
    with _damage_named():
        if data.startswith(_ZIP):
            return _sparse(data)
        return _npy(data) if data.startswith(_NPY) else matlab.array(data)


def _npy_header(stream: io.BytesIO) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    npy = np.lib.format
    is_first_version = npy.read_magic(stream) == (1, 0)
    return (npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0)(stream)


def _npy(data: bytes) -> NDArray[Any]:
    """A view of the bytes, since `numpy.load` first takes all the memory that a header declares."""
    stream = io.BytesIO(data)
    size, by_columns, kind = _npy_header(stream)
    if kind.hasobject:
        raise InputError(
            "The array holds pickled Python objects, which are never loaded, as they can run code. "
            "Save an array of numbers with numpy.save, or a sparse one with scipy.sparse.save_npz."
        )
    if min(size, default=0) < 0:
        raise ValueError("a negative size")
    flat = np.frombuffer(data, kind, math.prod(size), offset=stream.tell())
    return flat.reshape(size, order="F" if by_columns else "C")


def _sparse(data: bytes) -> Any:
    from scipy.sparse import load_npz

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {
            entry.filename.removesuffix(".npy"): _npy(archive.open(entry).read(entry.file_size))
            for entry in archive.infolist()
        }
    if any(parts[name].dtype.kind not in "iu" for name in _INDICES if name in parts):
        raise ValueError("indices that are not whole numbers")
    checked_order(parts["shape"].tolist())
    matrix = load_npz(io.BytesIO(data))
    if hasattr(matrix, "indptr"):  # SciPy's compiled loops trust these
        if (matrix.indptr[1:] < matrix.indptr[:-1]).any():
            raise ValueError("rows that overlap")
        matrix.check_format(full_check=True)
    return matrix

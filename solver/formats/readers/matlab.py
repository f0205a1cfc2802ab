"""The variables of a MATLAB file, versions 5 to 7.

SciPy's reader trusts the sizes and types that a file declares, so a damaged one can exhaust the
memory or end the process. Here each array is only a view of bytes that the file really has.
"""

from __future__ import annotations

import re
import struct
import zlib
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.formats.adjacency import checked_order
from solver.graphs import limits

SIGNATURE = rb"(?s)MATLAB \d.{116}(\0[\x01\x02]IM|[\x01\x02]\0MI)"

_HEADER_BYTES = 128
_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8"}
_TYPES |= {12: "i8", 13: "u8"}
_BYTES, _MATRIX, _COMPRESSED = 2, 14, 15  # types of elements
_STRUCT, _SPARSE, _NUMERIC = 2, 5, range(6, 16)  # classes of variables
_COMPLEX, _LOGICAL = 0x800, 0x200  # flags

Element = tuple[int, memoryview]


def is_matlab(data: bytes) -> bool:
    return bool(re.match(SIGNATURE, data))


def variables(data: bytes, count_bytes: Callable[[int], None]) -> Iterator[tuple[str, bytes]]:
    """Each numeric variable or field of a struct, as an uncompressed file of its own."""
    header, order = data[:_HEADER_BYTES], _byte_order(data)
    if b"\x02" in header[124:126]:
        raise InputError(
            "This is a MATLAB 7.3 file, which cannot be read. "
            "Save it with save('graph.mat', 'A', '-v7')."
        )
    for kind, body in _elements(memoryview(data)[_HEADER_BYTES:], order):
        if kind == _COMPRESSED:
            kind, body = next(_elements(_inflated(body, count_bytes), order))
        if kind == _MATRIX:
            for name, numeric in _numeric(body, order, "", depth=1):
                yield name, header + struct.pack(order + "II", _MATRIX, len(numeric)) + numeric


def shape(data: bytes) -> tuple[int, ...]:
    """Of a file that `variables` made."""
    return tuple(_numbers(_parts(data)[1], _byte_order(data)).tolist())


def array(data: bytes) -> Any:
    """The dense or sparse array in a file that `variables` made."""
    order, size = _byte_order(data), shape(data)
    first, _, _, *contents = _parts(data)
    flags = int(_numbers(first, order)[0])
    if flags & _COMPLEX:
        raise InputError("An adjacency matrix holds real numbers, but this one is complex.")
    if flags & 0xFF != _SPARSE:
        return _numbers(contents[0], order).reshape(size, order="F")

    from scipy.sparse import coo_array

    n = checked_order(size)
    rows, starts = (_numbers(element, order) for element in contents[:2])
    lengths, count = np.diff(starts.astype(np.int64)), int(starts[-1])
    if len(lengths) != n or starts[0] or (lengths < 0).any() or count > len(rows):
        raise ValueError("the columns do not match the entries")
    columns = np.repeat(np.arange(n), lengths.astype(np.intp))
    kind, stored = contents[2]
    if flags & _LOGICAL and len(stored) < count * int(_TYPES[kind][1]):
        kind = _BYTES  # MATLAB declares them as doubles, but writes a byte for each
    values = _numbers((kind, stored), order)[:count].astype(float)
    matrix = coo_array((values, (rows[:count].astype(np.int64), columns)), shape=size)
    if flags & _LOGICAL:
        matrix.eliminate_zeros()
    return matrix


def _byte_order(data: bytes) -> str:
    return "<" if data[126:128] == b"IM" else ">"


def _parts(data: bytes) -> list[Element]:
    """The flags, the shape, the name and then the contents."""
    elements = _elements(memoryview(data)[_HEADER_BYTES + 8 :], _byte_order(data))
    return [element for _, element in zip(range(6), elements, strict=False)]


def _elements(data: memoryview, order: str) -> Iterator[Element]:
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from(order + "II", data, at)
        if kind >> 16:  # up to four bytes share the eight of their tag
            kind, size, start, at = kind & 0xFFFF, kind >> 16, at + 4, at + 8
        else:
            start, at = at + 8, at + 8 + size + (0 if kind == _COMPRESSED else -size % 8)
        if start + size > min(at, len(data)):
            raise ValueError("an element is cut off")
        yield kind, data[start : start + size]


def _inflated(packed: memoryview, count_bytes: Callable[[int], None]) -> memoryview:
    stream, unpacked, rest = zlib.decompressobj(), bytearray(), bytes(packed)
    while piece := stream.decompress(rest, 1 << 24):
        count_bytes(len(piece))
        unpacked += piece
        rest = stream.unconsumed_tail
    if not unpacked:
        raise ValueError("an element is empty")
    return memoryview(unpacked)


def _numeric(
    body: memoryview, order: str, field: str, depth: int
) -> Iterator[tuple[str, memoryview]]:
    limits.NESTING.check(depth, "The nesting has")
    if not body:
        return
    parts = _elements(body, order)
    kind = int(_numbers(next(parts), order)[0]) & 0xFF
    if kind not in (_STRUCT, _SPARSE, *_NUMERIC):
        return
    size, (_, own_name) = next(parts), next(parts)
    name = field or bytes(own_name).decode("latin-1")
    if kind != _STRUCT:
        if name:  # MATLAB keeps data of its own in a variable without one
            yield name, body
        return
    width, names = int(_numbers(next(parts), order)[0]), next(parts)[1]
    starts, is_array = range(0, len(names), width), _numbers(size, order).prod() > 1
    for place, (_, inner) in enumerate(parts if starts else ()):
        element, start = place // len(starts) + 1, starts[place % len(starts)]
        title = bytes(names[start : start + width]).rstrip(b"\0").decode("latin-1")
        owner = f"{name}({element})" if is_array else name
        yield from _numeric(inner, order, f"{owner}.{title}", depth + 1)


def _numbers(element: Element, order: str) -> NDArray[Any]:
    return np.frombuffer(element[1], dtype=order + _TYPES[element[0]])

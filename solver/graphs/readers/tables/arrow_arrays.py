"""Arrow arrays from our own data. `pa.array` would import pandas, which is slow to load."""

from __future__ import annotations

import os
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

THREADS = min(4, os.cpu_count() or 1)


def strings(texts: Sequence[bytes]) -> pa.Array:
    offsets = np.cumsum([0, *map(len, texts)], dtype=np.int32)
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(texts))]
    return pa.Array.from_buffers(pa.string(), len(texts), buffers)


def integers(numbers: NDArray[np.integer]) -> pa.Array:
    flat = np.ascontiguousarray(numbers, dtype=np.int64).ravel()
    return pa.Array.from_buffers(pa.int64(), len(flat), [None, pa.py_buffer(flat)])

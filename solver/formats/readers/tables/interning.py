"""Giving millions of names, or of scattered numbers, the positions 0..n-1 with Arrow.

One hash table of a million names misses the processor's cache at every look-up. So the names are
first partitioned into buckets by a hash, and each bucket gets a small table of its own.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Positions = NDArray[np.int32]

_BUCKET_BITS = 7
_BUCKETS = 1 << _BUCKET_BITS
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # of Fibonacci hashing


class Partitioned(NamedTuple):
    """The names on some edges, bucket after bucket."""

    names: pa.Array
    origins: Positions  # where each stood before
    bounds: list[int]  # of the buckets


def partition(ends: pa.Array) -> Partitioned:
    """`ends` has the first vertex of every edge, and then the second of every edge."""
    buckets = _buckets(ends)
    origins = np.argsort(buckets, kind="stable")
    bounds = [0, *np.bincount(buckets, minlength=_BUCKETS).cumsum().tolist()]
    return Partitioned(ends.take(integers(origins)), origins.astype(np.int32), bounds)


def _buckets(names: pa.Array) -> NDArray[np.uint8]:
    """By a name's first and last eight bytes. Uneven buckets would only cost time."""
    _, offsets, data = names.buffers()
    bounds = np.frombuffer(offsets, dtype=np.int32, count=len(names) + 1).astype(np.intp)
    padded = data.to_pybytes() + bytes(8)
    words = np.ndarray(len(padded) - 7, dtype="<u8", buffer=padded, strides=(1,))
    starts, lengths = bounds[:-1], np.diff(bounds)
    foreign_bits = (8 * np.maximum(8 - lengths, 0)).astype(np.uint64)  # of the names that follow
    first = words[starts] << foreign_bits
    last = words[np.maximum(bounds[1:] - 8, starts)] << foreign_bits
    return ((first * _MIXER + last) * _MIXER >> np.uint64(64 - _BUCKET_BITS)).astype(np.uint8)


def intern_names(parts: list[Partitioned]) -> tuple[list[str], Positions]:
    """The names in order of appearance, and the edges as positions. Empties `parts`."""
    codes = [np.empty(len(part.names), dtype=np.int32) for part in parts]
    names: list[str] = []
    with ThreadPoolExecutor(THREADS) as pool:
        for bucket, chunks in enumerate(pool.map(lambda i: _encode(parts, i), range(_BUCKETS))):
            filled = [
                i for i, part in enumerate(parts) if part.bounds[bucket] < part.bounds[bucket + 1]
            ]
            for i, chunk in zip(filled, chunks, strict=True):
                start, end = parts[i].bounds[bucket : bucket + 2]
                codes[i][start:end] = np.from_dlpack(chunk.indices) + len(names)
            names += chunks[-1].dictionary.to_pylist() if chunks else []
    for i, origins in enumerate(part.origins for part in parts):
        restored = np.empty_like(origins)
        restored[origins] = codes[i]
        codes[i] = restored.reshape(2, -1).T.ravel()
    parts.clear()
    pa.default_memory_pool().release_unused()
    return _in_order_of_appearance(names, codes)


def _encode(parts: list[Partitioned], bucket: int) -> list[pa.DictionaryArray]:
    pieces = [names[bounds[bucket] : bounds[bucket + 1]] for names, _, bounds in parts]
    return pa.chunked_array(filter(len, pieces), pa.string()).dictionary_encode().chunks


def _in_order_of_appearance(
    names: list[str], codes: list[Positions]
) -> tuple[list[str], Positions]:
    unseen, order = np.ones(len(names), dtype=bool), []
    for part in codes:
        new = part[unseen[part]]
        order.append(new[np.sort(np.unique(new, return_index=True)[1])])
        unseen[new] = False
    by_appearance = np.concatenate(order)
    positions = np.empty(len(names), dtype=np.int32)
    positions[by_appearance] = np.arange(len(names))
    edges = np.concatenate([positions[part] for part in codes]).reshape(-1, 2)
    return np.array(names, dtype=object)[by_appearance].tolist(), edges


def intern_numbers(numbers: NDArray[np.int64]) -> tuple[NDArray[np.int64], Positions]:
    """The distinct numbers, and the position of each number among them."""
    encoded = integers(numbers).dictionary_encode()
    distinct = np.asarray(np.from_dlpack(encoded.dictionary), dtype=np.int64)
    positions = np.asarray(np.from_dlpack(encoded.indices), dtype=np.int32)
    return distinct, positions.reshape(numbers.shape)


THREADS = min(4, os.cpu_count() or 1)


def strings(texts: Sequence[bytes]) -> pa.Array:
    """Built from buffers, because `pa.array` would import pandas, which is slow to load."""
    offsets = np.cumsum([0, *map(len, texts)], dtype=np.int32)
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(texts))]
    return pa.Array.from_buffers(pa.string(), len(texts), buffers)


def integers(numbers: NDArray[np.integer]) -> pa.Array:
    flat = np.ascontiguousarray(numbers, dtype=np.int64).ravel()
    return pa.Array.from_buffers(pa.int64(), len(flat), [None, pa.py_buffer(flat)])

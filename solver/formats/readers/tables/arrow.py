"""The edges of a large table, read by Arrow. Only large files should pay for importing this.

Arrow gets just the regular blocks. All others are read line by line, so that the graph, its notes
and any error are the same either way.
"""

from __future__ import annotations

import csv
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import groupby
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from solver.errors import InputError
from solver.formats.readers.lines import Block, Pairs, blocks
from solver.formats.readers.tables.arrow_patterns import LinePattern
from solver.formats.readers.tables.columns import Columns
from solver.formats.readers.tables.interning import (
    THREADS,
    Partitioned,
    Positions,
    intern_names,
    partition,
    strings,
)
from solver.formats.readers.tables.table import NO_VALUE
from solver.graphs import limits
from solver.graphs.threshold import Values

BLOCKS_AT_ONCE = 32  # each call of Arrow has its price


def numbered_blocks(columns: Columns) -> Iterator[Pairs | Block]:
    """In the file's order: the edges of regular blocks of plain numbers, and the other blocks."""
    return _Reader(columns, numbered=True).parts()


def named_edges(columns: Columns) -> tuple[list[str], Positions]:
    """The names in order of appearance, and the edges as positions among them."""
    parts, count = [], 0
    for part in _Reader(columns, numbered=False).parts():
        if isinstance(part, Block):
            names = [name.encode() for name in columns.vertices(part)]
            part = partition(strings(names[0::2] + names[1::2]))
        parts.append(part)
        count += len(part.names) // 2
        limits.EDGES.check(count, "The file has at least")
    return intern_names(parts)


def edge_values(columns: Columns) -> Values:
    """The value of every edge."""
    parts = _ValueReader(columns, numbered=False).parts()
    return np.concatenate([columns.values_in(p) if isinstance(p, Block) else p for p in parts])


class _Reader:
    def __init__(self, columns: Columns, numbered: bool) -> None:
        self.columns, self.numbered = columns, numbered
        self.line_pattern = LinePattern(columns)
        self.pattern = self.line_pattern.pattern(numbered)

    def parts(self) -> Iterator[Any]:
        columns = self.columns
        remaining = blocks(columns.table.text, columns.first_line)
        if not self.line_pattern.suits_arrow:
            return remaining
        columns.has_edge_values |= self.line_pattern.has_edge_values
        return _in_threads(self._parse, remaining)

    def _parse(self, batch: list[Block]) -> list[Block | Pairs | Partitioned]:
        parts: list[Block | Pairs | Partitioned] = []
        checked = zip(batch, self._regular_texts(batch), strict=True)
        for is_regular, group in groupby(checked, key=lambda pair: bool(pair[1])):
            run, texts = zip(*group, strict=True)
            edges = self._edges(b"".join(texts)) if is_regular else None
            parts += run if edges is None else [edges]
        return parts

    def _regular_texts(self, batch: list[Block]) -> list[bytes]:
        """Each block's text as Arrow can read it, or nothing."""
        texts = [b.text if b.text.endswith(b"\n") else b.text + b"\n" for b in batch]
        if not all(matches := self._matches(texts)):
            texts = [self.line_pattern.tidied(text) for text in texts]
            matches = self._matches(texts)
        return [
            text if match and not text.isspace() and not _has_long_line(block) else b""
            for block, text, match in zip(batch, texts, matches, strict=True)
        ]

    def _matches(self, texts: list[bytes]) -> list[bool]:
        return pc.match_substring_regex(strings(texts), self.pattern).to_pylist()

    def _read(self, text: bytes, wanted: Sequence[int]) -> list[pa.Array]:
        names = [str(column) for column in range(self.line_pattern.fields)]
        kept = [names[column] for column in wanted]
        kinds = dict.fromkeys(kept, pa.int64() if self.numbered else pa.string())
        table = pa.csv.read_csv(
            pa.BufferReader(text),
            pa.csv.ReadOptions(use_threads=False, column_names=names, block_size=len(text) + 1),
            pa.csv.ParseOptions(delimiter=self.line_pattern.delimiter),
            pa.csv.ConvertOptions(
                include_columns=kept, column_types=kinds, null_values=[], check_utf8=False
            ),
        )
        return [column.combine_chunks() for column in table.columns]

    def _edges(self, text: bytes) -> Any:
        """What this reader takes from regular text, or None to leave it to Python."""
        u, v = self._read(text, self.columns.ends)
        if self._may_repeat_titles(u, v):
            return None
        if self.numbered:
            return np.column_stack([np.from_dlpack(u), np.from_dlpack(v)])
        return partition(pa.concat_arrays([u, v]))

    def _may_repeat_titles(self, u: pa.Array, v: pa.Array) -> bool:
        titles, ends = self.columns.titles, self.columns.ends
        if titles is None or max(ends) >= len(titles.cells):
            return False
        try:
            first, second = strings([titles.cells[end].encode() for end in ends]).cast(u.type)
        except pa.ArrowInvalid:  # words above numbers
            return False
        starts_so = pc.equal(u, first)
        return starts_so.true_count > 0 and pc.equal(v.filter(starts_so), second).true_count > 0


class _ValueReader(_Reader):
    def _edges(self, text: bytes) -> Values | None:
        values = self.columns.values
        assert values is not None
        if isinstance(values.place, str):
            rows = pc.split_pattern(strings([text.strip(b"\n")]), "\n").flatten()
            cells = pc.replace_substring_regex(rows, values.dict_pattern, r"\1")
        elif values.place is not None and values.place < self.line_pattern.width:
            u, v, cells = self._read(text, (*self.columns.ends, values.place))
            if self._may_repeat_titles(u, v):
                return None
        else:
            return None
        numbers = _as_numbers(cells)
        if numbers is None and isinstance(values.place, int):
            cells = pc.replace_substring(cells, ",", ".")
            is_missing = pc.is_in(cells, strings([mark.encode() for mark in NO_VALUE]))
            numbers = _as_numbers(pc.if_else(is_missing, strings([b"nan"])[0], cells))
        return numbers


def _as_numbers(cells: pa.Array) -> Values | None:
    try:
        return np.asarray(np.from_dlpack(cells.cast(pa.float64())), dtype=np.float64)
    except pa.ArrowInvalid:
        return None


def _has_long_line(block: Block) -> bool:
    """Whether the last line, which alone can be that long, exceeds the limit of Python's reader."""
    return len(block.text) - block.text.rfind(b"\n", 0, -1) > csv.field_size_limit()


def _in_threads(
    parse: Callable[[list[Block]], list[Any]], remaining: Iterator[Block]
) -> Iterator[Any]:
    """Parse a few batches ahead. An error is raised only after the blocks that stand before it."""
    pending: deque[Future[list[Any]]] = deque()
    batch: list[Block] = []
    refusal = None
    with ThreadPoolExecutor(THREADS) as pool:
        try:
            for block in remaining:
                batch.append(block)
                if len(batch) == BLOCKS_AT_ONCE:
                    pending.append(pool.submit(parse, batch))
                    batch = []
                if len(pending) > THREADS:
                    yield from pending.popleft().result()
        except InputError as error:
            refusal = error
        for future in (*pending, pool.submit(parse, batch)):
            yield from future.result()
    if refusal:
        raise refusal

"""How large an input may be. Each limit is checked before the memory is taken."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from solver.errors import InputError

_caps: ContextVar[Mapping[str, int]] = ContextVar("caps")


@contextmanager
def capped(caps: Mapping[str, int]) -> Iterator[None]:
    """Lower every limit to the cap for its unit, in this block and on this thread only."""
    token = _caps.set(caps)
    try:
        yield
    finally:
        _caps.reset(token)


@dataclass(frozen=True)
class Limit:
    uncapped: int
    unit: str

    @property
    def maximum(self) -> int:
        return min(self.uncapped, _caps.get({}).get(self.unit, self.uncapped))

    def check(self, count: int, subject: str) -> None:
        """Refuse a count above the limit. `subject` starts the sentence: "The file has"."""
        if count > self.maximum:
            raise InputError(f"{subject} {count:,} {self.unit}, but the limit is {self.maximum:,}.")


FILE_BYTES = Limit(4_000_000_000, "bytes")
VERTICES = Limit(50_000_000, "vertices")
EDGES = Limit(200_000_000, "edges")
COMPLEMENT_EDGES = Limit(100_000_000, "edges")
GENERATED_EDGES = Limit(20_000_000, "edges")
DECLARED_NAMES = Limit(1_000_000, "vertices")  # each takes a string, however short the file
ARCHIVE_LAYERS = Limit(3, "layers")
ARCHIVE_FILES = Limit(1_000, "files")
WORKBOOK_BYTES = Limit(200_000_000, "bytes")
SHEET_CELLS = Limit(20_000_000, "cells")
LINE_BYTES = Limit(10_000_000, "bytes")
DOCUMENT_BYTES = Limit(500_000_000, "bytes")  # of formats that are read element by element
JSON_BYTES = Limit(100_000_000, "bytes")  # as Python objects, it takes many times that
DOT_BYTES = Limit(10_000_000, "bytes")  # its parse tree takes some hundred times that
NESTING = Limit(100, "levels")
SPARSE6_BYTES = Limit(1_000_000, "bytes")  # networkx decodes it
SPARSE6_VERTICES = Limit(500_000, "vertices")

MAX_TOTAL_WEIGHT = 2**63 - 1
MAX_DECIMALS = 300  # so that a float can still hold one unit


def unpacked_bytes(packed: int) -> int:
    """The most that an archive of this size may hold. Real graphs shrink about fivefold."""
    return min(FILE_BYTES.maximum, max(200_000_000, 100 * packed))

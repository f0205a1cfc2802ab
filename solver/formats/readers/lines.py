"""Line-based text, in blocks: NumPy parses the regular ones, and Python the rest line by line."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graphs import limits
from solver.text import excerpt

BLOCK_BYTES = 1 << 17
COMMENT_MARKS = ("#", "%", "//")
MAX_DIGITS = 18  # of a number that surely fits int64

# Older versions of loadtxt read "1.5" as the whole number 1, with only a warning.
_LOADTXT_TRUNCATES = np.lib.NumpyVersion(np.__version__) < "2.3.0"

Pairs = NDArray[np.int64]


class Line(NamedTuple):
    number: int
    text: str

    @property
    def is_comment(self) -> bool:
        return self.text.lstrip().startswith(COMMENT_MARKS)

    @property
    def quoted(self) -> str:
        return f"line {self.number} ({excerpt(self.text)})"

    def error(self, problem: str) -> InputError:
        return InputError(f"In {self.quoted}: " + problem + ".")

    def whole_number(self, field: str) -> int:
        if is_whole_number(field):
            return int(field)
        if field.isascii() and field.isdigit():
            raise self.error(f"{excerpt(field)} is over the limit of {MAX_DIGITS} digits")
        raise self.error(f"expected a whole number, but found {excerpt(field)}")


@dataclass(frozen=True)
class Block:
    """A run of whole lines."""

    text: bytes
    first_line: int

    def lines(self) -> Iterator[Line]:
        """The lines that are not blank."""
        for number, text in enumerate(self.text.decode().split("\n"), self.first_line):
            if text and not text.isspace():
                yield Line(number, text)

    def pairs(self, width: int, separator: str | None = None, tag: bytes = b"") -> Pairs | None:
        """The first two numbers of each line, or None unless all lines are alike and in order.

        That is: `tag` if given, then `width` fields, of which the first two are whole numbers.
        """
        if not self.text.isascii() or self.text.isspace():
            return None
        try:
            if _LOADTXT_TRUNCATES and not self._ends_are_digits(width, separator, tag):
                return None
            table = self._table(width, separator, tag, "i8")
        except ValueError:
            return None
        ends = table["ends"]
        in_order = (table["tag"] == tag).all() and ends.min() >= 0 and ends.max() < 10**MAX_DIGITS
        return np.ascontiguousarray(ends) if in_order else None

    def _table(
        self, width: int, separator: str | None, tag: bytes, end_type: str
    ) -> NDArray[np.void]:
        columns = [
            ("tag", "S2", (len(tag),)),
            ("ends", end_type, (2,)),
            ("rest", "S1", (width - 2,)),
        ]
        text = io.StringIO(self.text.decode())
        return np.loadtxt(text, dtype=columns, delimiter=separator, comments=None, ndmin=1)

    def _ends_are_digits(self, width: int, separator: str | None, tag: bytes) -> bool:
        """Most blocks hold only digits after their tags, which spares them a second parse."""
        untagged = (b"\n" + self.text).replace(b"\n" + tag, b"\n") if tag else self.text
        if not untagged.translate(None, b"0123456789 \t\r\n,;"):
            return True
        ends = self._table(width, separator, tag, f"S{MAX_DIGITS + 1}")["ends"]
        is_complete = np.strings.str_len(ends) <= MAX_DIGITS
        return bool((is_complete & np.strings.isdigit(np.strings.strip(ends))).all())


def blocks(text: bytes, first_line: int = 1) -> Iterator[Block]:
    """The text from this line on."""
    start = 0
    for _ in range(first_line - 1):
        start = text.find(b"\n", start) + 1 or len(text)
    while start < len(text):
        end = text.find(b"\n", start + BLOCK_BYTES) + 1 or len(text)
        if end - start > limits.LINE_BYTES.maximum:
            length = end - text.rfind(b"\n", 0, start + BLOCK_BYTES) - 1
            limits.LINE_BYTES.check(length, "A line has")
        block = Block(text[start:end], first_line)
        yield block
        start, first_line = end, first_line + block.text.count(b"\n")


def lines(text: bytes, first_line: int = 1) -> Iterator[Line]:
    """The lines that are not blank, from this one on."""
    for block in blocks(text, first_line):
        yield from block.lines()


def split_header(text: bytes, most: int) -> tuple[list[Line], list[Line]]:
    """The comments before the first line of data, and the first `most` lines of data."""
    comments: list[Line] = []
    data: list[Line] = []
    for line in lines(text):
        if not line.is_comment:
            data.append(line)
        elif not data:
            comments.append(line)
        if len(data) == most:
            break
    return comments, data


def is_whole_number(field: str) -> bool:
    return field.isascii() and field.isdigit() and len(field) <= MAX_DIGITS


def as_pairs(numbers: list[int]) -> Pairs:
    return np.array(numbers, dtype=np.int64).reshape(-1, 2)


def joined(parts: Iterable[Pairs]) -> Pairs:
    """All the blocks' pairs. Stops as soon as there are too many."""
    kept, count = [as_pairs([])], 0
    for part in parts:
        count += len(part)
        limits.EDGES.check(count, "The file has at least")
        kept.append(part)
    return np.concatenate(kept)

"""A file's content as readers see it, with the user's choices on how to read it."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PureWindowsPath

import numpy as np

from solver.errors import InputError, WarningNote, with_option_hint
from solver.formats.decoding import as_utf8, pieces
from solver.graphs.threshold import check_threshold

HEAD_BYTES = 1 << 18
TABLE_CHOICES = {"header": "a header", "columns": "columns", "value_column": "a value column"}

_PACKING_SUFFIXES = (".gz", ".gzip", ".bz2", ".xz", ".zip", ".tar", ".tgz", ".b")
_FIRST_COMBINING_BYTE = 0xCC  # starts U+0300. Earlier characters are composed already
_QUOTED_CELL = re.compile(rb'(?<![^\n\t;,|])"[^"]*(?:""[^"]*)*"(?![^\n\t;,|])')
_ALL_BUT_QUOTES_AND_LINE_ENDS = bytes(set(range(256)) - set(b'"\n'))


@dataclass(frozen=True)
class Choices:
    """What settles an ambiguous file. None leaves it to the content."""

    encoding: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    threshold: float | None = None  # a reader must then give every edge's value
    value_column: str | int | None = None
    format: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.header, bool | None):
            raise InputError("header must be True, False or None.")
        if self.columns is not None and not (
            isinstance(self.columns, list | tuple) and len(self.columns) == 2
        ):
            raise InputError(
                with_option_hint("Choose two columns, by title or by number", "columns", "A,B")
            )

        check_threshold(self.threshold)
        if not isinstance(self.value_column, str | int | None):
            raise InputError(
                with_option_hint("Choose one column, by title or by number", "value_column")
            )

    @property
    def column_names(self) -> list[str]:
        return [str(column) for column in self.columns or () if not str(column).isdigit()]

    def warnings_if_unused(self, used: Collection[str], subject: str) -> list[str]:
        """A warning for each choice about a table that was made, but that the reader ignored."""
        return [
            WarningNote(
                with_option_hint(
                    f"Ignored the choice of {words}, which does not apply to {subject}", name
                )
            )
            for name, words in TABLE_CHOICES.items()
            if name not in used and getattr(self, name) is not None
        ]


class Source:
    """An unpacked file or a sheet, for readers to recognise and read."""

    def __init__(
        self, data: bytes, file_name: str, choices: Choices | None = None, is_sheet: bool = False
    ) -> None:
        self.path = file_name  # within its archive, or the title of its sheet
        self.file_name = PureWindowsPath(file_name).name  # splits at either kind of slash
        self.data = data
        self.choices = choices or Choices()
        self.is_sheet = is_sheet
        self.notes: list[str] = []

    @cached_property
    def suffix(self) -> str:
        """The suffix that tells the format, in lower case: ".clq" for "C125.9.CLQ.gz"."""
        return self._split_name()[1].lower()

    @cached_property
    def stem(self) -> str:
        """The name without its suffixes: "C125.9" for "C125.9.clq.gz"."""
        return self._split_name()[0] or "graph"

    def _split_name(self) -> tuple[str, str]:
        path = PureWindowsPath(self.file_name)
        while path.suffix.lower() in _PACKING_SUFFIXES:
            path = PureWindowsPath(path.stem)
        if path.suffix.lower() == ".txt" and _is_suffix(PureWindowsPath(path.stem).suffix):
            path = PureWindowsPath(path.stem)  # browsers and Notepad add .txt
        return (path.stem, path.suffix) if _is_suffix(path.suffix) else (path.name, "")

    @cached_property
    def text(self) -> bytes:
        """The content as valid UTF-8 with "\\n" line ends. Bytes, since big files parse faster."""
        text, notes = as_utf8(self.data, self.choices.encoding)
        self.notes += notes
        text = text.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
        if b"\0" in text:
            raise InputError("This is binary data, not a graph in a format that can be read.")
        if b"\r" in text:
            text = _unix_line_ends(text)
        if text[:20].lstrip().startswith(b"```"):  # pasted from Markdown
            text = re.sub(rb"(?m)^ *```\w* *$", b"", text)
        return text

    @cached_property
    def rows_text(self) -> bytes:
        """The text as tables need it: a line for each row, and one spelling for each letter."""
        return _one_line_per_row(_composed(self.text))

    @cached_property
    def head(self) -> str:
        """The start of the text, enough to recognise a format by."""
        return self.text[:HEAD_BYTES].decode(errors="ignore")


def _unix_line_ends(text: bytes) -> bytes:
    if not re.search(rb"\r(?!\n)", text):  # all are Windows', and deleting is quicker
        return text.replace(b"\r", b"")
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _composed(text: bytes) -> bytes:
    """Normalise to NFC, so that two ways to type an accent do not make two vertices."""
    if np.frombuffer(text, dtype=np.uint8).max(initial=0) < _FIRST_COMBINING_BYTE:
        return text
    if all(unicodedata.is_normalized("NFC", p.decode()) for p in pieces(text)):
        return text
    return b"".join(unicodedata.normalize("NFC", p.decode()).encode() for p in pieces(text))


def _one_line_per_row(text: bytes) -> bytes:
    """Line breaks inside quotes become "\\r", which the text has nowhere else."""
    marks = text.translate(None, _ALL_BUT_QUOTES_AND_LINE_ENDS) if b'"' in text else b""
    if marks.count(b'"') == 2 * marks.count(b'""'):  # each line closes its quotes
        return text
    return _QUOTED_CELL.sub(lambda cell: cell[0].replace(b"\n", b"\r"), text)


def _is_suffix(suffix: str) -> bool:
    """Whether it names a file type. The ".9" of "C125.9" is part of the name."""
    return suffix[1:2].isalpha() and suffix[1:].isalnum() and len(suffix) <= 9

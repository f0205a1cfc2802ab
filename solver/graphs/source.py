"""The one place where a file's bytes are unpacked and decoded."""

from __future__ import annotations

import codecs
import gzip
import io
import zlib
from functools import cached_property
from pathlib import PureWindowsPath

from solver.errors import InputError
from solver.graphs import limits

HEAD_BYTES = 1 << 18

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PACKING_SUFFIXES = (".gz", ".gzip", ".b")


class Source:
    """A file's name and unpacked content, for readers to recognise and read."""

    def __init__(self, data: bytes, file_name: str) -> None:
        limits.FILE_BYTES.check(len(data), "The file has")
        self.file_name = PureWindowsPath(file_name).name  # splits at either kind of slash
        self.data = _gunzip(data) if data.startswith(b"\x1f\x8b") else data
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
        text = self._as_utf8().removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
        if b"\0" in text:
            raise InputError("This is binary data, not a graph in a format that can be read.")
        if b"\r" in text:
            text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        return text

    @cached_property
    def head(self) -> str:
        """The start of the text, enough to recognise a format by."""
        return self.text[:HEAD_BYTES].decode(errors="ignore")

    def _as_utf8(self) -> bytes:
        encoding = _wide_encoding(self.data)
        if encoding is None and self.data.isascii():
            return self.data
        try:
            return self.data.decode(encoding or "utf-8").encode()
        except UnicodeDecodeError as error:
            if encoding:
                raise InputError(f"The {encoding.upper()} text is damaged or cut off.") from error
        self.notes.append("The file is not UTF-8, so it was read as Western text (Windows-1252).")
        # The five bytes that the code page lacks are spelled out, so that names stay distinct.
        return self.data.decode("cp1252", errors="backslashreplace").encode()


def _is_suffix(suffix: str) -> bool:
    """The ".9" of "C125.9" is part of the name."""
    return suffix[1:2].isalpha() and suffix[1:].isalnum() and len(suffix) <= 9


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its Latin characters.
    even, odd = data[0:200:2], data[1:200:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and 0 not in letters:
            return encoding
    return None


def _gunzip(packed: bytes) -> bytes:
    most = limits.unpacked_bytes(len(packed))
    unpacked = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(packed)) as file:
            while piece := file.read(1 << 22):
                if unpacked.tell() + len(piece) > most:
                    raise InputError(
                        f"The file unpacks to more than {most:,} bytes, the limit for its size."
                    )
                unpacked.write(piece)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError("The gzip file is damaged or cut off. Download it again.") from error
    return unpacked.getvalue()

"""Unpacking gzip, bzip2, xz, zip, tar and MATLAB files, within limits and only into memory."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from solver.errors import InputError
from solver.formats.readers import arrays, matlab
from solver.graphs import limits

_STREAMS: dict[str, tuple[bytes, Callable[..., Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh\d(1AY|\x17rE)", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}
_SIGNATURES = {
    **{kind: signature for kind, (signature, _) in _STREAMS.items()},
    "zip": rb"PK(\x03\x04|\x05\x06)",
    "MATLAB": matlab.SIGNATURE,
    "tar": rb"(?s).{257}ustar(\x0000|  \0)",
}
_DAMAGE = (
    *(OSError, EOFError, ValueError, OverflowError, RuntimeError, LookupError, struct.error),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
_STRICT_XML = b"purl.oclc.org/ooxml/spreadsheetml"
_LITTER = re.compile(
    r"(^|/)(__MACOSX/|\.[^./]|~\$|(read_?me|licen[cs]e|citation|meta\.|thumbs\.db|desktop\.ini))"
    r"|\.(html?|md|pdf|docx?|rtf|bib|png|jpe?g|svg)$",
    re.I,
)


class File(NamedTuple):
    data: bytes
    name: str
    is_sheet: bool = False


def unpack(file: File) -> list[File]:
    """The files inside that may hold data, or the file itself. A workbook gives its sheets."""
    limits.FILE_BYTES.check(len(file.data), "The file has")
    return list(_Unpacker(limits.unpacked_bytes(len(file.data))).files(file, depth=1))


class _Unpacker:
    """Counts bytes and files across all levels, so that nested archives cannot evade the limits."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes = most_bytes
        self.bytes = 0
        self.entries = 0

    def files(self, file: File, depth: int) -> Iterator[File]:
        kinds = (kind for kind, mark in _SIGNATURES.items() if re.match(mark, file.data))
        if (kind := next(kinds, None)) is None:
            yield file
            return
        limits.ARCHIVE_LAYERS.check(depth, "The file is packed in at least")
        try:
            inside = self._open(kind, file)
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(
                f"The {kind} file is damaged or cut off. Download it again."
            ) from error
        for inner in inside:
            if kind == "MATLAB" or inner is file:  # an array, which its reader takes as it is
                yield (
                    inner._replace(name=f"{file.name}/{inner.name}")
                    if depth > 1 and inner is not file
                    else inner
                )
                continue
            if inner.is_sheet and depth > 1:  # several workbooks may each have a "Sheet1"
                inner = inner._replace(name=f"{file.name}/{inner.name}")
            yield from self.files(inner, depth + 1)

    def _open(self, kind: str, file: File) -> list[File]:
        packed = io.BytesIO(file.data)
        if kind == "zip":
            return self._zip(file, packed)
        if kind == "MATLAB":
            return self._variables(file)
        if kind == "tar":
            return self._tar(packed)
        with _STREAMS[kind][1](packed) as stream:
            return [File(self._read(stream), file.name)]

    def _zip(self, file: File, packed: io.BytesIO) -> list[File]:
        with zipfile.ZipFile(packed) as archive:
            entries, names = archive.infolist(), archive.namelist()
            self._count(len(entries))
            self._check(sum(entry.file_size for entry in entries))
            if any(entry.flag_bits & 1 for entry in entries):
                raise InputError("The zip file has a password. Unpack it first.")
            if arrays.is_sparse_npz(names):
                self._take(sum(entry.file_size for entry in entries))
                return [file]
            if "xl/workbook.xml" in names:
                if _STRICT_XML in archive.open("xl/workbook.xml").read(2000):
                    raise InputError(
                        "This is a Strict Open XML workbook, which cannot be read. "
                        "Save it as an ordinary Excel workbook (.xlsx) or as CSV."
                    )
                return self._sheets(packed, sum(entry.file_size for entry in entries))
            if {"mimetype", "[Content_Types].xml"} & set(names):
                raise InputError("This kind of document cannot be read. Save it as .xlsx or CSV.")
            wanted = [e for e in entries if e.file_size and not _LITTER.search(e.filename)]
            return [File(self._read(archive.open(entry)), entry.filename) for entry in wanted]

    def _sheets(self, packed: io.BytesIO, size: int) -> list[File]:
        from solver.formats.workbook import sheets

        limits.WORKBOOK_BYTES.check(size, "The workbook unpacks to")
        self.bytes += size
        return [File(text, title, is_sheet=True) for title, text in sheets(packed)]

    def _variables(self, file: File) -> list[File]:
        files = []
        for name, data in matlab.variables(file.data, self._take):
            self._count(1)
            files.append(File(data, name))
        if not files:
            raise InputError("The MATLAB file holds no matrix of numbers.")
        return files

    def _tar(self, packed: io.BytesIO) -> list[File]:
        files = []
        with tarfile.open(fileobj=packed, mode="r:") as archive:
            for entry in archive:
                self._count(1)
                if entry.isfile() and entry.size and not _LITTER.search(entry.name):
                    self._check(entry.size)
                    files.append(File(self._read(archive.extractfile(entry)), entry.name))
        return files

    def _read(self, stream: Any) -> bytes:
        unpacked = io.BytesIO()
        while piece := stream.read(1 << 22):
            self._take(len(piece))
            unpacked.write(piece)
        return unpacked.getvalue()

    def _take(self, more: int) -> None:
        self._check(more)
        self.bytes += more

    def _check(self, more: int) -> None:
        if self.bytes + more > self.most_bytes:
            raise InputError(
                f"The file unpacks to more than {self.most_bytes:,} bytes, the limit for its size."
            )

    def _count(self, more: int) -> None:
        self.entries += more
        limits.ARCHIVE_FILES.check(self.entries, "The archive has at least")

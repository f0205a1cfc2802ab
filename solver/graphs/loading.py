"""Loading a graph from a file: tell its format, read it, weigh it."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from solver.errors import InputError
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.graph import Graph
from solver.graphs.readers import dimacs, edge_list, foreign, matrix_market
from solver.graphs.source import Source
from solver.graphs.weights import check_scheme
from solver.graphs.wording import excerpt


@dataclass(frozen=True)
class Format:
    title: str
    read: Callable[[Source], Draft]
    recognises: Callable[[Source], bool] | None = None  # by content, which outranks the suffix
    suffixes: tuple[str, ...] = ()


# Binary formats come first, because looking at their content as text is an error.
FORMATS = {
    "dimacs-binary": Format("binary DIMACS", dimacs.read_binary, dimacs.is_binary),
    "dimacs": Format("DIMACS", dimacs.read_text, dimacs.is_text),
    "mtx": Format(
        "Matrix Market", matrix_market.read, matrix_market.is_matrix_market, matrix_market.SUFFIXES
    ),
    "edges": Format("edge list", edge_list.read),
}


def load(
    path: str | os.PathLike[str],
    *,
    weights: str = "auto",
    complement: bool = False,
    format: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    vertices: str | os.PathLike[str] | None = None,
) -> Graph:
    """The graph in a file. Its `notes` tell which weights it has and all that loading changed.

    `weights` is auto, file, mod200, unit, degree, random or attr:NAME. `format` is only needed
    where content and name mislead. A file that cannot be used raises InputError.
    """
    file = Path(path)
    if file.is_dir():
        raise InputError(f"{file} is a folder, not a graph file.")
    try:
        limits.FILE_BYTES.check(file.stat().st_size, f"{file.name} has")
        data = file.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error
    return load_bytes(data, file.name, weights=weights, complement=complement, format=format)


def load_bytes(
    data: bytes,
    name: str,
    *,
    weights: str = "auto",
    complement: bool = False,
    format: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    vertices: tuple[bytes, str] | None = None,
) -> Graph:
    """As `load`, for the content of a file called `name`."""
    check_scheme(weights)
    if format is not None and format not in FORMATS:
        raise InputError(f"Unknown format {excerpt(format)}. Choose from {', '.join(FORMATS)}.")
    source = Source(data, name)
    draft = (FORMATS[format] if format else _detect(source)).read(source)
    draft.notes += source.notes
    if source.suffix == ".mis" and not complement:
        draft.notes.append(
            "A .mis file poses an independent set problem. For the clique benchmark, "
            "take its complement (--complement)."
        )
    return draft.build(source.stem, weights, complement)


def _detect(source: Source) -> Format:
    """By content first, then by suffix. Whatever is left may be an edge list."""
    foreign.refuse_archives(source)
    for form in FORMATS.values():
        if form.recognises and form.recognises(source):
            return form
    foreign.refuse_text(source)
    for form in FORMATS.values():
        if source.suffix in form.suffixes:
            return form
    return FORMATS["edges"]

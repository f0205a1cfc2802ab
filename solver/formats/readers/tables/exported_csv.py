"""The CSV file that `writers` makes: a row for each vertex and for each edge."""

from __future__ import annotations

import csv
import io
from itertools import islice
from typing import NamedTuple

from solver.formats.cells import original_text
from solver.formats.readers.attributes import AttributedGraph, line_error
from solver.formats.source import Source
from solver.formats.writers import CSV_TITLES
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted, excerpt

_START = 4096  # characters, within which the titles must stand


class _Titles(NamedTuple):
    line: int
    separator: str
    cells: list[str]


def is_exported_csv(source: Source) -> bool:
    # By the bytes first: a label may hold a character that marks other files as binary.
    start = source.data[:_START].decode("utf-8-sig", errors="replace")
    return bool(_titles(start) or _titles(source.head))


def read(source: Source) -> Draft:
    limits.DOCUMENT_BYTES.check(len(source.data), "The file has")
    text = _text(source)
    titles = _titles(text)
    if titles is None:
        raise line_error(1, f"expected the titles {','.join(CSV_TITLES)}")
    body = islice(io.StringIO(text, newline=""), titles.line, None)
    rows = csv.reader(body, delimiter=titles.separator, skipinitialspace=True, strict=True)
    records, width = AttributedGraph(), len(titles.cells)
    try:
        for row in filter(any, rows):
            line = titles.line + rows.line_num
            if any(row[width:]):
                raise line_error(line, "found more cells than titles. A name may need quotes")
            _add(records, dict(zip(titles.cells, row + [""] * width, strict=False)), line)
    except csv.Error as error:
        problem = f"the CSV is damaged or cut off ({error})"
        raise line_error(titles.line + rows.line_num, problem) from error
    if titles.line > 1:
        records.notes.append(f"Skipped {counted(titles.line - 1, 'line')} above the titles.")
    return records.draft()


def _titles(text: str) -> _Titles | None:
    """A spreadsheet may save the file again with a heading, more columns or another separator."""
    for number, line in enumerate(io.StringIO(text[:_START], newline=""), 1):
        for separator in ",;\t|":
            cells = [cell.strip().strip('"').strip() for cell in line.split(separator)]
            cells = [cell.lower() if cell.lower() in CSV_TITLES else cell for cell in cells]
            if all(cells.count(title) == 1 for title in CSV_TITLES):
                return _Titles(number, separator, cells)
    return None


def _text(source: Source) -> str:
    """Decode the file but keep its line ends, since labels may hold them."""
    try:
        text = source.data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = ""
    return text if _titles(text) and not source.choices.encoding else source.text.decode()


def _add(records: AttributedGraph, row: dict[str, str], line: int) -> None:
    kind = row.pop("kind").strip().lower()
    vertex, neighbour = original_text(row.pop("vertex")), original_text(row.pop("neighbour"))
    if kind == "vertex":
        if neighbour:
            raise line_error(line, "a vertex has no neighbour in its row. Add a row of kind 'edge'")
        records.add_vertex(vertex, row, f"line {line}")
    elif kind == "edge":
        if not ((vertex and neighbour) or records.declares("")):
            raise line_error(line, "an edge needs a vertex and a neighbour")
        records.add_edge(vertex, neighbour)
        records.has_edge_values |= any(row.values())
    else:
        raise line_error(line, f"the kind must be 'vertex' or 'edge', not {excerpt(kind)}")

"""The CSV file that `writers` makes: a row for each vertex and for each edge."""

from __future__ import annotations

import csv
import io
import re

from solver.graphs import limits
from solver.graphs.cells import label_in_cell
from solver.graphs.draft import Draft
from solver.graphs.readers.records import Records, line_error
from solver.graphs.source import Source
from solver.graphs.wording import excerpt
from solver.graphs.writers import CSV_TITLES

# A spreadsheet may save the file again with quotes or another separator.
_TITLES = re.compile(
    r'\s*"?{}"?([,;\t]) *"?{}"?\1 *"?{}"?\1 *"?{}"?(?:\1| )*(?:[\r\n]|$)'.format(*CSV_TITLES), re.I
)


def is_exported_csv(source: Source) -> bool:
    # By the bytes first: a label may hold a character that marks other files as binary.
    start = source.data[:100].decode("utf-8-sig", errors="replace")
    return bool(_TITLES.match(start) or _TITLES.match(source.head))


def read(source: Source) -> Draft:
    limits.DOCUMENT_BYTES.check(len(source.data), "The file has")
    text = _text(source)
    titles = _TITLES.match(text)
    if titles is None:
        raise line_error(1, f"expected the titles {','.join(CSV_TITLES)}")
    file = io.StringIO(text, newline="")
    rows = csv.reader(file, delimiter=titles[1], skipinitialspace=True, strict=True)
    records = Records()
    try:
        filled = (row for row in rows if any(row))
        next(filled)
        for row in filled:
            _add(records, row, rows.line_num)
    except csv.Error as error:
        raise line_error(rows.line_num, f"the CSV is damaged or cut off ({error})") from error
    return records.draft()


def _text(source: Source) -> str:
    """With the line ends as they are, since labels may hold them."""
    try:
        text = source.data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = ""
    return text if _TITLES.match(text) else source.text.decode()


def _add(records: Records, row: list[str], line: int) -> None:
    kind, vertex, neighbour, weight, *rest = *row, "", "", ""
    kind = kind.strip().lower()
    if any(rest):
        raise line_error(line, "found more than four cells. A name with a comma needs quotes")
    if kind == "vertex" and len(row) > 1 and not neighbour:
        records.add_vertex(label_in_cell(vertex), {"weight": weight}, f"line {line}")
    elif kind == "edge" and len(row) > 2:
        if not ((vertex and neighbour) or records.declares("")):
            raise line_error(line, "an edge needs a vertex and a neighbour")
        records.add_edge(label_in_cell(vertex), label_in_cell(neighbour))
        records.has_edge_values |= bool(weight)
    else:
        found = excerpt(",".join(row))
        raise line_error(line, f"expected 'vertex,A,,WEIGHT' or 'edge,A,B', but found {found}")

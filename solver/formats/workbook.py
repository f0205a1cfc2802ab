"""The sheets of an Excel workbook as tab-separated text, so that one reader serves all tables."""

from __future__ import annotations

import csv
import io
import warnings
from typing import Any

import openpyxl

from solver.errors import InputError
from solver.graphs import limits


def sheets(packed: io.BytesIO) -> list[tuple[str, bytes]]:
    """The title and text of each sheet that is not empty. Line numbers are row numbers."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that it leaves out
            book = openpyxl.load_workbook(packed, read_only=True, data_only=True, keep_links=False)
            texts = [(sheet.title, _text(sheet)) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError("The workbook is damaged. Save it again, as .xlsx or CSV.") from error
    return [(title, text) for title, text in texts if text.strip()]


def _text(sheet: Any) -> bytes:
    sheet.reset_dimensions()  # many programs write a wrong size
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    cells = 0
    for row in sheet.iter_rows(values_only=True):
        cells += max(len(row), 10)  # so that empty rows count too
        limits.SHEET_CELLS.check(cells, "A sheet spans at least")
        writer.writerow([*map(_cell, row), "", ""])
    return text.getvalue().encode(errors="replace")


def _cell(value: object) -> str:
    if isinstance(value, float):
        # Excel shows 15 digits, and 0.1 + 0.2 as 0.3.
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    return "" if value is None else str(value)

"""Labels as spreadsheet cells."""

import re
from collections.abc import Hashable

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_NEEDS_QUOTES = re.compile(r'[,;"]|[^\S ]|^ | $|^$')
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?")


def inert_cell(label: Hashable) -> str:
    """The label, behind an apostrophe if a spreadsheet would run it as a formula."""
    text = str(label)
    is_formula = text.lstrip("' ").startswith(_FORMULA_STARTS)
    return "'" + text if is_formula and not _NEGATIVE_NUMBER.fullmatch(text) else text


def csv_cell(label: Hashable) -> str:
    """An inert cell, in quotes if a spreadsheet of any country could split it."""
    cell = inert_cell(label)
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def original_text(cell: str) -> str:
    """The label that `inert_cell` made this cell from."""
    return cell[1:] if cell.startswith("'") and inert_cell(cell[1:]) == cell else cell

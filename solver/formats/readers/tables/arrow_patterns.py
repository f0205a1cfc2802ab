"""Which lines of an edge table need none of the care in `Table.split`: any CSV reader will do."""

from __future__ import annotations

from solver.formats.readers.lines import MAX_DIGITS
from solver.formats.readers.tables.columns import Columns

_MOST_FIELDS = 60  # more would make the pattern too large

# The patterns are for RE2, which Arrow uses. These two go inside character classes.
_SPACE = r"\x00-\x20\x85\pZ"  # all that Python strips
_NEVER = r'"{\r\n'
_NUMBER = rf"(?:0|[1-9]\d{{0,{MAX_DIGITS - 1}}})"


class LinePattern:
    """How the lines of a table look, judging by the last one of its sample."""

    def __init__(self, columns: Columns) -> None:
        self.columns, table = columns, columns.table
        line, cells = table.sample[-1]
        self.separator = table.separator
        self.delimiter = self.separator or ("\t" if "\t" in line.text else " ")
        self.mark = rf"\x{{{ord(self.delimiter):x}}}"
        self.has_edge_values = any(
            len(row.cells) > 2 and not (columns.titles and row.cells == columns.titles.cells)
            for row in table.sample
            if row.line.number >= columns.first_line
        )
        # While no line has shown edge values, only empty cells may follow the two vertices.
        widest = max(columns.width, min(3, len(cells)))
        self.width = widest if self.has_edge_values else max(columns.ends) + 1
        self.has_dicts = self.delimiter == " " and " {" in line.text
        self.tail = self._dict_fields(line.text) if self.has_dicts else self._empty(line.text)
        self.fields = self.width + len(self.tail)
        is_narrow = self.fields <= _MOST_FIELDS and (self.has_edge_values or self.width == 2)
        self.suits_arrow = is_narrow and self.delimiter.isascii() and not table.margin

    def _dict_fields(self, line: str) -> list[str]:
        """networkx ends each line with {} or {'weight': 2}, which Arrow sees as more fields."""
        if not self.columns.table.has_dicts:
            return [r"\{\}"]
        fields = [r'[^ "\r\n]+'] * line[line.index(" {") :].count(" ")
        fields[0] = r"\{" + fields[0]
        fields[-1] += r"\}"
        return fields

    def _empty(self, line: str) -> list[str]:
        """The empty fields that end each line."""
        trailing = len(line) - len(line.rstrip(self.delimiter))
        in_width = self.width - len(self.columns.table.sample[-1].cells)
        return [""] * (trailing - in_width)

    def pattern(self, numbered: bool) -> str:
        """A regular expression for text in which each line is either empty or an edge."""
        cells = [self._cell(column, numbered) for column in range(self.width)]
        line = self.mark.join(f"(?:{cell})" for cell in cells + self.tail)
        return rf"\A(?:(?:{line})?\n)*\z"

    def _cell(self, column: int, numbered: bool) -> str:
        is_end = column in self.columns.ends
        if column >= self.columns.width:
            return r"-?\d+(?:\.\d+)?"  # a weight that the first row lacks
        if is_end and numbered:
            return f'{_NUMBER}|"{_NUMBER}"'
        if is_end or column == 0 or self.separator is None:
            return _name(self.mark, _false_starts(column, self.separator), self.separator is None)
        return f'[^{_NEVER}{self.mark}]*|"(?:[^{_NEVER}]|"")*"'

    def tidied(self, text: bytes) -> bytes:
        """The lines without the usual padding around their cells."""
        delimiter = self.delimiter.encode()
        if b'"' in text or self.tail:
            return text
        if self.separator is not None:
            return text.replace(delimiter + b" ", delimiter)
        text = text.replace(b"\t", b" ")
        while b"  " in text:
            text = text.replace(b"  ", b" ")
        text = text.replace(b" \n", b"\n").replace(b"\n ", b"\n").lstrip(b" ")
        return text.replace(b" ", delimiter)


def _false_starts(column: int, separator: str | None) -> str:
    """What opens a comment, a Markdown rule or a remark, and the mark that Arrow would skip."""
    if column == 0:
        return r"#%/\x{feff}" + r"\-:" * (separator == "|")
    return "#" if separator is None and column >= 2 else ""


def _name(mark: str, false_starts: str, splits_at_spaces: bool) -> str:
    """A cell that is not empty, and has no space around it and no shielding apostrophe."""

    def spelled(inner: str, outer: str, also: str = "") -> str:
        first = f"[^{outer}{false_starts}']|'[[:alnum:]]{also}"
        return f"(?:{first})(?:(?:[^{inner}]{also})*(?:[^{outer}]{also}))?"

    bare = spelled(_NEVER + mark + _SPACE * splits_at_spaces, _NEVER + mark + _SPACE)
    quoted = spelled(_NEVER + r"\t", _NEVER + _SPACE, also='|""')
    return f'{bare}|"{quoted}"'

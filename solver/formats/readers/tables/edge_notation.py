"""Edges as people type them: A -- B, A -> B, A-B or (1, 2)."""

from __future__ import annotations

import re

from solver.formats.readers.lines import Line

_NAME = r"(\w[\w .']{0,200}?)"
_NOTATIONS = (
    rf"^ *{_NAME} {{0,9}}(?:<?--?>|--?|[\u2013\u2014→↔]) {{0,9}}{_NAME}[;,]? {{0,9}}$",
    rf"^ *[(\[{{] ?['\"]?{_NAME}['\"]?, {{0,9}}['\"]?{_NAME}['\"]? ?[)\]}}],? {{0,9}}$",
)
# Two names, one with a hyphen, are not a typed edge: "Jean-Luc Data".
_HYPHENATED = re.compile(r"\w-\w")
_PRINTED_LIST = re.compile(rb"\s*(\w+\()?\[\(")


def one_pair_per_line(text: bytes) -> bytes:
    """A printed Python list, [(1, 2), (2, 3)], as lines (1, 2) and (2, 3)."""
    if not _PRINTED_LIST.match(text) or not text.rstrip().endswith((b")]", b")])")):
        return text
    return re.sub(rb"\), *\(", b")\n(", text[text.index(b"[") + 1 : text.rindex(b"]")])


def as_table(text: bytes, first: list[Line]) -> bytes | None:
    """The text with a tab between the ends of each edge, if its first lines are all typed so."""
    if not first or any(_HYPHENATED.search(t := line.text.strip()) and " " in t for line in first):
        return None
    for notation in _NOTATIONS:
        if all(re.match(notation, line.text) for line in first):
            return re.sub(notation, r"\1\t\2", text.decode(), flags=re.M).encode()
    return None

"""GML. networkx refuses files with repeated edges or letters beyond ASCII, and rounds weights."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

from solver.errors import InputError, WarningNote
from solver.formats.readers.attributes import AttributedGraph, line_error
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted, excerpt

SUFFIXES = (".gml",)

_START = re.compile(r'^[ \t]*(\w+[ \t]+"[^"\n]*"[ \t]+)?graph\s*\[', re.I | re.M)
_KEYWORDS = frozenset(["graph", "directed", "node", "edge", "id", "label", "source", "target"])
_TOKEN = re.compile(r'#.*|"[^"]*"?|[\[\]\n]|[^\s\[\]"]+')
_REFERENCE = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,30});")


def is_gml(source: Source) -> bool:
    start = _START.search(source.head)
    return start is not None and "{" not in re.sub('"[^"]*"', "", source.head[: start.start()])


def read(source: Source) -> Draft:
    limits.DOCUMENT_BYTES.check(len(source.data), "The GML file has")
    records, graphs = AttributedGraph(source.choices), 0
    records.is_y_down = True
    graphics: dict[str, str] = {}  # of the open node
    for path, values, line in _lists(source.text.decode()):
        if path == ["graph"]:
            records.directed |= not graphs and values.get("directed") == "1"
            graphs += 1
        elif graphs:
            continue
        elif path == ["graph", "node", "graphics"]:
            graphics = values
        elif path == ["graph", "node"]:
            key = values.pop("id", values.get("label"))
            if key is None:
                raise line_error(line, "this node has no id")
            records.add_vertex(key, values, f"line {line}")
            records.place_vertex(key, graphics)
            graphics = {}
        elif path == ["graph", "edge"]:
            if "source" not in values or "target" not in values:
                raise line_error(line, "an edge needs a source and a target")
            records.add_edge(values.pop("source"), values.pop("target"))
            for name, text in values.items():
                if name not in ("id", "key"):
                    records.has_edge_values = True
                    records.describe_edge(name, text)
    if not graphs:
        raise InputError("A GML file has a list 'graph [ ... ]', but this one has none.")
    if graphs > 1:
        records.notes.append(WarningNote(f"Read the first of {counted(graphs, 'graph')}."))
    return records.draft()


def _lists(text: str) -> Iterator[tuple[list[str], dict[str, str], int]]:
    """Each list as it closes: the keys that lead to it, its plain values and its first line."""
    path: list[str] = []
    stack: list[tuple[dict[str, str], int]] = [({}, 1)]
    key = None
    for token, line in _tokens(text):
        if key is None and token == "]" and path:
            yield path, *stack.pop()
            path.pop()
        elif key is None:
            if not (token[0].isalpha() or token[0] == "_"):
                raise line_error(line, f"expected a key such as 'id', but found {excerpt(token)}")
            key = token.lower() if token.lower() in _KEYWORDS else token
        elif token == "]":
            raise line_error(line, f"{excerpt(key)} has no value")
        elif token == "[":
            path.append(key)
            stack.append(({}, line))
            if len(path) > limits.NESTING.maximum:
                limits.NESTING.check(len(path), f"In line {line} the nesting has")
            key = None
        else:
            stack[-1][0][key] = _unquoted(token) if token[0] == '"' else token
            key = None
    if path:
        problem = f"the list {excerpt(path[-1])} is never closed. The file may have been cut off"
        raise line_error(stack[-1][1], problem)


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token[0] == '"':
            if token.count('"') < 2:
                raise line_error(line, "a quote is never closed")
            yield token, line
            line += token.count("\n")
        elif token[0] != "#":
            yield token, line


def _unquoted(token: str) -> str:
    return _REFERENCE.sub(lambda match: html.unescape(match[0]), token[1:-1])

"""XML as a stream of elements with line numbers, for the GraphML and GEXF readers.

networkx builds the whole tree, expands entities, rounds weights to floats and rejects or skips
what yEd and Gephi nest, so these readers listen to expat instead.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NoReturn

from solver.errors import InputError, WarningNote
from solver.formats.decoding import decodes
from solver.formats.readers.attributes import AttributedGraph, line_error
from solver.formats.source import Choices, Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import counted, excerpt

Tag = Mapping[str, str]  # the XML attributes of an element

_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w-]{1,30})")


def has_root(source: Source, name: str) -> bool:
    head = source.head.lstrip()
    return head.startswith("<") and bool(re.search(rf"<(\w+:)?{name}[\s>]", head))


class XmlReader:
    """Calls `start` and `end` for each element. Namespaces are dropped, so all versions read."""

    root: str

    def __init__(self, choices: Choices) -> None:
        from xml.parsers import expat

        self.records = AttributedGraph(choices)
        self.path = [""]  # the open elements, without the one that starts or ends
        self.titles: dict[str, str] = {}  # of the node attributes, by their id
        self.edge_titles: dict[str, str] = {}
        self.defaults: dict[str, str] = {}  # by title
        self.open_nodes: list[dict[str, str]] = []  # their attributes, the innermost last
        # A group closes after its members but comes before them, so they wait for it here.
        self._waiting: list[tuple[str, dict[str, str], str]] = []
        self._text: list[str] = []
        self._text_starts: list[int] = []  # of the open elements, in `_text`
        self._graphs = 0
        self._parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity

    def start(self, name: str, tag: Tag) -> None:
        raise NotImplementedError

    def end(self, name: str, text: str) -> None:
        raise NotImplementedError

    def read(self, source: Source) -> Draft:
        from xml.parsers import expat

        limits.DOCUMENT_BYTES.check(len(source.data), "The XML file has")
        text = _as_utf8(source)
        declaration, found, rest = text.partition(b"?>")
        if found and declaration[:1].isspace():  # pasted text: keep the line numbers
            text = declaration.lstrip() + found + declaration.removesuffix(declaration.lstrip())
            text += rest
        try:
            self._parser.Parse(text, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            problem = f"the XML is damaged or cut off ({cause})"
            raise line_error(error.lineno, problem) from error
        if self._graphs > 1:
            self.records.notes.append(
                WarningNote(f"Read the first of {counted(self._graphs, 'graph')}.")
            )
        return self.records.draft()

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber

    def required(self, name: str, tag: Tag, key: str) -> str:
        if key not in tag:
            raise line_error(self.line, f"this <{name}> has no {key}")
        return tag[key]

    def open_node(self, tag: Tag) -> None:
        attributes = dict(self.defaults)
        self.open_nodes.append(attributes)
        self._waiting.append((self.required("node", tag, "id"), attributes, f"line {self.line}"))

    def place_node(self, tag: Tag) -> None:
        """Give the latest node the position in this element."""
        self.records.place_vertex(self._waiting[-1][0], tag)

    def close_node(self) -> None:
        self.open_nodes.pop()
        if not self.open_nodes:
            for node in self._waiting:
                self.records.add_vertex(*node)
            self._waiting.clear()

    def add_edge(self, tag: Tag) -> None:
        source, target = self.required("edge", tag, "source"), self.required("edge", tag, "target")
        self.records.add_edge(source, target)

    def _start(self, name: str, tag: Tag) -> None:
        name, depth = name.rpartition(":")[2], len(self.path)
        if depth == 1 and name != self.root:
            raise line_error(self.line, f"expected <{self.root}>, but found {excerpt(name)}")
        if depth > limits.NESTING.maximum:
            limits.NESTING.check(depth, f"In line {self.line} the nesting has")
        self._graphs += depth == 2 and name == "graph"
        if self._graphs < 2:
            self.start(name, tag)
        self.path.append(name)
        self._text_starts.append(len(self._text))

    def _end(self, _: str) -> None:
        name, first = self.path.pop(), self._text_starts.pop()
        if self._graphs < 2:
            self.end(name, "".join(self._text[first:]))
        del self._text[first:]

    def _refuse_entity(self, name: str, *_: object) -> NoReturn:
        raise line_error(self.line, f"XML entities such as {excerpt(name)} are not expanded")


def _as_utf8(source: Source) -> bytes:
    """A declared code page counts, unless an editor has saved the file as Unicode since."""
    declared = _DECLARED_ENCODING.match(source.data)
    encoding = declared[1].decode() if declared and not source.choices.encoding else "utf-8"
    if encoding.lower().startswith("utf") or decodes(source.data, "utf-8"):
        return source.text
    source.notes.clear()  # of the encoding that was guessed to recognise the file
    try:
        return source.data.decode(encoding).encode()
    except (LookupError, ValueError) as error:
        raise InputError(f"The file cannot be read as {encoding}, which it declares.") from error

"""Graphviz's DOT language, parsed by Lark."""

from __future__ import annotations

import re
from functools import cache
from itertools import pairwise, product
from typing import Any

from solver.formats.readers.attributes import AttributedGraph, line_error
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft

SUFFIXES = (".dot", ".gv")

Attributes = dict[str, str]

# As at graphviz.org/doc/info/lang.html, with the lists of vertices that Graphviz also takes.
_GRAMMAR = r"""
start: "strict"i? (GRAPH | DIGRAPH) id? block
block: "{" ((defaults | setting | chain) ";"?)* "}"
defaults: (GRAPH | NODE | EDGE) attributes+
setting: id "=" id
chain: _end (("--" | "->") _end)* attributes*
_end: vertices | subgraph
subgraph: ("subgraph"i id?)? block
vertices: vertex ("," vertex)*
vertex: id (":" id)*
attributes: "[" (setting (";" | ",")?)* "]"
id: NAME | NUMBER | HTML | STRING ("+" STRING)*

GRAPH: "graph"i
DIGRAPH: "digraph"i
NODE: "node"i
EDGE: "edge"i
NAME: /(?:[a-z_]|[^\x00-\x7f])(?:\w|[^\x00-\x7f])*/i
NUMBER: /-?(?:\.[0-9]+|[0-9]+(?:\.[0-9]*)?)(?:e[-+]?[0-9]+)?(?![a-z_0-9])/i
HTML: /<(?:[^<>]|<[^<>]*>)*>/
STRING: /"(?:[^"\\]|\\.)*"/s
%ignore /[ \t\n\f]+|(?:\/\/|#)[^\n]*|\/\*.*?\*\//s
"""
_GAP = r"(?:\s|(?://|#)[^\n]*+|/\*.*?\*/)*+"
_START = re.compile(rf'{_GAP}(strict\s+)?(di)?graph\b{_GAP}("[^"]*"|[\w.]+)?{_GAP}\{{', re.I | re.S)
_STYLING = ("width", "height", "fontsize", "penwidth", "margin", "sides", "peripheries", "pos")


def is_dot(source: Source) -> bool:
    return bool(_START.match(source.head))


def read(source: Source) -> Draft:
    from lark import UnexpectedInput

    limits.DOT_BYTES.check(len(source.data), "The DOT file has")
    try:
        kind, *_, block = _parser().parse(source.text.decode()).children
    except UnexpectedInput as error:
        problem = f"the DOT is damaged or cut off at column {error.column}"
        raise line_error(error.line, problem) from None
    graph = _Graph(source)
    graph.read_block(block, {"NODE": {}, "EDGE": {}, "GRAPH": {}}, depth=1)
    for key, attributes in graph.vertices.items():
        graph.records.add_vertex(key, _as_meant(attributes), "the file")
    graph.records.directed = kind.type == "DIGRAPH"
    draft = graph.records.draft()
    draft.styling = _STYLING
    return draft


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


class _Graph:
    def __init__(self, source: Source) -> None:
        self.records = AttributedGraph(source.choices)
        self.vertices: dict[str, Attributes] = {}
        self.edges = 0

    def read_block(self, block: Any, outer: dict[str, Attributes], depth: int) -> list[str]:
        """Return the vertices in it. A default holds for what is new, up to the block's end."""
        limits.NESTING.check(depth, "The nesting has")
        defaults, mentioned = dict(outer), []
        for statement in block.children:
            if statement.data == "defaults":
                kind, *lists = statement.children
                defaults[kind.type] = defaults[kind.type] | _attributes(lists)
            elif statement.data == "chain":
                mentioned += self._read_chain(statement.children, defaults, depth)
        return list(dict.fromkeys(mentioned))

    def _read_chain(
        self, parts: list[Any], defaults: dict[str, Attributes], depth: int
    ) -> list[str]:
        own = _attributes([part for part in parts if part.data == "attributes"])
        ends = [
            self._read_end(part, defaults, depth) for part in parts if part.data != "attributes"
        ]
        if len(ends) == 1 and parts[0].data == "vertices":
            for key in ends[0]:
                self.vertices[key] = self.vertices[key] | own
        for tails, heads in pairwise(ends):
            self.edges += len(tails) * len(heads)
            limits.EDGES.check(self.edges, "The file has at least")
            attributes = defaults["EDGE"] | own
            self.records.has_edge_values |= "weight" in attributes
            for edge in product(tails, heads):
                self.records.add_edge(*edge)
                for name, value in attributes.items():
                    self.records.describe_edge(name, value)
        return [key for end in ends for key in end]

    def _read_end(self, end: Any, defaults: dict[str, Attributes], depth: int) -> list[str]:
        if end.data == "subgraph":
            return self.read_block(end.children[-1], defaults, depth + 1)
        keys = [_text(vertex.children[0]) for vertex in end.children]  # without their ports
        for key in keys:
            self.vertices.setdefault(key, defaults["NODE"])
        return keys


def _attributes(lists: list[Any]) -> Attributes:
    settings = (setting.children for each in lists for setting in each.children)
    return {_text(name): _text(value) for name, value in settings}


def _text(name: Any) -> str:
    if name.children[0].type in ("NAME", "NUMBER"):
        return str(name.children[0])
    return "".join(part[1:-1] for part in name.children).replace("\\\n", "").replace('\\"', '"')


def _as_meant(attributes: Attributes) -> Attributes:
    """Without Graphviz's default label, which stands for the id."""
    return {name: value for name, value in attributes.items() if value != r"\N"}

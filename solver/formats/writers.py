"""Saving a graph as one file that reads back with the same order, labels, weights and edges."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from numbers import Integral, Real

import numpy as np

from solver.formats.cells import csv_cell
from solver.graphs.graph import Graph

# What the readers know these files by.
CSV_TITLES = ("kind", "vertex", "neighbour", "weight")
EXACT_LABEL = "label_as_json"

_EDGES_AT_ONCE = 100_000
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_XML_SPACES = str.maketrans({"\t": "&#9;", "\n": "&#10;", "\r": "&#13;"})


@dataclass(frozen=True)
class Writer:
    title: str
    suffix: str
    mime: str
    write: Callable[[Graph], bytes]


def write_dimacs(graph: Graph) -> bytes:
    """The vertices are 1..n. Any other label stands in a comment, as JSON: c label 1 "Ann"."""
    numbers = [str(number) for number in range(1, graph.n + 1)]
    labels = (
        f"c label {number} {text if isinstance(label, Integral) else json.dumps(text)}\n"
        for number, label, text in zip(numbers, graph.labels, _names(graph), strict=True)
        if text != number
    )
    weights = (f"n {number} {text}\n" for number, text in enumerate(_weights(graph), 1))
    edges = _edge_lines(graph, numbers, "e ", " ", "\n")
    return _encoded(chain([f"p edge {graph.n} {graph.m}\n"], labels, weights, edges))


def write_csv(graph: Graph) -> bytes:
    """A row for each vertex with its weight, then a row for each edge."""
    cells = [csv_cell(name) for name in _names(graph)]
    titles = "\ufeff" + ",".join(CSV_TITLES) + "\r\n"  # the mark tells Excel that this is UTF-8
    vertices = (f"vertex,{c},,{w}\r\n" for c, w in zip(cells, _weights(graph), strict=True))
    return _encoded(chain([titles], vertices, _edge_lines(graph, cells, "edge,", ",", ",\r\n")))


def write_graphml(graph: Graph, attributes: Mapping[str, Sequence[object]] | None = None) -> bytes:
    """The labels are the node ids. `attributes` adds, by name, a value or None for each vertex."""
    names = _names(graph)
    ids = [_xml(name) for name in _distinct([_spelled_out(name) for name in names])]
    columns = [("weight", "double" if graph.decimals else "long", _weights(graph))]
    # XML cannot hold control characters, not even as references.
    exact = [
        json.dumps(name) if _NOT_XML.search(name) or _xml(name) != node else None
        for name, node in zip(names, ids, strict=True)
    ]
    extra = {**_coordinates(graph), **(attributes or {})}
    extra |= {EXACT_LABEL: exact} if any(exact) else {}
    columns += [(name, *_typed(values)) for name, values in extra.items()]
    head = [
        '<?xml version="1.0" encoding="UTF-8"?>\n',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n',
        *(
            f'<key id="d{key}" for="node" attr.name="{_xml(name)}" attr.type="{kind}"/>\n'
            for key, (name, kind, _) in enumerate(columns)
        ),
        '<graph edgedefault="undirected">\n',
    ]
    rows = zip(ids, *(texts for *_, texts in columns), strict=True)
    nodes = (_graphml_node(node, texts) for node, *texts in rows)
    edges = _edge_lines(graph, ids, '<edge source="', '" target="', '"/>\n')
    return _encoded(chain(head, nodes, edges, ["</graph>\n</graphml>\n"]))


def _coordinates(graph: Graph) -> dict[str, Sequence[object]]:
    """With y pointing up, as Gephi and networkx draw it."""
    if graph.positions is None:
        return {}
    xs, ys = zip(*graph.positions, strict=True)
    return {"x": [float(x) for x in xs], "y": [round(1.0 - y, 4) for y in ys]}


def _graphml_node(node: str, texts: list[str]) -> str:
    data = "".join(f'<data key="d{key}">{text}</data>' for key, text in enumerate(texts) if text)
    return f'<node id="{node}">{data}</node>\n'


def _typed(values: Sequence[object]) -> tuple[str, list[str]]:
    """The GraphML type that holds all the values, and their texts."""
    given = [value for value in values if value is not None]
    texts = ["" if value is None else _xml(str(value)) for value in values]
    if all(isinstance(value, bool | np.bool_) for value in given):
        return "boolean", [text.lower() for text in texts]
    if all(isinstance(value, Integral) for value in given):
        return "long", texts
    return "double" if all(isinstance(value, Real) for value in given) else "string", texts


def _names(graph: Graph) -> list[str]:
    return _distinct([str(label) for label in graph.labels])


def _distinct(names: list[str]) -> list[str]:
    """Give the labels distinct texts, since 7 and "7" can both be labels of a networkx graph."""
    taken, seen = set(names), set()
    for position, name in enumerate(names):
        if name in seen:
            while name in taken:
                name += "'"
            taken.add(name)
            names[position] = name
        seen.add(name)
    return names


def _weights(graph: Graph) -> list[str]:
    return list(map(graph.weight_text if graph.decimals else str, graph.weights.tolist()))


def _edge_lines(graph: Graph, names: list[str], start: str, middle: str, end: str) -> Iterator[str]:
    firsts = np.array([start + name + middle for name in names], dtype=object)
    seconds = np.array([name + end for name in names], dtype=object)
    edges = graph.edges()
    for first in range(0, len(edges), _EDGES_AT_ONCE):
        u, v = edges[first : first + _EDGES_AT_ONCE].T
        yield "".join(np.column_stack([firsts[u], seconds[v]]).ravel().tolist())


def _spelled_out(text: str) -> str:
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)


def _xml(text: str) -> str:
    return html.escape(_spelled_out(text)).translate(_XML_SPACES)


def _encoded(pieces: Iterator[str]) -> bytes:
    return b"".join(piece.encode(errors="backslashreplace") for piece in pieces)


WRITERS = {
    "dimacs": Writer("DIMACS", ".clq", "text/plain", write_dimacs),
    "graphml": Writer("GraphML", ".graphml", "application/graphml+xml", write_graphml),
    "csv": Writer("CSV", ".csv", "text/csv", write_csv),
}

"""Node-link JSON, as D3, networkx, vis.js, graphology and Cytoscape write it."""

from __future__ import annotations

import json
import re
from typing import Any

import numpy as np

from solver.errors import InputError, WarningNote
from solver.formats.readers.attributes import AttributedGraph, line_error, printable
from solver.formats.readers.lines import is_whole_number
from solver.formats.source import Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.text import excerpt

SUFFIXES = (".json", ".cyjs")

_START = re.compile(r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{])')
_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?')
_ENDS = (("source", "target"), ("from", "to"))
_BY_POSITION = "The links do not match the ids, so they count the nodes from 0."
_NOT_VALUES = frozenset(["source", "target", "from", "to"])
_CX_PARTS = {"metaData", "numberVerification", "CXVersion"}
_SAVE = "Save the graph as node-link JSON, GraphML or an edge list."

Item = dict[str, Any]


class _Number(str):
    """A JSON number as it is written, so that no digit is lost."""


def is_json(source: Source) -> bool:
    return bool(_START.match(source.head))


def read(source: Source) -> Draft:
    graph = _graph(_parse(source))
    nodes = _nodes(graph.get("nodes", []))
    links = _links(graph.get("links") or graph.get("edges") or [])
    pairs = [_ends(link, number) for number, link in enumerate(links, 1)]
    records = AttributedGraph(source.choices)
    keys = _keys(nodes, {end for pair in pairs for end in pair}, records.notes)
    for number, (key, node) in enumerate(zip(keys or _ids(nodes), nodes, strict=True), 1):
        scalars = {k: _text(v) for k, v in node.items() if v is not None and k != "id"}
        records.add_vertex(key, scalars, f"node {number}")
        if isinstance(node.get("position"), dict):  # of Cytoscape
            records.place_vertex(key, node["position"])
    by_position = {} if keys else {str(i): key for i, key in enumerate(_ids(nodes))}
    for (u, v), link in zip(pairs, links, strict=True):
        records.add_edge(by_position.get(u, u), by_position.get(v, v))
        for name, value in link.items():
            if name not in _NOT_VALUES and isinstance(value, str):
                records.describe_edge(printable(name), value)
    records.is_y_down = True
    records.directed = graph.get("directed") is True
    records.has_edge_values = any("weight" in link or "value" in link for link in links)
    draft = records.draft()
    draft.has_edge_values |= draft.edge_values is not None
    return draft


def _parse(source: Source) -> object:
    limits.JSON_BYTES.check(len(source.data), "The JSON file has")
    marks = np.frombuffer(re.sub(rb"[^\[\]{}]+", b"", _STRING.sub(b"", source.text)), np.uint8)
    steps = np.where(np.isin(marks, list(b"[{")), np.int8(1), np.int8(-1))
    limits.NESTING.check(int(steps.cumsum(dtype=np.int32).max(initial=0)), "The nesting has")
    try:
        text = source.text.decode()
        return json.loads(text, parse_int=_Number, parse_float=_Number, parse_constant=_Number)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and error.doc[error.pos] in "{[":
            raise InputError(f"This is JSON Lines, which cannot be read. {_SAVE}") from None
        problem = f"the JSON is damaged or cut off ({error.msg}: column {error.colno})"
        raise line_error(error.lineno, problem) from error


def _graph(document: object) -> Item:
    if isinstance(document, list):
        if document and all(_is_matrix_row(row, len(document)) for row in document):
            raise InputError("This looks like an adjacency matrix in JSON. Save it as CSV.")
        if any(isinstance(item, dict) and item.keys() & _CX_PARTS for item in document[:3]):
            raise InputError(f"This is Cytoscape's CX format, which cannot be read. {_SAVE}")
        is_flat = all(isinstance(item, dict) and "data" in item for item in document)
        return _nodes_and_edges(document) if is_flat else {"links": document}
    if isinstance(document, dict):
        if isinstance(document.get("elements"), list):
            return document | _nodes_and_edges(document["elements"])
        for graph in (document, document.get("graph"), document.get("elements")):
            if isinstance(graph, dict) and graph.keys() & {"links", "edges"}:
                return document | graph
    raise InputError('A graph in JSON has a list "nodes" and a list "links" or "edges".')


def _nodes_and_edges(elements: list[Any]) -> Item:
    """Cytoscape's flat list, in which an element with two ends is an edge."""
    graph: Item = {"nodes": [], "edges": []}
    for element in map(_link, elements):
        has_ends = any(element.keys() >= set(ends) for ends in _ENDS)
        is_edge = element.get("group") == "edges" or (has_ends and element.get("group") != "nodes")
        graph["edges" if is_edge else "nodes"].append(element)
    return graph


def _is_matrix_row(row: object, size: int) -> bool:
    if not isinstance(row, list) or len(row) != size:
        return False
    return size > 3 or all(cell in ("0", "1") for cell in row)  # shorter rows may be links


def _nodes(nodes: object) -> list[Item]:
    if isinstance(nodes, dict):  # by id
        return [{**(_flat(n) if isinstance(n, dict) else {}), "id": k} for k, n in nodes.items()]
    if not isinstance(nodes, list):
        raise InputError('"nodes" must be a list.')
    return [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]


def _links(links: object) -> list[Item]:
    if not isinstance(links, list):
        raise InputError('"links" or "edges" must be a list.')
    return [_link(link) for link in links]


def _link(link: object) -> Item:
    if isinstance(link, list) and len(link) <= 3:
        return dict(zip(("source", "target", "weight"), link, strict=False))
    return _flat(link) if isinstance(link, dict) else {}


def _flat(item: Item) -> Item:
    if "key" in item and "attributes" in item:  # graphology's key outranks an attribute "id"
        item = {"id": item["key"]} | item
    for key in ("data", "attributes", "metadata", "properties"):
        if isinstance(item.get(key), dict):
            item = item.pop(key) | item
    return item


def _ends(link: Item, number: int) -> tuple[str, str]:
    for source, target in _ENDS:
        if link.get(source) is not None and link.get(target) is not None:
            return _text(link[source]), _text(link[target])
    raise InputError(f'Link {number:,} needs a "source" and a "target".')


def _text(value: object) -> str:
    if isinstance(value, dict):  # D3 replaces the ends of a link with the nodes themselves
        value = value.get("id", value.get("index", value.get("name", value)))
    if isinstance(value, list):  # a tuple of networkx
        return f"({', '.join(map(_text, value))})"
    return value if isinstance(value, _Number) else printable(str(value))


def _column(nodes: list[Item], field: str) -> list[str]:
    """The field's values if every node has one."""
    complete = all(node.get(field) is not None for node in nodes)
    return [_text(node[field]) for node in nodes] if complete else []


def _ids(nodes: list[Item]) -> list[str]:
    return _column(nodes, "id") or _column(nodes, "key") or [str(i) for i in range(len(nodes))]


def _keys(nodes: list[Item], ends: set[str], notes: list[str]) -> list[str] | None:
    """What the links call each node, or None if they give its position."""
    ids = _column(nodes, "id") or _column(nodes, "key")
    if not nodes or (ids and ends <= set(ids)):
        return ids
    if all(isinstance(end, _Number) and _is_position(end, len(nodes)) for end in ends):
        if ids:
            notes.append(
                _BY_POSITION if not any(map(is_whole_number, ids)) else WarningNote(_BY_POSITION)
            )
        return None
    for field in ("name", "label"):
        if (names := _column(nodes, field)) and ends <= set(names):
            return names
    if ids or not ends.isdisjoint(_column(nodes, "name")):
        return ids or _column(nodes, "name")
    if stray := sorted(end for end in ends if not _is_position(end, len(nodes))):
        raise InputError(
            f"A link ends at {excerpt(stray[0])}, but not all nodes have an id, "
            f"and their positions run from 0 to {len(nodes) - 1:,}."
        )
    return None


def _is_position(end: str, count: int) -> bool:
    return is_whole_number(end) and int(end) < count

"""GraphML, as networkx, igraph, Gephi and yEd write it."""

from __future__ import annotations

from solver.errors import WarningNote
from solver.formats.readers.attributes import json_string, line_error, relabel
from solver.formats.readers.xml_stream import Tag, XmlReader, has_root
from solver.formats.source import Choices, Source
from solver.formats.writers import EXACT_LABEL
from solver.graphs.draft import Draft
from solver.text import counted

SUFFIXES = (".graphml",)


def is_graphml(source: Source) -> bool:
    return has_root(source, "graphml")


def read(source: Source) -> Draft:
    reader = _Reader(source.choices)
    draft = reader.read(source)
    if reader.exact_labels:
        texts = [reader.exact_labels.get(str(label), str(label)) for label in draft.labels]
        if len(set(texts)) == len(texts):
            relabel(draft, texts)
    if reader.groups:
        draft.notes.append(
            f"Merged {counted(reader.groups, 'nested graph')} into one. Each group is a vertex."
        )
    if reader.hyperedges:
        draft.notes.append(WarningNote(f"Ignored {counted(reader.hyperedges, 'hyperedge')}."))
    return draft


class _Reader(XmlReader):
    root = "graphml"

    def __init__(self, choices: Choices) -> None:
        super().__init__(choices)
        self.groups = self.hyperedges = 0
        self.exact_labels: dict[str, str] = {}
        self._key = ""  # of the open <key> or <data>
        self._node = ""  # the latest id
        self._arcs_by_default = False

    def start(self, name: str, tag: Tag) -> None:
        parent = self.path[-1]
        if name == "edge" and parent == "graph":
            self.add_edge(tag)
            own = tag.get("directed")
            self.records.directed |= own in ("true", "1") if own else self._arcs_by_default
        elif name == "node" and parent == "graph":
            self.open_node(tag)
            self._node = tag["id"]
        elif name == "data":
            self._key = tag.get("key", "")
        elif name == "key":
            self._key = tag.get("id", "")
            if tag.get("for", "all") in ("node", "all"):
                self.titles[self._key] = tag.get("attr.name", self._key)
            if tag.get("for", "all") in ("edge", "all"):
                self.edge_titles[self._key] = tag.get("attr.name", self._key)
        elif name == "graph" and parent == "graphml":
            self._arcs_by_default = tag.get("edgedefault") == "directed"
        elif name == "graph":
            self.groups += 1
        elif name == "Geometry" and self.open_nodes:  # of yEd
            self.place_node(tag)
            self.records.is_y_down = True
        elif name == "hyperedge":
            self.hyperedges += 1

    def end(self, name: str, text: str) -> None:
        parent = self.path[-1]
        if name == "node" and parent == "graph":
            self.close_node()
        elif not text.strip():
            return
        elif name == "data" and parent == "edge":
            self.records.has_edge_values = True
            self.records.describe_edge(self.edge_titles.get(self._key, self._key), text)
        elif name == "default" and parent == "key":
            if self._key in self.titles:
                self.defaults[self.titles[self._key]] = text
            if self._key in self.edge_titles:
                self.records.edge_attributes.defaults[self.edge_titles[self._key]] = text
        elif name == "data" and self.titles.get(self._key) == EXACT_LABEL:
            self.exact_labels[self._node] = self._exact_label(text)
        elif name == "data" and parent == "node" and self.open_nodes:
            self.open_nodes[-1][self.titles.get(self._key, self._key)] = text.strip()
        elif self.open_nodes and (name in ("NodeLabel", "Label.Text") and "edge" not in self.path):
            self.open_nodes[-1].setdefault("label", text.strip())  # what yEd draws

    def _exact_label(self, text: str) -> str:
        if (label := json_string(text)) is None:
            raise line_error(self.line, f"{EXACT_LABEL} is not a JSON string")
        return label

"""Gephi's GEXF, in all versions."""

from __future__ import annotations

from solver.formats.readers.xml_stream import Tag, XmlReader, has_root
from solver.formats.source import Choices, Source
from solver.graphs.draft import Draft

SUFFIXES = (".gexf",)

_OWN = ("label", "weight")  # what a <node> may say without an <attvalue>
_TIMES = frozenset(["start", "end", "timestamp", "timestamps", "intervals"])


def is_gexf(source: Source) -> bool:
    return has_root(source, "gexf")


def read(source: Source) -> Draft:
    reader = _Reader(source.choices)
    draft = reader.read(source)
    draft.styling = () if "size" in reader.titles.values() else ("size",)
    if reader.nested:
        draft.notes.append("Ignored the hierarchy: each group became an ordinary vertex.")
    if reader.timed:
        draft.notes.append(
            "Ignored the times: all vertices and edges count, and attributes have their last value."
        )
    return draft


class _Reader(XmlReader):
    root = "gexf"

    def __init__(self, choices: Choices) -> None:
        super().__init__(choices)
        self.nested = self.timed = False
        self._title = ""  # of the open <attribute>
        self._about_nodes = False
        self._edge_type = "undirected"

    def start(self, name: str, tag: Tag) -> None:
        self.timed |= not _TIMES.isdisjoint(tag)
        if name == "edge":
            self.add_edge(tag)
            self.records.directed |= tag.get("type", self._edge_type) == "directed"
            if "weight" in tag:
                self.records.has_edge_values = True
                self.records.edge_attributes.defaults["weight"] = "1"  # Gephi leaves that out
                self.records.describe_edge("weight", tag["weight"])
        elif name == "node":
            self.nested |= bool(self.open_nodes) or "pid" in tag
            self.open_node(tag)
            self.open_nodes[-1] |= {key: tag[key] for key in tag if key.lower() in _OWN}
        elif name == "attvalue" and "edge" in self.path:
            self.records.has_edge_values = True
            key = tag.get("for", tag.get("id", ""))
            self.records.describe_edge(self.edge_titles.get(key, key), tag.get("value", ""))
        elif name == "attvalue" and self.open_nodes:
            key = tag.get("for", tag.get("id", ""))  # "id" in version 1.0
            self.open_nodes[-1][self.titles.get(key, key)] = tag.get("value", "")
        elif name == "size" and self.open_nodes:
            self.open_nodes[-1].setdefault("size", tag.get("value", ""))
        elif name == "position" and self.open_nodes:
            self.place_node(tag)
        elif name == "attributes":
            self._about_nodes = tag.get("class", "node") == "node"
        elif name == "attribute" and self._about_nodes:
            key = self.required(name, tag, "id")
            self._title = self.titles[key] = tag.get("title", key)
        elif name == "attribute":
            key = tag.get("id", "")
            self._title = self.edge_titles[key] = tag.get("title", key)
        elif name == "graph":
            self._edge_type = tag.get("defaultedgetype", self._edge_type)

    def end(self, name: str, text: str) -> None:
        if name == "default" and self._about_nodes:
            self.defaults[self._title] = text.strip()
        elif name == "default":
            self.records.edge_attributes.defaults[self._title] = text
        elif name == "node":
            self.close_node()

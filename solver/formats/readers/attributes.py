"""What formats share that describe each vertex by an id and attributes: ids, names and weights."""

from __future__ import annotations

import json
import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from solver.errors import InputError, WarningNote
from solver.formats.readers.edge_values import EdgeAttributes
from solver.formats.source import Choices
from solver.graphs.draft import Draft
from solver.graphs.positions import MOST_PLACED
from solver.text import counted, excerpt

Attributes = Mapping[str, str]

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_NUMBER = re.compile(r"\s*[-+]?([0-9]+([.,][0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?\s*")


def line_error(number: int, problem: str) -> InputError:
    return InputError(f"In line {number}: {problem}.")


class AttributedGraph:
    """Collects vertices and edges by id, in any order."""

    def __init__(self, choices: Choices | None = None) -> None:
        self.edge_attributes = EdgeAttributes(choices or Choices())
        self.directed = False
        self.has_edge_values = False
        self.is_y_down = False
        self.notes: list[str] = []
        self._points: dict[str, tuple[str, str]] = {}
        self._mentions: dict[str, int] = {}
        self._declared: dict[str, Attributes] = {}
        self._ends = array("i")
        self._repeats = 0

    def add_vertex(self, key: str, attributes: Attributes, place: str) -> None:
        """`place` tells the user where the vertex stands: "line 7"."""
        self._repeats += key in self._declared
        if self._declared.setdefault(key, attributes) != attributes:
            raise InputError(f"In {place}: another vertex already has the id {excerpt(key)}.")

    def place_vertex(self, key: str, point: Mapping[str, str]) -> None:
        """Note where a drawing program has put a vertex, if `point` has an x and a y."""
        if "x" in point and "y" in point and len(self._points) < MOST_PLACED:
            self._points[key] = point["x"], point["y"]

    def declares(self, key: str) -> bool:
        return key in self._declared

    def add_edge(self, source: str, target: str) -> None:
        mentions = self._mentions
        self._ends.append(mentions.setdefault(source, len(mentions)))
        self._ends.append(mentions.setdefault(target, len(mentions)))

    def describe_edge(self, name: str, text: str) -> None:
        """Give the latest edge an attribute."""
        if self._ends:
            self.edge_attributes.add(len(self._ends) // 2 - 1, name, text)

    def draft(self) -> Draft:
        """The declared vertices in their order, then those that only edges mention."""
        undeclared = [key for key in self._mentions if key not in self._declared]
        positions = {key: position for position, key in enumerate([*self._declared, *undeclared])}
        by_mention = np.array([positions[key] for key in self._mentions], dtype=np.int32)
        draft = Draft((), by_mention[np.asarray(self._ends)].reshape(-1, 2), notes=self.notes)
        draft.directed, draft.has_edge_values = self.directed, self.has_edge_values
        draft.edge_values = self.edge_attributes.values(len(draft.edges))
        draft.used_choices = ["value_column"]
        draft.points = {positions[key]: point for key, point in self._points.items()}
        draft.is_y_down = self.is_y_down
        relabel(draft, list(positions))
        describe(draft, dict(enumerate(self._declared.values())))
        if undeclared:
            note = (
                f"Added {counted(len(undeclared), 'vertex', 'vertices')} that only the edges "
                f"mention (the first is {excerpt(undeclared[0])})."
            )
            draft.notes.append(WarningNote(note) if self._declared else note)
        if self._repeats:
            draft.notes.append(f"Merged {counted(self._repeats, 'repeat')} of a vertex.")
        return draft


def relabel(draft: Draft, texts: Sequence[str]) -> None:
    """Label the vertices by these distinct texts, as numbers if all are whole numbers."""
    labels: Sequence[Hashable] = texts
    if texts and all(map(_INTEGER.fullmatch, texts)):
        labels = numbers = [int(text) for text in texts]
        if (smallest := min(numbers)) >= 0:
            draft.numbers = np.array(numbers, dtype=np.int64) + (smallest == 0)
    draft.labels = tuple(labels)


def describe(draft: Draft, vertices: Mapping[int, Attributes]) -> None:
    """Take names, weights and other numbers from the attributes of the vertices, by position."""
    columns: dict[str, dict[int, str]] = defaultdict(dict)
    for position, attributes in vertices.items():
        for name, value in attributes.items():
            if value.strip():
                columns[name][position] = value
    draft.attributes = {
        name: column
        for name, column in columns.items()
        if any(map(_NUMBER.fullmatch, column.values()))
    } | {"weight": _in_any_case(columns, "weight")}
    draft.text_attributes = dict(columns)
    _take_names(draft, [_in_any_case(columns, "label"), _in_any_case(columns, "name")])


def _in_any_case(columns: Mapping[str, dict[int, str]], name: str) -> dict[int, str]:
    """Find an attribute in any letter case. If a vertex has several, the lower case one wins."""
    spellings = sorted(title for title in columns if title.strip().lower() == name)
    return {position: value for title in spellings for position, value in columns[title].items()}


def _take_names(draft: Draft, candidates: list[dict[int, str]]) -> None:
    """The first candidate that tells all vertices apart. A vertex without a name keeps its id."""
    repeated = []
    for names in filter(None, candidates):
        texts = [names.get(position) or str(key) for position, key in enumerate(draft.labels)]
        commonest, count = Counter(texts).most_common(1)[0]
        if count == 1:
            relabel(draft, texts)
            return
        repeated.append(commonest)
    if repeated:
        draft.notes.append(
            f"Labelled the vertices by their ids, as several have the name {excerpt(repeated[0])}."
        )


def json_string(text: str) -> str | None:
    """Decode a JSON string, if the text is one."""
    try:
        return printable(json.loads(text)) if text.startswith('"') else None
    except ValueError:
        return None


def printable(text: str) -> str:
    """Replace lone surrogates, which JSON can hold but no output could encode."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()

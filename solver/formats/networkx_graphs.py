"""Reading a networkx graph."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.formats.readers.edge_values import names_edge
from solver.formats.source import Choices
from solver.graphs.draft import Draft
from solver.text import listed

if TYPE_CHECKING:
    import networkx as nx


def draft_from_networkx(nx_graph: nx.Graph, choices: Choices | None = None) -> Draft:
    """The nodes are the labels, in their order. The input is left unchanged."""
    labels = tuple(nx_graph)
    positions = {node: position for position, node in enumerate(labels)}
    ends = (positions[node] for edge in nx_graph.edges() for node in edge)
    attributes: dict[str, dict[int, object]] = defaultdict(dict)
    for position, (_, data) in enumerate(nx_graph.nodes(data=True)):
        for key, value in data.items():
            if value is not None:
                attributes[str(key)][position] = value
    # As in files, the letter case of "weight" does not matter, and lower case wins.
    spellings = sorted(name for name in attributes if name.strip().lower() == "weight")
    if spellings:
        attributes["weight"] = {v: w for name in spellings for v, w in attributes[name].items()}
    draft = Draft(labels, np.fromiter(ends, dtype=np.int32).reshape(-1, 2), dict(attributes))
    draft.numbers, draft.directed = numbers_of(labels), nx_graph.is_directed()
    draft.edge_values = _edge_values(nx_graph, choices or Choices())
    draft.has_edge_values = draft.edge_values is not None
    draft.used_choices = ["value_column"] if draft.has_edge_values else []
    return draft


def numbers_of(labels: Sequence[Any]) -> NDArray[np.int64] | None:
    """The i of mod200, if all labels are numbers."""
    if not all(isinstance(label, int | np.integer) and 0 <= label < 2**62 for label in labels):
        return None
    return np.array(labels, dtype=np.int64) + (0 in labels)


def _edge_values(nx_graph: nx.Graph, choices: Choices) -> NDArray[np.float64] | None:
    """The chosen attribute of each edge, or else "weight", or else the only numeric one."""
    rows = [data for *_, data in nx_graph.edges(data=True)]
    names = {str(key): key for row in rows for key in row if isinstance(row[key], Real | Decimal)}
    name = choices.value_column
    if name is None:
        names = {text: key for text, key in names.items() if not names_edge(text)}
        name = next(iter(names)) if len(names) == 1 else "weight"
    if str(name) not in names:
        if choices.threshold is not None and names:
            raise InputError(f"Name an attribute with value_column=, from {listed(sorted(names))}.")
        return None
    # Without a threshold, an edge that lacks the attribute is just an edge, as in networkx.
    absent = 1 if choices.threshold is None else np.nan
    values = (row.get(names[str(name)], absent) for row in rows)
    return np.array([v if isinstance(v, Real | Decimal) else np.nan for v in values], dtype=float)

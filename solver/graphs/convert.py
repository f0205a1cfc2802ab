"""To and from networkx."""

from __future__ import annotations

from collections import defaultdict
from decimal import Decimal
from typing import TYPE_CHECKING

import numpy as np

from solver.errors import InputError
from solver.graphs.draft import Draft
from solver.graphs.graph import Graph

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(nx_graph: nx.Graph, *, weights: str = "auto") -> Graph:
    """A Graph with the nodes as labels, in their order, weighed by their attribute "weight".

    Directed graphs and multigraphs are made simple, with notes. The input is left unchanged.
    """
    import networkx as nx

    if not isinstance(nx_graph, nx.Graph):
        raise InputError(
            f"Expected a graph from solver.load or networkx, not a {type(nx_graph).__name__}."
        )
    name = str(nx_graph.name) or "graph"
    return draft_from_networkx(nx_graph).build(name, weights)


def draft_from_networkx(nx_graph: nx.Graph) -> Draft:
    labels = tuple(nx_graph)
    positions = {node: position for position, node in enumerate(labels)}
    ends = (positions[node] for edge in nx_graph.edges() for node in edge)
    attributes: dict[str, dict[int, object]] = defaultdict(dict)
    for position, (_, data) in enumerate(nx_graph.nodes(data=True)):
        for key, value in data.items():
            if value is not None:
                attributes[str(key)][position] = value
    draft = Draft(labels, np.fromiter(ends, dtype=np.int32).reshape(-1, 2), dict(attributes))
    if all(isinstance(node, int | np.integer) and 0 <= node < 2**62 for node in labels):
        draft.numbers = np.array(labels, dtype=np.int64) + (0 in positions)
    draft.directed = nx_graph.is_directed()
    draft.has_edge_values = any("weight" in data for *_, data in nx_graph.edges(data=True))
    return draft


def to_networkx(graph: Graph) -> nx.Graph:
    """The graph on its own labels, with the node attribute "weight".

    Weights are Python ints, as networkx's clique search demands, or Decimals if they have decimals.
    """
    import networkx as nx

    nx_graph = nx.Graph(name=graph.name)
    labels = graph.labels
    for label, units in zip(labels, graph.weights.tolist(), strict=True):
        weight = Decimal(graph.weight_text(units)) if graph.decimals else units
        nx_graph.add_node(label, weight=weight)
    nx_graph.add_edges_from((labels[u], labels[v]) for u, v in graph.edges().tolist())
    return nx_graph

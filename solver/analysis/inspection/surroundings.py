"""Finding a vertex by its name, and the vertices that tie it to a clique."""

from __future__ import annotations

import heapq
from collections.abc import Collection, Sequence

import numpy as np

from solver.graphs.graph import Graph
from solver.graphs.sparse_matrix import sparse_adjacency

LONGEST_PATH = 6


def matching_vertices(graph: Graph, text: str, most: int) -> tuple[list[int], int]:
    """The vertex of that name, or else the shortest names that contain it, and how many do."""
    name = text.strip()
    wanted = name.casefold()
    names = {v: own for v, own in enumerate(map(str, graph.labels)) if wanted in own.casefold()}
    found = [vertex for vertex, own in names.items() if own == name] or list(names)
    return heapq.nsmallest(most, found, key=lambda vertex: len(names[vertex])), len(found)


def lacking_members(graph: Graph, clique: Sequence[int], vertex: int) -> list[int]:
    """The other members to which the vertex has no edge."""
    lacking = np.setdiff1d(np.array(clique, dtype=np.intp), graph.neighbors(vertex))
    return lacking[lacking != vertex].tolist()


def hidden_neighbors(graph: Graph, vertex: int, shown: Collection[int]) -> list[int]:
    """Its neighbours that are not shown, heaviest first."""
    hidden = np.setdiff1d(graph.neighbors(vertex), list(shown))
    return hidden[np.argsort(-graph.weights[hidden], kind="stable")].tolist()


def path_to_clique(graph: Graph, clique: Sequence[int], vertex: int) -> list[int] | None:
    """A shortest path from the vertex, less the member at its end. None if none is short."""
    matrix = sparse_adjacency(graph)
    distances = np.full(graph.n, -1, dtype=np.int8)
    distances[list(clique)] = 0
    for distance in range(LONGEST_PATH):
        if distances[vertex] < 0:
            reached = matrix[np.flatnonzero(distances == distance)].indices
            distances[reached[distances[reached] < 0]] = distance + 1
    if distances[vertex] < 0:
        return None
    path = []
    while distances[vertex] > 0:
        path.append(vertex)
        around = graph.neighbors(vertex)
        vertex = int(around[distances[around] == distances[vertex] - 1][0])
    return path

"""Which part of a graph to draw: all of a small one, else a clique and what matters around it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph
from solver.views.layout import Edges, Layout, network_layout, packed_layout

# What stays legible on a projector.
WHOLE_VERTICES = 100
WHOLE_EDGES = 600
PART_VERTICES = 36
PART_EDGES = 130


@dataclass(frozen=True, eq=False)
class Scene:
    """The vertices to draw and their places. `links` are pairs of positions in `vertices`.

    Where nearly all pairs are adjacent the scene is `inverted`: links are the missing edges.
    `folded` members are in every clique of the scene and share one extra place, the last.
    """

    graph: Graph
    vertices: tuple[int, ...]
    links: Edges
    layout: Layout
    inverted: bool = False
    folded: tuple[int, ...] = ()
    caption: str = ""


def fits_whole(graph: Graph) -> bool:
    return graph.n <= WHOLE_VERTICES and graph.m <= WHOLE_EDGES


def scene_around(graph: Graph, cliques: Sequence[Sequence[int]]) -> Scene:
    """One scene for all these cliques, so that nothing moves while stepping through them."""
    if fits_whole(graph):
        everything = tuple(range(graph.n))
        links = _pairs(_adjacency(graph, everything))
        return Scene(graph, everything, links, network_layout(graph.n, links))

    visits = Counter(int(vertex) for clique in cliques for vertex in clique)
    moving = sorted(v for v in visits if visits[v] < len(cliques))
    staying = sorted(visits.keys() - moving, key=lambda v: (-graph.weights[v], v))
    room = max(PART_VERTICES - len(moving), 4)
    kept = staying if len(staying) <= room + 8 else staying[: room // 2]
    nearby = _nearby(graph, cliques[len(cliques) // 2], list(visits), room - len(kept))
    vertices = (*kept, *moving, *nearby)
    return _part(graph, vertices, len(kept), folded=tuple(staying[len(kept) :]))


def scene_of(graph: Graph) -> Scene:
    """A first look at a graph, before any search: all of it, or its best connected corner."""
    return scene_around(graph, [[int(graph.degrees.argmax())]])


def _nearby(graph: Graph, clique: Sequence[int], taken: list[int], count: int) -> list[int]:
    """The vertices adjacent to most of the clique, heaviest first: candidates and near misses."""
    closeness = graph.adjacent_counts(clique)
    closeness[taken] = 0
    near = np.flatnonzero(closeness)
    order = np.lexsort((-graph.weights[near], -closeness[near]))
    return near[order[: max(count, 0)]].tolist()


def _part(graph: Graph, vertices: tuple[int, ...], central: int, folded: tuple[int, ...]) -> Scene:
    adjacency = _adjacency(graph, vertices)
    if folded:
        to_all = graph.adjacent_counts(folded)[list(vertices)] == len(folded)
        adjacency = np.block([[adjacency, to_all[:, None]], [to_all, np.zeros(1, dtype=bool)]])
    size = len(adjacency)
    present, missing = _pairs(adjacency), _pairs(~adjacency)
    inverted = len(present) > PART_EDGES and len(missing) < len(present)
    if inverted:
        middle = (*range(central), *range(len(vertices), size))
        links, layout = missing, packed_layout(size, missing, middle)
    else:
        links, layout = present, network_layout(size, present)
    caption = _caption(graph, len(vertices), len(folded), inverted)
    return Scene(graph, vertices, links, layout, inverted, folded, caption)


def _caption(graph: Graph, shown: int, folded: int, inverted: bool) -> str:
    sentences = []
    if shown < graph.n:
        sentences.append(f"{shown} of {graph.n:,} vertices; those further away are left out.")
    if folded:
        sentences.append(f"“+{folded}” stands for {folded} more members of C.")
    if inverted:
        sentences.append("Most pairs are adjacent, so dashes mark the edges missing to C.")
    return " ".join(sentences)


def _adjacency(graph: Graph, vertices: Sequence[int]) -> NDArray[np.bool_]:
    return np.array([np.isin(vertices, graph.neighbors(vertex)) for vertex in vertices])


def _pairs(matrix: NDArray[np.bool_]) -> Edges:
    return tuple((u, v) for u, v in np.argwhere(np.triu(matrix, 1)).tolist())

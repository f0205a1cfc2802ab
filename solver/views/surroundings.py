"""Which part of a graph to draw: all of a small one, else a clique and what matters around it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist

from solver.graphs.graph import Graph
from solver.views.layout import MAX_SPACING, Edges, Layout, network_layout, packed_layout
from solver.views.theme import LONGEST_INSIDE

# What stays legible on a projector.
WHOLE_VERTICES = 100
WHOLE_EDGES = 600
WHOLE_NAMED_VERTICES = 40
WHOLE_LIMITS = (
    f"{WHOLE_VERTICES} vertices ({WHOLE_NAMED_VERTICES} with long names) and {WHOLE_EDGES} edges"
)
# Of a part: all members up to MOST_MEMBERS, and neighbours to fill it up to PART_VERTICES.
MOST_MEMBERS = 50
PART_VERTICES = 24
FEWEST_NEIGHBORS = 3
PART_EDGES = 130


@dataclass(frozen=True, eq=False)
class Scene:
    """The vertices to draw and their places. `links` are pairs of positions in `vertices`.

    A `crowded` scene has too many edges to follow, so only those at members of C are drawn.
    Where nearly all pairs are adjacent the scene is `inverted`: links are the missing edges.
    `folded` members are in every clique of the scene and share one extra place, the last.
    """

    graph: Graph
    vertices: tuple[int, ...]
    links: Edges
    layout: Layout
    crowded: bool = False
    inverted: bool = False
    folded: tuple[int, ...] = ()
    caption: str = ""


def fits_whole(graph: Graph) -> bool:
    if graph.n > WHOLE_VERTICES or graph.m > WHOLE_EDGES:
        return False
    has_names = any(len(str(label)) > LONGEST_INSIDE for label in graph.labels)
    return graph.n <= WHOLE_NAMED_VERTICES or not has_names


def scene_around(graph: Graph, cliques: Sequence[Sequence[int]]) -> Scene:
    """One scene for all these cliques, so that nothing moves while stepping through them."""
    if fits_whole(graph):
        everything = tuple(range(graph.n))
        links = _pairs(_adjacency(graph, everything))
        return Scene(graph, everything, links, _whole_layout(graph, links))

    visits = Counter(int(vertex) for clique in cliques for vertex in clique)
    moving = sorted(v for v in visits if visits[v] < len(cliques))
    staying = sorted(visits.keys() - moving, key=lambda v: (-graph.weights[v], v))
    kept = (
        staying if len(visits) <= MOST_MEMBERS else staying[: max(PART_VERTICES - len(moving), 4)]
    )
    folded = tuple(staying[len(kept) :])
    if len(folded) < 2:
        kept, folded = staying, ()
    heaviest = max(cliques, key=lambda clique: graph.weights[list(clique)].sum())
    room = max(PART_VERTICES - len(kept) - len(moving), FEWEST_NEIGHBORS)
    vertices = (*kept, *moving, *_nearby(graph, heaviest, list(visits), room))
    return _part(graph, vertices, set(heaviest), folded)


def scene_of(graph: Graph) -> Scene:
    """A first look at a graph, before any search: all of it, or its best connected corner."""
    hub = int(graph.degrees.argmax())
    if fits_whole(graph):
        return scene_around(graph, [[hub]])
    neighbors = graph.neighbors(hub)
    best_connected = neighbors[np.argsort(-graph.degrees[neighbors], kind="stable")]
    scene = _part(graph, (hub, *best_connected[: PART_VERTICES - 1].tolist()), {hub}, ())
    caption = f"Around the vertex of highest degree: {len(scene.vertices)} of {graph.n:,} vertices."
    return replace(scene, caption=caption + " Dashes mark missing edges." * scene.inverted)


def _whole_layout(graph: Graph, links: Edges) -> Layout:
    if graph.positions is None:
        return network_layout(graph.n, links)
    points = np.array(graph.positions)
    return Layout(points, float(pdist(points).min(initial=MAX_SPACING)))


def _nearby(graph: Graph, clique: Sequence[int], taken: list[int], count: int) -> list[int]:
    """The vertices adjacent to most of the clique, heaviest first: candidates and near misses."""
    closeness = graph.adjacent_counts(clique)
    closeness[taken] = 0
    near = np.flatnonzero(closeness)
    order = np.lexsort((-graph.weights[near], -closeness[near]))
    return near[order[:count]].tolist()


def _part(
    graph: Graph, vertices: tuple[int, ...], central: set[int], folded: tuple[int, ...]
) -> Scene:
    adjacency = _adjacency(graph, vertices)
    if folded:
        to_all = graph.adjacent_counts(folded)[list(vertices)] == len(folded)
        adjacency = np.block([[adjacency, to_all[:, None]], [to_all, np.zeros(1, dtype=bool)]])
    size = len(adjacency)
    present, missing = _pairs(adjacency), _pairs(~adjacency)
    crowded = len(present) > PART_EDGES
    inverted = crowded and len(present) > 2.5 * len(missing)
    if inverted:
        middle = (*(i for i, v in enumerate(vertices) if v in central), *range(len(vertices), size))
        links, layout = missing, packed_layout(size, missing, middle)
    else:
        links, layout = present, network_layout(size, present)
    caption = _caption(graph, len(vertices), len(folded), crowded, inverted)
    return Scene(graph, vertices, links, layout, crowded, inverted, folded, caption)


def _caption(graph: Graph, shown: int, folded: int, crowded: bool, inverted: bool) -> str:
    sentences = []
    if shown < graph.n:
        sentences.append(f"Only C and its surroundings: {shown} of {graph.n:,} vertices.")
    if folded:
        sentences.append(f"“+{folded}” is the rest of C.")
    if inverted:
        sentences.append("Most are adjacent, so dashes mark missing edges to C.")
    elif crowded:
        sentences.append("Edges that do not touch C are left out.")
    return " ".join(sentences)


def _adjacency(graph: Graph, vertices: Sequence[int]) -> NDArray[np.bool_]:
    return np.array([np.isin(vertices, graph.neighbors(vertex)) for vertex in vertices])


def _pairs(matrix: NDArray[np.bool_]) -> Edges:
    return tuple((u, v) for u, v in np.argwhere(np.triu(matrix, 1)).tolist())

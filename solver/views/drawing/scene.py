"""What to draw: a whole graph if that is readable, else a clique and what matters around it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solver.analysis.inspection.neighbors import adjacency
from solver.graphs.graph import Graph
from solver.languages import ENGLISH, Catalogue
from solver.views.drawing.layout import (
    RING_PLACES,
    Edges,
    Layout,
    continued_layout,
    network_layout,
    ring_layout,
)
from solver.views.drawing.limits import is_drawn_whole

# Of a part: all members up to MOST_MEMBERS, and neighbours to fill it up to PART_VERTICES.
PART_VERTICES = RING_PLACES
FEWEST_NEIGHBORS = 4
MOST_MEMBERS = PART_VERTICES - FEWEST_NEIGHBORS
MOST_SPARE_PLACES = 8
# With more edges a part goes on a ring, where it stays until it has half as many.
PART_EDGES = 100
HUB_NEIGHBORS = 11  # before any search every vertex is labelled, so there are few


@dataclass(frozen=True, eq=False)
class Scene:
    """The vertices to draw and their places. `links` are pairs of positions in `vertices`.

    Every link is an edge. Where there are too many to follow, the vertices stand on a ring, one
    shape encloses the members of C, and one tie to that shape stands for a vertex's edges to C.
    `folded` members are in every clique of the scene and share one extra place, the last.
    """

    graph: Graph
    vertices: tuple[int, ...]
    links: Edges
    layout: Layout
    folded: tuple[int, ...] = ()
    caption: str = ""

    @property
    def is_whole(self) -> bool:
        return len(self.vertices) == self.graph.n and not self.caption


def scene_around(
    graph: Graph, cliques: Sequence[Sequence[int]], previous: Scene | None = None
) -> Scene:
    """One scene for all these cliques. What it shares with the `previous` one stays in place."""
    if is_drawn_whole(graph):
        return _whole(graph)
    visits = Counter(int(vertex) for clique in cliques for vertex in clique)
    shown = set(previous.vertices) if previous else set()
    moving = sorted(v for v in visits if visits[v] < len(cliques))
    heaviest = max(cliques, key=lambda clique: graph.weights[list(clique)].sum())
    nearby = _nearby(graph, heaviest, list(visits), shown).tolist()
    # A member that the nearest neighbours lack is worth a place of its own.
    ties = graph.adjacent_counts(nearby[:FEWEST_NEIGHBORS])
    staying = sorted(
        visits.keys() - moving, key=lambda v: (v not in shown, ties[v], -graph.weights[v], v)
    )
    count = len(staying) if len(visits) <= MOST_MEMBERS else max(MOST_MEMBERS - len(moving), 4)
    kept, folded = staying[:count], tuple(staying[count:])
    if len(folded) == 1:
        kept, folded = staying[: count - 1], tuple(staying[count - 1 :])
    members = len(kept) + len(moving)
    # Filling the places that there were before saves making new ones later.
    spare = min(len(shown) - members, MOST_SPARE_PLACES) * (not folded)
    room = max(PART_VERTICES - members, FEWEST_NEIGHBORS, spare)
    moving.sort(key=set(heaviest).__contains__, reverse=True)
    return _part(graph, (*kept, *moving, *nearby[:room]), folded, previous)


def scene_of(graph: Graph) -> Scene:
    """A graph before any search: all of it, or its best connected vertex with its neighbours."""
    if is_drawn_whole(graph):
        return _whole(graph)
    hub = int(graph.degrees.argmax())
    neighbors = graph.neighbors(hub)
    best_connected = neighbors[np.argsort(-graph.degrees[neighbors], kind="stable")]
    scene = _part(graph, (hub, *best_connected[:HUB_NEIGHBORS].tolist()))
    caption = f"Around the vertex of highest degree: {len(scene.vertices)} of {graph.n:,} vertices."
    return replace(scene, caption=caption)


def _whole(graph: Graph) -> Scene:
    links = tuple((u, v) for u, v in graph.edges().tolist())
    if graph.positions is None:
        layout = network_layout(graph.n, links)
    else:
        layout = Layout.of(np.array(graph.positions))
    return Scene(graph, tuple(range(graph.n)), links, layout)


def _nearby(
    graph: Graph, clique: Sequence[int], taken: list[int], shown: set[int]
) -> NDArray[np.intp]:
    """Candidates and near misses: first those adjacent to most of C, then shown, then heavy."""
    closeness = graph.adjacent_counts(clique)
    closeness[taken] = 0
    near = np.flatnonzero(closeness)
    is_new = ~np.isin(near, list(shown))
    return near[np.lexsort((-graph.weights[near], is_new, -closeness[near]))]


def _part(
    graph: Graph,
    vertices: tuple[int, ...],
    folded: tuple[int, ...] = (),
    previous: Scene | None = None,
) -> Scene:
    links = links_among(graph, vertices)
    was_ring = bool(previous and previous.layout.ring_places)
    before = {vertex: place for place, vertex in enumerate(previous.vertices if previous else ())}
    kept = {place: before[vertex] for place, vertex in enumerate(vertices) if vertex in before}
    if folded or len(links) > PART_EDGES / (1 + was_ring):
        points = {new: previous.layout.points[old] for new, old in kept.items() if previous}
        layout = ring_layout(len(vertices), bool(folded), points if was_ring else None)
    elif previous and kept and not was_ring:
        layout = continued_layout(len(vertices), links, previous.layout, kept)
    else:
        layout = network_layout(len(vertices), links)
    scene = Scene(graph, vertices, links, layout, folded)
    return replace(scene, caption=caption_of(scene))


def caption_of(scene: Scene, say: Catalogue = ENGLISH) -> str:
    """What a scene around a clique leaves out."""
    shown, count = len(scene.vertices), scene.graph.n
    return say.sentences(
        say("player.only_part", shown=shown, count=count) * (shown < count),
        say("player.rest_of_clique", count=len(scene.folded)) * bool(scene.folded),
        say("player.ties") * bool(scene.layout.ring_places),
    )


def links_among(graph: Graph, vertices: Sequence[int]) -> Edges:
    """The edges between these vertices, as pairs of their positions."""
    return tuple((u, v) for u, v in np.argwhere(np.triu(adjacency(graph, vertices), 1)).tolist())

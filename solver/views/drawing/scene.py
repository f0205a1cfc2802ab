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
    Edges,
    Layout,
    continued_layout,
    network_layout,
    packed_layout,
)
from solver.views.drawing.limits import is_drawn_whole

# Of a part: all members up to MOST_MEMBERS, and neighbours to fill it up to PART_VERTICES.
MOST_MEMBERS = 50
PART_VERTICES = 24
FEWEST_NEIGHBORS = 3
MOST_SPARE_PLACES = 8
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
    staying = sorted(visits.keys() - moving, key=lambda v: (v not in shown, -graph.weights[v], v))
    count = len(staying) if len(visits) <= MOST_MEMBERS else max(PART_VERTICES - len(moving), 4)
    kept, folded = staying[:count], tuple(staying[count:])
    if len(folded) < 2:
        kept, folded = staying, ()
    heaviest = max(cliques, key=lambda clique: graph.weights[list(clique)].sum())
    members = len(kept) + len(moving)
    # Filling the places that there were before saves making new ones later.
    spare = min(len(shown) - members, MOST_SPARE_PLACES)
    room = max(PART_VERTICES - members, FEWEST_NEIGHBORS, spare)
    vertices = (*kept, *moving, *_nearby(graph, heaviest, list(visits), shown)[:room].tolist())
    return _part(graph, vertices, set(heaviest), folded, previous)


def scene_of(graph: Graph) -> Scene:
    """A graph before any search: all of it, or its best connected vertex with its neighbours."""
    if is_drawn_whole(graph):
        return _whole(graph)
    hub = int(graph.degrees.argmax())
    neighbors = graph.neighbors(hub)
    best_connected = neighbors[np.argsort(-graph.degrees[neighbors], kind="stable")]
    scene = _part(graph, (hub, *best_connected[: PART_VERTICES - 1].tolist()), {hub})
    caption = f"Around the vertex of highest degree: {len(scene.vertices)} of {graph.n:,} vertices."
    return replace(scene, caption=caption + " Dashes mark missing edges." * scene.inverted)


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
    central: set[int],
    folded: tuple[int, ...] = (),
    previous: Scene | None = None,
) -> Scene:
    adjacent = adjacency(graph, vertices)
    if folded:
        to_all = graph.adjacent_counts(folded)[list(vertices)] == len(folded)
        adjacent = np.block([[adjacent, to_all[:, None]], [to_all, np.zeros(1, dtype=bool)]])
    size = len(adjacent)
    present, missing = _pairs(adjacent), _pairs(~adjacent)
    crowded = len(present) > PART_EDGES
    inverted = crowded and len(present) > 2.5 * len(missing)
    links = missing if inverted else present
    if previous and (kept := _kept_places(vertices, bool(folded), previous)):
        layout = continued_layout(size, links, previous.layout, kept)
    elif inverted:
        middle = (*(i for i, v in enumerate(vertices) if v in central), *range(len(vertices), size))
        layout = packed_layout(size, links, middle)
    else:
        layout = network_layout(size, links)
    scene = Scene(graph, vertices, links, layout, crowded, inverted, folded)
    return replace(scene, caption=caption_of(scene))


def _kept_places(vertices: tuple[int, ...], has_folded: bool, previous: Scene) -> dict[int, int]:
    """For each position whose vertex is in the previous scene, its position there."""
    before = {vertex: place for place, vertex in enumerate(previous.vertices)}
    kept = {place: before[vertex] for place, vertex in enumerate(vertices) if vertex in before}
    if has_folded and previous.folded:
        kept[len(vertices)] = len(previous.vertices)
    return kept


def caption_of(scene: Scene, say: Catalogue = ENGLISH) -> str:
    """What a scene around a clique leaves out."""
    shown, count = len(scene.vertices), scene.graph.n
    edges = "player.missing_edges" if scene.inverted else "player.edges_left_out"
    return say.sentences(
        say("player.only_part", shown=shown, count=count) * (shown < count),
        say("player.rest_of_clique", count=len(scene.folded)) * bool(scene.folded),
        say(edges) * scene.crowded,
    )


def _pairs(matrix: NDArray[np.bool_]) -> Edges:
    return tuple((u, v) for u, v in np.argwhere(np.triu(matrix, 1)).tolist())

"""Places for up to a million vertices: a multilevel force layout, with repulsion by FFT.

Vertices merge with their closest neighbours, level by level. The coarsest graph is laid out first,
and each finer one starts from it. Edges pull as in Noack's LinLog, and vertices repel as in t-SNE.
It is all numpy and scipy, so nothing has to be compiled.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import fft, sparse
from scipy.sparse.csgraph import connected_components, shortest_path

from solver.graphs.graph import Graph
from solver.views.map.packing import Points, components, side_by_side

Floats = NDArray[np.float32]
Indices = NDArray[np.intp]

COARSEST = 150
MOST_EDGES = 1_500_000  # that pull; a larger graph keeps one of each vertex, and a sample
HASHES = 12
# A level gets as many iterations as visit this many edges and vertices, within the two bounds.
WORK, FEWEST_ITERATIONS, MOST_ITERATIONS = 12_000_000, 12, 70
ATTRACTION = 3.0
# The coarsest level of a grid or a road map is nearly planar. That of a small world has a mean
# degree above this, and would be pulled into one ball unless its communities were parted.
SMALL_WORLD_DEGREE = 10
# There, edges inside a community pull so much more, and all others with this share of the total.
INSIDE, BETWEEN = 2.3, 0.008
MOST_SWEEPS = 20
MOMENTUM, GRAVITY, LONGEST_MOVE = 0.8, 0.002, 2.0


@dataclass(frozen=True)
class Level:
    """A graph whose vertices stand for `mass` vertices each. Every edge is listed once."""

    mass: Floats
    tails: Indices
    heads: Indices
    strength: Floats


def lay_out(graph: Graph, progress: Callable[[float], None] = lambda done: None) -> Points:
    """The same places every time. `progress` hears the share that is done, and may raise."""
    random = np.random.default_rng(1)
    places = np.zeros(graph.n, dtype=np.complex64)
    if not graph.m:
        return side_by_side(places, np.arange(graph.n))
    component, linked = components(graph), np.flatnonzero(graph.degrees)
    finest, is_main = _finest(graph, random), component[linked] == 0
    share = float(is_main.mean())
    main = _multilevel(_among(finest, is_main), random, lambda done: progress(share * done))
    places[linked[is_main]] = main
    if not is_main.all():
        rest = _multilevel(
            _among(finest, ~is_main), random, lambda done: progress(share + (1 - share) * done)
        )
        places[linked[~is_main]] = rest
    return side_by_side(places, component)


def _among(level: Level, is_kept: NDArray[np.bool_]) -> Level:
    """Some whole components of a level."""
    number, inside = np.cumsum(is_kept) - 1, is_kept[level.tails]
    tails, heads = number[level.tails[inside]], number[level.heads[inside]]
    return Level(level.mass[is_kept], tails, heads, level.strength[inside])


def _finest(graph: Graph, random: np.random.Generator) -> Level:
    """The vertices that have edges. An edge is strong if its ends share neighbours, by MinHash."""
    is_linked = graph.degrees > 0
    number, starts = np.cumsum(is_linked) - 1, graph.offsets[:-1][is_linked]
    edges = graph.edges()
    if graph.m > MOST_EDGES:
        firsts = np.column_stack([np.flatnonzero(is_linked), graph.targets[starts]])
        edges = np.concatenate([firsts, edges[random.random(graph.m) < MOST_EDGES / graph.m]])
    tails, heads = number[edges[:, 0]], number[edges[:, 1]]
    shared = np.zeros(len(edges), dtype=np.float32)
    for _ in range(HASHES):
        ranks = random.random(graph.n, dtype=np.float32)
        least = np.minimum(np.minimum.reduceat(ranks[graph.targets], starts), ranks[is_linked])
        shared += least[tails] == least[heads]
    strength: Floats = ((0.3 + shared / HASHES) ** 2).astype(np.float32)
    total = _sums(np.append(tails, heads), np.tile(strength, 2), len(starts))
    # Half is shared out by vertex, which holds the leaves, and half by edge, which ties the hubs.
    strength *= (1 / total[tails] + 1 / total[heads]) / 2 + 1 / total.mean()
    return Level(np.ones(len(starts), dtype=np.float32), tails, heads, strength)


def _multilevel(
    finest: Level, random: np.random.Generator, progress: Callable[[float], None]
) -> Points:
    levels, parents = [finest], []
    while len(levels[-1].mass) > COARSEST and len(levels[-1].tails):
        progress(0.1)
        coarser, parent = _coarsened(levels[-1], random)
        if len(coarser.mass) < COARSEST // 10 or len(coarser.mass) > 0.9 * len(parent):
            break
        levels.append(coarser)
        parents.append(parent)
    places = _pivot_mds(levels[-1], random)
    community = np.arange(len(places))
    is_small_world = 2 * len(levels[-1].tails) > SMALL_WORLD_DEGREE * len(places)
    for done, level in enumerate(reversed(levels)):
        if done:
            places, community = 1.1 * places[parents[-done]], community[parents[-done]]
        if is_small_world:
            community = _communities(level, community, random)
            level = _parted(level, community)
        places = places + _noise(len(places), 0.3, random)
        size = len(level.tails) + 2 * len(places)
        iterations = int(np.clip(WORK // size, FEWEST_ITERATIONS, MOST_ITERATIONS))
        velocity = np.zeros_like(places)
        for iteration in range(iterations):
            progress(0.1 + 0.9 * ((done + iteration / iterations) / len(levels)) ** 2)
            velocity = MOMENTUM * velocity + _move(level, places)
            places += velocity
    if is_small_world:
        places = _outliers_drawn_in(places)
    # The mesh cannot part vertices within one cell, so those with the same neighbours coincide.
    cells = np.floor(places.real) + 1e4 * np.floor(places.imag).astype(np.float64)
    _, cell, crowd = np.unique(cells, return_inverse=True, return_counts=True)
    return places + _noise(len(places), 0.1, random) * crowd[cell].astype(np.float32) ** 0.4


def _coarsened(level: Level, random: np.random.Generator) -> tuple[Level, Indices]:
    """Merge each vertex with the neighbour that is tied to it most strongly for its mass."""
    n, tails, heads = len(level.mass), level.tails, level.heads
    score = level.strength / (level.mass[tails] * level.mass[heads])
    score = score * random.uniform(1, 1.2, len(score))
    best = np.zeros(n)
    np.maximum.at(best, tails, score)
    np.maximum.at(best, heads, score)
    chosen = (score == best[tails]) | (score == best[heads])
    merges = sparse.coo_matrix((score[chosen], (tails[chosen], heads[chosen])), (n, n))
    count, parent = connected_components(merges, directed=False)
    tails, heads = parent[tails], parent[heads]
    apart = tails != heads
    ends = np.minimum(tails, heads)[apart], np.maximum(tails, heads)[apart]
    edges = sparse.csr_matrix((level.strength[apart], ends), (count, count)).tocoo()
    mass = _sums(parent, level.mass, count)
    return Level(mass, edges.row.astype(np.intp), edges.col.astype(np.intp), edges.data), parent


def _communities(level: Level, community: Indices, random: np.random.Generator) -> Indices:
    """Move vertices to the neighbouring community that raises modularity most, as Louvain does."""
    n, community = len(level.mass), community.copy()
    ends = np.append(level.tails, level.heads), np.append(level.heads, level.tails)
    edges = sparse.csr_matrix((np.tile(level.strength, 2), ends), (n, n))
    for _ in range(int(np.clip(WORK // 8 // (edges.nnz + 1), 1, MOST_SWEEPS))):
        # Only some move at once, or neighbours would swap for ever.
        movers = np.flatnonzero(random.random(n) < 0.5)
        members = sparse.csr_matrix((np.ones(n, np.float32), community, np.arange(n + 1)))
        ties = (edges[movers] @ members).tocoo()
        vertex, mass = movers[ties.row], level.mass[movers[ties.row]]
        others = np.bincount(community, level.mass)[ties.col]
        others -= mass * (community[vertex] == ties.col)
        # A vertex's edges have a strength of 2 together, on average.
        gain = ties.data - 2 * mass * others / level.mass.sum()
        best = np.zeros(n)
        np.maximum.at(best, vertex, gain)
        chosen = gain == best[vertex]
        community[vertex[chosen]] = ties.col[chosen]
    return community


def _parted(level: Level, community: Indices) -> Level:
    is_between = community[level.tails] != community[level.heads]
    allowed, strength = BETWEEN * level.mass.sum(), INSIDE * level.strength
    strength[is_between] *= allowed / max(strength[is_between].sum(), allowed)
    return replace(level, strength=strength)


def _pivot_mds(level: Level, random: np.random.Generator) -> Points:
    """A first layout that keeps the distances to a few vertices (Brandes and Pich, 2006)."""
    n = len(level.mass)
    edges = sparse.csr_matrix((level.strength, (level.tails, level.heads)), (n, n))
    pivots = random.choice(n, min(n, 30), replace=False, p=_shares(level.mass))
    hops = shortest_path(edges, "D", directed=False, unweighted=True, indices=pivots)
    squares = np.minimum(hops, hops[np.isfinite(hops)].max() + 1) ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    x, y = np.linalg.eigh(squares @ squares.T)[1][:, :-3:-1].T @ squares
    places = x + 1j * y
    return (5 * places / (places.std() or 1)).astype(np.complex64) + _noise(n, 0.5, random)


def _move(level: Level, places: Points) -> Points:
    """The force on each vertex, divided by the stiffness of its edges."""
    n, tails, heads = len(places), level.tails, level.heads
    gaps = places[heads] - places[tails]
    pull = ATTRACTION * level.strength / np.sqrt(1 + gaps.real**2 + gaps.imag**2)
    springs = sparse.coo_matrix((pull, (tails, heads)), (n, n))
    columns = np.column_stack([places.real, places.imag, np.ones(n, dtype=np.float32)])
    x, y, stiffness = (springs @ columns + springs.T @ columns).T
    # Gravity holds the small components, which nothing else attracts.
    force = x + 1j * y - (stiffness + GRAVITY * level.mass / (1 + abs(places))) * places
    move = (force + _repulsion(places, level.mass)) / (stiffness + 0.1 * level.mass)
    return (move / np.maximum(1, abs(move) / LONGEST_MOVE)).astype(np.complex64)


def _repulsion(places: Points, mass: Floats) -> Points:
    """Spread the mass on a mesh, convolve it with 1 / (1 + d²), and read off the slope."""
    x, y = places.real - places.real.min(), places.imag - places.imag.min()
    extent = float(max(x.max(), y.max(), 1))
    side = 64 if extent < 45 else 128 if extent < 110 else 192
    cell = 1.1 ** np.ceil(np.log(extent / (side - 5)) / np.log(1.1)).item()
    (x, column), (y, row) = np.modf(x / cell + 1.5), np.modf(y / cell + 1.5)
    corner = (row * side + column).astype(np.intp)
    corners = [(0, (1 - x) * (1 - y)), (1, x * (1 - y)), (side, (1 - x) * y), (side + 1, x * y)]
    mesh = np.sum([_sums(corner + at, mass * share, side**2) for at, share in corners], axis=0)
    mesh, padded = mesh.reshape(side, side), (2 * side, 2 * side)
    potential = fft.irfft2(fft.rfft2(mesh, padded) * _kernel(side, cell), padded)[:side, :side]
    down, across = np.gradient(potential, cell)
    slope = (across + 1j * down).ravel()
    scale = float(mass.sum() / (potential * mesh).sum())
    return -scale * mass * sum(slope[corner + at] * share for at, share in corners)


@lru_cache(maxsize=16)
def _kernel(side: int, cell: float) -> Floats:
    squares = (cell * fft.fftfreq(2 * side, 1 / (2 * side))) ** 2
    return fft.rfft2(1 / (1 + squares + squares[:, None])).real.astype(np.float32)


def _outliers_drawn_in(places: Points) -> Points:
    """A few far vertices would leave little of the picture to all the others."""
    places = places - places.mean()
    radius = abs(places)
    rim = np.quantile(radius, 0.99)
    is_far = radius > rim
    beyond = radius[is_far] / rim
    places[is_far] *= (1 + 0.1 * np.log1p(5 * (beyond - 1))) / beyond
    return places


def _sums(groups: Indices, values: Floats, count: int) -> Floats:
    return np.bincount(groups, values, count).astype(np.float32)


def _shares(mass: Floats) -> NDArray[np.float64]:
    return mass.astype(np.float64) / mass.sum(dtype=np.float64)


def _noise(count: int, spread: float, random: np.random.Generator) -> Points:
    return (spread * random.standard_normal(2 * count, dtype=np.float32)).view(np.complex64)

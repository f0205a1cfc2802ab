"""Graphs from codes and designs, as in the DIMACS benchmarks. Their edges involve no chance."""

from __future__ import annotations

from itertools import combinations, product
from math import comb

import numpy as np

from solver.errors import InputError
from solver.graphs.draft import Draft
from solver.graphs.families.random_graphs import Stream, edges_of

MOST_WORDS = 5000
Triple = tuple[int, ...]


def hamming(stream: Stream, weights: str, bits: int, distance: int) -> Draft:
    return _far_apart(list(range(2**bits)), distance)


def johnson(stream: Stream, weights: str, bits: int, ones: int, distance: int) -> Draft:
    if ones > bits:
        raise InputError(f"A word of {bits} bits cannot have {ones} ones.")
    if comb(bits, ones) > MOST_WORDS:
        raise InputError(
            f"These settings give {comb(bits, ones):,} vertices, but the limit is {MOST_WORDS:,}."
        )
    words = sorted(sum(1 << bit for bit in chosen) for chosen in combinations(range(bits), ones))
    return _far_apart(words, distance)


def _far_apart(words: list[int], distance: int) -> Draft:
    """Words are adjacent if they differ in at least `distance` bits, so a clique is a code."""
    array = np.array(words, dtype=np.uint32)
    adjacent = np.bitwise_count(array[:, None] ^ array) >= distance
    return Draft(range(1, len(words) + 1), edges_of(adjacent))


def steiner(stream: Stream, weights: str, t: int) -> Draft:
    """Covering a Steiner triple system by points, as a clique problem (after Carlo Mannino).

    Each triple has a vertex for each of its points. These exclude each other, and each excludes
    its point's own vertex. All other pairs are adjacent.
    """
    points = 6 * t + 3
    triples = np.array(sorted(sorted(triple) for triple in triple_system(points)))
    n = points + triples.size
    own = np.arange(points, n).reshape(-1, 3)
    adjacent = np.ones((n, n), dtype=bool)
    adjacent[own[:, :, None], own[:, None, :]] = adjacent[triples, own] = False
    return Draft(range(1, n + 1), edges_of(adjacent))


def triple_system(points: int) -> list[Triple]:
    """Triples that hold each pair of 6t + 3 points once. Point 3x + a is copy a of x."""
    third = points // 3
    triples: list[Triple] = [(3 * x, 3 * x + 1, 3 * x + 2) for x in range(third)]
    if third % 3 == 0:  # three copies of a smaller system, as behind the MANN graphs
        for (x, y, z), a, b in product(triple_system(third), range(3), range(3)):
            triples.append((3 * x + a, 3 * y + b, 3 * z + (-a - b) % 3))
    else:  # Bose's construction
        for (x, y), a in product(combinations(range(third), 2), range(3)):
            midpoint = (x + y) * (third + 1) // 2 % third
            triples.append((3 * x + a, 3 * y + a, 3 * midpoint + (a + 1) % 3))
    return triples

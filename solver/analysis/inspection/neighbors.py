"""What lies around a clique, and whether a set of vertices is one. Weights are in units."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graphs.graph import Graph, weight_of
from solver.text import without_direction_controls

MOST_LACKING = 2
MOST_CHECKED = 5000
MOST_WORDS_IN_LABEL = 12
_WORD = re.compile(r'"((?:[^"]|"")*)"(?![^\s,;}])|[^\s,;]+')


@dataclass(frozen=True)
class NearMiss:
    """A vertex outside a clique, the members it has no edge to, and the gain of replacing them."""

    vertex: int
    lacks: tuple[int, ...]
    gain: int


@dataclass(frozen=True)
class SetCheck:
    """The vertices that a text names, its words that name none, and the pairs without an edge."""

    vertices: tuple[int, ...]
    unknown: tuple[str, ...]
    missing: NDArray[np.intp]


def heaviest_first(graph: Graph, vertices: Sequence[int]) -> list[int]:
    return sorted(vertices, key=lambda vertex: (-graph.weights[vertex], vertex))


def adjacency(graph: Graph, vertices: Sequence[int]) -> NDArray[np.bool_]:
    """The adjacency matrix of distinct vertices, in their order."""
    places = np.full(graph.n, -1, dtype=np.int32)
    places[list(vertices)] = np.arange(len(vertices))
    matrix = np.zeros((len(vertices), len(vertices)), dtype=bool)
    for row, vertex in zip(matrix, vertices, strict=True):
        columns = places[graph.neighbors(vertex)]
        row[columns[columns >= 0]] = True
    return matrix


def nearest(graph: Graph, clique: Sequence[int], most: int) -> list[int]:
    """The outside vertices that are adjacent to most of the clique, the higher gain first."""
    counts, gains = _counts_and_gains(graph, clique)
    near = np.flatnonzero(counts)
    return near[np.lexsort((-gains[near], -counts[near]))[:most]].tolist()


def _counts_and_gains(
    graph: Graph, clique: Sequence[int]
) -> tuple[NDArray[np.integer], NDArray[np.int64]]:
    """For each outside vertex: its adjacent members, and the gain if it pushes out the others."""
    counts, kept = graph.adjacent_counts(clique), np.zeros(graph.n, dtype=np.int64)
    for member in clique:
        kept[graph.neighbors(member)] += graph.weights[member]
    counts[list(clique)] = 0
    return counts, graph.weights + kept - weight_of(graph, clique)


def near_misses(graph: Graph, clique: Sequence[int], most: int) -> tuple[list[NearMiss], int]:
    """The neighbours that lack two edges at most: those of highest gain, and how many exist."""
    members = np.array(clique)
    counts, all_gains = _counts_and_gains(graph, clique)
    near = np.flatnonzero(counts >= max(len(clique) - MOST_LACKING, 1))
    gains = all_gains[near]
    misses = []
    for place in np.lexsort((-counts[near], -gains))[:most]:
        vertex = int(near[place])
        lacks = members[~np.isin(members, graph.neighbors(vertex))]
        misses.append(NearMiss(vertex, tuple(lacks.tolist()), int(gains[place])))
    return misses, len(near)


def check_set(graph: Graph, text: str) -> SetCheck:
    """Read labels between spaces, commas, semicolons or lines, with or without braces around."""
    # Labels that were copied from a page lack their own direction controls, and may have ours.
    index = {without_direction_controls(label): v for v, label in enumerate(graph.labels)}
    text = without_direction_controls(text).strip()
    readings = [text, text[1:-1]] if text[:1] + text[-1:] in ("{}", "[]") else [text]
    names = min(
        (list(dict.fromkeys(_names(reading, index))) for reading in readings),
        key=lambda names: sum(name not in index for name in names),
    )
    vertices = [index[name] for name in names if name in index]
    if len(vertices) > MOST_CHECKED:
        raise InputError(f"At most {MOST_CHECKED:,} vertices can be checked at once.")
    gaps = np.argwhere(np.triu(~adjacency(graph, vertices), 1))
    unknown = tuple(name for name in names if name not in index)
    return SetCheck(tuple(vertices), unknown, np.array(vertices, dtype=np.intp)[gaps])


def _names(text: str, index: dict[str, int]) -> Iterator[str]:
    """The longest run of words that is a label wins, so few labels need quotes."""
    words, first = list(_WORD.finditer(text)), 0
    while first < len(words):
        word = words[first]
        name, length = word[0] if word[1] is None else word[1].replace('""', '"'), 1
        for count, last in enumerate(words[first : first + MOST_WORDS_IN_LABEL], 1):
            if (run := text[word.start() : last.end()]) in index:
                name, length = run, count
        yield name
        first += length

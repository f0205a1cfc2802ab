"""The immutable vertex-weighted graph that everything else works on."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.display import Displayable
from solver.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Graph(Displayable):
    """A simple undirected graph in sorted CSR form, on the vertex indices 0..n-1.

    Weights are exact: `weights` holds integer *units* of 10**-decimals, and their total fits int64.
    `labels` are the user's own names for the vertices, and `notes` tell what loading changed.
    """

    offsets: NDArray[np.int64]
    targets: NDArray[np.int32]
    weights: NDArray[np.int64]
    labels: Sequence[Hashable]
    decimals: int = 0
    name: str = "graph"
    notes: tuple[str, ...] = ()
    attribute_names: tuple[str, ...] = ()  # the numeric ones, which `attr:NAME` can load as weights
    # Where the user has put the vertices, in the unit square. Else the views lay them out.
    positions: Sequence[tuple[float, float]] | None = None

    def __post_init__(self) -> None:
        for array in (self.offsets, self.targets, self.weights):
            array.setflags(write=False)

    def __repr__(self) -> str:
        return f"<Graph {self.name!r}: {self.n:,} vertices, {self.m:,} edges>"

    @staticmethod
    def from_networkx(graph: nx.Graph, *, weights: str = "auto") -> Graph:
        """`weights` is a scheme as for `load`, such as "degree" or "attr:score"."""
        from solver.graphs.convert import from_networkx

        return from_networkx(graph, weights=weights)

    def to_networkx(self) -> nx.Graph:
        """A new networkx graph on the labels, with a "weight" on each node."""
        from solver.graphs.convert import to_networkx

        return to_networkx(self)

    @property
    def n(self) -> int:
        return len(self.weights)

    @property
    def m(self) -> int:
        return len(self.targets) // 2

    @property
    def density(self) -> float:
        return 2 * self.m / (self.n * (self.n - 1)) if self.n > 1 else 0.0

    @property
    def total_weight(self) -> int | float:
        return self.weight_value(self.weights.sum())

    @cached_property
    def degrees(self) -> NDArray[np.int64]:
        degrees = np.diff(self.offsets)
        degrees.setflags(write=False)
        return degrees

    @cached_property
    def fingerprint(self) -> str:
        """A digest of all that decides a search: edges and weights, but not labels."""
        digest = hashlib.sha256(f"{self.n},{self.decimals}".encode())
        for array, dtype in ((self.offsets, "<i8"), (self.targets, "<i4"), (self.weights, "<i8")):
            digest.update(np.ascontiguousarray(array, dtype=dtype).data)
        return digest.hexdigest()[:16]

    def neighbors(self, vertex: int) -> NDArray[np.int32]:
        """The neighbours of a vertex, ascending."""
        return self.targets[self.offsets[vertex] : self.offsets[vertex + 1]]

    def edges(self) -> NDArray[np.int32]:
        """Every edge once, as ascending rows (u, v) with u < v."""
        sources = np.repeat(np.arange(self.n, dtype=np.int32), self.degrees)
        forward = sources < self.targets
        return np.column_stack([sources[forward], self.targets[forward]])

    def has_edge(self, u: int, v: int) -> bool:
        row = self.neighbors(u)
        position = row.searchsorted(np.int32(v))
        return bool(position < len(row) and row[position] == v)

    def adjacent_counts(self, vertices: Iterable[int]) -> NDArray[np.int32]:
        """For every vertex of the graph, how many of `vertices` it is adjacent to."""
        counts = np.zeros(self.n, dtype=np.int32)
        for vertex in vertices:
            counts[self.neighbors(vertex)] += 1
        return counts

    def missing_edge(self, vertices: Sequence[int]) -> tuple[int, int] | None:
        """A pair of the distinct `vertices` that is not adjacent, or None if they are a clique."""
        counts = self.adjacent_counts(vertices)
        for u in vertices:
            if counts[u] < len(vertices) - 1:
                return u, next(v for v in vertices if v != u and not self.has_edge(u, v))
        return None

    def extensions(self, clique: Sequence[int]) -> NDArray[np.intp]:
        """The vertices adjacent to all of a clique: its AddSet. A maximal clique has none."""
        return np.flatnonzero(self.adjacent_counts(clique) == len(clique))

    def index_of(self, label: Hashable) -> int:
        """The index of the vertex with this label, or with a label that prints the same."""
        index = self._index_by_text.get(str(label))
        if index is None or self.labels[index] != label:
            # 7 and "7" can both be labels of a networkx graph: the exact one wins.
            index = self.labels.index(label) if label in self.labels else index
        if index is None:
            raise InputError(f"The graph has no vertex {str(label)!r}.")
        return index

    @cached_property
    def _index_by_text(self) -> dict[str, int]:
        return {str(label): index for index, label in enumerate(self.labels)}

    def weight_value(self, units: int | np.integer) -> int | float:
        """A weight on the user's scale: an int, or for decimal weights the nearest float."""
        return int(units) / 10**self.decimals if self.decimals else int(units)

    def weight_text(self, units: int | np.integer) -> str:
        """A weight on the user's scale, with every digit."""
        return units_text(units, self.decimals)

    def plotted_weights(self, units: ArrayLike) -> NDArray[np.float64]:
        """Many weights on the user's scale, as floats."""
        return np.asarray(units, dtype=np.float64) / 10.0**self.decimals


def weight_of(graph: Graph, vertices: Iterable[int]) -> int:
    """The total weight of distinct vertices, in units."""
    return int(graph.weights[list(vertices)].sum())


def units_text(units: int | np.integer, decimals: int) -> str:
    """So many units of 10**-decimals, with every digit."""
    return f"{Decimal(int(units)).scaleb(-decimals).normalize():f}"


def csr_from_edges(
    n: int, sources: ArrayLike, targets: ArrayLike
) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """Sorted CSR arrays of the simple graph on these edges: loops and repeats are left out."""
    u, v = np.asarray(sources, dtype=np.int32), np.asarray(targets, dtype=np.int32)
    proper = u != v
    if not proper.all():
        u, v = u[proper], v[proper]
    # Each arc is one sortable number, filled in place: temporaries would triple the memory.
    arcs = np.concatenate([u, v], dtype=np.int64)
    arcs <<= 32
    arcs[: len(u)] |= v
    arcs[len(u) :] |= u
    arcs.sort()
    repeated = arcs[1:] == arcs[:-1]
    if repeated.any():
        arcs = arcs[np.concatenate([[True], ~repeated])]
    offsets = np.searchsorted(arcs, np.arange(n + 1, dtype=np.int64) << 32).astype(np.int64)
    return offsets, arcs.astype(np.int32)

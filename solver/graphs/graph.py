"""The immutable vertex-weighted graph that everything else works on."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solver.errors import InputError, WarningNote
from solver.graphs.preview import Preview
from solver.hooks import Displayable, Hooks

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Graph(Displayable):
    """An immutable, simple, undirected graph with weights on its vertices.

    Get one from `solver.load`, `sample`, `generate` or `Graph.from_networkx`. It is kept in sorted
    CSR form, and its methods take vertex indices from 0 to n - 1, not labels.

    Attributes:
        n, m: The numbers of vertices and edges.
        density: The share of all pairs of vertices that are edges.
        labels: The user's own name for each vertex.
        weights: Each vertex's exact weight, in integer units of 10**-decimals.
        total_weight: The sum of the weights, on the user's scale. In units it fits int64.
        notes: Sentences that tell what loading changed.
        origin: What it was made from, in words: the file, weights, threshold and complement.
        warnings: Those of the notes which say that this may not be the graph that was meant.

    Example:
        >>> graph = solver.sample("trap")
        >>> graph.n, graph.m, graph.total_weight
        (7, 9, 51)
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
    previews: tuple[Preview, ...] = ()  # of the table of edges, and of a table of vertices
    value_range: tuple[float, float] | None = None  # of the values that a threshold can apply to
    # What the source says of the vertices besides their weights, as text by name and then by index.
    attributes: Mapping[str, Mapping[int, str]] = field(default_factory=dict)
    origin: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "origin", self.origin or self.name)
        for array in (self.offsets, self.targets, self.weights):
            array.setflags(write=False)

    def __repr__(self) -> str:
        return f"<Graph {self.name!r}: {self.n:,} vertices, {self.m:,} edges>"

    @staticmethod
    def from_networkx(graph: nx.Graph, *, weights: str = "auto") -> Graph:
        """Convert a networkx graph, whose nodes become the labels.

        Args:
            graph: Any networkx graph. It is left unchanged.
            weights: A scheme as for `load`, such as "degree" or "attr:score".

        Returns:
            A `Graph`, made simple and undirected.

        Example:
            >>> import networkx as nx
            >>> solver.Graph.from_networkx(nx.path_graph(3), weights="degree").total_weight
            4
        """
        return Hooks.as_graph(graph, weights)

    def to_networkx(self) -> nx.Graph:
        """Convert to networkx.

        Returns:
            A new networkx graph on the labels, with a "weight" on each node.

        Example:
            >>> solver.sample("trap").to_networkx().nodes[2]
            {'weight': 1}
        """
        import networkx as nx

        nx_graph, labels = nx.Graph(name=self.name), self.labels
        for label, units in zip(labels, self.weights.tolist(), strict=True):
            # networkx's clique search demands Python ints. Decimals keep other weights exact.
            weight = Decimal(self.weight_text(units)) if self.decimals else units
            nx_graph.add_node(label, weight=weight)
        nx_graph.add_edges_from((labels[u], labels[v]) for u, v in self.edges().tolist())
        return nx_graph

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(note for note in self.notes if isinstance(note, WarningNote))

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
        """List the neighbours of a vertex.

        Args:
            vertex: Its index.

        Returns:
            Their indices, ascending.

        Example:
            >>> solver.sample("trap").neighbors(1).tolist()
            [3, 4, 5, 6]
        """
        return self.targets[self.offsets[vertex] : self.offsets[vertex + 1]]

    def edges(self) -> NDArray[np.int32]:
        """List every edge once.

        Returns:
            Ascending rows (u, v) of indices, with u < v.

        Example:
            >>> solver.sample("trap").edges()[:2].tolist()
            [[0, 2], [0, 4]]
        """
        sources = np.repeat(np.arange(self.n, dtype=np.int32), self.degrees)
        forward = sources < self.targets
        return np.column_stack([sources[forward], self.targets[forward]])

    def has_edge(self, u: int, v: int) -> bool:
        """Test whether two vertices are adjacent.

        Args:
            u: The index of one.
            v: The index of the other.

        Returns:
            True if they are.

        Example:
            >>> solver.sample("trap").has_edge(1, 5)
            True
        """
        row = self.neighbors(u)
        position = row.searchsorted(np.int32(v))
        return bool(position < len(row) and row[position] == v)

    def adjacent_counts(self, vertices: Iterable[int]) -> NDArray[np.int32]:
        """Count each vertex's neighbours among some vertices.

        Args:
            vertices: Their indices.

        Returns:
            A count for every vertex of the graph.

        Example:
            >>> solver.sample("trap").adjacent_counts([1, 5]).tolist()
            [0, 1, 0, 1, 1, 1, 2]
        """
        counts = np.zeros(self.n, dtype=np.int32)
        for vertex in vertices:
            counts[self.neighbors(vertex)] += 1
        return counts

    def missing_edge(self, vertices: Sequence[int]) -> tuple[int, int] | None:
        """Check whether some vertices are a clique.

        Args:
            vertices: Distinct indices.

        Returns:
            A pair of them that is not adjacent, or None for a clique.

        Example:
            >>> solver.sample("trap").missing_edge([1, 3, 5])
            (3, 5)
        """
        counts = self.adjacent_counts(vertices)
        for u in vertices:
            if counts[u] < len(vertices) - 1:
                return u, next(v for v in vertices if v != u and not self.has_edge(u, v))
        return None

    def extensions(self, clique: Sequence[int]) -> NDArray[np.intp]:
        """Find a clique's AddSet: the vertices that are adjacent to all of it.

        Args:
            clique: The indices of its members.

        Returns:
            Ascending indices. A maximal clique has none.

        Example:
            >>> solver.sample("trap").extensions([1, 5]).tolist()
            [6]
        """
        return np.flatnonzero(self.adjacent_counts(clique) == len(clique))

    def index_of(self, label: Hashable) -> int:
        """Look up a vertex by its label.

        Args:
            label: The label, or a value that prints the same.

        Returns:
            The vertex's index.

        Raises:
            InputError: There is no such vertex.

        Example:
            >>> solver.sample("trap").index_of("7")
            6
        """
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
        """Convert a weight to a number on the user's scale.

        Args:
            units: A weight in units of 10**-decimals.

        Returns:
            An int, or for decimal weights the nearest float.

        Example:
            >>> graph = solver.sample("trap")
            >>> graph.weight_value(graph.weights[1])
            1
        """
        return int(units) / 10**self.decimals if self.decimals else int(units)

    def weight_text(self, units: int | np.integer) -> str:
        """Write a weight on the user's scale.

        Args:
            units: A weight in units of 10**-decimals.

        Returns:
            Text with every digit.

        Example:
            >>> graph = solver.sample("trap")
            >>> graph.weight_text(graph.weights[1])
            '1'
        """
        return units_text(units, self.decimals)

    def plotted_weights(self, units: ArrayLike) -> NDArray[np.float64]:
        """Convert many weights to the user's scale.

        Args:
            units: Weights in units of 10**-decimals.

        Returns:
            An array of floats.

        Example:
            >>> graph = solver.sample("trap")
            >>> graph.plotted_weights(graph.weights[:3]).tolist()
            [8.0, 1.0, 4.0]
        """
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
    no_loop = u != v
    if not no_loop.all():
        u, v = u[no_loop], v[no_loop]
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

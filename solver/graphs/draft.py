"""What a reader or generator found, and the one way in which that becomes a Graph."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError, WarningNote
from solver.graphs import limits
from solver.graphs.graph import Graph, csr_from_edges
from solver.graphs.positions import MOST_PLACED, fitted_positions, points_in
from solver.graphs.preview import Preview
from solver.graphs.threshold import above, value_range, warnings_without_threshold
from solver.graphs.weights import Vertices, numeric_attributes, weigh
from solver.text import counted


@dataclass
class Draft:
    """A graph as its source gives it: loops, repeats and unchecked weights included."""

    labels: Sequence[Hashable]
    edges: NDArray[np.integer]  # shape (m, 2), of positions in `labels`
    # By name, then by position. "weight" holds the source's own vertex weights.
    attributes: Mapping[str, Mapping[int, object]] = field(default_factory=dict)
    styling: tuple[str, ...] = ()  # attributes that only say how to draw a vertex
    numbers: NDArray[np.int64] | None = None  # the i of mod200, where it is not 1..n
    default_scheme: str = "unit"  # what "auto" means without vertex weights
    directed: bool = False
    has_edge_values: bool = False
    # A number for each edge, NaN where it has none. Without a threshold they serve only to warn,
    # so a reader may then give just those of the first edges.
    edge_values: NDArray[np.float64] | None = None
    previews: list[Preview] = field(default_factory=list)
    # Those of the `TABLE_CHOICES` that the reader heeds. Any other that was made gets a warning.
    used_choices: Collection[str] = ()
    declared_edges: int | None = None
    notes: list[str] = field(default_factory=list)
    # As `attributes`, for those that cannot serve as weights.
    text_attributes: Mapping[str, Mapping[int, str]] = field(default_factory=dict)
    origin: list[str] = field(default_factory=list)  # its files, and the columns that were chosen
    # Where a drawing program has put each vertex. Without any, the attributes may tell.
    points: Mapping[int, tuple[str, str]] = field(default_factory=dict)
    is_y_down: bool = False  # as on a screen, and not as in a plot

    def build(
        self,
        name: str,
        weights: str = "auto",
        complement: bool = False,
        threshold: float | None = None,
    ) -> Graph:
        """The simple weighted graph, with a note on everything that had to change."""
        n = len(self.labels)
        if n == 0:
            raise InputError("The graph has no vertices.")
        limits.VERTICES.check(n, "The graph has")
        limits.EDGES.check(len(self.edges), "The graph has")
        edges, values = self.edges, self.edge_values
        offsets, targets = csr_from_edges(n, edges[:, 0], edges[:, 1])
        notes = self.notes + self._edge_notes(len(targets) // 2)
        if threshold is not None:
            kept, threshold_notes = above(values, threshold)
            offsets, targets = csr_from_edges(n, edges[kept, 0], edges[kept, 1])
            notes += threshold_notes
        elif self.has_edge_values:
            notes.append("Ignored the edge weights or other edge data: only vertices have weights.")
            if values is not None:
                notes += warnings_without_threshold(values, edges, n, len(targets) // 2)
        if complement:
            notes.append(
                f"This is the complement: the {counted(len(targets) // 2, 'edge')} given are "
                "exactly the pairs that are not adjacent."
            )
            offsets, targets = _complement(offsets, targets)
        numbers = np.arange(1, n + 1) if self.numbers is None else self.numbers
        vertices = Vertices(self.labels, numbers, np.diff(offsets), self.attributes, self.styling)
        units, decimals, weight_notes, weighed_by = weigh(vertices, weights, self.default_scheme)
        origin = [*(self.origin or [name]), weighed_by]
        origin += [] if threshold is None else [f"threshold {threshold:.15g}"]
        origin += ["complement"] * bool(complement)
        positions = None
        if n <= MOST_PLACED:
            points = self.points or points_in({**self.text_attributes, **self.attributes})
            positions, position_notes = fitted_positions(points, n, self.is_y_down)
            notes += position_notes
        all_notes, numeric = (*weight_notes, *notes), numeric_attributes(self.attributes)
        graph = Graph(offsets, targets, units, self.labels, decimals, name, all_notes, numeric)
        graph = replace(graph, previews=tuple(self.previews), attributes=self._attribute_texts())
        graph = replace(graph, positions=positions)
        return replace(graph, value_range=value_range(values, edges), origin=", ".join(origin))

    def _attribute_texts(self) -> dict[str, dict[int, str]]:
        """Without those that only repeat the weights or the labels, or style a drawing."""
        own_weights = self.attributes.get("weight")
        return {
            name: {position: str(value) for position, value in column.items()}
            for name, column in {**self.text_attributes, **self.attributes}.items()
            if column is not own_weights
            and name.strip().lower() != "weight"
            and name not in self.styling
            and any(str(value) != str(self.labels[at]) for at, value in column.items())
        }

    def _edge_notes(self, kept: int) -> list[str]:
        given = len(self.edges)
        loops = int(np.count_nonzero(self.edges[:, 0] == self.edges[:, 1]))
        notes: list[str] = []
        # Headers count the lines, the distinct edges, or each edge in both directions.
        if self.declared_edges not in (None, given, kept, 2 * kept):
            cut_off = " It may have been cut off." if given < (self.declared_edges or 0) else ""
            declared = counted(self.declared_edges or 0, "edge")
            note = f"The header declares {declared}, but the file has {given:,}.{cut_off}"
            notes.append(WarningNote(note))
        if self.directed:
            notes.append("Made the graph undirected: an arc in either direction is an edge.")
        if loops:
            notes.append(f"Dropped {counted(loops, 'loop')} (from a vertex to itself).")
        if repeats := given - loops - kept:
            notes.append(f"Merged {counted(repeats, 'duplicate edge')} (in either direction).")
        return notes


def _complement(
    offsets: NDArray[np.int64], targets: NDArray[np.int32]
) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    n = len(offsets) - 1
    arcs = n * (n - 1) - len(targets)
    limits.COMPLEMENT_EDGES.check(arcs // 2, "The complement would have")
    new_offsets = np.arange(n + 1, dtype=np.int64) * (n - 1) - offsets
    new_targets = np.empty(arcs, dtype=np.int32)
    for vertex in range(n):
        apart = np.ones(n, dtype=bool)
        apart[vertex] = False
        apart[targets[offsets[vertex] : offsets[vertex + 1]]] = False
        new_targets[new_offsets[vertex] : new_offsets[vertex + 1]] = np.flatnonzero(apart)
    return new_offsets, new_targets

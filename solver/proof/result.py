"""What the exact solver reports, at its end and on its way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

from solver.graphs.graph import Graph, weight_of
from solver.hooks import Displayable
from solver.text import counted, listed


class WeightedClique(NamedTuple):
    weight: int | float
    clique: list[Hashable]


@dataclass(frozen=True, eq=False, repr=False)
class Proof(Displayable):
    """The best clique that `solver.exact` found, and a weight that no clique exceeds.

    Attributes:
        weight, clique: The best clique's weight and labels, verified against the graph.
        upper_bound: A weight that no clique exceeds, also after a cutoff.
        proven: Whether `weight` equals `upper_bound`.
        cliques: The `top` heaviest maximal cliques, heaviest first, each with `weight` and
            `clique`. Without `top`, the best one alone.
        clique_counts: By label, the number of `cliques` that hold a vertex, highest first. A vertex
            that is in none counts 0.
        cliques_proven: Whether no maximal clique outside that list is heavier than its last.
        more_tied: Whether one outside it weighs the same as its last. None if that is not known.
        seconds: The time taken, without loading and compiling.

    Example:
        >>> proof = solver.exact(solver.sample("trap"))
        >>> proof.clique, proof.weight, proof.upper_bound
        ([2, 6, 7], 22, 22)
    """

    graph: Graph
    members: tuple[int, ...]
    bound_units: int
    nodes: int
    seconds: float
    top: int | None = None
    runners_up: tuple[tuple[int, ...], ...] = ()
    list_is_complete: bool = False
    more_tied: bool | None = None
    included: tuple[int, ...] = ()
    excluded: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        if self.graph.missing_edge(self.members) or self.units > self.bound_units:
            raise RuntimeError(f"Verification failed: {self.clique} is no clique within the bound.")

    @property
    def units(self) -> int:
        return weight_of(self.graph, self.members)

    @property
    def weight(self) -> int | float:
        return self.graph.weight_value(self.units)

    @property
    def clique(self) -> list[Hashable]:
        return self._labels(self.members)

    @property
    def ranked(self) -> tuple[tuple[int, ...], ...]:
        """The vertex indices of each of `cliques`."""
        return (self.members, *self.runners_up) if self.members else ()

    @property
    def cliques(self) -> list[WeightedClique]:
        return [
            WeightedClique(self.graph.weight_value(weight_of(self.graph, each)), self._labels(each))
            for each in self.ranked
        ]

    @property
    def clique_counts(self) -> Counter[Hashable]:
        counts = Counter(vertex for each in self.ranked for vertex in each)
        return Counter({self.graph.labels[vertex]: n for vertex, n in counts.most_common()})

    @property
    def cliques_proven(self) -> bool:
        return self.list_is_complete or (self.proven and self.top in (None, 1))

    @property
    def weight_texts(self) -> list[str]:
        """The weight of each of `cliques`, with every digit."""
        return [self.graph.weight_text(weight_of(self.graph, each)) for each in self.ranked]

    @property
    def restriction(self) -> str:
        """Such as "cliques with 1, 2 and without 5". Empty if all cliques count."""
        sides = (("with", self.included), ("without", self.excluded))
        parts = [f"{word} {listed(self._labels(some), 10)}" for word, some in sides if some]
        return f"cliques {' and '.join(parts)}" if parts else ""

    @property
    def list_verdict(self) -> str:
        """What is known of `cliques`, in words."""
        count = len(self.ranked)
        cliques = counted(count, "maximal clique")
        if not self.cliques_proven:
            return f"{cliques}, not proven to be the heaviest"
        if count < (self.top or 0):
            return f"{cliques}. It is proven that there are no others"
        ties = {
            True: "Other cliques weigh the same as the last one",
            False: "No other clique weighs the same as the last one",
            None: "Other cliques may weigh the same as the last one",
        }
        return f"{cliques}, proven to be the heaviest. {ties[self.more_tied]}"

    @property
    def upper_bound(self) -> int | float:
        return self.graph.weight_value(self.bound_units)

    @property
    def proven(self) -> bool:
        return self.units == self.bound_units

    def __repr__(self) -> str:
        among = self.restriction and f" (among {self.restriction})"
        return f"<Proof on {self.graph.name}: weight {self.weight}, {self._verdict()}{among}>"

    def __str__(self) -> str:
        lines = [
            f"weight  {self.graph.weight_text(self.units)} ({self._verdict()})",
            f"clique  {' '.join(map(str, self.clique))}",
            *([f"among   {self.restriction}"] if self.restriction else []),
            f"search  {self.nodes:,} branches, {self.seconds:.3f} s",
        ]
        if self.top:
            lines.append(f"top     {self.list_verdict}")
            weights = self.weight_texts
            width = max(map(len, weights), default=0)
            for place, (weight, found) in enumerate(zip(weights, self.cliques, strict=True), 1):
                lines.append(f"{place:<8}{weight:>{width}}: {' '.join(map(str, found.clique))}")
        return "\n".join(lines)

    def _labels(self, vertices: tuple[int, ...]) -> list[Hashable]:
        return [self.graph.labels[vertex] for vertex in vertices]

    def _verdict(self) -> str:
        bound = self.graph.weight_text(self.bound_units)
        return "proven optimal" if self.proven else f"not proven: the optimum is at most {bound}"


@dataclass(frozen=True)
class ProofProgress:
    """The weight and the bound are None until there is one.

    `fraction` estimates how much of the proof is done, from 0 to 1.
    """

    weight: int | float | None = None
    upper_bound: int | float | None = None
    seconds: float = 0.0
    compiling: bool = False
    fraction: float = 0.0

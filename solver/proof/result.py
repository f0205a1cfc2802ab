"""What the exact solver reports, at its end and on its way."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

from solver.display import Displayable
from solver.graphs.graph import Graph, weight_of


@dataclass(frozen=True, eq=False, repr=False)
class Proof(Displayable):
    """The best clique that `solver.exact` found, and a weight that no clique exceeds.

    Attributes:
        weight, clique: The best clique's weight and labels, verified against the graph.
        upper_bound: A weight that no clique exceeds, also after a cutoff.
        proven: Whether `weight` equals `upper_bound`.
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
        return [self.graph.labels[vertex] for vertex in self.members]

    @property
    def upper_bound(self) -> int | float:
        return self.graph.weight_value(self.bound_units)

    @property
    def proven(self) -> bool:
        return self.units == self.bound_units

    def __repr__(self) -> str:
        return f"<Proof on {self.graph.name}: weight {self.weight}, {self._verdict()}>"

    def __str__(self) -> str:
        return (
            f"weight  {self.graph.weight_text(self.units)} ({self._verdict()})\n"
            f"clique  {' '.join(map(str, self.clique))}\n"
            f"search  {self.nodes:,} branches, {self.seconds:.3f} s"
        )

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

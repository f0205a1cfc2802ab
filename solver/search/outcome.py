"""The facts of a finished run: what a run file holds, and what a `Result` is made of."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from solver.graphs.graph import Graph, weight_of
from solver.search.history import SwapsExamined
from solver.search.parameters import Parameters
from solver.search.workers import Checksums


@dataclass(frozen=True, eq=False, repr=False)
class RunOutcome:
    """Making one verifies C* against the graph."""

    graph: Graph
    parameters: Parameters
    members: tuple[int, ...]  # C* as ascending vertex indices
    rounds: int
    seconds: float
    stopped_by: str  # cutoff, rounds, steps, target or cancel
    move_counts: tuple[int, int, int]  # by `Move`
    sampled_steps: int
    envelope: NDArray[Any]  # highs and lows of w(C): see `history`
    improvements: NDArray[Any]  # every new best, in the order of the rounds
    cut_rounds: Mapping[int, int]  # the steps made in the rounds that the end cut short
    engine: str
    checksums: Checksums | None = None  # by which replays of a rule in Python are checked
    swaps_examined: SwapsExamined | None = None  # if they were counted; no run file has them

    def __post_init__(self) -> None:
        is_clique = len(set(self.members)) == len(self.members)
        is_clique = is_clique and self.graph.missing_edge(self.members) is None
        if not is_clique or self.units != self.improvements["weight"][-1]:
            raise RuntimeError(f"Verification failed: {self.clique} is no clique of that weight.")

    @property
    def clique(self) -> list[Hashable]:
        """C* in the user's own labels."""
        return [self.graph.labels[vertex] for vertex in self.members]

    @property
    def units(self) -> int:
        """w(C*) exactly, in the graph's integer units."""
        return weight_of(self.graph, self.members)

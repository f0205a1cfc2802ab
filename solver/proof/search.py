"""One proof in progress: its threads' work, its best clique, its bound and how far it has come."""

import threading
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph, weight_of
from solver.proof import branching, ordering
from solver.proof.coloring import Coloring, new_coloring
from solver.proof.local_search import LocalSearch
from solver.proof.subgraph import Subgraph, new_subgraph

_SLICE = 4_000_000  # of work, in about nanoseconds
# The first thread gives a slice to local search for every so many; easy graphs end sooner.
_SLICES_PER_LOCAL_SEARCH = 3


class ProofSearch:
    """Each of `threads` threads calls `work` with its number. Any other may watch."""

    def __init__(self, graph: Graph, members: Sequence[int], threads: int = 1) -> None:
        self._graph, self._first_clique = graph, tuple(members)
        self._parts = ordering.neighborhoods(graph, weight_of(graph, members))
        self._bounds = ordering.coloring_bounds(self._parts)
        # The threads get a copy, so that when someone watches does not change what they do.
        self._shared = branching.new_shared(self._bounds.copy(), weight_of(graph, members), threads)
        self._stacks = [branching.new_stack(self._parts, thread) for thread in range(threads)]
        self._spaces: dict[int, tuple[Subgraph, Coloring]] = {}
        self._local: LocalSearch | None = None
        self._slices = self._local_units = 0

    def advance(self, thread: int) -> bool:
        """Do a few milliseconds of this thread's work. Return whether it has more to do."""
        if thread not in self._spaces:
            sub = new_subgraph(self._parts)
            self._spaces[thread] = sub, new_coloring(sub)
        if thread == 0:
            self._slices += 1
            if self._slices % _SLICES_PER_LOCAL_SEARCH == 0:
                self._local = self._local or LocalSearch(self._graph)
                self._local.advance(_SLICE)
                self._local_units, _ = self._local.best()
        arrays = (self._parts, self._shared, *self._spaces[thread], self._stacks[thread])
        return bool(branching.advance(*arrays, self._local_units, _SLICE))

    def work(self, thread: int, stop: threading.Event) -> None:
        while not stop.is_set() and self.advance(thread):
            pass

    @property
    def nodes(self) -> int:
        return sum(int(stack.status[0]["nodes"]) for stack in self._stacks)

    @property
    def best_units(self) -> int:
        return int(self._shared.best[0])

    def best_clique(self) -> tuple[int, ...]:
        """Only once the threads have ended."""
        found = [self._first_clique, self._local.best()[1] if self._local else ()]
        for stack in self._stacks:
            found.append(
                self._parts.original[stack.best_clique[: stack.status[0]["size"]]].tolist()
            )
        return tuple(sorted(max(found, key=lambda each: weight_of(self._graph, each))))

    def bound(self) -> int:
        """A weight that no clique exceeds."""
        # In this order: the best weight then covers whatever the finished neighbourhoods held.
        is_finished = self._finished_shares() == 1
        best = self.best_units
        ordering.tighten_bounds(self._parts, self._bounds, is_finished, best)
        return int(self._bounds.max(initial=best))

    def fraction(self) -> float:
        """An estimate of the share that is done. The work grows steeply with a neighbourhood."""
        work = (np.diff(self._parts.offsets) + 1.0) ** 4
        return float((work * self._finished_shares()).sum() / work.sum()) if len(work) else 1.0

    def _finished_shares(self) -> NDArray[np.float64]:
        """For each neighbourhood, the share of its first branches that are finished."""
        branches = self._shared.branches.copy()
        shares = self._shared.finished_branches / np.maximum(branches, 1)
        return np.where(branches > 0, shares, branches == 0)

"""Running the search for the heaviest maximal cliques: threads, the clock and cancellation."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

import numpy as np

from solver.graphs.graph import Graph
from solver.proof import enumeration, ordering, shortlist
from solver.proof.result import Proof, ProofProgress
from solver.search.warmup import Warmup, tiny_graph

_POLL_SECONDS = 0.05


def rank(
    best: Proof,
    top: int,
    *,
    limit: float,
    threads: int,
    report: Callable[[ProofProgress], object],
    cancel: threading.Event,
) -> Proof:
    """Add the `top` heaviest maximal cliques to a proof, until `limit` seconds in all are spent."""
    graph, started = best.graph, time.perf_counter() - best.seconds
    search = _Ranking(graph, best.members, top + 1)  # one more tells whether the last has ties

    def has_ended(futures: Sequence[Future[Any]]) -> bool:
        while wait(futures, _POLL_SECONDS).not_done:
            seconds = time.perf_counter() - started
            if seconds >= limit or cancel.is_set():
                return False
            weight = graph.weight_value(search.best_units())
            report(ProofProgress(weight, best.upper_bound, seconds, fraction=search.fraction()))
        return True

    is_complete = search.run(threads, has_ended)
    cliques = search.cliques()
    ranked = sorted(cliques, key=lambda clique: (-cliques[clique], clique))
    is_tied = len(ranked) > top and cliques[ranked[top]] == cliques[ranked[top - 1]]
    return replace(
        best,
        members=ranked[0],
        bound_units=cliques[ranked[0]] if is_complete else best.bound_units,
        nodes=best.nodes + search.nodes(),
        seconds=time.perf_counter() - started,
        top=top,
        runners_up=tuple(ranked[1:top]),
        list_is_complete=is_complete,
        more_tied=is_tied if is_tied or is_complete else None,
    )


class _Ranking:
    def __init__(self, graph: Graph, clique: Sequence[int], places: int) -> None:
        self._graph, self._roots = graph, graph.n
        self._taken = np.zeros(1, dtype=np.int64)
        self._stacks: list[enumeration.Stack] = []
        first = shortlist.new_shortlist(graph, places)
        first.offered[: len(clique)] = clique
        shortlist.offer(first, len(clique))
        self._lists = [first]

    def run(self, threads: int, has_ended: Callable[[Sequence[Future[Any]]], bool]) -> bool:
        """Return whether the search was completed. `has_ended` waits, or gives up with False."""
        first, pool = self._lists[0], ThreadPoolExecutor(threads, thread_name_prefix="ranking")
        shared_weight = np.full(self._graph.n, -1, dtype=np.int64)
        writers = [pool.submit(shortlist.explore, first, first.offered.copy(), shared_weight)]
        try:
            if not has_ended(writers):
                return False
            # This cannot be stopped, but it writes nothing, so nobody has to wait for it.
            ordered = pool.submit(self._order, int(first.floor[0]))
            if not has_ended([ordered]):
                return False
            parts, bounds = ordered.result()
            self._roots = len(bounds)
            self._lists += [shortlist.copy_for_thread(first) for _ in range(threads - 1)]
            self._stacks = [enumeration.new_stack(parts) for _ in range(threads)]
            writers += [
                pool.submit(enumeration.enumerate_cliques, parts, bounds, self._taken, *own)
                for own in zip(self._stacks, self._lists, strict=True)
            ]
            has_ended(writers)
        finally:
            first.stop[0] = 1
            pool.shutdown(wait=False)
            results = [writer.result() for writer in writers]
        return all(results[1:])

    def _order(self, floor: int) -> tuple[ordering.Neighborhoods, ordering.Int64s]:
        parts = ordering.neighborhoods(self._graph, floor)
        return parts, ordering.coloring_bounds(parts)

    def best_units(self) -> int:
        return max(int(kept.units.max()) for kept in self._lists)

    def fraction(self) -> float:
        """The share of the neighbourhoods that are done."""
        return max(int(self._taken[0]) - len(self._stacks), 0) / max(self._roots, 1)

    def nodes(self) -> int:
        return sum(int(stack.nodes[0]) for stack in self._stacks)

    def cliques(self) -> dict[tuple[int, ...], int]:
        return dict(item for kept in self._lists for item in shortlist.cliques_on(kept).items())


def _first_ranking() -> None:
    _Ranking(tiny_graph(), (0,), 2).run(1, lambda futures: not wait(futures).not_done)


WARMUP = Warmup(_first_ranking)

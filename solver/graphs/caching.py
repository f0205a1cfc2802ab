"""Keeping what was worked out about a graph for as long as the graph lives."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

from solver.graphs.graph import Graph

T = TypeVar("T")


def once_per_graph(compute: Callable[[Graph], T]) -> Callable[[Graph], T]:
    known: WeakKeyDictionary[Graph, T] = WeakKeyDictionary()

    @wraps(compute)
    def cached(graph: Graph) -> T:
        if graph not in known:
            known[graph] = compute(graph)
        return known[graph]

    return cached

"""What both compiled engines know of a round: the clique, the ages and the candidate lists."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.graphs.graph import Graph
from solver.search.kernels.thread_arrays import private_zeros
from solver.search.parameters import Parameters

Vertices = NDArray[np.uint32]

# A vertex index and a clock reading share one int64, so that one comparison settles a tie.
VERTEX_BITS = 27
CLOCK_BITS = 63 - VERTEX_BITS
# Listing a bitset writes a few entries past the end.
_LIST_SLACK = 8

_SETTINGS = ["L", "k", "seed", "memory", "tenure"]  # k is 0 without BMS
_COUNTERS = ["weight", "size", "clock", "touched", "adds", "swaps", "round_best", "work"]
_SCALARS = np.dtype(
    [(name, "i8") for name in _SETTINGS + _COUNTERS] + [("random", "u8")], align=True
)


class WeightOrder(NamedTuple):
    heaviest_first: Vertices  # equal weights by ascending index
    rank: Vertices  # 0 for the lightest weight; equal weights have equal ranks


class State(NamedTuple):
    scalars: NDArray[Any]  # one record, called `now` in the kernels
    weights: NDArray[np.int64]
    heaviest_first: Vertices
    weight_rank: Vertices
    start: Vertices
    moved_at: NDArray[np.int64]  # 0 for a vertex that has not moved in this round
    touched: Vertices  # the vertices that have moved, and so need a reset
    members: Vertices  # C, as a heap from position 1
    member_keys: NDArray[np.int64]
    position: Vertices  # in `members`; 0 outside C
    adds: Vertices  # the allowed part of AddSet
    swaps: Vertices  # the entering vertices of the allowed pairs
    drawn: Vertices  # by BMS, in this step
    tabu_until: NDArray[np.int64]  # the last move, by the clock, that a vertex must sit out


def weight_order(graph: Graph) -> WeightOrder:
    order = np.argsort(-graph.weights, kind="stable").astype(np.uint32)
    ascending = order[::-1]
    rank = np.zeros(graph.n, dtype=np.uint32)
    rank[ascending[1:]] = np.cumsum(np.diff(graph.weights[ascending]) > 0)
    return WeightOrder(order, rank)


def new_state(
    graph: Graph, order: WeightOrder, parameters: Parameters, start: Sequence[int]
) -> State:
    def vertices(count: int) -> Vertices:
        return private_zeros(count, np.uint32)

    scalars = private_zeros(1, _SCALARS)
    rules = parameters.rules
    k = parameters.k if rules.samples_swaps else 0
    scalars[_SETTINGS] = (parameters.L, k, parameters.seed, rules.memory, parameters.tenure)
    heap_size = int(graph.degrees.max()) + 3
    return State(
        scalars=scalars,
        weights=graph.weights,
        heaviest_first=order.heaviest_first,
        weight_rank=order.rank,
        start=np.array(start, dtype=np.uint32),
        moved_at=np.zeros(graph.n, dtype=np.int64),
        touched=vertices(graph.n + 1),
        members=vertices(heap_size),
        member_keys=private_zeros(heap_size, np.int64),
        position=vertices(graph.n),
        adds=vertices(graph.n + _LIST_SLACK),
        swaps=vertices(graph.n + _LIST_SLACK),
        drawn=vertices(graph.n),
        tabu_until=np.zeros(graph.n, dtype=np.int64),
    )

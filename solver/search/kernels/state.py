"""What both compiled engines know of a round: the clique, the ages and the candidate lists."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms import SETTINGS
from solver.algorithms.declaration import Event, Rule
from solver.algorithms.mnts import TabuRule
from solver.graphs.graph import Graph
from solver.search.kernels.thread_arrays import private_zeros
from solver.search.parameters import Parameters
from solver.search.revisits import CAPACITY

Vertices = NDArray[np.uint32]

# A vertex index and a clock reading share one int64, so that one comparison settles a tie.
VERTEX_BITS = 27
CLOCK_BITS = 63 - VERTEX_BITS
# Listing a bitset writes a few entries past the end.
_LIST_SLACK = 8
SEEN_SLOTS = 2 * CAPACITY

_IS_TABU = {Rule: False, TabuRule: True}  # the kinds of memory that the kernels implement
_FREEING = {
    "add_frees": Event.ADD,
    "drop_frees": Event.DROP,
    "swap_in_frees": Event.SWAP_IN,
    "swap_out_frees": Event.SWAP_OUT,
}
_SETTINGS = [*(each.name for each in SETTINGS), *_FREEING, "forbids", "is_tabu", "counts_swaps"]
_COUNTERS = ["weight", "size", "clock", "touched", "adds", "swaps", "round_best", "work"]
_COUNTERS += ["seen", "revisits"]  # for patience: the cliques remembered, and the revisits in a row
_SCALARS = np.dtype(
    [(name, "i8") for name in _SETTINGS + _COUNTERS] + [("random", "u8"), ("clique_hash", "u8")],
    align=True,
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
    seen: NDArray[np.uint64]  # for patience: the hashes of the round's cliques, 0 in a free slot
    used_slots: NDArray[np.uint16]


def weight_order(graph: Graph) -> WeightOrder:
    order = np.argsort(-graph.weights, kind="stable").astype(np.uint32)
    ascending = order[::-1]
    rank = np.zeros(graph.n, dtype=np.uint32)
    rank[ascending[1:]] = np.cumsum(np.diff(graph.weights[ascending]) > 0)
    return WeightOrder(order, rank)


def new_state(
    graph: Graph,
    order: WeightOrder,
    parameters: Parameters,
    start: Sequence[int],
    counts_swaps: bool,
) -> State:
    def vertices(count: int) -> Vertices:
        return private_zeros(count, np.uint32)

    scalars = private_zeros(1, _SCALARS)
    rule = parameters.rule
    is_tabu = _IS_TABU[type(rule)]
    values = parameters.settings | {name: event in rule.frees for name, event in _FREEING.items()}
    values |= {"forbids": rule.forbids and not is_tabu, "is_tabu": is_tabu}
    values["counts_swaps"] = counts_swaps
    if not parameters.declaration.samples_swaps:
        values["k"] = 0
    scalars[_SETTINGS] = tuple(values[name] for name in _SETTINGS)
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
        seen=np.zeros(SEEN_SLOTS if parameters.patience else 0, dtype=np.uint64),
        used_slots=np.zeros(CAPACITY if parameters.patience else 0, dtype=np.uint16),
    )

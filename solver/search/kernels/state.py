"""What both compiled engines know of a round: the clique, the ages and the candidate lists."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms import noise
from solver.algorithms.rule import Event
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

# Bans that end at the same step, modulo this, are in one list.
TENURE_SLOTS = 1024


class Policy(NamedTuple):
    """How one round searches. A 0 turns k, the tenure, the patience or the noise off."""

    kernel: int
    k: int
    tenure: int
    patience: int
    noise: int
    forbids: int
    add_frees: int
    drop_frees: int
    swap_in_frees: int
    swap_out_frees: int


_COUNTERS = ["weight", "size", "clock", "touched", "adds", "swaps", "aspiration", "work"]
_COUNTERS += ["forbidden", "flips"]  # for a replay: the lengths of these two lists
_COUNTERS += ["seen", "revisits"]  # for patience: the cliques remembered, and the revisits in a row
_SCALARS = np.dtype(
    [(name, "i8") for name in (*Policy._fields, "L", "seed", "counts_swaps", *_COUNTERS)]
    + [("random", "u8"), ("clique_hash", "u8")],
    align=True,
)


class WeightOrder(NamedTuple):
    heaviest_first: Vertices  # equal weights by ascending index
    rank: Vertices  # 0 for the lightest weight; equal weights have equal ranks


class State(NamedTuple):
    scalars: NDArray[Any]  # one record, called `now` in the kernels
    policy: NDArray[np.int64]  # the first fields of that record
    turns: NDArray[np.int64]  # a `Policy` for each turn of the rounds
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
    gains: NDArray[np.int64]  # of those pairs, for MN/TS
    drawn: Vertices  # by BMS, in this step
    tabu_until: NDArray[np.int64]  # the last move, by the clock, that a vertex must sit out
    next_ban: Vertices  # the circular lists of `tenures`, linked both ways
    previous_ban: Vertices
    forbidden: Vertices  # only in a replay: all forbidden vertices
    flips: NDArray[np.int32]  # only in a replay: see `workers.Flips`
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
    scalars[["L", "seed", "counts_swaps"]] = parameters.L, parameters.seed, counts_swaps
    turns = [_policy(each) for each in parameters.turns or [parameters]]
    has_patience = any(each.patience for each in turns)
    links = graph.n + TENURE_SLOTS if any(each.tenure for each in turns) else 0
    heap_size = int(graph.degrees.max()) + 3
    return State(
        scalars=scalars,
        policy=scalars.view(np.int64)[: len(Policy._fields)],
        turns=np.array(turns, dtype=np.int64),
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
        gains=np.zeros(graph.n, dtype=np.int64),
        drawn=vertices(graph.n),
        tabu_until=np.zeros(graph.n, dtype=np.int64),
        next_ban=np.arange(links, dtype=np.uint32),
        previous_ban=np.arange(links, dtype=np.uint32),
        forbidden=np.zeros(0, dtype=np.uint32),
        flips=np.zeros((0, 2), dtype=np.int32),
        seen=np.zeros(SEEN_SLOTS if has_patience else 0, dtype=np.uint64),
        used_slots=np.zeros(CAPACITY if has_patience else 0, dtype=np.uint16),
    )


def _policy(parameters: Parameters) -> Policy:
    kernel, rule = parameters.declaration.round_class.kernel, parameters.rule
    assert kernel is not None
    settings = parameters.settings_in_use
    numbers = [settings.get(name, 0) for name in ("k", "tenure", "patience")]
    frees = [event in rule.frees for event in Event.ANY]
    return Policy._make(
        [kernel, *numbers, noise.threshold(settings["noise"]), rule.forbids, *frees]
    )

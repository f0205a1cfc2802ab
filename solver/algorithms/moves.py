"""The three moves, and what is recorded of each step."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

NO_VERTEX = -1
NO_ASPIRATION = 2**63 - 1
Pair = tuple[int, int]  # the vertex that leaves C, and the one that enters
NO_MOVE = (NO_VERTEX, NO_VERTEX)


class Move(IntEnum):
    ADD = 0
    SWAP = 1
    DROP = 2


def kind_of(left: int, entered: int) -> Move:
    return Move.ADD if left == NO_VERTEX else Move.DROP if entered == NO_VERTEX else Move.SWAP


class Kernel(IntEnum):
    """The ways of choosing a move that the compiled engines have."""

    ALGORITHM_1 = 1
    ALLOWED_ADDS = 2
    TABU_SEARCH = 3


class Reason(IntEnum):
    """Why a move was chosen."""

    BEST_THEN_OLDEST = 0  # by lines 7 to 13 of Algorithm 1
    BEST_THEN_RANDOM = 1  # likewise, but a tie between vertices goes to a random one
    NOISE = 2
    OWN_RULE = 3  # in some other way


class Choice(NamedTuple):
    """The move that a round has chosen. The rest explains it, and is as in `Step`."""

    move: Pair
    reason: Reason = Reason.OWN_RULE
    add: Pair = NO_MOVE
    swap: Pair = NO_MOVE
    drop: Pair = NO_MOVE
    has_add_set: bool = False
    sampled: bool = False
    swaps: Sequence[Pair] = ()  # those that were examined
    aspiration: int = NO_ASPIRATION


class Step(NamedTuple):
    """One step: the move made, and the best allowed candidate of each kind that it came from."""

    move: int
    entered: int
    left: int
    weight: int  # w(C) after the move, in units
    best_add: int
    best_swap_in: int
    best_swap_out: int
    best_drop: int
    has_add_set: bool  # the answer in line 9 of Algorithm 1
    sampled: bool  # BMS drew pairs instead of scanning them all
    random_state: int  # before the choice, so that the draws of BMS can be repeated
    by_chance: bool  # the step drew a random number, for whatever purpose
    tenure: int  # for how many steps at most the vertex that left is forbidden; 0 without a limit
    swaps_examined: int  # the pairs whose gain the printed algorithm computes
    reason: int
    aspiration: int  # a forbidden vertex may enter if w(C) then exceeds this


_COLUMN_TYPES = "i1 i4 i4 i8 i4 i4 i4 i4 ? ? u8 ? i4 i4 i1 i8".split()  # noqa: SIM905
STEP_DTYPE = np.dtype(list(zip(Step._fields, _COLUMN_TYPES, strict=True)), align=True)


class Snapshot(NamedTuple):
    """The state of a round between two steps."""

    clique: frozenset[int]
    forbidden: frozenset[int]
    # When each vertex last entered or left C, counting construction moves and steps from 1.
    moved_at: dict[int, int]
    # With a tenure: the last move, on the same count, that each forbidden vertex must sit out.
    tabu_until: dict[int, int]

"""The three moves, and what is recorded of each step."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.algorithms.declaration import NO_VERTEX

Pair = tuple[int, int]  # the vertex that leaves C, and the one that enters
NO_MOVE = (NO_VERTEX, NO_VERTEX)


class Move(IntEnum):
    ADD = 0
    SWAP = 1
    DROP = 2


def kind_of(left: int, entered: int) -> Move:
    return Move.ADD if left == NO_VERTEX else Move.DROP if entered == NO_VERTEX else Move.SWAP


class Choice(NamedTuple):
    """The move that a reference engine has chosen, and the best allowed one of each kind."""

    move: Pair
    add: Pair
    swap: Pair
    drop: Pair
    has_add_set: bool
    sampled: bool
    swaps_examined: int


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
    has_add_set: bool  # forbidden vertices count too
    sampled: bool  # BMS drew pairs instead of scanning them all
    random_state: int  # before the step, so that its draws can be repeated
    by_chance: bool  # the step drew a random number, for whatever purpose
    tenure: int  # MN/TS: for how many steps the vertex that left is tabu
    # The pairs whose gain the printed algorithm computes: the allowed ones, or the k of BMS.
    # MN/TS needs the gain of a tabu pair too, since a high one lifts the ban.
    swaps_examined: int


_COLUMN_TYPES = ["i1", "i4", "i4", "i8", "i4", "i4", "i4", "i4", "?", "?", "u8", "?", "i4", "i4"]
STEP_DTYPE = np.dtype(list(zip(Step._fields, _COLUMN_TYPES, strict=True)), align=True)


class Snapshot(NamedTuple):
    """The state of a round between two steps."""

    clique: frozenset[int]
    forbidden: frozenset[int]
    # When each vertex last entered or left C, counting construction moves and steps from 1.
    moved_at: dict[int, int]
    # MN/TS: the last move, on the same count, that each forbidden vertex must sit out.
    tabu_until: dict[int, int]
    round_best: int

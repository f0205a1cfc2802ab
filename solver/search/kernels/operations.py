"""What the loop asks of an engine. `dense` and `sparse` each implement all of it.

These functions are only names: numba picks the implementation by the type of `engine`.
"""

from typing import Any

from solver.search.kernels.state import State


def reset(engine: Any, state: State) -> None:
    """Return to an empty clique with every confChange at 1. `state` still holds the old round."""
    raise NotImplementedError


def update(
    engine: Any, state: State, left: int, entered: int, left_frees: bool, entered_frees: bool
) -> None:
    """Follow a move that `state` has made.

    A vertex that frees sets confChange to 1 for its neighbours. If the rule forbids, `left` gets 0.
    """
    raise NotImplementedError


def list_candidates(engine: Any, state: State, with_forbidden: bool) -> bool:
    """Fill `state.adds` and, if |C| >= 2, `state.swaps`. Return whether AddSet has any vertex.

    C is not empty. `adds` is ascending; `swaps` is so only after `sort_swaps`.
    """
    raise NotImplementedError


def count_swap_set(engine: Any, state: State) -> int:
    """The size of SwapSet, with the forbidden pairs. It may overwrite the lists."""
    raise NotImplementedError


def is_allowed(engine: Any, vertex: int) -> bool:
    raise NotImplementedError


def allow(engine: Any, vertex: int) -> None:
    raise NotImplementedError


def sort_swaps(engine: Any, state: State) -> None:
    raise NotImplementedError


def partner(engine: Any, state: State, vertex: int) -> int:
    """The member that must leave for a swap candidate to enter."""
    raise NotImplementedError


def can_replace(engine: Any, state: State, vertex: int, even_forbidden: bool) -> bool:
    """For |C| <= 1: whether the vertex is allowed, outside C and not adjacent to it."""
    raise NotImplementedError


def count_replacements(engine: Any, state: State) -> int:
    """For |C| = 1, after `list_candidates`: the number of vertices that `can_replace`.

    It is right only if the state `counts_swaps`.
    """
    raise NotImplementedError


def random_addition(engine: Any, state: State) -> int:
    """A random vertex of AddSet, or NO_VERTEX. C is not empty, and nothing is forbidden."""
    raise NotImplementedError

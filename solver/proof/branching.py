"""Branch and bound on bitsets, one neighbourhood at a time, with a weighted colouring bound."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.proof.ordering import Int32s, Int64s, Neighborhoods
from solver.search.kernels.bits import ONE, Bitset, at, clear_bit, lowest_bit, set_bit
from solver.search.kernels.jit import entry_point, inlined

# `open` is how many neighbourhoods are unfinished. Another thread sets `stop` and reads the rest.
STATUS_DTYPE = np.dtype([(name, "i8") for name in ("stop", "best", "size", "open", "nodes")])


class Workspace(NamedTuple):
    """One neighbourhood, with its vertices numbered from 0, and the stack of its search."""

    status: NDArray[Any]
    best_clique: Int32s
    local_number: Int32s  # of each vertex of the graph; -1 outside the neighbourhood
    weights: Int64s
    adjacent: Bitset
    # For the colouring:
    uncovered: Bitset
    independent: Bitset
    color_class: Int32s
    residual: Int64s
    # For each depth:
    candidates: Bitset
    chosen: Int32s
    weight_so_far: Int64s
    top: Int64s  # its branches lie below this position, and above the top of the depth before
    branches: Int32s
    branch_bounds: Int64s


def new_workspace(graph: Neighborhoods, best: int) -> Workspace:
    size = int(np.diff(graph.offsets).max(initial=0)) + 2
    words = size // 64 + 1
    status = np.zeros(1, dtype=STATUS_DTYPE)
    status[["best", "open"]] = best, len(graph.weights)
    return Workspace(
        status=status,
        best_clique=np.zeros(size, dtype=np.int32),
        local_number=np.full(len(graph.weights), -1, dtype=np.int32),
        weights=np.zeros(size, dtype=np.int64),
        adjacent=np.zeros(size * words, dtype=np.uint64),
        uncovered=np.zeros(words, dtype=np.uint64),
        independent=np.zeros(words, dtype=np.uint64),
        color_class=np.zeros(size, dtype=np.int32),
        residual=np.zeros(size, dtype=np.int64),
        candidates=np.zeros(size * words, dtype=np.uint64),
        chosen=np.zeros(size, dtype=np.int32),
        weight_so_far=np.zeros(size, dtype=np.int64),
        top=np.zeros(size, dtype=np.int64),
        branches=np.empty(size * size // 2, dtype=np.int32),
        branch_bounds=np.empty(size * size // 2, dtype=np.int64),
    )


@entry_point
def search_neighborhoods(graph: Neighborhoods, bounds: Int64s, space: Workspace) -> None:
    """From the innermost core outwards, since heavy cliques are mostly there."""
    status = space.status[0]
    while status.open > 0:
        root = status.open - 1
        if bounds[root] > status.best and not _search(graph, root, space):
            return
        status.open = root


@inlined
def _search(graph: Neighborhoods, root: int, space: Workspace) -> bool:
    """Search the loaded neighbourhood. Return False if stopped before the end."""
    status = space.status[0]
    words = _load(graph, root, space)
    depth, weight = 0, graph.weights[root]
    while not status.stop:
        status.nodes += 1
        if weight > status.best:
            status.best, status.size, space.best_clique[0] = weight, depth + 1, root
            for i in range(depth):
                space.best_clique[i + 1] = graph.later[graph.offsets[root] + space.chosen[i]]
        space.weight_so_far[depth] = weight
        space.top[depth + 1] = _list_branches(space, depth, words)
        while not _has_promising_branch(space, depth):
            if depth == 0:
                return True
            depth -= 1
        space.top[depth + 1] -= 1
        vertex = space.chosen[depth] = space.branches[space.top[depth + 1]]
        clear_bit(space.candidates, 64 * words * depth + vertex)
        for i in range(words):
            common = (
                space.candidates[at(depth * words + i)] & space.adjacent[at(vertex * words + i)]
            )
            space.candidates[at((depth + 1) * words + i)] = common
        weight = space.weight_so_far[depth] + space.weights[vertex]
        depth += 1
    return False


@inlined
def _has_promising_branch(space: Workspace, depth: int) -> bool:
    top = space.top[depth + 1]
    return top > space.top[depth] and space.branch_bounds[top - 1] > space.status[0].best


@inlined
def _load(graph: Neighborhoods, root: int, space: Workspace) -> int:
    """Copy a neighbourhood into the workspace. Return the words in one of its bitsets."""
    first, size = graph.offsets[root], graph.offsets[root + 1] - graph.offsets[root]
    words = (size + 63) // 64
    for i in range(size * words):
        space.adjacent[i] = 0
    for i in range(words):
        space.candidates[i] = 0
    for i in range(size):
        space.local_number[graph.later[first + i]] = i
        space.weights[i] = graph.weights[graph.later[first + i]]
        set_bit(space.candidates, i)
    for i in range(size):
        vertex = graph.later[first + i]
        for edge in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
            j = space.local_number[at(graph.later[at(edge)])]
            if j >= 0:
                set_bit(space.adjacent, 64 * words * i + j)
                set_bit(space.adjacent, 64 * words * j + i)
    for i in range(size):
        space.local_number[graph.later[first + i]] = -1
    return words


@inlined
def _list_branches(space: Workspace, depth: int, words: int) -> int:
    """Cover the candidates' weights with independent sets, and stack those covered too late.

    A clique meets each set at most once. So the shares spent until a vertex is covered bound any
    clique of it and those covered before it. Returns the new top of the stack.
    """
    for i in range(words):
        word = space.uncovered[i] = space.candidates[at(depth * words + i)]
        while word:
            vertex = at(64 * i + lowest_bit(word))
            space.residual[vertex] = space.weights[vertex]
            word &= word - ONE
    top, bound, best = space.top[depth], space.weight_so_far[depth], space.status[0].best
    while True:
        size, share = _independent_set(space, words)
        if size == 0:
            return top
        bound += share
        for i in range(size):
            vertex = space.color_class[i]
            space.residual[at(vertex)] -= share
            if space.residual[at(vertex)] == 0:
                clear_bit(space.uncovered, vertex)
                space.branches[at(top)], space.branch_bounds[at(top)] = vertex, bound
                top += bound > best


@inlined
def _independent_set(space: Workspace, words: int) -> tuple[int, int]:
    """Fill `color_class` greedily from the uncovered. Return its size and least residual weight."""
    size, share = 0, 2**63 - 1
    for i in range(words):
        space.independent[i] = space.uncovered[i]
    for i in range(words):
        word = space.independent[i]
        while word:
            vertex = space.color_class[at(size)] = 64 * i + lowest_bit(word)
            size += 1
            share = min(share, space.residual[at(vertex)])
            word &= word - ONE & ~space.adjacent[at(vertex * words + i)]
            for j in range(i + 1, words):
                space.independent[at(j)] &= ~space.adjacent[at(vertex * words + j)]
    return size, share

"""Branch and bound, one neighbourhood at a time, in slices that any number of threads share.

A thread takes the next neighbourhood, from the innermost core outwards. When none is left, it
joins one that another thread is still searching, and they share out its first branches.
"""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.proof import coloring, subgraph
from solver.proof.coloring import Coloring
from solver.proof.ordering import Int32s, Int64s, Neighborhoods
from solver.proof.subgraph import Subgraph
from solver.search.kernels import bits
from solver.search.kernels.atomics import fetch_and_add, fetch_and_max
from solver.search.kernels.bits import Bitset, bit_length, clear_bit, count_bits, uindex
from solver.search.kernels.jit import entry_point, inlined, source_digest
from solver.search.kernels.thread_arrays import private_zeros

NO_ROOT = UNKNOWN = -1
# `taken` counts the root's branches that this thread has passed, and `weight` is of `best_clique`.
_STATUS = np.dtype(
    [(name, "i8") for name in ("thread", "depth", "taken", "weight", "size", "nodes")]
)


class Shared(NamedTuple):
    """What all threads of a proof see. The arrays after `roots` have an entry for each root."""

    best: Int64s  # one weight
    claimed: Int64s  # one count, of neighbourhoods
    roots: Int64s  # the one that each thread is searching
    bounds: Int64s
    # The best weight when the root's branches were listed. With it, any thread lists the same.
    listed_against: Int64s
    branches: Int64s
    claimed_branches: Int64s
    finished_branches: Int64s


class Stack(NamedTuple):
    """One thread's search. The arrays after `best_clique` have an entry for each depth."""

    status: NDArray[Any]  # one record
    best_clique: Int32s
    candidates: Bitset
    branches: Bitset
    chosen: Int32s
    weight_so_far: Int64s


def new_shared(bounds: Int64s, best: int, threads: int) -> Shared:
    unknown = (np.full(len(bounds), UNKNOWN, dtype=np.int64) for _ in range(2))
    counts = (np.zeros(len(bounds), dtype=np.int64) for _ in range(2))
    roots = np.full(threads, NO_ROOT, dtype=np.int64)
    shared = Shared(
        private_zeros(1, "i8"), private_zeros(1, "i8"), roots, bounds, *unknown, *counts
    )
    shared.best[0] = best
    return shared


def new_stack(graph: Neighborhoods, thread: int) -> Stack:
    size, words = subgraph.capacity(graph)
    status = private_zeros(1, _STATUS)
    status[["thread", "weight"]] = thread, UNKNOWN
    return Stack(
        status=status,
        best_clique=private_zeros(size, np.int32),
        candidates=private_zeros(size * words, np.uint64),
        branches=private_zeros(size * words, np.uint64),
        chosen=private_zeros(size, np.int32),
        weight_so_far=private_zeros(size, np.int64),
    )


def _cached_advance(digest: str) -> Any:
    def advance(
        graph: Neighborhoods,
        shared: Shared,
        sub: Subgraph,
        sets: Coloring,
        stack: Stack,
        known: int,
        work: int,
    ) -> bool:
        """Search for about `work` nanoseconds, for a clique heavier than `known` too.

        Return whether this thread has more to do.
        """
        _ = digest
        now, status = sub.sizes[0], stack.status[0]
        fetch_and_max(shared.best, 0, known)
        now.work = 0
        while now.work < work:
            root = shared.roots[status.thread]
            is_new = root == NO_ROOT
            if is_new:
                root = _next_root(shared, status.thread)
                if root == NO_ROOT:
                    return False
                status.depth = status.taken = 0
                stack.weight_so_far[0] = graph.weights[root]
            elif not _descend(shared, sub, stack, root):
                continue
            _note_clique(shared, sub, stack, root)
            best = shared.best[0]
            if is_new:
                if shared.listed_against[root] == UNKNOWN:
                    fetch_and_max(shared.listed_against, root, best)
                best = shared.listed_against[root]
                _open(graph, root, sub, sets, stack, best - graph.weights[root])
            _list_branches(sub, sets, stack, best - stack.weight_so_far[status.depth])
            if is_new:
                count = 0
                for i in range(now.words):
                    count += count_bits(stack.branches[i])
                fetch_and_max(shared.branches, root, count)
        return True

    return entry_point(advance)


advance = _cached_advance(
    source_digest(Path(__file__).parent) + source_digest(Path(bits.__file__).parent)
)


@inlined
def _next_root(shared: Shared, thread: int) -> int:
    while True:
        root = len(shared.bounds) - 1 - fetch_and_add(shared.claimed, 0, 1)
        if root < 0:
            break
        if shared.bounds[root] > shared.best[0]:
            shared.roots[thread] = root
            return root
        shared.branches[root] = 0
    for other in range(len(shared.roots)):
        root = shared.roots[other]
        if root != NO_ROOT and shared.claimed_branches[root] < fetch_and_add(
            shared.branches, root, 0
        ):
            shared.roots[thread] = root
            return root
    return NO_ROOT


@inlined
def _open(
    graph: Neighborhoods, root: int, sub: Subgraph, sets: Coloring, stack: Stack, budget: int
) -> None:
    """Load a neighbourhood. Most need no branch at all, and so are not worth reordering."""
    now = sub.sizes[0]
    subgraph.load(graph, root, sub)
    subgraph.fill(sets.uncovered, now.size, now.words)
    coloring.cover(sub, sets, budget)
    is_covered = True
    for i in range(now.words):
        is_covered &= sets.uncovered[i] == 0
    if is_covered:
        now.size = now.words = 0
    subgraph.reduce_and_reorder(graph, sub, budget)
    subgraph.fill(stack.candidates, now.size, now.words)


@inlined
def _list_branches(sub: Subgraph, sets: Coloring, stack: Stack, budget: int) -> None:
    now, status = sub.sizes[0], stack.status[0]
    first = status.depth * now.words
    status.nodes += 1
    for i in range(now.words):
        sets.uncovered[i] = stack.candidates[uindex(first + i)]
    coloring.absorb(sub, sets, coloring.cover(sub, sets, budget))
    for i in range(now.words):
        stack.branches[uindex(first + i)] = sets.uncovered[i]


@inlined
def _descend(shared: Shared, sub: Subgraph, stack: Stack, root: int) -> bool:
    """Go down the next branch, or else up one level or out of the root, and return False."""
    status, words = stack.status[0], sub.sizes[0].words
    depth, skipped = status.depth, 0
    if depth == 0:  # the branches that other threads have claimed are passed over
        skipped = fetch_and_add(shared.claimed_branches, root, 1) - status.taken
        status.taken += skipped + 1
    vertex = -1
    for _ in range(skipped + 1):
        vertex = _take_last_branch(stack, depth * words, words)
    if vertex < 0:
        if depth == 0:
            shared.roots[status.thread] = NO_ROOT
        elif depth == 1:
            fetch_and_add(shared.finished_branches, root, 1)
        status.depth -= 1
        return False
    for i in range(words):
        common = (
            stack.candidates[uindex(depth * words + i)] & sub.adjacent[uindex(vertex * words + i)]
        )
        stack.candidates[uindex((depth + 1) * words + i)] = common
    stack.chosen[depth], status.depth = vertex, depth + 1
    stack.weight_so_far[depth + 1] = stack.weight_so_far[depth] + sub.weights[vertex]
    return True


@inlined
def _take_last_branch(stack: Stack, first: int, words: int) -> int:
    """Its vertex is then no candidate for the branches that remain. -1 if there is none."""
    for i in range(words - 1, -1, -1):
        word = stack.branches[uindex(first + i)]
        if word:
            vertex = 64 * i + bit_length(word) - 1
            clear_bit(stack.branches, 64 * first + vertex)
            clear_bit(stack.candidates, 64 * first + vertex)
            return vertex
    return -1


@inlined
def _note_clique(shared: Shared, sub: Subgraph, stack: Stack, root: int) -> None:
    status = stack.status[0]
    weight = stack.weight_so_far[status.depth]
    if weight > shared.best[0]:
        status.weight, status.size, stack.best_clique[0] = weight, status.depth + 1, root
        for i in range(status.depth):
            stack.best_clique[i + 1] = sub.vertices[stack.chosen[i]]
        fetch_and_max(shared.best, 0, weight)

"""Bron-Kerbosch on bitsets, for the maximal cliques that are heavy enough for a shortlist.

A clique that is maximal in its neighbourhood may still have an earlier vertex to add. The shortlist
adds it, and drops what it has seen, so the search never has to look outside the neighbourhood.
"""

from typing import NamedTuple

import numpy as np

from solver.proof.ordering import Int32s, Int64s, Neighborhoods
from solver.proof.shortlist import Shortlist, offer
from solver.search.kernels.atomics import fetch_and_add
from solver.search.kernels.bits import (
    ONE,
    Bitset,
    clear_bit,
    count_bits,
    lowest_bit,
    set_bit,
    uindex,
)
from solver.search.kernels.jit import entry_point, inlined


class Stack(NamedTuple):
    """One thread's neighbourhood, with its vertices numbered from 0, and its search."""

    nodes: Int64s
    local_number: Int32s  # of each vertex of the graph; -1 outside the neighbourhood
    weights: Int64s
    adjacent: Bitset
    uncolored: Bitset
    color_class: Bitset
    residual: Int64s
    # For each depth:
    candidates: Bitset
    tried: Bitset  # adjacent to all chosen, but every clique with them has had its turn
    chosen: Int32s
    weight: Int64s
    ends: Int64s  # the branches of depth d lie from ends[d] to ends[d + 1]
    branches: Int32s


def new_stack(graph: Neighborhoods) -> Stack:
    size = int(np.diff(graph.offsets).max(initial=0)) + 2
    words = size // 64 + 1
    return Stack(
        nodes=np.zeros(1, dtype=np.int64),
        local_number=np.full(len(graph.weights), -1, dtype=np.int32),
        weights=np.zeros(size, dtype=np.int64),
        adjacent=np.zeros(size * words, dtype=np.uint64),
        uncolored=np.zeros(words, dtype=np.uint64),
        color_class=np.zeros(words, dtype=np.uint64),
        residual=np.zeros(size, dtype=np.int64),
        candidates=np.zeros(size * words, dtype=np.uint64),
        tried=np.zeros(size * words, dtype=np.uint64),
        weight=np.zeros(size, dtype=np.int64),
        ends=np.zeros(size, dtype=np.int64),
        chosen=np.zeros(size, dtype=np.int32),
        branches=np.empty(size * size // 2, dtype=np.int32),
    )


@entry_point
def enumerate_cliques(
    graph: Neighborhoods, bounds: Int64s, taken: Int64s, stack: Stack, kept: Shortlist
) -> bool:
    """Take neighbourhoods, from the innermost core outwards. Return False if stopped."""
    while True:
        root = len(bounds) - 1 - fetch_and_add(taken, 0, 1)
        if root < 0:
            return True
        if bounds[root] > kept.floor[0] and not _search(graph, root, stack, kept):
            return False


@inlined
def _search(graph: Neighborhoods, root: int, stack: Stack, kept: Shortlist) -> bool:
    later = graph.later[graph.offsets[root] : graph.offsets[root + 1]]
    words = _load(graph, later, stack)
    depth, stack.weight[0] = 0, graph.weights[root]
    while not kept.stop[0]:
        stack.nodes[0] += 1
        row, budget = depth * words, kept.floor[0] - stack.weight[depth]
        is_maximal = True
        for i in range(row, row + words):
            is_maximal &= stack.candidates[i] | stack.tried[i] == 0
        if is_maximal and budget < 0:
            kept.offered[depth] = graph.original[root]
            for i in range(depth):
                kept.offered[i] = graph.original[later[stack.chosen[i]]]
            offer(kept, depth + 1)
        branches = stack.branches[stack.ends[depth] :]
        count = _branch_by_color(stack, row, words, budget, branches)
        if count:
            count = _branch_by_pivot(stack, row, words, count, branches)
        stack.ends[depth + 1] = stack.ends[depth] + count
        while stack.ends[depth + 1] == stack.ends[depth]:
            if depth == 0:
                return True
            depth -= 1
        stack.ends[depth + 1] -= 1
        vertex = stack.chosen[depth] = stack.branches[stack.ends[depth + 1]]
        row = depth * words
        for i in range(words):
            neighbors = stack.adjacent[uindex(vertex * words + i)]
            stack.candidates[uindex(row + words + i)] = (
                stack.candidates[uindex(row + i)] & neighbors
            )
            stack.tried[uindex(row + words + i)] = stack.tried[uindex(row + i)] & neighbors
        clear_bit(stack.candidates, 64 * row + vertex)
        set_bit(stack.tried, 64 * row + vertex)
        stack.weight[depth + 1] = stack.weight[depth] + stack.weights[vertex]
        depth += 1
    return False


@inlined
def _load(graph: Neighborhoods, later: Int32s, stack: Stack) -> int:
    """Make these vertices the candidates of depth 0. Return the words in one of their bitsets."""
    words = (len(later) + 63) // 64
    stack.adjacent[: len(later) * words] = 0
    stack.candidates[:words] = 0
    stack.tried[:words] = 0
    for i, vertex in enumerate(later):
        stack.local_number[vertex], stack.weights[i] = i, graph.weights[vertex]
        set_bit(stack.candidates, i)
    for i, vertex in enumerate(later):
        for neighbor in graph.later[graph.offsets[vertex] : graph.offsets[vertex + 1]]:
            j = stack.local_number[uindex(neighbor)]
            if j >= 0:
                set_bit(stack.adjacent, 64 * words * i + j)
                set_bit(stack.adjacent, 64 * words * j + i)
    for vertex in later:
        stack.local_number[vertex] = -1
    return words


@inlined
def _branch_by_color(stack: Stack, row: int, words: int, budget: int, branches: Int32s) -> int:
    """List candidates of which every clique heavier than the budget has one. Return how many.

    Each colour class takes a share off its vertices' weights, and a clique gets that share at most
    once. So the vertices that are used up within the budget cannot exceed it by themselves.
    """
    uncolored, color_class, residual = stack.uncolored, stack.color_class, stack.residual
    left = count = 0
    for i in range(words):
        word = uncolored[i] = stack.candidates[uindex(row + i)]
        while word:
            vertex = uindex(64 * i + lowest_bit(word))
            residual[vertex] = stack.weights[vertex]
            left += 1
            word &= word - ONE
    while left:
        share = 2**63 - 1
        for i in range(words):
            color_class[i] = uncolored[i]
        for i in range(words):
            word = color_class[i]
            while word:
                member = 64 * i + lowest_bit(word)
                share = min(share, residual[uindex(member)])
                for j in range(i, words):
                    color_class[uindex(j)] &= ~stack.adjacent[uindex(member * words + j)]
                word &= word - ONE & color_class[i]
        budget -= share
        for i in range(words):
            word = color_class[i]
            while word:
                member = 64 * i + lowest_bit(word)
                residual[uindex(member)] -= share
                if residual[uindex(member)] == 0:
                    clear_bit(uncolored, member)
                    branches[uindex(count)] = member
                    count += budget < 0
                    left -= 1
                word &= word - ONE
    return count


@inlined
def _branch_by_pivot(stack: Stack, row: int, words: int, count: int, branches: Int32s) -> int:
    """Replace the branches with the candidates not adjacent to some pivot, if those are fewer.

    A clique with none of them could take the pivot too, and so is not maximal.
    """
    pivot = -1
    for i in range(words):
        word = stack.candidates[uindex(row + i)] | stack.tried[uindex(row + i)]
        while word:
            vertex, missed = 64 * i + lowest_bit(word), 0
            for j in range(words):
                others = ~stack.adjacent[uindex(vertex * words + j)]
                missed += count_bits(stack.candidates[uindex(row + j)] & others)
            if missed < count:
                pivot, count = vertex, missed
            word &= word - ONE
    if pivot >= 0:
        count = 0
        for i in range(words):
            word = stack.candidates[uindex(row + i)] & ~stack.adjacent[uindex(pivot * words + i)]
            while word:
                branches[uindex(count)] = 64 * i + lowest_bit(word)
                count += 1
                word &= word - ONE
    return count

"""One round of Algorithm 1 (Wang, Cai and Yin, AAAI 2016) in plain Python, written to be read.

A move is a pair (u, v): u leaves C and v enters. Add has no u, and Drop has no v.
"""

from collections.abc import Sequence

from solver.search.moves import NO_MOVE, NO_VERTEX, Choice, Pair
from solver.search.parameters import Parameters
from solver.search.randomness import SplitMix64
from solver.search.sets import SetGraph, draw_swaps


class Round:
    def __init__(self, graph: SetGraph, parameters: Parameters, number: int) -> None:
        self.graph, self.rule = graph, parameters.rule
        self.uses_bms, self.k = parameters.declaration.samples_swaps, parameters.k
        self.random = SplitMix64.for_round(parameters.seed, number)
        self.C: set[int] = set()
        self.forbidden: set[int] = set()  # the vertices with confChange = 0
        self.moved_at: dict[int, int] = {}  # the earlier, the older
        self.clock = 0

    def construct(self, start: Sequence[int]) -> None:
        """Line 4. Take the start clique if there is one, or add random vertices until none fits."""
        for v in start:
            self.make(NO_VERTEX, v)
        while not start and (add_set := self.graph.add_set(self.C)):
            self.make(NO_VERTEX, self.random.choice(add_set))

    def choose(self) -> Choice:
        """Lines 7 to 13. With no move at all, the round ends."""
        add_set = self.graph.add_set(self.C)
        add = self.best([(NO_VERTEX, v) for v in add_set if v not in self.forbidden])
        swaps = [(u, v) for u, v in self.graph.swap_set(self.C) if v not in self.forbidden]
        if sampled := self.uses_bms and len(swaps) > self.k:  # Algorithm 2
            swaps = draw_swaps(swaps, self.k, self.random, self.graph.n, len(self.C))
        swap = self.best(swaps)
        drop = self.best([(u, NO_VERTEX) for u in self.C])

        if add_set:  # forbidden vertices count too, as line 9 is printed
            move = add if self.gain(add) > self.gain(swap) else swap
        else:
            move = drop if self.gain(drop) > self.gain(swap) else swap
        if move == NO_MOVE:  # all of AddSet is forbidden, and there is no swap
            move = drop
        return Choice(move, add, swap, drop, bool(add_set), sampled, len(swaps))

    def make(self, u: int, v: int) -> None:
        """Move u out and v in."""
        self.clock += 1
        for vertex in {u, v} - {NO_VERTEX}:
            self.C ^= {vertex}
            self.moved_at[vertex] = self.clock
        self.update_conf_change(u, v)

    def update_conf_change(self, u: int, v: int) -> None:
        """Line 14."""
        # The whole difference: under CC every vertex that moved, under SCC only an added one.
        for vertex in self.rule.freeing_vertices(u, v):
            self.forbidden -= self.graph.N(vertex)
        if u != NO_VERTEX and self.rule.forbids:
            self.forbidden.add(u)

    def gain(self, move: Pair) -> float:
        u, v = move
        return -float("inf") if move == NO_MOVE else self.graph.w(v) - self.graph.w(u)

    def best(self, moves: list[Pair]) -> Pair:
        """The largest gain. Ties go to the oldest vertex, then to the lowest index."""

        def rank(move: Pair) -> tuple[float, int, int]:
            vertex = move[0] if move[1] == NO_VERTEX else move[1]
            return -self.gain(move), self.moved_at.get(vertex, 0), vertex

        return min(moves, key=rank, default=NO_MOVE)

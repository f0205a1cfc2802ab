"""One round of Algorithm 1 (Wang, Cai and Yin, AAAI 2016) in plain Python, written to be read.

A move is a pair (u, v): u leaves C and v enters. Add has no u, and Drop has no v.
Another algorithm is a subclass that overrides `choose`, `best` or `update_memory`.
"""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from solver.algorithms.moves import NO_MOVE, NO_VERTEX, Choice, Kernel, Pair, Reason
from solver.algorithms.randomness import SplitMix64
from solver.algorithms.rule import Rule
from solver.algorithms.sets import SetGraph, draw_swaps


class Round:
    kernel: ClassVar[Kernel | None] = Kernel.ALGORITHM_1  # which makes the very same moves
    reason: ClassVar[Reason] = Reason.BEST_THEN_OLDEST  # how the player explains a choice

    def __init_subclass__(cls) -> None:
        """A subclass may choose in another way, so it inherits neither of the two claims."""
        cls.kernel, cls.reason = vars(cls).get("kernel"), vars(cls).get("reason", Reason.OWN_RULE)

    def __init__(
        self, graph: SetGraph, rule: Rule, settings: Mapping[str, Any], random: SplitMix64
    ) -> None:
        """`settings` holds those that the algorithm reads, so k is there only with BMS."""
        self.graph, self.rule, self.settings, self.random = graph, rule, settings, random
        self.C: set[int] = set()
        self.forbidden: set[int] = set()  # the vertices with confChange = 0
        self.tabu_until: dict[int, int] = {}  # when their bans end, if the rule has a tenure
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
        adds = [(NO_VERTEX, v) for v in self.graph.add_set(self.C)]
        swaps = self.allowed(self.graph.swap_set(self.C))
        k = self.settings.get("k", len(swaps))
        if sampled := len(swaps) > k:  # Algorithm 2
            swaps = draw_swaps(swaps, k, self.random, self.graph.n, len(self.C))
        add, swap = self.best(self.allowed(adds)), self.best(swaps)
        drop = self.best(self.drops())

        if has_add_set := self.has_add_set(adds):
            move = add if self.gain(add) > self.gain(swap) else swap
        else:
            move = drop if self.gain(drop) > self.gain(swap) else swap
        if move == NO_MOVE:  # all of AddSet is forbidden, and there is no swap
            move = drop
        return Choice(move, self.reason, add, swap, drop, has_add_set, sampled, swaps)

    def drops(self) -> list[Pair]:
        return [(u, NO_VERTEX) for u in self.C]

    def has_add_set(self, adds: list[Pair]) -> bool:
        """Line 9. Forbidden vertices count too, as it is printed."""
        return bool(adds)

    def allowed(self, moves: list[Pair]) -> list[Pair]:
        return [(u, v) for u, v in moves if v not in self.forbidden]

    def gain(self, move: Pair) -> float:
        return -float("inf") if move == NO_MOVE else self.graph.w(move[1]) - self.graph.w(move[0])

    def best(self, moves: list[Pair]) -> Pair:
        """The largest gain. Ties go to the oldest vertex, then to the lowest index."""
        return min(self.of_largest_gain(moves), key=self.seniority, default=NO_MOVE)

    def of_largest_gain(self, moves: list[Pair]) -> list[Pair]:
        gains = list(map(self.gain, moves))
        largest = max(gains, default=0)
        return [move for move, gain in zip(moves, gains, strict=True) if gain == largest]

    def seniority(self, move: Pair) -> tuple[int, int]:
        """Lower for the move of an older vertex: the one that enters, or in a Drop that leaves."""
        vertex = move[0] if move[1] == NO_VERTEX else move[1]
        return self.moved_at.get(vertex, 0), vertex

    def make(self, u: int, v: int) -> None:
        """Move u out and v in."""
        self.clock += 1
        self.update_memory(u, v)
        for vertex in {u, v} - {NO_VERTEX}:
            self.C ^= {vertex}
            self.moved_at[vertex] = self.clock

    def update_memory(self, u: int, v: int) -> None:
        """Line 14. C does not have the move yet."""
        # The whole difference: under CC every vertex that moves, under SCC only an added one.
        for vertex in self.rule.freeing_vertices(u, v):
            self.forbidden = self.forbidden - self.graph.N(vertex)
        self.forbidden.discard(v)  # only a search beyond the paper lets a forbidden vertex enter
        if u != NO_VERTEX and self.rule.forbids:
            self.forbidden.add(u)
        if self.rule.has_tenure:
            self.update_tenures(u, v)

    def update_tenures(self, u: int, v: int) -> None:
        """Not in Algorithm 1. A ban ends after T steps, and after a Swap some more at random."""
        if u != NO_VERTEX:
            more = 0 if v == NO_VERTEX else self.random.below(len(self.graph.swap_set(self.C)) + 2)
            self.tabu_until[u] = self.clock + self.settings["tenure"] + more
        self.forbidden = {x for x in self.forbidden if self.tabu_until[x] > self.clock}
        self.tabu_until = {x: self.tabu_until[x] for x in self.forbidden}

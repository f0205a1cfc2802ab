"""One round of Algorithm 1 (Wang, Cai and Yin, AAAI 2016) in plain Python, written to be read.

A move is a pair (u, v): u leaves C and v enters. Add has no u, and Drop has no v.
"""

from collections.abc import Sequence

from solver.search.moves import NO_VERTEX, Move, Step
from solver.search.parameters import Memory, Parameters
from solver.search.randomness import SplitMix64
from solver.search.sets import SetGraph, draw_entering

Pair = tuple[int, int]
NO_MOVE = (NO_VERTEX, NO_VERTEX)


class Round:
    def __init__(self, graph: SetGraph, parameters: Parameters, number: int) -> None:
        self.graph, self.rules, self.k = graph, parameters.rules, parameters.k
        self.random = SplitMix64.for_round(parameters.seed, number)
        self.C: set[int] = set()
        self.forbidden: set[int] = set()  # the vertices with confChange = 0
        self.moved_at: dict[int, int] = {}  # the earlier, the older
        self.clock = 0

    def construct(self, start: Sequence[int]) -> None:
        """Take the start clique if there is one; else add random vertices until none fits."""
        for v in start:
            self.make(NO_VERTEX, v)
        while not start and (add_set := self.graph.add_set(self.C)):
            self.make(NO_VERTEX, self.random.choice(add_set))

    def step(self) -> Step | None:
        """Make one move. None means that there is no move, which ends the round."""
        random_state, add_set = self.random.state, self.graph.add_set(self.C)
        adds = self.allowed([(NO_VERTEX, v) for v in add_set])
        swaps = self.allowed(self.graph.swap_set(self.C))
        drops = [(u, NO_VERTEX) for u in self.C]
        sampled = self.rules.samples_swaps and len(swaps) > self.k
        if sampled:  # Algorithm 2, with k draws as its text says
            partner = {v: u for u, v in swaps}
            drawn = draw_entering(list(partner), self.k, self.random, self.graph.n, len(self.C))
            swaps = [(partner[v], v) for v in drawn]
        add, swap, drop = self.best(adds), self.best(swaps), self.best(drops)

        has_add_set = bool(adds if self.rules.is_tabu else add_set)  # line 9, as printed
        rival = add if has_add_set else drop
        move = rival if self.gain(rival) > self.gain(swap) else swap
        if move == NO_MOVE:  # all of AddSet is forbidden, and there is no swap
            move = drop
        if move == NO_MOVE:
            return None
        u, v = self.settle(move, adds + swaps + drops)
        tenure = self.make(u, v)
        considered = (add[1], swap[1], swap[0], drop[0], has_add_set, sampled, random_state)
        return Step(kind_of(u, v), v, u, self.graph.weight_of(self.C), *considered, tenure)

    def allowed(self, moves: list[Pair]) -> list[Pair]:
        return [(u, v) for u, v in moves if v not in self.forbidden]

    def gain(self, move: Pair) -> float:
        u, v = move
        return -float("inf") if move == NO_MOVE else self.graph.w(v) - self.graph.w(u)

    def best(self, moves: list[Pair]) -> Pair:
        """The largest gain; ties go to the oldest vertex, then to the lowest index."""

        def rank(move: Pair) -> tuple[float, int, int]:
            vertex = move[0] if move[1] == NO_VERTEX else move[1]
            return -self.gain(move), self.moved_at.get(vertex, 0), vertex

        return min(moves, key=rank, default=NO_MOVE)

    def settle(self, best: Pair, moves: list[Pair]) -> Pair:
        """Age has settled any tie. MN/TS, in `reference_tabu`, draws lots instead."""
        return best

    def make(self, u: int, v: int) -> int:
        """Move u out and v in, then update confChange. Only MN/TS has a tenure to return."""
        self.clock += 1
        for vertex in {u, v} - {NO_VERTEX}:
            self.C ^= {vertex}
            self.moved_at[vertex] = self.clock
            if self.frees_neighbors(kind_of(u, v)):
                self.forbidden -= self.graph.N(vertex)
        if u != NO_VERTEX and self.rules.memory != Memory.NONE:
            self.forbidden.add(u)
        return 0

    def frees_neighbors(self, kind: Move) -> bool:
        """The whole difference between CC and SCC."""
        memory = self.rules.memory
        return memory == Memory.CC or (memory == Memory.SCC and kind == Move.ADD)


def kind_of(u: int, v: int) -> Move:
    return Move.ADD if u == NO_VERTEX else Move.DROP if v == NO_VERTEX else Move.SWAP

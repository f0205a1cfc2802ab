"""MN/TS (Wu, Hao and Glover, 2012): the same round, with a tabu list for confChange."""

from solver.search.moves import NO_MOVE, NO_VERTEX, Choice, Move, Pair, kind_of
from solver.search.parameters import Parameters
from solver.search.reference import Round
from solver.search.sets import SetGraph, draw_swaps


class TabuRound(Round):
    def __init__(self, graph: SetGraph, parameters: Parameters, number: int) -> None:
        super().__init__(graph, parameters, number)
        self.T = parameters.tenure
        self.tabu_until: dict[int, int] = {}
        self.round_best = 0

    def choose(self) -> Choice:
        adds = self.allowed([(NO_VERTEX, v) for v in self.graph.add_set(self.C)])
        swap_set = self.graph.swap_set(self.C)
        swaps = self.allowed(swap_set)
        if sampled := self.uses_bms and len(swaps) > self.k:
            swaps = draw_swaps(swaps, self.k, self.random, self.graph.n, len(self.C))
        drops = [(u, NO_VERTEX) for u in self.C]
        add, swap, drop = self.best(adds), self.best(swaps), self.best(drops)

        rival, rivals = (add, adds) if adds else (drop, drops)
        best, moves = (rival, rivals) if self.gain(rival) > self.gain(swap) else (swap, swaps)
        tied = sorted((m for m in moves if self.gain(m) == self.gain(best)), key=lambda m: m[::-1])
        move = self.random.choice(tied) if len(tied) > 1 else best
        examined = self.k if sampled else len(swap_set)
        return Choice(move, add, swap, drop, add != NO_MOVE, sampled, examined)

    def allowed(self, moves: list[Pair]) -> list[Pair]:
        """A tabu vertex may still enter if that beats the round's best weight."""
        to_beat = self.round_best - self.graph.weight_of(self.C)
        return [m for m in moves if m[1] not in self.forbidden or self.gain(m) > to_beat]

    def make(self, u: int, v: int) -> None:
        tenure = 0 if u == NO_VERTEX else self.T
        if kind_of(u, v) == Move.SWAP:
            tenure += self.random.below(len(self.graph.swap_set(self.C)) + 2)
        super().make(u, v)
        self.tabu_until |= {v: 0, u: self.clock + tenure}
        self.tabu_until = {x: last for x, last in self.tabu_until.items() if last > self.clock}
        self.forbidden = set(self.tabu_until)
        self.round_best = max(self.round_best, self.graph.weight_of(self.C))

"""MN/TS (Wu, Hao and Glover, 2012): the same round, with a tabu list for confChange."""

from solver.search.moves import NO_VERTEX, Move
from solver.search.parameters import Parameters
from solver.search.reference import Pair, Round, kind_of
from solver.search.sets import SetGraph


class TabuRound(Round):
    def __init__(self, graph: SetGraph, parameters: Parameters, number: int) -> None:
        super().__init__(graph, parameters, number)
        self.T = parameters.tenure
        self.tabu_until: dict[int, int] = {}
        self.round_best = 0

    def allowed(self, moves: list[Pair]) -> list[Pair]:
        """A tabu vertex may still enter if that beats the round's best weight."""
        to_beat = self.round_best - self.graph.weight_of(self.C)
        return [m for m in moves if m[1] not in self.forbidden or self.gain(m) > to_beat]

    def settle(self, best: Pair, moves: list[Pair]) -> Pair:
        """A random one of the moves that are of the same kind and gain as much."""
        tied = [
            m for m in moves if (kind_of(*m), self.gain(m)) == (kind_of(*best), self.gain(best))
        ]
        tied.sort(key=lambda move: move[::-1])
        return self.random.choice(tied) if len(tied) > 1 else best

    def make(self, u: int, v: int) -> int:
        tenure = 0 if u == NO_VERTEX else self.T
        if kind_of(u, v) == Move.SWAP:
            tenure += self.random.below(len(self.graph.swap_set(self.C)) + 2)
        super().make(u, v)
        self.tabu_until |= {v: 0, u: self.clock + tenure}
        self.tabu_until = {x: last for x, last in self.tabu_until.items() if last > self.clock}
        self.forbidden = set(self.tabu_until)
        self.round_best = max(self.round_best, self.graph.weight_of(self.C))
        return tenure

"""The paper's baseline: multi-neighbourhood tabu search (Wu, Hao and Glover, 2012)."""

from solver.algorithms.declaration import Algorithm
from solver.algorithms.moves import NO_VERTEX, Choice, Kernel, Move, Pair, Reason, kind_of
from solver.algorithms.rule import Rule
from solver.algorithms.tabucc import AllowedAddsRound


class TabuRound(AllowedAddsRound):
    kernel, reason = Kernel.TABU_SEARCH, Reason.BEST_THEN_RANDOM
    round_best = 0

    def allowed(self, moves: list[Pair]) -> list[Pair]:
        """Aspiration: a tabu vertex may still enter if that beats the round's best weight."""
        to_beat = self.round_best - self.graph.weight_of(self.C)
        return [m for m in moves if m[1] not in self.forbidden or self.gain(m) > to_beat]

    def choose(self) -> Choice:
        """A tie between moves of one kind goes to a random one, not to the oldest."""
        choice = super().choose()
        moves = {
            Move.ADD: self.allowed([(NO_VERTEX, v) for v in self.graph.add_set(self.C)]),
            Move.SWAP: list(choice.swaps),
            Move.DROP: self.drops(),
        }[kind_of(*choice.move)]
        tied = sorted(self.of_largest_gain(moves), key=lambda move: move[::-1])
        move = self.random.choice(tied) if len(tied) > 1 else choice.move
        # A tabu Swap is examined too, since a high gain lifts its ban.
        examined = choice.swaps if choice.sampled else self.graph.swap_set(self.C)
        return choice._replace(move=move, swaps=examined, aspiration=self.round_best)

    def make(self, u: int, v: int) -> None:
        super().make(u, v)
        self.round_best = max(self.round_best, self.graph.weight_of(self.C))


MNTS = Algorithm(
    "mnts",
    "MN/TS",
    "The paper's baseline: a vertex that left is tabu for some steps.",
    Rule("tabu search", has_tenure=True),
    own_lines={9: "if an Add is allowed:", 14: "update the tabu list"},
    position=4,
    round_class=TabuRound,
)
DECLARED = [MNTS, MNTS.with_bms()]

"""Beyond the paper: with the probability `noise`, a step of any algorithm is a random move."""

import math

from solver.algorithms.moves import NO_VERTEX, Choice, Move, Reason
from solver.algorithms.round import Round

# The probability is compared with a whole number below this, the same in all engines.
SCALE = 2**53


def threshold(noise: float) -> int:
    return math.ceil(noise * SCALE)


def is_random_step(round: Round) -> bool:
    """Without noise nothing is drawn, so the search is the paper's."""
    noise = round.settings["noise"]
    return noise > 0 and len(round.C) > 1 and round.random.below(SCALE) < threshold(noise)


def random_move(round: Round) -> Choice:
    """Draw a kind, and then a move of it, forbidden or not. If it has none, take the next kind."""
    kinds = [
        [(NO_VERTEX, v) for v in round.graph.add_set(round.C)],
        round.graph.swap_set(round.C),
        [(u, NO_VERTEX) for u in sorted(round.C)],
    ]
    moves = next(filter(None, kinds[round.random.below(len(Move)) :]))
    return Choice(round.random.choice(moves), Reason.NOISE)

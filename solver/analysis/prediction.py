"""Why a student's guess at the next move is wrong."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.algorithms.moves import Move, Reason
from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision


class WrongMove(NamedTuple):
    entering: int | None
    leaving: int | None
    gain: int
    reason: str  # "unexplained", or the end of a key that begins with wrong_ in player.toml


def wrong_moves(d: Decision) -> Iterator[WrongMove]:
    """Every Add, Swap and Drop that the step did not make, with the reason why not."""
    weights, (add, swap_in, swap_out) = d.graph.weights, d.before
    sampled = {option.entering for option in d.draws}
    swap_gains = (weights[swap_in] - weights[swap_out]).tolist()
    moves = [
        *((Move.ADD, v, None, int(weights[v])) for v in add.tolist()),
        *zip(
            [Move.SWAP] * len(swap_in), swap_in.tolist(), swap_out.tolist(), swap_gains, strict=True
        ),
        *((Move.DROP, None, u, -int(weights[u])) for u in sorted(d.clique)),
    ]
    for move, entering, leaving, gain in moves:
        if (entering, leaving) == (d.chosen.entering, d.chosen.leaving):
            continue
        if not d.line:
            reason = "unexplained"
        elif entering in d.forbidden:
            reason = "forbidden"
        elif entering is None and d.line == ADD_OR_SWAP_LINE and d.chosen.move != Move.DROP:
            reason = "add_allowed" if d.add else "add_forbidden"
        elif sampled and move == Move.SWAP and entering not in sampled:
            reason = "not_sampled"
        elif gain < d.chosen.gain:
            reason = "gains_less"
        elif move != d.chosen.move:
            reason = "tie_to_swap"
        else:
            reason = "tie_to_random" if d.reason == Reason.BEST_THEN_RANDOM else "tie_to_oldest"
        yield WrongMove(entering, leaving, gain, reason)

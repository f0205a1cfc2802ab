"""The best weights of a run's first rounds. A run does not keep these, so they are replayed."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.caching import once_per_object
from solver.search.history import ENVELOPE_DTYPE
from solver.search.result import Result

MOST_ROUNDS = 50
# The replay takes about this long at the run's own pace, within these numbers of steps.
REPLAY_SECONDS = 0.25
FEWEST_STEPS, MOST_STEPS = 20_000, 200_000


@once_per_object
def round_bests(result: Result) -> NDArray[Any]:
    """The envelope's highest row for rounds 1, 2, ... It is empty if even one takes too long."""
    affordable = REPLAY_SECONDS * result.steps / max(result.seconds, 1e-9)
    steps_left, peaks = min(max(affordable, FEWEST_STEPS), MOST_STEPS), []
    for number in range(1, min(result.rounds, MOST_ROUNDS) + 1):
        if result.round_length(number) > steps_left:
            break
        rows = result.round_envelope(number)
        steps_left -= rows["step"][-1]  # a round may run out of moves early
        peaks.append(rows[rows["high"].argmax()])
    return np.array(peaks, dtype=ENVELOPE_DTYPE)

"""The history of a whole run, in memory that does not grow with its length."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.search.worker_log import SEGMENT_DTYPE

MAX_BUCKETS = 1024

# `at` counts steps over the whole run; `round` and `step` name the same moment.
ENVELOPE_DTYPE = np.dtype([(name, "i8") for name in ("at", "round", "step", "high", "low")])
IMPROVEMENT_DTYPE = np.dtype(
    [(name, "i8") for name in ("at", "round", "step", "weight")] + [("seconds", "f8")]
)


class SwapsExamined(NamedTuple):
    """The sum of `Step.swaps_examined` over a run, and up to each of its improvements."""

    total: int = 0
    at_improvements: tuple[int, ...] = ()


def thin_envelope(rows: NDArray[Any], buckets: int = MAX_BUCKETS) -> NDArray[Any]:
    """Merge envelope rows into at most `buckets`. Each keeps its earliest peak and its trough."""
    if len(rows) <= buckets:
        return rows
    # Widths are powers of two, so a later, coarser thinning merges whole buckets.
    shift = (int(rows["at"][-1]) // buckets).bit_length()
    starts = np.flatnonzero(np.diff(rows["at"] >> shift, prepend=-1))
    highs = np.maximum.reduceat(rows["high"], starts)
    peaks = np.flatnonzero(rows["high"] == np.repeat(highs, np.diff(starts, append=len(rows))))
    merged = rows[peaks[np.searchsorted(peaks, starts)]]
    merged["low"] = np.minimum.reduceat(rows["low"], starts)
    return merged


class RunHistory:
    """Puts the workers' segments in the order of their rounds, and keeps a summary of them."""

    def __init__(self) -> None:
        self.steps = 0
        self._envelope = np.zeros(0, dtype=ENVELOPE_DTYPE)
        self.improvements = np.zeros(0, dtype=IMPROVEMENT_DTYPE)
        self.swaps_examined = SwapsExamined()
        self._waiting = np.zeros(0, dtype=SEGMENT_DTYPE)

    @property
    def envelope(self) -> NDArray[Any]:
        return thin_envelope(self._envelope)

    def add(self, batches: list[NDArray[Any]], lowest_open_round: int) -> None:
        """Take segments. Those of later rounds wait until the earlier rounds are complete."""
        segments = np.concatenate([self._waiting, *batches])
        segments = segments.take(np.argsort(segments["round"], kind="stable"))
        ready = np.searchsorted(segments["round"], lowest_open_round, side="right")
        self._waiting = segments[ready:]
        if ready:
            self._fold(segments[:ready])

    def _fold(self, segments: NDArray[Any]) -> None:
        ends = self.steps + np.cumsum(segments["last"] - segments["first"])
        self.steps = int(ends[-1])
        rows = np.empty(len(segments), dtype=ENVELOPE_DTYPE)
        rows["at"] = ends - segments["last"] + segments["high_step"]
        rows["round"], rows["step"] = segments["round"], segments["high_step"]
        rows["high"], rows["low"] = segments["high"], segments["low"]
        self._envelope = thin_envelope(np.concatenate([self._envelope, rows]))

        best = self.improvements["weight"][-1] if len(self.improvements) else -1
        improved = rows["high"] > np.maximum.accumulate(np.append(best, rows["high"][:-1]))
        found = np.empty(improved.sum(), dtype=IMPROVEMENT_DTYPE)
        found[["at", "round", "step", "weight"]] = rows[improved][["at", "round", "step", "high"]]
        found["seconds"] = segments["seconds"][improved]
        self.improvements = np.concatenate([self.improvements, found])

        total, earlier = self.swaps_examined
        swaps = total + np.cumsum(segments["swaps_examined"])  # a new best ends its segment
        self.swaps_examined = SwapsExamined(int(swaps[-1]), (*earlier, *swaps[improved].tolist()))

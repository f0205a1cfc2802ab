"""What one worker records while it searches, in the same way on all three engines.

A round is logged as *segments*: stretches of steps with their highest and lowest w(C). Segments
lengthen as a round goes on, so even a very long round has few. A new best clique ends its segment.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import STEP_DTYPE, Step
from solver.search.kernels.jit import inlined
from solver.search.kernels.thread_arrays import private_zeros

UNLIMITED = 2**63 - 1
_SHORTEST_SEGMENT = 128
_SEGMENT_CAPACITY = 8192

SEGMENT_DTYPE = np.dtype(
    [(name, "i8") for name in ("round", "first", "last", "high", "high_step", "low")]
    + [("swaps_examined", "i8"), ("seconds", "f8")],
    align=True,
)
_LIMITS = ["last_round", "steps_left", "stop_above"]
_POSITION = ["round", "step", "in_round", "round_best", "segment", "segment_end", "recorded"]
_BEST = ["best", "best_round", "best_step", "best_size"]
_STATUS_DTYPE = np.dtype(
    [(name, "i8") for name in [*_LIMITS, *_POSITION, *_BEST, "sampled"]], align=True
)


class WorkerLog(NamedTuple):
    status: NDArray[Any]  # one record
    next_round: NDArray[np.int64]  # one counter, shared by all workers of a run
    segments: NDArray[Any]  # complete up to status["segment"], which is the open one
    best_members: NDArray[np.uint32]
    move_counts: NDArray[np.int64]
    steps: NDArray[Any]  # every step in full, while there is room; only replay gives it any


def new_log(
    next_round: NDArray[np.int64], largest_clique: int, last_round: int, steps: int, stop_above: int
) -> WorkerLog:
    """The worker stops after `last_round`, after `steps` steps, or above a weight."""
    status = private_zeros(1, _STATUS_DTYPE)
    status[[*_LIMITS, "best"]] = (last_round, steps, stop_above, -1)
    return WorkerLog(
        status=status,
        next_round=next_round,
        segments=np.zeros(_SEGMENT_CAPACITY, dtype=SEGMENT_DTYPE),
        best_members=np.zeros(largest_clique, dtype=np.uint32),
        move_counts=private_zeros(3, np.int64),
        steps=np.zeros(0, dtype=STEP_DTYPE),
    )


def take_segments(log: WorkerLog) -> NDArray[Any]:
    """Remove and return the complete segments."""
    status = log.status[0]
    complete = log.segments[: status["segment"]].copy()
    log.segments[0] = log.segments[status["segment"]]
    status["segment"] = 0
    return complete


@inlined
def has_room(log: WorkerLog) -> bool:
    return log.status[0]["segment"] < _SEGMENT_CAPACITY - 2


@inlined
def is_finished(log: WorkerLog) -> bool:
    status = log.status[0]
    return status["round"] > 0 and (
        status["steps_left"] == 0 or status["best"] > status["stop_above"]
    )


@inlined
def open_round(log: WorkerLog, number: int) -> None:
    status = log.status[0]
    status["round"], status["step"], status["in_round"] = number, 0, 1
    status["round_best"] = -1
    _open_segment(log)


@inlined
def close_round(log: WorkerLog) -> None:
    close_segment(log)
    log.status[0]["in_round"] = 0


@inlined
def note_step(log: WorkerLog, step: Step) -> None:
    status = log.status[0]
    status["step"] += 1
    status["steps_left"] -= 1
    status["sampled"] += step.sampled
    log.move_counts[step.move] += 1
    log.segments[status["segment"]]["swaps_examined"] += step.swaps_examined
    if status["recorded"] < len(log.steps):
        row = log.steps[status["recorded"]]
        status["recorded"] += 1
        row["move"], row["entered"], row["left"], row["weight"] = step[:4]
        row["best_add"], row["best_swap_in"], row["best_swap_out"], row["best_drop"] = step[4:8]
        row["has_add_set"], row["sampled"], row["random_state"] = step[8:11]
        row["by_chance"], row["tenure"], row["swaps_examined"] = step[11:14]
        row["reason"], row["aspiration"] = step[14:]


@inlined
def note_weight(log: WorkerLog, weight: int) -> bool:
    """Log w(C) after construction or a step. If it is a new best, the caller must `keep_best`."""
    status = log.status[0]
    segment = log.segments[status["segment"]]
    segment["low"] = min(segment["low"], weight)
    if weight > segment["high"]:
        segment["high"], segment["high_step"] = weight, status["step"]
        status["round_best"] = max(status["round_best"], weight)
    improved = weight > status["best"]
    if improved:
        status["best"], status["best_round"] = weight, status["round"]
        status["best_step"] = status["step"]
    if improved or status["step"] >= status["segment_end"]:
        close_segment(log)
    return improved


@inlined
def keep_best(log: WorkerLog, members: Any) -> None:
    log.status[0]["best_size"] = len(members)
    for i in range(len(members)):
        log.best_members[i] = members[i]


@inlined
def close_segment(log: WorkerLog) -> None:
    status = log.status[0]
    segment = log.segments[status["segment"]]
    if segment["high"] >= 0:
        segment["last"] = status["step"]
        status["segment"] += 1
        _open_segment(log)


@inlined
def _open_segment(log: WorkerLog) -> None:
    status = log.status[0]
    segment = log.segments[status["segment"]]
    segment["round"], segment["first"] = status["round"], status["step"]
    segment["high"], segment["low"], segment["swaps_examined"] = -1, UNLIMITED, 0
    status["segment_end"] = status["step"] + max(_SHORTEST_SEGMENT, status["step"] // 32)

"""Which of some cliques a run met, found by replaying its rounds."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import NO_VERTEX
from solver.graphs.graph import weight_of
from solver.search.replay import Replay
from solver.search.result import Result

REPLAY_SECONDS = 1.5
STEPS_AT_ONCE = 10_000


@dataclass(frozen=True)
class Meetings:
    """`met` has a round and a step, by the clique's place in the list.

    If it `is_complete`, the run met no other of the list. Else `steps` of it were replayed.
    """

    met: dict[int, tuple[int, int]]
    steps: int
    is_complete: bool


def meetings(
    result: Result, cliques: Sequence[Sequence[int]], seconds: float = REPLAY_SECONDS
) -> Meetings:
    """Replay for about so long. Cliques are compared by the XOR of random 64-bit vertex keys."""
    graph = result.graph
    keys = np.random.default_rng(0).integers(2**64, size=graph.n, dtype=np.uint64)
    sought = {
        int(np.bitwise_xor.reduce(keys[list(clique)])): place
        for place, clique in enumerate(cliques)
        if weight_of(graph, clique) <= result.units
    }
    met, steps, deadline = {}, 0, time.monotonic() + seconds
    if (best := int(np.bitwise_xor.reduce(keys[list(result.members)]))) in sought:
        met[sought.pop(best)] = result.best_round, result.best_step
    for round, first, digests in _digests(result, keys):
        if not sought:
            break
        if time.monotonic() >= deadline:
            return Meetings(met, steps, False)
        steps += len(digests) - 1
        for offset in np.flatnonzero(np.isin(digests, np.array(list(sought), dtype=np.uint64))):
            if (place := sought.pop(int(digests[offset]), None)) is not None:
                met[place] = round, first + int(offset)
    return Meetings(met, steps, True)


def _digests(
    result: Result, keys: NDArray[np.uint64]
) -> Iterator[tuple[int, int, NDArray[np.uint64]]]:
    """A round, a step, and the digests of C from there on. The highest rounds come first."""
    envelope = result.envelope
    highest = dict.fromkeys(envelope["round"][np.argsort(-envelope["high"])].tolist())
    others = (round for round in range(1, result.rounds + 1) if round not in highest)
    for round in chain(highest, others):
        length = result.round_length(round)
        replay = Replay(result.graph, result.parameters, round, length, checksums=result.checksums)
        while True:
            trace = replay.trace_to(replay.step + STEPS_AT_ONCE)
            moved = np.array([trace.steps["entered"], trace.steps["left"]])
            changes = np.bitwise_xor.reduce(keys[moved] * (moved != NO_VERTEX))
            start = np.bitwise_xor.reduce(keys[list(trace.before.clique)])
            yield round, trace.first, np.bitwise_xor.accumulate(np.append(start, changes))
            if len(changes) < STEPS_AT_ONCE:
                break

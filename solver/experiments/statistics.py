"""Paired tests between variants, and the expected time to a target.

Runs with the same seed begin from the same clique, and may never diverge, so they are not
independent samples. A paired test is valid however strongly they are related.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

ALPHA = 0.05
# Beyond this many differences the normal approximation is close, and much quicker.
MOST_EXACT = 200


class PairedTest(NamedTuple):
    """How the first of two variants fared against the second, seed by seed."""

    wins: int
    losses: int
    pairs: int
    effect: float  # rank-biserial correlation: 1 if it won whenever they differed, -1 if it lost
    p: float  # two-sided

    def reversed(self) -> "PairedTest":
        return PairedTest(self.losses, self.wins, self.pairs, -self.effect, self.p)


def compare_weights(first: ArrayLike, second: ArrayLike) -> PairedTest:
    """Wilcoxon's signed-rank test, in which heavier wins."""
    return _signed_rank(np.subtract(first, second))


def compare_times(first: Sequence[float], second: Sequence[float]) -> PairedTest:
    """The signed-rank test on pooled ranks, in which sooner wins and a miss is infinite.

    All runs are censored at the same cutoff, so a miss is known to be slower than every hit, and
    nothing is known between two misses. The ranks say exactly this, as Gehan's scores do.
    """
    ranks = _ranks(np.array([*first, *second]))
    return _signed_rank(ranks[len(first) :] - ranks[: len(first)])


def expected_time(runs: Iterable[tuple[float, float]]) -> float:
    """The time that all runs spent, for each one that reached the target. Infinite if none did.

    A run is its time to the target, infinite for a miss, and its length. So this is what reaching
    the target costs on average, if one starts again after every miss.
    """
    spent = [(min(time, length), math.isfinite(time)) for time, length in runs]
    hits = sum(hit for _, hit in spent)
    return sum(time for time, _ in spent) / hits if hits else math.inf


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's adjusted p-values, in the order given."""
    order = np.argsort(p_values)
    scaled = np.asarray(p_values, dtype=float)[order] * np.arange(len(order), 0, -1)
    adjusted = np.empty(len(order))
    adjusted[order] = np.minimum(np.maximum.accumulate(scaled), 1)
    return adjusted.tolist()


def fewest_seeds(tests: int) -> int:
    """The fewest seeds with which winning on every seed is significant among so many tests."""
    return int(np.log2(2 * max(tests, 1) / ALPHA)) + 1


def _ranks(values: NDArray[np.number]) -> NDArray[np.float64]:
    """From 1, with equal values sharing their mean rank. SciPy's is slow for thousands of tests."""
    ordered = np.sort(values)
    return (ordered.searchsorted(values, "left") + ordered.searchsorted(values, "right") + 1) / 2


def _signed_rank(differences: NDArray[np.number]) -> PairedTest:
    unequal = differences[differences != 0]
    if not len(unequal):
        return PairedTest(0, 0, len(differences), 0.0, 1.0)
    ranks = _ranks(np.abs(unequal)) * np.sign(unequal)
    effect = float(ranks.sum() / np.abs(ranks).sum())
    wins = int((unequal > 0).sum())
    p = _p_value(tuple(np.sort(ranks if effect >= 0 else -ranks).tolist()))
    return PairedTest(wins, len(unequal) - wins, len(differences), effect, p)


@lru_cache(maxsize=4096)
def _p_value(signed_ranks: tuple[float, ...]) -> float:
    """The p-value of ranks whose sum is not negative. SciPy's exact one assumes no ties."""
    whole = np.rint(2 * np.array(signed_ranks)).astype(np.int64)  # a shared rank may end in a half
    whole //= np.gcd.reduce(whole)
    sizes, lost = np.abs(whole), int(-whole[whole < 0].sum())
    if len(sizes) > MOST_EXACT:
        # The half is the continuity correction, without which heavy ties give too small a p.
        z = (sizes.sum() / 2 - lost - 0.5) / (np.linalg.norm(sizes) / 2)
        return min(math.erfc(z / math.sqrt(2)), 1.0)
    ways_to_sum = np.zeros(lost + 1)
    ways_to_sum[0] = 1
    for size in sizes[sizes <= lost].tolist():
        ways_to_sum[size:] = ways_to_sum[size:] + ways_to_sum[:-size]
    return min(2 * float(ways_to_sum.sum()) / 2 ** len(sizes), 1.0)

"""Paired tests between variants.

Runs with the same seed begin from the same clique, and may never diverge, so they are not
independent samples. A paired test is valid however strongly they are related.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

ALPHA = 0.05
# Beyond this many differences the normal approximation is close, and much quicker.
MOST_EXACT = 50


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
    ranks = stats.rankdata([*first, *second])
    return _signed_rank(ranks[len(first) :] - ranks[: len(first)])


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


def _signed_rank(differences: NDArray[np.number]) -> PairedTest:
    unequal = differences[differences != 0]
    if not len(unequal):
        return PairedTest(0, 0, len(differences), 0.0, 1.0)
    ranks = stats.rankdata(np.abs(unequal)) * np.sign(unequal)
    effect = float(ranks.sum() / np.abs(ranks).sum())
    wins = int((unequal > 0).sum())
    p = _p_value(tuple(np.sort(ranks if effect >= 0 else -ranks).tolist()))
    return PairedTest(wins, len(unequal) - wins, len(differences), effect, p)


@lru_cache(maxsize=4096)
def _p_value(signed_ranks: tuple[float, ...]) -> float:
    """The p-value of ranks whose sum is not negative. A page asks for hundreds, hence the cache."""
    if len(signed_ranks) > MOST_EXACT:
        return float(stats.wilcoxon(signed_ranks, method="approx").pvalue)
    if len(set(map(abs, signed_ranks))) == len(signed_ranks):
        return float(stats.wilcoxon(signed_ranks, method="exact").pvalue)
    return _exact_p_with_ties(signed_ranks)


def _exact_p_with_ties(signed_ranks: tuple[float, ...]) -> float:
    """Count the exact p-value. SciPy's assumes no ties, and its permutation test only samples."""
    doubled = [round(2 * rank) for rank in signed_ranks]  # a shared rank may end in a half
    chance_of_sum = np.ones(1)
    for rank in map(abs, doubled):
        chance_of_sum = (np.pad(chance_of_sum, (0, rank)) + np.pad(chance_of_sum, (rank, 0))) / 2
    lost = -sum(rank for rank in doubled if rank < 0)
    return min(2 * float(chance_of_sum[: lost + 1].sum()), 1.0)

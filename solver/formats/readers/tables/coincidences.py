"""How far two columns of whole numbers go together in the ways that the ends of edges do.

A weight is unrelated to the vertex beside it, so those two show such patterns only by chance. Each
measure is about minus the natural logarithm of that chance, and so they can be added.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter
from itertools import pairwise


def surprise(us: list[int], vs: list[int]) -> float:
    """For two or more rows, among which is no loop and no repeat."""
    return _no_clashes(us, vs) + _one_order(us, vs) + _sorted_runs(us, vs) + _shared_ids(us, vs)


def _no_clashes(us: list[int], vs: list[int]) -> float:
    """The loops and repeats that chance would have made."""
    rows, in_u, in_v = len(us), Counter(us), Counter(vs)
    loops = sum(in_v[u] for u in us) / rows
    equal_us, equal_vs = (sum(math.comb(n, 2) for n in each.values()) for each in (in_u, in_v))
    return loops + equal_us * equal_vs / math.comb(rows, 2)


def _one_order(us: list[int], vs: list[int]) -> float:
    """If the smaller number always stands on one side: the exceptions that chance would make."""
    if us[0] > vs[0]:
        us, vs = vs, us
    if any(u > v for u, v in zip(us, vs, strict=True)):
        return 0
    ascending = sorted(vs)
    return sum(bisect_left(ascending, u) for u in us) / len(us)


def _sorted_runs(us: list[int], vs: list[int]) -> float:
    """If each vertex lists its neighbours in ascending order. A constant is no such vertex."""
    rises = [v < y for (u, v), (x, y) in pairwise(zip(us, vs, strict=True)) if u == x]
    return len(rises) * math.log(2) if all(rises) and len(set(us)) > 1 else 0


def _shared_ids(us: list[int], vs: list[int]) -> float:
    """If more numbers are in both columns than their common range explains (Poisson's tail)."""
    low, high = max(min(us), min(vs)), min(max(us), max(vs))
    if not (shared := len(set(us) & set(vs))):
        return 0
    left, right = (len({n for n in column if low <= n <= high}) for column in (us, vs))
    expected = left * right / (high - low + 1)
    return shared * math.log(shared / expected) - shared + expected if shared > expected else 0

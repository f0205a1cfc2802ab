"""Edges with values, such as correlations: keeping those above a threshold, or warning without."""

from __future__ import annotations

import math
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError, WarningNote, with_option_hint
from solver.text import counted

Values = NDArray[np.float64]

# A smaller graph with values is complete by design more often than by mistake.
FEWEST_SUSPICIOUS_VERTICES = 4
_ADVICE = with_option_hint(
    "To keep only the edges above some value, give a threshold", "threshold", "X"
)


def check_threshold(threshold: object) -> None:
    is_number = isinstance(threshold, Real) and not isinstance(threshold, bool)
    if threshold is not None and not (is_number and math.isfinite(threshold)):  # type: ignore[arg-type]
        raise InputError(
            with_option_hint(f"The threshold must be a number, not {threshold!r}", "threshold")
        )


def above(values: Values | None, threshold: float) -> tuple[NDArray[np.bool_], list[str]]:
    """Which edges stay, and the notes on that."""
    if values is None:
        raise InputError(
            with_option_hint("These edges have no values, so give no threshold", "threshold")
        )
    kept = values > threshold
    notes = [f"Kept only the edges whose value is above {threshold:g}."]
    if missing := int(np.isnan(values).sum()):
        notes.append(f"Left out {counted(missing, 'pair')} without a value.")
    if len(values) and not kept.any():
        notes.append(WarningNote(f"No value is above {threshold:g}, so the graph has no edges."))
    return kept, notes


def warnings_without_threshold(
    values: Values, edges: NDArray[np.integer], n: int, m: int
) -> list[str]:
    """`values` go with the first of the `edges`. The graph has n vertices and m distinct edges."""
    values = values[edges[: len(values), 0] != edges[: len(values), 1]]
    if (values == 0).any():
        cause = "Pairs with the value 0 became edges. "
    elif np.isnan(values).any() and not np.isnan(values).all():
        cause = "Pairs without a value became edges. "
    elif n >= FEWEST_SUSPICIOUS_VERTICES and m == n * (n - 1) // 2 and not (values == 1).all():
        cause = "Every pair became an edge, whatever its value, so all vertices form a clique. "
    else:
        return []
    return [WarningNote(cause) + _ADVICE]


def value_range(values: Values | None, edges: NDArray[np.integer]) -> tuple[float, float] | None:
    """The least and greatest value, without loops, since a diagonal of ones says nothing."""
    if values is None:
        return None
    values = values[np.isfinite(values) & (edges[: len(values), 0] != edges[: len(values), 1])]
    return (float(values.min()), float(values.max())) if len(values) else None

"""Beyond the paper: the rounds take turns through a fixed list of algorithms.

No one setting is best on every graph. docs/performance.md shows how this list was measured.
Stored runs and links depend on it, so it can never change.
"""

from solver.algorithms.declaration import Algorithm, Rule, Turn
from solver.algorithms.lscc import LSCC
from solver.algorithms.tabucc import TABUCC

_SEARCHES: list[tuple[Algorithm, dict[str, float]]] = [
    (LSCC.with_bms(), {}),  # for the graphs on which noise does harm
    (TABUCC.with_bms(), {"k": 4}),  # for those with many Swaps of nearly equal gain
    (TABUCC, {"noise": 0.15}),
    (TABUCC, {"noise": 0.1, "tenure": 10**6}),  # so that only an Add ends a ban
]
MIXED = Algorithm(
    "mixed",
    "Mixed",
    "Beyond the paper: each round takes the next of four searches, for a graph you do not know.",
    Rule("mixed"),
    position=6,
    # On a sparse graph a round soon has nothing new to find, and patience ends it.
    turns=tuple(Turn(each, {**settings, "patience": 20}) for each, settings in _SEARCHES),
)
DECLARED = [MIXED]

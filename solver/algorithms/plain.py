"""Local search without a memory, to show cycling."""

from solver.algorithms.declaration import Algorithm, Rule

PLAIN = Algorithm(
    "plain",
    "No memory",
    "Nothing is ever forbidden, so the search soon cycles.",
    Rule("no memory", forbids=False),
    own_lines={14: "(no memory to update)"},
    position=1,
)
DECLARED = [PLAIN]

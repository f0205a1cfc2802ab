"""Local search with strong configuration checking (Wang, Cai and Yin, AAAI 2016)."""

from solver.algorithms.declaration import Algorithm, Event, Rule

SCC = Rule("SCC", frees=Event.ADD)
LSCC = Algorithm(
    "lscc", "LSCC", "A vertex that left may return only once a neighbour is added.", SCC, position=3
)
DECLARED = [LSCC, LSCC.with_bms()]

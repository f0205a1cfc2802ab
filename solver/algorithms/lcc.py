"""Local search with configuration checking (Wang, Cai and Yin, AAAI 2016)."""

from solver.algorithms.declaration import Algorithm, Event, Rule

CC = Rule("CC", frees=Event.ADD | Event.DROP | Event.SWAP_IN | Event.SWAP_OUT)
LCC = Algorithm(
    "lcc", "LCC", "A vertex that left may return once any neighbour moves.", CC, position=2
)
DECLARED = [LCC]

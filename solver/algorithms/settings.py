"""The settings that several algorithms share. One algorithm's own stand in its file."""

from solver.setting import Setting

DEPTH = Setting(
    "L",
    "Depth L",
    default=4000,
    minimum=1,
    maximum=10**9,
    help="Search depth: after L steps the search restarts from a random clique, in a new round.",
)
DRAWS = Setting(
    "k",
    "Sample size k",
    default=100,
    minimum=1,
    maximum=10**6,
    help="For BMS only: with more than k possible swaps, it takes the best of k random ones.",
)
SEED = Setting(
    "seed",
    "Seed",
    default=1,
    minimum=0,
    maximum=2**63 - 1,
    help="The same seed gives the same rounds, move for move.",
    subject="The seed",
)
PATIENCE = Setting(
    "patience",
    "Patience",
    default=0,
    minimum=0,
    maximum=10**9,
    help="Beyond the paper: restart early, after so many steps in a row that each led to a clique "
    "already seen in the round. 0 is off.",
    subject="The patience",
)
TENURE = Setting(
    "tenure",
    "Tabu tenure T",
    default=7,
    minimum=1,
    maximum=10**6,
    help="A dropped vertex is tabu for T steps; one swapped out, for T and a random number more.",
    subject="The tenure",
)
NOISE = Setting(
    "noise",
    "Noise",
    default=0.0,
    minimum=0,
    maximum=1,
    help="Beyond the paper: the probability that a step is a random move. 0 is off.",
    subject="The noise",
)
# Any algorithm can be run with these additions. Their defaults turn them off.
ADDITIONS = (PATIENCE, NOISE)

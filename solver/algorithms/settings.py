"""The settings that several algorithms share. One algorithm's own stand in its file."""

from solver.setting import Setting

DEPTH = Setting(
    "L",
    "Depth L",
    default=4000,
    minimum=1,
    maximum=10**9,
    help="After L steps the search restarts from a random clique. That begins a new round.",
)
DRAWS = Setting(
    "k",
    "Sample size k",
    default=100,
    minimum=1,
    maximum=10**6,
    help=(
        "Only BMS uses k. If more than k Swaps are allowed, it takes the best of a random sample "
        "of k."
    ),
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
    help=(
        "Beyond the paper: a round ends early after this many steps in a row that return to a "
        "clique seen before. 0 turns it off."
    ),
    subject="The patience",
)
TENURE = Setting(
    "tenure",
    "Tabu tenure T",
    default=7,
    minimum=1,
    maximum=10**6,
    help=(
        "After a Drop, the vertex may not return for T steps. After a Swap, a random number of "
        "steps is added to T."
    ),
    subject="The tenure",
)
NOISE = Setting(
    "noise",
    "Noise",
    default=0.0,
    minimum=0,
    maximum=1,
    help="Beyond the paper: the probability that a step is a random move. 0 turns it off.",
    subject="The noise",
)
# Any algorithm can be run with these additions. Their defaults turn them off.
ADDITIONS = (PATIENCE, NOISE)

"""The paper's baseline: multi-neighbourhood tabu search (Wu, Hao and Glover, 2012)."""

from solver.algorithms.declaration import Algorithm, Rule
from solver.setting import Setting

TENURE = Setting(
    "tenure",
    "Tabu tenure T",
    default=7,
    minimum=1,
    maximum=10**6,
    help="A dropped vertex is tabu for T steps; one swapped out, for T and a random number more.",
    subject="The tenure",
)


class TabuRule(Rule):
    """A vertex that leaves C is tabu for some steps, whatever its neighbours do."""

    settings = (TENURE,)
    ban = ban_in_full = "tabu"
    memory = "tabu list"
    has_visible_state = False  # the steps that each tabu vertex still has to wait
    breaks_ties_at_random = True
    has_aspiration = True


MNTS = Algorithm(
    "mnts",
    "MN/TS",
    "The paper's baseline: a vertex that left is tabu for some steps.",
    TabuRule("tabu search"),
    own_lines={9: "if an Add is allowed:", 14: "update the tabu list"},
    position=4,
)
DECLARED = [MNTS, MNTS.with_bms()]

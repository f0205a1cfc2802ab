"""Beyond the paper: SCC whose bans also end with time, as those of tabu search do."""

from solver.algorithms.declaration import Algorithm
from solver.algorithms.moves import Kernel, Pair, Reason
from solver.algorithms.round import Round
from solver.algorithms.rule import Event, Rule


class AllowedAddsRound(Round):
    kernel, reason = Kernel.ALLOWED_ADDS, Reason.BEST_THEN_OLDEST

    def has_add_set(self, adds: list[Pair]) -> bool:
        """A forbidden Add does not keep the search from a Drop."""
        return bool(self.allowed(adds))


TABUCC = Algorithm(
    "tabucc",
    "TabuCC",
    "Beyond the paper: a vertex that left may return once a neighbour is added, "
    "or after some steps.",
    Rule("TabuCC", frees=Event.ADD, has_tenure=True),
    own_lines={9: "if an Add is allowed:"},
    position=5,
    round_class=AllowedAddsRound,
)
DECLARED = [TABUCC, TABUCC.with_bms()]

"""Which vertices get a row in the heat map and in the player's strip."""

from collections import Counter

from solver.analysis.conf_change import ConfChangeHistory
from solver.views.drawing.scene_sequence import moved_at


def busiest(flags: ConfChangeHistory, steps: range) -> list[int]:
    """Vertices by their number of moves in these steps, then those that stay in C or forbidden.

    Of two that move equally often, the one nearer the middle of the steps comes first. A chart
    with room for n rows shows the vertices that just moved, and fills up to n from this list.
    """
    outwards = sorted(steps, key=lambda step: abs(step - steps[len(steps) // 2]))
    moves = Counter(vertex for step in outwards for vertex in moved_at(flags.trace, step))
    resting = [*flags.trace.clique_at(steps[0]), *flags.forbidden_at(steps[0])]
    return list(dict.fromkeys([*dict(moves.most_common()), *resting]))

"""Why a student's guess at the next move is wrong."""

from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision, Option
from solver.analysis.narration import priced, vertex_text, vertices_text
from solver.search.moves import Move


def wrong_move(d: Decision, entering: int | None, leaving: int | None = None) -> str:
    """Why a predicted move was not made. An entering vertex alone names its Add or Swap."""
    graph, name = d.graph, vertex_text(d.graph, entering)
    if entering is None:
        assert leaving is not None
        move, gain = Move.DROP, -int(graph.weights[leaving])
    elif gaps := sorted(v for v in d.clique if not graph.has_edge(entering, v)):
        if len(gaps) > 1:
            return f"{name} cannot enter: it is not adjacent to {vertices_text(graph, gaps)}."
        move, leaving = Move.SWAP, gaps[0]
        gain = int(graph.weights[entering] - graph.weights[leaving])
    else:
        move, leaving, gain = Move.ADD, None, int(graph.weights[entering])
    if (entering, leaving) == (d.chosen.entering, d.chosen.leaving):
        return ""
    guess = priced(d, Option(move, entering, leaving, gain, None, True))
    if entering in d.forbidden:
        return f"{guess} is not allowed: {name} is forbidden."
    if move == Move.DROP and d.line == ADD_OR_SWAP_LINE and d.chosen.move != Move.DROP:
        cause = "an Add is allowed" if d.add else "AddSet is not empty"
        return f"{guess} is not considered while {cause}."
    if move == Move.SWAP and d.draws and all(draw.entering != entering for draw in d.draws):
        return f"{guess} was not among the Swaps that BMS drew."
    if gain < d.chosen.gain:
        return f"{guess} gains less than {priced(d, d.chosen)}."
    winner = (
        "a random vertex"
        if d.parameters.rule.breaks_ties_at_random
        else "the oldest, then the first"
    )
    rule = winner if move == d.chosen.move else "the Swap"
    return f"{guess} gains as much, but a tie goes to {rule}."

"""Why a student's guess at the next move is wrong."""

from solver.algorithms.moves import Move, Reason
from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision, Option
from solver.analysis.narration import move_with_gain, unexplained, vertex_text, vertices_text
from solver.languages import ENGLISH, Catalogue

# Each move with its gain in words, by its entering and leaving vertex.
MoveTexts = dict[tuple[int | None, int | None], str]


def wrong_move(
    d: Decision,
    entering: int | None,
    leaving: int | None = None,
    say: Catalogue = ENGLISH,
    known: MoveTexts | None = None,
) -> str:
    """Why a predicted move was not made. An entering vertex alone names its Add or Swap.

    Calls for one graph and language may share `known`, since the same moves come up very often.
    """
    graph, name = d.graph, vertex_text(d.graph, entering)
    if entering is None:
        assert leaving is not None
        move, gain = Move.DROP, -int(graph.weights[leaving])
    elif gaps := sorted(v for v in d.clique if not graph.has_edge(entering, v)):
        if len(gaps) > 1:
            return say("narration.cannot_enter", v=name, members=vertices_text(graph, gaps, say))
        move, leaving = Move.SWAP, gaps[0]
        gain = int(graph.weights[entering] - graph.weights[leaving])
    else:
        move, leaving, gain = Move.ADD, None, int(graph.weights[entering])
    if (entering, leaving) == (d.chosen.entering, d.chosen.leaving):
        return ""
    if not d.line:
        return unexplained(d, say)
    if entering in d.forbidden:
        reason = "not_allowed"
    elif move == Move.DROP and d.line == ADD_OR_SWAP_LINE and d.chosen.move != Move.DROP:
        reason = "not_while_add_allowed" if d.add else "not_while_add_set"
    elif move == Move.SWAP and d.draws and all(draw.entering != entering for draw in d.draws):
        reason = "not_drawn"
    elif gain < d.chosen.gain:
        reason = "gains_less"
    elif move != d.chosen.move:
        reason = "tie_to_swap"
    else:
        reason = "tie_to_random" if d.reason == Reason.BEST_THEN_RANDOM else "tie_to_oldest"
    texts = {} if known is None else known
    guess = _text(d, Option(move, entering, leaving, gain, None, True), say, texts)
    return say(f"narration.{reason}", move=guess, v=name, chosen=_text(d, d.chosen, say, texts))


def _text(d: Decision, option: Option, say: Catalogue, known: MoveTexts) -> str:
    if (ends := (option.entering, option.leaving)) not in known:
        known[ends] = move_with_gain(d, option, say)
    return known[ends]

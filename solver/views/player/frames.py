"""What the player says and marks at each step of one trace."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from solver.algorithms.moves import Move
from solver.analysis import freeing, narration
from solver.analysis.candidates import Candidates, candidates
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision, Option, decisions
from solver.analysis.prediction import WrongMove, wrong_moves
from solver.graphs.graph import Graph
from solver.languages import Catalogue
from solver.search.replay import Trace
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_sequence import SceneSequence

START_LINE = 4
# A wrong prediction: the picked vertex, the reason, and its move in words.
Verdict = tuple[int | None, str, str]


class Frame(NamedTuple):
    """The move of one step, and the state after it. Vertices are indices."""

    title: str
    change: str
    forbidden_line: str
    freed_line: str
    why: str
    addable: tuple[int, ...]
    swappable: tuple[int, ...]
    freed: tuple[int, ...] = ()
    barred: tuple[tuple[int, str], ...] = ()  # each with why it is forbidden
    freeing: tuple[tuple[int, int], ...] = ()  # edges from a mover to a vertex that it freed
    withheld: tuple[tuple[int, int], ...] = ()  # and to one that CC would have freed
    jump: str = ""
    move: str = "build"
    entered: int | None = None
    left: int | None = None
    flags: str = ""
    sampling: str = ""
    line: int | None = None
    options: tuple[tuple[str, ...], ...] = ()
    chosen: str = ""  # the move with its gain
    verdicts: tuple[Verdict, ...] = ()


def frames(
    flags: ConfChangeHistory, scenes: SceneSequence, can_predict: bool, alone: bool, say: Catalogue
) -> Iterator[Frame]:
    trace, graph = flags.trace, flags.trace.graph
    verdict = cache(partial(_verdict, graph, say))  # the same moves come up very often
    yield _opening(trace, scenes.scene_at(trace.first), say)
    for decision, before in zip(decisions(flags), trace.weights.tolist(), strict=False):
        scene, edges = scenes.scene_at(decision.step), freeing.freeing(decision)
        yield Frame(
            narration.title(decision, say),
            f"{graph.weight_text(before)} → {graph.weight_text(decision.weight)}",
            freeing.forbidden_line(decision, say),
            freeing.freed_line(decision, say),
            narration.why(decision, say),
            *_among(decision.after, scene),
            freed=decision.freed,
            barred=tuple(
                (v, freeing.why_forbidden(trace, v, decision.step, say)) for v in decision.barred
            ),
            freeing=_drawn(edges.freed, scene),
            withheld=_drawn(edges.withheld, scene),
            jump=narration.jump(decision, say),
            move=decision.chosen.move.name.lower(),
            entered=decision.chosen.entering,
            left=decision.chosen.leaving,
            flags=freeing.flag_changes(decision, say),
            sampling=narration.sampling(decision, say) if decision.draws or alone else "",
            line=decision.line,
            options=_options(decision, say),
            chosen=narration.move_with_gain(decision, decision.chosen, say) * can_predict,
            verdicts=tuple(map(verdict, wrong_moves(decision))) if can_predict else (),
        )


def _opening(trace: Trace, scene: Scene, say: Catalogue) -> Frame:
    graph, before = trace.graph, trace.before
    left_at = {
        int(v): before.moved_at.get(v, 0) - len(trace.build) for v in sorted(before.forbidden)
    }
    return Frame(
        say("player.window_opens" if trace.first else "player.no_move_yet"),
        graph.weight_text(trace.weights[0]),
        narration.vertices_text(graph, list(left_at), say, 3) or say("narration.nobody"),
        say("narration.nobody"),
        narration.opening(trace, say),
        *_among(candidates(graph, before.clique), scene),
        barred=tuple((v, freeing.why_forbidden(trace, v, at, say)) for v, at in left_at.items()),
        line=None if trace.first else START_LINE,
    )


def _among(found: Candidates, scene: Scene) -> tuple[tuple[int, ...], tuple[int, ...]]:
    add, swap_in = tuple(found.add.tolist()), tuple(found.swap_in.tolist())
    if scene.is_whole:
        return add, swap_in
    drawn = set(scene.vertices)
    return tuple(v for v in add if v in drawn), tuple(v for v in swap_in if v in drawn)


def _drawn(edges: tuple[tuple[int, int], ...], scene: Scene) -> tuple[tuple[int, int], ...]:
    if scene.is_whole:
        return edges
    return tuple(edge for edge in edges if all(end in scene.vertices for end in edge))


def _options(decision: Decision, say: Catalogue) -> tuple[tuple[str, ...], ...]:
    """Rows of move, gain, age and outcome. The last names an entry of player.toml."""
    if not decision.line:
        return (_row(decision.graph, decision.chosen, "chosen", say),)
    rows = (
        [_row(decision.graph, decision.forbidden_add, "forbidden", say)]
        if decision.forbidden_add
        else []
    )
    for move, option in zip(Move, (decision.add, decision.swap, decision.drop), strict=True):
        if move == Move.SWAP:
            denied = {"forbidden": decision.forbidden_swap, "not_drawn": decision.missed}
            rows += [
                _row(decision.graph, other, outcome, say)
                for outcome, other in denied.items()
                if other
            ]
        if option:
            rows.append(
                _row(
                    decision.graph,
                    option,
                    "chosen" if option == decision.chosen else "allowed",
                    say,
                )
            )
        else:
            unasked = move == Move.DROP and decision.line == ADD_OR_SWAP_LINE
            rows.append(
                (
                    say(f"player.kind_{move.name.lower()}"),
                    "",
                    "",
                    "not_asked" if unasked else "none",
                )
            )
    return tuple(rows)


def _row(graph: Graph, option: Option, outcome: str, say: Catalogue) -> tuple[str, ...]:
    age = "∞" if option.age is None else f"{option.age:,}"
    gain = narration.gain_text(graph, option.gain)
    return narration.option_text(graph, option, say), gain, age, outcome


def _verdict(graph: Graph, say: Catalogue, wrong: WrongMove) -> Verdict:
    entering, leaving, gain, reason = wrong
    move = narration.move_text(graph, entering, leaving, say)
    text = say("narration.move_with_gain", move=move, gain=narration.gain_text(graph, gain))
    return leaving if entering is None else entering, reason, text

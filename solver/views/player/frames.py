"""What the player says and marks at each step of one trace."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from solver.analysis import freeing, narration
from solver.analysis.candidates import Candidates, candidates
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision, Option, decisions
from solver.analysis.prediction import wrong_move
from solver.graphs.graph import Graph
from solver.search.moves import Move
from solver.search.replay import Trace
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_sequence import SceneSequence

START_LINE = 4


class Frame(NamedTuple):
    """The move of one step, and the state after it. Vertices are indices."""

    title: str
    change: str
    why: str
    addable: tuple[int, ...]
    swappable: tuple[int, ...]
    freed: tuple[int, ...] = ()
    barred: tuple[tuple[int, str], ...] = ()  # each with why it is forbidden
    move: str = "build"
    entered: int | None = None
    left: int | None = None
    flags: str = ""
    sampling: str = ""
    line: int | None = None
    options: tuple[tuple[str, ...], ...] = ()
    verdicts: tuple[tuple[int, str], ...] = ()  # why picking this vertex is a wrong prediction


def frames(
    flags: ConfChangeHistory, scenes: SceneSequence, can_predict: bool, alone: bool
) -> Iterator[Frame]:
    trace, graph = flags.trace, flags.trace.graph
    verdicts: dict[Hashable, tuple[tuple[int, str], ...]] = {}
    yield _opening(trace, scenes.scene_at(trace.first))
    for decision, before in zip(decisions(flags), trace.weights.tolist(), strict=False):
        situation = _situation(decision)
        if can_predict and situation not in verdicts:
            verdicts[situation] = _verdicts(decision)
        barred = [] if decision.barred is None else [decision.barred]
        yield Frame(
            narration.title(decision),
            f"w(C) {graph.weight_text(before)} → {graph.weight_text(decision.weight)}",
            narration.why(decision),
            *_among(decision.after, scenes.scene_at(decision.step)),
            freed=decision.freed,
            barred=tuple((v, freeing.why_forbidden(trace, v, decision.step)) for v in barred),
            move=decision.chosen.move.name.lower(),
            entered=decision.chosen.entering,
            left=decision.chosen.leaving,
            flags=freeing.flag_changes(decision),
            sampling=narration.sampling(decision) if decision.draws or alone else "",
            line=decision.line,
            options=_options(decision),
            verdicts=verdicts.get(situation, ()),
        )


def _situation(decision: Decision) -> Hashable:
    """A key under which steps with equal verdicts share them."""
    chosen, drawn = decision.chosen, frozenset(option.entering for option in decision.draws)
    return decision.clique, decision.forbidden, chosen.entering, chosen.leaving, drawn


def _opening(trace: Trace, scene: Scene) -> Frame:
    graph, before = trace.graph, trace.before
    left_at = {int(v): before.moved_at[v] - len(trace.build) for v in sorted(before.forbidden)}
    return Frame(
        "Window opens" if trace.first else "Start",
        f"w(C) {graph.weight_text(trace.weights[0])}",
        narration.opening(trace),
        *_among(candidates(graph, before.clique), scene),
        barred=tuple((v, freeing.why_forbidden(trace, v, at)) for v, at in left_at.items()),
        line=None if trace.first else START_LINE,
    )


def _among(found: Candidates, scene: Scene) -> tuple[tuple[int, ...], tuple[int, ...]]:
    drawn = set(scene.vertices)
    return (
        tuple(v for v in found.add.tolist() if v in drawn),
        tuple(v for v in found.swap_in.tolist() if v in drawn),
    )


def _options(decision: Decision) -> tuple[tuple[str, ...], ...]:
    """Rows of move, gain, age and outcome."""
    rows = (
        [_row(decision.graph, decision.forbidden_add, "forbidden")]
        if decision.forbidden_add
        else []
    )
    for move, option in zip(Move, (decision.add, decision.swap, decision.drop), strict=True):
        if move == Move.SWAP:
            denied = {"forbidden": decision.forbidden_swap, "not drawn": decision.missed}
            rows += [
                _row(decision.graph, other, outcome) for outcome, other in denied.items() if other
            ]
        if option:
            rows.append(
                _row(decision.graph, option, "chosen" if option == decision.chosen else "allowed")
            )
        else:
            unasked = move == Move.DROP and decision.line == ADD_OR_SWAP_LINE
            rows.append((move.name.title(), "", "", "not asked" if unasked else "none"))
    return tuple(rows)


def _row(graph: Graph, option: Option, outcome: str) -> tuple[str, ...]:
    age = "∞" if option.age is None else f"{option.age:,}"
    gain = narration.gain_text(graph, option.gain)
    return narration.option_text(graph, option), gain, age, outcome


def _verdicts(decision: Decision) -> tuple[tuple[int, str], ...]:
    entering = [*decision.before.add.tolist(), *decision.before.swap_in.tolist()]
    return (
        *((v, wrong_move(decision, v)) for v in entering),
        *((int(v), wrong_move(decision, None, v)) for v in sorted(decision.clique)),
    )

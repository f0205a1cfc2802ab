"""Everything that the player shows and says, as plain data.

A lane is one trace, and a frame is one step of it. Frames are lists of positions in one table
of shared values, since a search repeats itself a lot.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any, NamedTuple

from solver.analysis import narration
from solver.analysis.candidates import Candidates, candidates
from solver.analysis.cycles import find_loop, visits
from solver.analysis.decisions import ADD_OR_SWAP_LINE, Decision, Option, decisions
from solver.analysis.flags import FlagHistory
from solver.analysis.guesses import wrong_move
from solver.analysis.parting import parting
from solver.analysis.pseudocode import pseudocode
from solver.graphs.graph import Graph
from solver.graphs.wording import counted
from solver.search.moves import Move
from solver.search.rounds import Trace
from solver.views import theme
from solver.views.player.stages import Stage, stages
from solver.views.surroundings import fits_whole

_NO_CANDIDATE = "That vertex cannot enter: two or more members of C are not adjacent to it."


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


def script(traces: Sequence[Trace]) -> dict[str, Any]:
    graph, scenes = traces[0].graph, stages(traces)
    histories = [FlagHistory(trace) for trace in traces]
    can_predict = len(traces) == 1 and fits_whole(graph)
    shared: dict[Hashable, int] = {}
    lanes = []
    for flags in histories:
        frames = [
            _packed(frame, shared)
            for frame in _frames(flags, scenes, can_predict, alone=len(traces) == 1)
        ]
        lanes.append(_lane(flags.trace) | {"frames": frames})
    # In a later window the two may have parted long ago.
    together = len(traces) == 2 and traces[0].before == traces[1].before
    parted = parting(*map(decisions, histories)) if together else None
    touched = {vertex for flags in histories for vertex in flags.vertices.tolist()}
    return {
        "first": traces[0].first,
        "last": max(trace.last for trace in traces),
        "look": _look([trace.parameters.rules.is_tabu for trace in traces]),
        "stages": [stage.record() for stage in scenes],
        "names": {vertex: narration.vertex_text(graph, vertex) for vertex in sorted(touched)},
        "fields": Frame._fields,
        "shared": list(shared),
        "lanes": lanes,
        "parting": parted and parted._asdict(),
        "canPredict": can_predict,
        "noCandidate": _NO_CANDIDATE,
    }


def _packed(frame: Frame, shared: dict[Hashable, int]) -> list[int]:
    """Verdicts come last, and their sentences are shared one by one."""

    def share(value: Hashable) -> int:
        return shared.setdefault(value, len(shared))

    verdicts = tuple((vertex, share(text)) for vertex, text in frame.verdicts)
    return [*map(share, frame[:-1]), share(verdicts)]


def _look(is_tabu: list[bool]) -> dict[str, Any]:
    flags = dict(theme.FLAGS)
    if any(is_tabu):
        title = "tabu" if all(is_tabu) else "forbidden/tabu"
        flags["forbidden"] = replace(flags["forbidden"], title=title)
    groups = {"roles": theme.ROLES, "flags": flags, "moves": theme.MOVES}
    return {"longestInside": theme.LONGEST_INSIDE} | {
        group: {name: asdict(mark) for name, mark in marks.items()}
        for group, marks in groups.items()
    }


def _lane(trace: Trace) -> dict[str, Any]:
    seen, loop = visits(trace), find_loop(trace)
    weights = trace.weights.tolist()
    improvements, best = [], weights[0]
    for step, weight in enumerate(weights, trace.first):
        if weight > best:
            best = weight
            improvements.append(step)
    repeats = (step for step, at in enumerate(seen.first_seen.tolist(), trace.first) if at < step)
    return {
        "title": trace.parameters.rules.title,
        "code": pseudocode(trace.parameters.rules),
        "clique": sorted(map(int, trace.before.clique)),
        "weights": trace.graph.plotted_weights(trace.weights).tolist(),
        "firstSeen": seen.first_seen.tolist(),
        "distinct": seen.distinct.tolist(),
        "improvements": improvements,
        "firstRepeat": next(repeats, None),
        "loop": loop and loop._asdict() | {"text": narration.loop_text(loop)},
    }


def _frames(
    flags: FlagHistory, scenes: list[Stage], can_predict: bool, alone: bool
) -> Iterator[Frame]:
    trace, graph = flags.trace, flags.trace.graph
    starts = [stage.first for stage in scenes]
    drawn = [set(stage.scene.vertices) for stage in scenes]
    verdicts: dict[Hashable, tuple[tuple[int, str], ...]] = {}
    yield _opening(trace, drawn[0])
    for d, before in zip(decisions(flags), trace.weights.tolist(), strict=False):
        situation = (d.clique, d.forbidden, d.chosen[:3], frozenset(o.entering for o in d.draws))
        if can_predict and situation not in verdicts:
            verdicts[situation] = _verdicts(d)
        barred = [] if d.barred is None else [d.barred]
        yield Frame(
            narration.title(d),
            f"w(C) {graph.weight_text(before)} → {graph.weight_text(d.weight)}",
            narration.why(d),
            *_among(d.after, drawn[bisect_right(starts, d.step) - 1]),
            freed=d.freed,
            barred=tuple((v, narration.why_forbidden(trace, v, d.step)) for v in barred),
            move=d.chosen.move.name.lower(),
            entered=d.chosen.entering,
            left=d.chosen.leaving,
            flags=narration.flag_changes(d),
            sampling=narration.sampling(d) if d.draws or alone else "",
            line=d.line,
            options=_options(d),
            verdicts=verdicts.get(situation, ()),
        )


def _opening(trace: Trace, drawn: set[int]) -> Frame:
    graph, before = trace.graph, trace.before
    size = counted(len(before.clique), "member")
    why = f"The round starts from a clique of {size}. No vertex is forbidden yet."
    if trace.first:
        why = f"C has {size} here. Cliques and improvements are counted from this step."
    left_at = {int(v): before.moved_at[v] - len(trace.build) for v in sorted(before.forbidden)}
    return Frame(
        "Window opens" if trace.first else "Start",
        f"w(C) {graph.weight_text(trace.weights[0])}",
        why,
        *_among(candidates(graph, before.clique), drawn),
        barred=tuple((v, narration.why_forbidden(trace, v, at)) for v, at in left_at.items()),
        line=None if trace.first else 4,
    )


def _among(found: Candidates, drawn: set[int]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    return (
        tuple(v for v in found.add.tolist() if v in drawn),
        tuple(v for v in found.swap_in.tolist() if v in drawn),
    )


def _options(d: Decision) -> tuple[tuple[str, ...], ...]:
    """Rows of move, gain, age and outcome."""
    rows = [_row(d.graph, d.forbidden_add, "forbidden")] if d.forbidden_add else []
    for move, option in zip(Move, (d.add, d.swap, d.drop), strict=True):
        if move == Move.SWAP:
            denied = {"forbidden": d.forbidden_swap, "not drawn": d.missed}
            rows += [_row(d.graph, other, outcome) for outcome, other in denied.items() if other]
        if option:
            rows.append(_row(d.graph, option, "chosen" if option == d.chosen else "allowed"))
        else:
            unasked = move == Move.DROP and d.line == ADD_OR_SWAP_LINE
            rows.append((move.name.title(), "", "", "not asked" if unasked else "none"))
    return tuple(rows)


def _row(graph: Graph, option: Option, outcome: str) -> tuple[str, ...]:
    age = "∞" if option.age is None else f"{option.age:,}"
    gain = narration.gain_text(graph, option.gain)
    return narration.option_text(graph, option), gain, age, outcome


def _verdicts(d: Decision) -> tuple[tuple[int, str], ...]:
    entering = [*d.before.add.tolist(), *d.before.swap_in.tolist()]
    return (
        *((v, wrong_move(d, v)) for v in entering),
        *((int(v), wrong_move(d, None, v)) for v in sorted(d.clique)),
    )

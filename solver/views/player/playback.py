"""Some steps of a player, as the files of views/export take them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import find_loop
from solver.analysis.narration import vertices_text
from solver.languages import Catalogue
from solver.search.replay import Trace
from solver.views.drawing.scene_data import Moment
from solver.views.drawing.scene_sequence import SceneSequence
from solver.views.export.subjects import Drawing, Lane, Step
from solver.views.player.frames import frames
from solver.views.player.landscape_data import path_colours


def lanes_of(
    traces: Sequence[Trace], scenes: SceneSequence, numbers: range, say: Catalogue
) -> list[Lane]:
    lanes = []
    for trace, colour in zip(traces, path_colours(traces), strict=True):
        rule, title = trace.parameters.rule, say.translated(trace.parameters.declaration.title)
        ban = say.table("player").get(f"ban_{rule.ban}", rule.ban.capitalize())
        steps = _steps(trace, scenes, numbers, say)
        lanes.append(Lane(title, colour, ban if rule.forbids else "", steps))
    return lanes


def _steps(trace: Trace, scenes: SceneSequence, numbers: range, say: Catalogue) -> list[Step]:
    """A search that has ended stays at its last clique."""
    flags, loop, steps = ConfChangeHistory(trace), find_loop(trace), []
    told = list(islice(frames(flags, scenes, False, False, say), numbers[-1] - trace.first + 1))
    nobody = say("narration.nobody")
    for number in numbers:
        at = min(number, trace.last)
        frame, scene = told[at - trace.first], scenes.scene_at(number)
        moment = Moment(trace.clique_at(at), frozenset(flags.forbidden_at(at)))
        moved = replace(moment, entered=frame.entered, left=frame.left)
        step = Step(
            number,
            Drawing(scene, moved, False, frame.freeing, frame.withheld),
            int(trace.weights[at - trace.first]),
            frame.title if at else say("figures.start"),
            frame.change,
            frame.forbidden_line,
            vertices_text(trace.graph, frame.freed, say, 3) or nobody,
            frame.freed_line,
            say("figures.loop", period=loop.period) if loop and at >= loop.proven_at else "",
        )
        if at < number:
            still, weight = Drawing(scene, moment, False), trace.graph.weight_text(step.units)
            ended = say("figures.ended")
            step = replace(step, drawing=still, move=ended, change=weight, has_ended=True)
        steps.append(step)
    return steps

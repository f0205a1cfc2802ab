"""Everything that the player shows and says, as plain data.

A lane is one trace, and a frame is one step of it. Frames are lists of positions in one table
of shared values, since a search repeats itself a lot.
"""

from __future__ import annotations

import sys
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from solver.algorithms.declaration import Rule
from solver.algorithms.pseudocode import pseudocode
from solver.analysis import narration
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import find_loop, visits
from solver.analysis.decisions import decisions
from solver.analysis.divergence import divergence
from solver.search.replay import Trace
from solver.views import theme
from solver.views.busiest import busiest
from solver.views.drawing.limits import is_small
from solver.views.drawing.scene_data import scene_record, theme_record
from solver.views.drawing.scene_sequence import SceneSequence
from solver.views.player.frames import Frame, frames

# Steps on a page of the chart, as player.html offers them.
CHART_SPANS = {"30": 30, "200": 200, "Infinity": sys.maxsize}
_NO_CANDIDATE = "That vertex cannot enter: two or more members of C are not adjacent to it."


def script(traces: Sequence[Trace], scenes: SceneSequence) -> dict[str, Any]:
    graph, alone = traces[0].graph, len(traces) == 1
    histories = [ConfChangeHistory(trace) for trace in traces]
    can_predict = alone and is_small(graph)
    shared: dict[Hashable, int] = {}
    lanes = []
    for flags in histories:
        packed = [_packed(frame, shared) for frame in frames(flags, scenes, can_predict, alone)]
        lanes.append(_lane(flags) | {"frames": packed})
    # In a later window the two may have diverged long ago.
    together = not alone and traces[0].before == traces[1].before
    diverged = divergence(decisions(histories[0]), decisions(histories[-1])) if together else None
    touched = {vertex for flags in histories for vertex in flags.vertices.tolist()}
    return {
        "first": traces[0].first,
        "last": max(trace.last for trace in traces),
        "theme": theme_record(_flag_marks([trace.parameters.rule for trace in traces])),
        "scenes": [_scene_from(scenes, first) for first in scenes.starts],
        "names": {vertex: narration.vertex_text(graph, vertex) for vertex in sorted(touched)},
        "fields": Frame._fields,
        "shared": list(shared),
        "lanes": lanes,
        "divergence": diverged and diverged._asdict(),
        "canPredict": can_predict,
        "noCandidate": _NO_CANDIDATE,
    }


def _packed(frame: Frame, shared: dict[Hashable, int]) -> list[int]:
    """A frame as positions in `shared`. Its last field, the verdicts, shares each sentence."""

    def share(value: Hashable) -> int:
        return shared.setdefault(value, len(shared))

    verdicts = tuple((vertex, share(text)) for vertex, text in frame.verdicts)
    return [*map(share, frame[:-1]), share(verdicts)]


def _flag_marks(rules: list[Rule]) -> dict[str, theme.Mark]:
    """The flags that can occur, by the names that these rules have for them."""
    marks = dict(theme.FLAGS)
    if bans := sorted({rule.ban for rule in rules if rule.forbids}):
        marks["forbidden"] = replace(marks["forbidden"], title="/".join(bans))
    else:
        del marks["forbidden"]
    return marks


def _scene_from(scenes: SceneSequence, first: int) -> dict[str, Any]:
    scene = scenes.scene_at(first)
    return scene_record(scene) | {"first": first, "caption": scene.caption}


def _lane(flags: ConfChangeHistory) -> dict[str, Any]:
    trace = flags.trace
    seen, loop = visits(trace), find_loop(trace)
    rises = np.diff(np.maximum.accumulate(trace.weights)) > 0
    repeats = (step for step, at in enumerate(seen.first_seen.tolist(), trace.first) if at < step)
    return {
        "title": trace.parameters.declaration.title,
        "code": pseudocode(trace.parameters.declaration),
        "clique": sorted(map(int, trace.before.clique)),
        "weights": trace.graph.plotted_weights(trace.weights).tolist(),
        "firstSeen": seen.first_seen.tolist(),
        "distinct": seen.distinct.tolist(),
        "improvements": (trace.first + 1 + np.flatnonzero(rises)).tolist(),
        "busiest": {name: _busiest_by_page(flags, span) for name, span in CHART_SPANS.items()},
        "firstRepeat": next(repeats, None),
        "loop": loop and loop._asdict() | {"text": narration.loop_text(loop)},
    }


def _busiest_by_page(flags: ConfChangeHistory, span: int) -> list[list[int]]:
    """A page of the chart begins with the last step of the page before."""
    steps = range(flags.trace.first, flags.trace.last + 1)
    return [busiest(flags, steps[at : at + span + 1]) for at in range(0, len(steps), span)]

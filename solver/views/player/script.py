"""Everything that the player shows and says, as plain data.

A lane is one trace, and a frame is one step of it. Frames are lists of positions in one table
of shared values, since a search repeats itself a lot.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from solver.algorithms.pseudocode import pseudocode
from solver.analysis import narration
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import find_loop, visits
from solver.analysis.decisions import decisions
from solver.analysis.divergence import divergence
from solver.languages import ENGLISH, Catalogue
from solver.search.replay import Trace
from solver.views.busiest import busiest
from solver.views.drawing.limits import is_small
from solver.views.drawing.scene import caption_of
from solver.views.drawing.scene_data import scene_record, theme_record
from solver.views.drawing.scene_sequence import SceneSequence
from solver.views.player.frames import Frame, frames
from solver.views.player.landscape_data import landscape_record

# Steps on a page of the chart, as player.html offers them.
CHART_SPANS = {"30": 30, "200": 200, "Infinity": sys.maxsize}


def script(traces: Sequence[Trace], scenes: SceneSequence, say: Catalogue) -> dict[str, Any]:
    graph, alone = traces[0].graph, len(traces) == 1
    histories = [ConfChangeHistory(trace) for trace in traces]
    can_predict = is_small(graph)
    shared: dict[Hashable, int] = {}
    lanes = []
    for flags in histories:
        is_asked = can_predict and flags is histories[-1]
        packed = [_packed(frame, shared) for frame in frames(flags, scenes, is_asked, alone, say)]
        lanes.append(_lane(flags, say) | {"frames": packed})
    # In a later window the two may have diverged long ago.
    start_alike = traces[0].first == 0 and traces[0].build == traces[-1].build
    together = not alone and (start_alike or traces[0].before == traces[1].before)
    diverged = (
        divergence(decisions(histories[0]), decisions(histories[-1]), say) if together else None
    )
    touched = {vertex for flags in histories for vertex in flags.vertices.tolist()}
    named = range(graph.n) if can_predict else sorted(touched)
    names = {vertex: narration.vertex_text(graph, vertex) for vertex in named}
    return {
        "first": traces[0].first,
        "last": max(trace.last for trace in traces),
        "theme": theme_record(say=say),
        "scenes": [_scene_from(scenes, first, say) for first in scenes.starts],
        "landscape": landscape_record(traces, say),
        "names": names,
        "touchedCount": len(touched),
        "fields": Frame._fields,
        "shared": list(shared),
        "lanes": lanes,
        "divergence": diverged and diverged._asdict(),
        "canPredict": can_predict,
        "language": say("language.tag"),
        "words": _words(say),
        "nobody": say("narration.nobody"),
        "betweenSentences": say("language.between_sentences"),
        "betweenItems": say("language.between_items"),
    }


def _packed(frame: Frame, shared: dict[Hashable, int]) -> list[int]:
    """A frame as positions in `shared`. Its last field, the verdicts, shares each of them."""

    def share(value: Hashable) -> int:
        return shared.setdefault(value, len(shared))

    return [*map(share, frame[:-1]), share(tuple(map(share, frame.verdicts)))]


def _words(say: Catalogue) -> dict[str, str]:
    """The sentences of player.toml with their blanks open. One that is missing is named."""
    return {
        key: say(f"player.{key}", **{name: f"{{{name}}}" for name in re.findall(r"{(\w+)}", text)})
        for key, text in ENGLISH.table("player").items()
    }


def _scene_from(scenes: SceneSequence, first: int, say: Catalogue) -> dict[str, Any]:
    scene = scenes.scene_at(first)
    return scene_record(scene, say=say) | {"first": first, "caption": caption_of(scene, say)}


def _lane(flags: ConfChangeHistory, say: Catalogue) -> dict[str, Any]:
    trace, rule = flags.trace, flags.trace.parameters.rule
    seen, loop = visits(trace), find_loop(trace)
    rises = np.diff(np.maximum.accumulate(trace.weights)) > 0
    repeats = (step for step, at in enumerate(seen.first_seen.tolist(), trace.first) if at < step)
    return {
        "title": say.translated(trace.parameters.declaration.title),
        "forbids": rule.forbids,
        "checksConfiguration": rule.checks_configuration,
        "ban": say.table("player").get(f"ban_{rule.ban}", rule.ban.capitalize()),
        "code": pseudocode(trace.parameters.declaration, say),
        "clique": sorted(map(int, trace.before.clique)),
        "weights": trace.graph.plotted_weights(trace.weights).tolist(),
        "firstSeen": seen.first_seen.tolist(),
        "distinct": seen.distinct.tolist(),
        "improvements": (trace.first + 1 + np.flatnonzero(rises)).tolist(),
        "busiest": {name: _busiest_by_page(flags, span) for name, span in CHART_SPANS.items()},
        "firstRepeat": next(repeats, None),
        "loop": loop and loop._asdict() | {"text": narration.loop_text(loop, say)},
    }


def _busiest_by_page(flags: ConfChangeHistory, span: int) -> list[list[int]]:
    """A page of the chart begins with the last step of the page before."""
    steps = range(flags.trace.first, flags.trace.last + 1)
    return [busiest(flags, steps[at : at + span + 1]) for at in range(0, len(steps), span)]

"""A player as one HTML file that needs no network."""

from __future__ import annotations

import json
import re
from functools import cached_property, partial
from html import escape
from pathlib import Path

from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.languages import Catalogue
from solver.search.replay import Trace
from solver.setting import whole_number
from solver.text import counted
from solver.views.assets import component_files, link
from solver.views.drawing.scene_sequence import SceneSequence
from solver.views.export.files import ANIMATIONS, STILLS, playback_file, save_by_suffix
from solver.views.export.subjects import Playback
from solver.views.player.playback import lanes_of
from solver.views.player.script import script

EMBED_MODULE = Path(__file__).with_name("embed.js")
ORIGIN_TAG = '<p class="origin">'  # empty in the app, whose page names the origin
USUAL_STEPS, MOST_STEPS = 30, 200  # in one file


class Player:
    """Plays one trace from `result.trace()`, or two side by side.

    It opens at `step`. `predict` asks for each move before it shows, of two traces for the
    second's. With `compact`, Details leaves out the pseudocode and the candidates. A proven
    `optimum`, in units, is a line in the chart. Pass the `scenes` of another view of the same
    steps to show the vertices in the same places. `language` is a folder of solver/languages.
    In the lesson, a clicker leads on to the answer after `point_step`, or else after the last step.
    """

    def __init__(
        self,
        *traces: Trace,
        step: int | None = None,
        predict: bool = False,
        compact: bool = False,
        optimum: int | None = None,
        scenes: SceneSequence | None = None,
        language: str = "en",
        point_step: int | None = None,
    ) -> None:
        if len(traces) not in (1, 2):
            raise InputError(f"A player takes one trace or two, not {len(traces)}.")
        one, other = traces[0], traces[-1]
        if not _are_equal(one.graph, other.graph) or one.first != other.first:
            raise InputError("Traces played side by side need the same graph and first step.")
        self.traces, self.predict, self.compact = traces, predict, compact
        self.first, self.last = one.first, max(one.last, other.last)
        self.step = self.first if step is None else step
        if not self.first <= self.step <= self.last:
            raise InputError(f"Step {step} is outside steps {self.first} to {self.last}.")
        self.optimum, self.point_step, self._say = optimum, point_step, Catalogue(language)
        self._scenes = scenes or SceneSequence(traces, self.first, self.last, self.step)

    @cached_property
    def json(self) -> str:
        """The data of script.py, safe to stand inside a script element."""
        opening = {"step": self.step, "predict": self.predict, "compact": self.compact}
        data = script(self.traces, self._scenes, self._say) | opening
        data["pointStep"] = self.point_step
        text = json.dumps(data, separators=(",", ":"))
        return text.replace("<", "\\u003c")

    def optimum_value(self, optimum: int | None = None) -> int | float | None:
        """The weight at which to draw the line: for these units, or else for the player's own."""
        units = self.optimum if optimum is None else optimum
        return None if units is None else self.traces[0].graph.weight_value(units)

    def html(self, optimum: int | None = None) -> str:
        """The whole page. `optimum` is for one that was proven after the player was built."""
        line = json.dumps(self.optimum_value(optimum))
        files, code = component_files(EMBED_MODULE), link(EMBED_MODULE.with_name("player.js"))
        title = self._say("player.page_title", graph=self.traces[0].graph.name)
        source = self.traces[0].graph.origin.replace(
            "the sample", self._say.translated("the sample")
        )
        origin = escape(self._say("player.origin", origin=source))
        body = files["html"].replace(ORIGIN_TAG, ORIGIN_TAG + origin)
        return (
            f'<!doctype html>\n<html lang="{escape(self._say("language.tag"))}">'
            '<head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{escape(title)}</title>"
            f'<style>{files["css"]}</style></head><body class="alone">{body}<script>'
            f'{code}.startPlayer(document.querySelector(".player"), {self.json}, {line});'
            "</script></body></html>"
        )

    def save(self, path: str | Path, steps: int | range | None = None) -> None:
        """Write the player as the type of file that the suffix names.

        Args:
            path: The file to write. `.svg`, `.pdf` and `.png` give a picture of one step, `.gif`
                an animation, and `.tex` a Beamer deck. A name that is no picture's gives one HTML
                page that needs no network.
            steps: The step to draw, by default the one where the player opens. A GIF, a deck or a
                PDF takes a `range` of up to 200; without one, a GIF or a deck has 30 moves.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> solver.show.player(result).save("player.html")
            >>> solver.show.player(result).save("slides.tex", steps=range(5))
        """
        picture = partial(self.file, steps=steps)
        save_by_suffix(path, "the player", self.html, (*STILLS, *ANIMATIONS), picture)

    def file(
        self, suffix: str, steps: int | range | None = None, optimum: int | None = None
    ) -> bytes:
        """What `save` writes under a picture's name. `optimum` is as for `html`."""
        if steps is None:
            steps = self.step if suffix in STILLS else self.steps_from(self.step)
        if not isinstance(steps, range):
            step = whole_number("The step", steps, self.first, self.last)
            steps = range(step, step + 1)
        most = 1 if suffix in ("svg", "png") else MOST_STEPS
        if not steps or steps.step != 1 or steps[0] < self.first or steps[-1] > self.last:
            raise InputError(f"Choose consecutive steps from {self.first:,} to {self.last:,}.")
        if len(steps) > most:
            raise InputError(f"A .{suffix} file holds at most {counted(most, 'step')}.")
        lanes = lanes_of(self.traces, self._scenes, steps, self._say)
        line = self.optimum if optimum is None else optimum
        return playback_file(Playback(lanes, line, self._say), suffix)

    def file_stem(self, first: int, last: int) -> str:
        """Such as "lcc-lscc-steps-0-12"."""
        names = (trace.parameters.algorithm for trace in self.traces)
        steps = f"step-{first}" if first == last else f"steps-{first}-{last}"
        return re.sub(r"[^\w+]+", "-", "-".join([*names, steps]))

    def steps_from(self, step: int) -> range:
        """The usual steps of an animation. Near the player's end they begin earlier."""
        last = min(step + USUAL_STEPS, self.last)
        return range(max(last - USUAL_STEPS, self.first), last + 1)

    def _repr_html_(self) -> str:
        title = escape(self._say("player.player"))
        return (
            f'<iframe srcdoc="{escape(self.html())}" title="{title}" allowfullscreen '
            'style="width: 100%; aspect-ratio: 16 / 9; min-height: 620px; border: 0"></iframe>'
        )


def _are_equal(one: Graph, other: Graph) -> bool:
    """Each `solve` of one networkx graph makes a `Graph` of its own."""
    return one is other or (
        one.fingerprint == other.fingerprint and list(one.labels) == list(other.labels)
    )

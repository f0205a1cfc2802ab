"""A player as one HTML file that needs no network."""

from __future__ import annotations

import json
from functools import cache, cached_property
from html import escape
from pathlib import Path

from solver.errors import InputError
from solver.files import written_whole
from solver.search.replay import Trace
from solver.views.assets import Component, read_component
from solver.views.drawing.scene_sequence import SceneSequence
from solver.views.player.script import script

HERE = Path(__file__).parent
SCRIPTS = (
    "picture.js",
    "chart.js",
    "lane.js",
    "legend.js",
    "quiz.js",
    "fullscreen.js",
    "player.js",
)


class Player:
    """Plays one trace from `result.trace()`, or two side by side.

    It opens at `step`. `predict` hides the future and asks for it. `compact` leaves out the
    pseudocode and the candidates. A proven `optimum`, in units, is a line in the chart. A
    `scenes` of the same steps lends its scenes, so that they match those of another view.
    """

    def __init__(
        self,
        *traces: Trace,
        step: int | None = None,
        predict: bool = False,
        compact: bool = False,
        optimum: int | None = None,
        scenes: SceneSequence | None = None,
    ) -> None:
        if len(traces) not in (1, 2):
            raise InputError(f"A player takes one trace or two, not {len(traces)}.")
        one, other = traces[0], traces[-1]
        if one.graph is not other.graph or one.first != other.first:
            raise InputError("Traces played side by side need the same graph and first step.")
        self.traces, self.predict, self.compact = traces, predict, compact
        self.first, self.last = one.first, max(one.last, other.last)
        self.step = self.first if step is None else step
        if not self.first <= self.step <= self.last:
            raise InputError(f"Step {step} is outside steps {self.first} to {self.last}.")
        self.optimum = optimum
        self._scenes = scenes or SceneSequence(traces, self.first, self.last, self.step)

    @cached_property
    def json(self) -> str:
        """All that the browser is told, safe to stand inside a script element."""
        opening = {"step": self.step, "predict": self.predict, "compact": self.compact}
        text = json.dumps(script(self.traces, self._scenes) | opening, separators=(",", ":"))
        return text.replace("<", "\\u003c")

    def optimum_value(self, optimum: int | None = None) -> int | float | None:
        """The weight at which to draw the line: for these units, or else for the player's own."""
        units = self.optimum if optimum is None else optimum
        return None if units is None else self.traces[0].graph.weight_value(units)

    def html(self, optimum: int | None = None) -> str:
        """The whole page. `optimum` is for one that was proven after the player was built."""
        line = json.dumps(self.optimum_value(optimum))
        markup, style, code = parts()
        return (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>Clique Lab: {escape(self.traces[0].graph.name)}</title>"
            f'<style>{style}</style></head><body class="alone">{markup}<script>{code}\n'
            f'startPlayer(document.querySelector(".player"), {self.json}, {line});'
            "</script></body></html>"
        )

    def save(self, path: str | Path) -> None:
        with written_whole(path, "the player") as file:
            file.write(self.html())

    def _repr_html_(self) -> str:
        return (
            f'<iframe srcdoc="{escape(self.html())}" title="Step player" allowfullscreen '
            'style="width: 100%; height: 620px; border: 0"></iframe>'
        )


@cache
def parts() -> Component:
    return read_component(HERE, *SCRIPTS)

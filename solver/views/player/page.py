"""A player as one HTML file that needs no network."""

from __future__ import annotations

import json
from functools import cached_property
from html import escape
from pathlib import Path

from solver.errors import InputError
from solver.files import written_whole
from solver.graphs.graph import Graph
from solver.languages import Catalogue
from solver.search.replay import Trace
from solver.views.assets import component_files, link
from solver.views.drawing.scene_sequence import SceneSequence
from solver.views.player.script import script

EMBED_MODULE = Path(__file__).with_name("embed.js")
ORIGIN_TAG = '<p class="origin">'  # empty in the app, whose page names the origin


class Player:
    """Plays one trace from `result.trace()`, or two side by side.

    It opens at `step`. `predict` asks for each move before it shows, of two traces for the
    second's. With `compact`, Details leaves out the pseudocode and the candidates. A proven
    `optimum`, in units, is a line in the chart. Pass the `scenes` of another view of the same
    steps to show the vertices in the same places. `language` is a folder of solver/languages.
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
        self.optimum, self._say = optimum, Catalogue(language)
        self._scenes = scenes or SceneSequence(traces, self.first, self.last, self.step)

    @cached_property
    def json(self) -> str:
        """The data of script.py, safe to stand inside a script element."""
        opening = {"step": self.step, "predict": self.predict, "compact": self.compact}
        data = script(self.traces, self._scenes, self._say) | opening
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
        origin = escape(self._say("player.origin", origin=self.traces[0].graph.origin))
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

    def save(self, path: str | Path) -> None:
        """Write the player as one HTML file that needs no network.

        Args:
            path: The file to write. An existing one is replaced only once the new one is complete.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> solver.show.player(result).save("player.html")
        """
        with written_whole(path, "the player") as file:
            file.write(self.html())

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

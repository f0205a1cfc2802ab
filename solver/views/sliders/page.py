"""The sliders as data for the app, and as one HTML file that needs no network."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any
from zlib import crc32

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.grid import Grid
from solver.languages import ENGLISH, Catalogue
from solver.views import theme
from solver.views.assets import component_files, link
from solver.views.export.files import save_by_suffix
from solver.views.sliders.data import Scales, graph_data

MODULE = Path(__file__).with_name("sliders.js")
RESULT_PANELS = ("weight", "success", "heat")
PANELS = (*RESULT_PANELS, "run", "swaps")


@dataclass(frozen=True, eq=False, repr=False)
class Sliders:
    """Shows the `panels` for each graph of a grid that has a finished run.

    The sliders open at the stops nearest to the `L`, `k` and `cutoff` in `opening`, whose `search`
    is an index into the plan's algorithms. `titles` renames graphs, and `targets` replaces their
    best weight, in units. A page of its own begins with the `headline`.
    """

    grid: Grid
    say: Catalogue = ENGLISH
    panels: tuple[str, ...] = PANELS
    opening: Mapping[str, float] = field(default_factory=dict)
    titles: Mapping[str, str] = field(default_factory=dict)
    targets: Mapping[str, int | None] = field(default_factory=dict)
    headline: str = ""

    @cached_property
    def json(self) -> str:
        """Safe to stand inside a script element."""
        experiment, scales = self.grid.experiment, Scales(self.grid.experiment.plan)
        begun = {run.graph for run in experiment.runs}
        names = [name for name in experiment.graphs if name in begun]
        k = (
            100 if len(scales.L) > 1 else 10
        )  # so that it opens beside the paper's setting, not on it
        data = scales.data(self.say) | {
            "words": self.say.table("sliders"),
            "betweenSentences": self.say("language.between_sentences"),
            "colours": {"chosen": theme.BLUE, "other": theme.GREY, "drawn": theme.ORANGE},
            "panels": self.panels,
            "opening": {"L": 100, "k": k, "cutoff": scales.cutoffs[-1], **self.opening},
            "titles": [self.titles.get(name, name) for name in names],
        }
        # The browser keeps the visitor's choices for as long as this stays the same.
        prints = [experiment.graphs[name].fingerprint for name in names]
        data["token"] = crc32(json.dumps([data, prints]).encode())
        data["graphs"] = [self._graph(name, scales) for name in names]
        return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")

    def _graph(self, name: str, scales: Scales) -> dict[str, Any]:
        runs = RunsAtCutoff(self.grid.experiment, name, target=self.targets.get(name))
        starts = self.grid.starts if {"run", "swaps"} & set(self.panels) else {}
        origin = runs.graph.origin_text if self.say == ENGLISH else name
        return graph_data(runs, scales, starts) | {"origin": origin}

    def html(self) -> str:
        files = component_files(MODULE)
        title = self.say("sliders.page_title", graphs=", ".join(self.grid.experiment.graphs))
        headline = self.headline and f"<h1>{escape(self.headline)}</h1>"
        return (
            f'<!doctype html>\n<html lang="{escape(self.say("language.tag"))}">'
            '<head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{escape(title)}</title><style>{files['css']}</style></head>"
            f'<body class="alone">{headline}{files["html"]}'
            f"<script>{link(MODULE)}.showSliders(document, {self.json});</script></body></html>"
        )

    def save(self, path: str | Path) -> None:
        """Write the view as one HTML file that needs no network and no Python.

        Args:
            path: The file to write. An existing one is replaced only once the new one is complete.

        Example:
            >>> view = solver.show.explore(solver.sample("trap"), seeds=2, steps=100)
            >>> view.save("explore.html")
        """
        save_by_suffix(path, "the sliders", self.html)

    def __repr__(self) -> str:
        return f"<Sliders over {len(self.grid.experiment.runs):,} runs>"

    def _repr_html_(self) -> str:
        height = 640 if self.panels == PANELS else 440
        return (
            f'<iframe srcdoc="{escape(self.html())}" title="{escape(self.say("sliders.title"))}" '
            f'style="width: 100%; height: {height}px; border: 0"></iframe>'
        )

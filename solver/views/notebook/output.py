"""Pages and figures, fitted to a notebook's output area."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from html import escape
from pathlib import Path

import plotly.graph_objects as go

from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment
from solver.views.export.files import STILLS, chart_file, drawing_file, save_by_suffix
from solver.views.export.subjects import Drawing

DRAWING_HEIGHT = 420


@dataclass(frozen=True, repr=False)
class Picture:
    """A whole HTML page, which a notebook shows in a frame. One that is `drawn` has image files."""

    page: str
    title: str
    height: int
    caption: str = ""
    drawn: Drawing | None = None

    def save(self, path: str | Path) -> None:
        """Write the picture as the type of file that the suffix names.

        Args:
            path: The file to write. A drawing of a graph can be `.svg`, `.pdf` or `.png`. A name
                that is no picture's gives one HTML page that needs no network.

        Example:
            >>> solver.show.graph(solver.sample("trap")).save("trap.svg")
        """
        if self.drawn:
            picture = partial(drawing_file, self.drawn)
            save_by_suffix(path, "the drawing", lambda: self.page, STILLS, picture)
        else:
            save_by_suffix(path, "this page", lambda: self.page)

    def __repr__(self) -> str:
        return f"<{self.title}>"

    def _repr_html_(self) -> str:
        style = f"width: 100%; max-width: 900px; height: {self.height}px; border: 0"
        return (
            f'<iframe srcdoc="{escape(self.page)}" title="{escape(self.title)}" style="{style}">'
            f"</iframe>{paragraph(self.caption)}"
        )


class Chart(go.Figure):
    """A Plotly figure that can save itself without a browser."""

    def save(self, path: str | Path) -> None:
        """Write the chart as the type of file that the suffix names.

        Args:
            path: The file to write: `.svg`, `.pdf` or `.png`. A name that is no picture's gives
                one HTML page that needs no network.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> solver.show.trajectory(result).save("run.pdf")
        """
        save_by_suffix(path, "the chart", self.to_html, STILLS, partial(chart_file, self))


def drawing(scene: Scene, moment: Moment | None = None) -> Picture:
    page = drawing_html(scene, moment)
    return Picture(
        page, "Drawing of the graph", DRAWING_HEIGHT, scene.caption, Drawing(scene, moment)
    )


def paragraph(text: str, lead: str = "") -> str:
    """Plain text, after a bold lead."""
    bold = f"<b>{escape(lead)}</b> " if lead else ""
    return without_maths(f"<p>{bold}{escape(text)}</p>") if lead or text else ""


def folded(summary: str, html: str) -> str:
    return f"<details><summary>{escape(summary)}</summary>{html}</details>"


def without_maths(html: str) -> str:
    """Jupyter would typeset whatever stands between two dollar signs in the user's labels."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


def on_paper(figure: go.Figure) -> Chart:
    """Give a figure dark text on white, since outside the app the page's theme is unknown."""
    return Chart(figure).update_layout(paper_bgcolor="white", font_color="#1B1F27")

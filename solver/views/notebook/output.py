"""Pages and figures, fitted to a notebook's output area."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape
from pathlib import Path

import plotly.graph_objects as go

from solver.files import written_whole
from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment

DRAWING_HEIGHT = 420


@dataclass(frozen=True, repr=False)
class Picture:
    """A whole HTML page, which a notebook shows in a frame."""

    page: str
    title: str
    height: int
    caption: str = ""

    def save(self, path: str | Path) -> None:
        """Write the drawing as one HTML file that needs no network.

        Args:
            path: The file to write. An existing one is replaced only once the new one is complete.

        Example:
            >>> solver.show.graph(solver.sample("trap")).save("trap.html")
        """
        with written_whole(path, "the drawing") as file:
            file.write(self.page)

    def __repr__(self) -> str:
        return f"<{self.title}>"

    def _repr_html_(self) -> str:
        style = f"width: 100%; max-width: 900px; height: {self.height}px; border: 0"
        return (
            f'<iframe srcdoc="{escape(self.page)}" title="{escape(self.title)}" style="{style}">'
            f"</iframe>{paragraph(self.caption)}"
        )


def drawing(scene: Scene, moment: Moment | None = None) -> Picture:
    page = drawing_html(scene, moment)
    return Picture(page, "Drawing of the graph", DRAWING_HEIGHT, scene.caption)


def paragraph(text: str, lead: str = "") -> str:
    """Plain text, after a bold lead."""
    bold = f"<b>{escape(lead)}</b> " if lead else ""
    return without_maths(f"<p>{bold}{escape(text)}</p>") if lead or text else ""


def folded(summary: str, html: str) -> str:
    return f"<details><summary>{escape(summary)}</summary>{html}</details>"


def without_maths(html: str) -> str:
    """Jupyter would typeset whatever stands between two dollar signs in the user's labels."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'


def on_paper(figure: go.Figure) -> go.Figure:
    """Give a figure dark text on white, since outside the app the page's theme is unknown."""
    return figure.update_layout(paper_bgcolor="white", font_color="#1B1F27")

"""The pyvis drawing of a scene, as one HTML page that needs no network."""

from __future__ import annotations

from solver.views.assets.templates import network_html
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment, scene_record, theme_record


def drawing_html(scene: Scene, moment: Moment | None = None, library_url: str = "") -> str:
    """The scene with the moment's clique, candidates and flags marked, and a legend for them.

    With a `library_url`, the page fetches vis-network from there, and is a tenth of the size.
    """
    settings, theme = scene_record(scene, moment), theme_record() | {"legend": moment is not None}
    vertices, links = settings.pop("vertices"), settings.pop("links")
    template = "assets/served_drawing.html" if library_url else "assets/drawing.html"
    return network_html(
        template, vertices, links, theme=theme, settings=settings, library=library_url
    )

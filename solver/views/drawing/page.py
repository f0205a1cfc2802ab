"""The pyvis drawing of a scene, as one HTML page that needs no network."""

from __future__ import annotations

from solver.views.assets.templates import network_html
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment, scene_record, theme_record


def drawing_html(scene: Scene, moment: Moment | None = None) -> str:
    """The scene with the moment's clique, candidates and flags marked, and a legend for them."""
    settings, theme = scene_record(scene, moment), theme_record() | {"legend": moment is not None}
    vertices, links = settings.pop("vertices"), settings.pop("links")
    return network_html("assets/drawing.html", vertices, links, theme=theme, settings=settings)

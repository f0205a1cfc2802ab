"""The pyvis drawing of a scene, as one HTML page that needs no network."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path

import pyvis
from jinja2 import Environment, FileSystemLoader
from pyvis.network import Network

from solver.errors import InputError
from solver.views.assets import ASSETS, link
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment, Record, scene_record, theme_record


def drawing_html(scene: Scene, moment: Moment | None = None) -> str:
    """The scene with the moment's clique, candidates and flags marked, and a legend for them."""
    return network_html(
        scene_record(scene, moment), theme_record() | {"legend": moment is not None}
    )


def network_html(scene: Record, theme: Record) -> str:
    network = Network()
    network.templateEnv = offline_templates(ASSETS / "drawing.js")
    network.path = "drawing.html"
    # Assigned, because pyvis's add_edge takes quadratic time.
    network.nodes, network.edges = scene["vertices"], scene["links"]
    settings = {key: value for key, value in scene.items() if key not in ("vertices", "links")}
    network.options = {"physics": {"enabled": False}, "theme": theme, "settings": settings}
    return network.generate_html()


def find_vis_network(package: Path) -> Path:
    """The newest copy of the library in pyvis, which keeps each in a folder such as vis-9.1.2."""
    copies = sorted(package.rglob("vis-network.min.js"))
    if not copies:
        raise InputError(
            f"Cannot draw the graph: the pyvis in {package} has no vis-network.min.js. "
            'Install one that has: python -m pip install --force-reinstall --no-deps "pyvis==0.3.2"'
        )
    return max(copies, key=lambda path: [int(n) for n in re.findall(r"\d+", path.parent.name)])


def offline_templates(entry: Path, **values: object) -> Environment:
    """Our own templates, since each of pyvis's links to a CDN. They lie beside their module."""
    environment = Environment(loader=FileSystemLoader(entry.parent))
    environment.globals |= {"vis_network": _vis_network(), "code": link(entry), **values}
    return environment


@cache
def _vis_network() -> str:
    source = find_vis_network(Path(pyvis.__file__).parent).read_text(encoding="utf-8")
    return source.partition("//# sourceMappingURL")[0]

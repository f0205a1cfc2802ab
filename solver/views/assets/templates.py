"""The templates of the pictures that stand in a frame. Their pages need no network."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

import pyvis
from jinja2 import Environment, FileSystemLoader
from pyvis.network import Network

from solver.errors import InputError
from solver.views.assets import ASSETS, link

VIEWS = ASSETS.parent


def find_vis_network(package: Path) -> Path:
    """The newest copy of the library in pyvis, which keeps each in a folder such as vis-9.1.2."""
    copies = sorted(package.rglob("vis-network.min.js"))
    if not copies:
        raise InputError(
            f"Cannot draw the graph: the pyvis in {package} has no vis-network.min.js. "
            'Install one that has: python -m pip install --force-reinstall --no-deps "pyvis==0.3.2"'
        )
    return max(copies, key=lambda path: [int(n) for n in re.findall(r"\d+", path.parent.name)])


@cache
def vis_network_file() -> Path:
    return find_vis_network(Path(pyvis.__file__).parent)


@cache
def _vis_network() -> str:
    source = vis_network_file().read_text(encoding="utf-8")
    return source.partition("//# sourceMappingURL")[0]


TEMPLATES = Environment(loader=FileSystemLoader(VIEWS), auto_reload=False)
TEMPLATES.globals |= {"vis_network": _vis_network, "script": lambda name: link(VIEWS / name)}


def network_html(template: str, nodes: Sequence[Any], edges: Sequence[Any], **options: Any) -> str:
    """A pyvis page, from a template that extends network.html."""
    network = Network()
    network.templateEnv, network.path = TEMPLATES, template
    # Assigned, because pyvis's add_edge takes quadratic time.
    network.nodes, network.edges = nodes, edges
    network.options = {"physics": {"enabled": False}, **options}
    return network.generate_html()

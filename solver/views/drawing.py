"""The pyvis drawing of a scene, as one HTML page that needs no network."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader
from pyvis.network import Network

from solver.analysis.candidates import candidates
from solver.views import theme
from solver.views.surroundings import Scene
from solver.views.wording import short_weight

ASSETS = Path(__file__).parent / "assets"


@dataclass(frozen=True)
class Moment:
    """The state of the search to show, in vertex indices."""

    clique: Sequence[int] = ()
    forbidden: Collection[int] = ()
    entered: int | None = None
    left: int | None = None


def drawing_html(scene: Scene, moment: Moment | None = None) -> str:
    """The scene with the moment's clique, candidates and flags marked, and a legend for them."""
    nodes = vertex_records(scene, moment or Moment())
    return network_html(scene, nodes, edge_records(scene, nodes), legend=moment is not None)


def network_html(
    scene: Scene,
    nodes: list[dict[str, Any]],
    edges: list[dict[str, Any]],
    legend: bool,
    flags: bool = True,
) -> str:
    network = Network()
    network.templateEnv = _templates()
    network.path = "drawing.html"
    # Assigned, because pyvis's add_edge takes quadratic time.
    network.nodes, network.edges = nodes, edges
    network.options = {
        "physics": {"enabled": False},
        "look": {
            "spacing": scene.layout.spacing,
            "longestInside": theme.LONGEST_INSIDE,
            "legend": legend,
            "roles": {name: asdict(mark) for name, mark in theme.ROLES.items()},
            "flags": {name: asdict(mark) for name, mark in theme.FLAGS.items() if flags},
        },
    }
    return network.generate_html()


def vertex_records(scene: Scene, moment: Moment) -> list[dict[str, Any]]:
    """One vis-network node for each place of the scene."""
    graph = scene.graph
    roles = _roles(scene, moment)
    records = []
    for vertex in scene.vertices:
        role, flags = roles.get(vertex, "other"), _flags(vertex, moment)
        label, units = str(graph.labels[vertex]), graph.weights[vertex]
        facts = [f"{label}: weight {graph.weight_text(units)}, degree {graph.degrees[vertex]:,}"]
        facts += [theme.ROLES[role].title] if role != "other" else []
        facts += [theme.FLAGS[flag].title for flag in flags]
        records.append(_record(label, short_weight(graph, units), role, flags, ", ".join(facts)))
    if scene.folded:
        count, units = len(scene.folded), graph.weights[list(scene.folded)].sum()
        title = f"{count} more members of C, of weight {graph.weight_text(units)} together"
        records.append(_record(f"+{count}", short_weight(graph, units), "member", [], title))
    return [
        {"id": place, "x": x, "y": y, **record}
        for place, (record, (x, y)) in enumerate(
            zip(records, scene.layout.points.round(4).tolist(), strict=True)
        )
    ]


def edge_records(scene: Scene, vertices: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The scene's links as vis-network edges: bold inside C, dashed where one is missing."""
    faintness = 0.6 if len(scene.links) <= 150 else 0.35
    members = sum(vertex["role"] == "member" for vertex in vertices)
    plain: dict[str, Any] = {"color": theme.faded(theme.GREY, faintness), "width": 1.3}
    bold: dict[str, Any] = {"color": theme.BLUE, "width": 4 if members <= 7 else 1.8}
    swap: dict[str, Any] = {"color": theme.ROLES["swap"].colour, "width": 3}
    edges: list[dict[str, Any]] = []
    for u, v in scene.links:
        roles = [vertices[u]["role"], vertices[v]["role"]]
        if scene.crowded and members and "member" not in roles:
            continue
        if scene.inverted:
            style = (swap if "swap" in roles else plain) | {"dashes": [6, 5]}
        else:
            style = bold if roles == ["member", "member"] else plain
        edges.append({"from": u, "to": v, **style})
    return sorted(edges, key=lambda edge: edge["width"])


def _record(name: str, weight: str, role: str, flags: list[str], title: str) -> dict[str, Any]:
    return {"name": name, "weight": weight, "role": role, "flags": flags, "title": title}


def _roles(scene: Scene, moment: Moment) -> dict[int, str]:
    if not len(moment.clique):
        return {}
    add, swap_in, _ = candidates(scene.graph, moment.clique)
    shown = set(scene.vertices)
    groups = {"add": add.tolist(), "swap": swap_in.tolist(), "member": moment.clique}
    return {vertex: role for role, group in groups.items() for vertex in shown.intersection(group)}


def _flags(vertex: int, moment: Moment) -> list[str]:
    raised = {
        "forbidden": vertex in moment.forbidden,
        "entered": vertex == moment.entered,
        "left": vertex == moment.left,
    }
    return [flag for flag, is_raised in raised.items() if is_raised]


@cache
def _templates() -> Environment:
    """Our own template, since each of pyvis's links to a CDN."""
    environment = Environment(loader=FileSystemLoader(ASSETS))
    library = files("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"
    source = library.read_text(encoding="utf-8")
    environment.globals["vis_network"] = source.partition("//# sourceMappingURL")[0]
    return environment

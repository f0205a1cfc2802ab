"""Build a clique by clicking. Python works out every clique and click; the page looks them up."""

from pathlib import Path
from typing import Any

from jinja2 import Template

from solver.analysis.candidates import candidates
from solver.graphs.graph import Graph, weight_of
from solver.lesson.examples import all_cliques, set_text
from solver.views import theme
from solver.views.assets import link
from solver.views.drawing.scene import Scene, scene_of
from solver.views.drawing.scene_data import Moment, scene_record, theme_record

Clique = tuple[int, ...]

HERE = Path(__file__).parent


def builder_html(graph: Graph) -> str:
    """One offline page, for a graph small enough to list all of its cliques."""
    scene = scene_of(graph)
    numbers = {clique: number for number, clique in enumerate(all_cliques(graph))}
    return Template((HERE / "builder.html").read_text(encoding="utf-8")).render(
        states=[_state(scene, clique, numbers) for clique in numbers],
        theme=theme_record(flags={}) | {"legend": True},
        refusal=theme.VERMILION,
        code=link(HERE / "builder.js"),
    )


def click(graph: Graph, clique: Clique, vertex: int) -> tuple[Clique, str]:
    """The clique after a click on a vertex, and what to say about it."""
    name, weight = graph.labels[vertex], graph.weight_text(graph.weights[vertex])
    if vertex in clique:
        return tuple(u for u in clique if u != vertex), f"Dropped {name}: w(C) falls by {weight}."
    strangers = [u for u in clique if not graph.has_edge(u, vertex)]
    if not strangers:
        return tuple(sorted((*clique, vertex))), f"Added {name}: w(C) rises by {weight}."
    names = " or ".join(str(graph.labels[u]) for u in strangers)
    refusal = f"{name} cannot join: it has no edge to {names}."
    if len(strangers) == 1:
        refusal += f" To swap, click {names} and then {name}."
    return clique, refusal


def _state(scene: Scene, clique: Clique, numbers: dict[Clique, int]) -> dict[str, Any]:
    graph = scene.graph
    add, swap_in, swap_out = candidates(graph, clique)
    swaps = [
        f"{graph.labels[u]} out, {graph.labels[v]} in"
        for v, u in zip(swap_in, swap_out, strict=True)
    ]
    clicks = [click(graph, clique, vertex) for vertex in scene.vertices]
    units = weight_of(graph, clique)
    return {
        "scene": scene_record(scene, Moment(clique)),
        "units": units,
        "texts": {
            "clique": set_text(graph, clique) if clique else "empty",
            "weight": graph.weight_text(units),
            "add": set_text(graph, add) if len(add) else "empty",
            "swap": "; ".join(swaps) or "empty",
        },
        "clicks": [{"to": numbers[after], "says": says} for after, says in clicks],
    }

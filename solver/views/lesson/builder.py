"""Build a clique by clicking. Python works out every clique and click; the page looks them up."""

from pathlib import Path
from typing import Any

from jinja2 import Template

from solver.analysis.candidates import candidates
from solver.analysis.clique_landscape import all_cliques
from solver.graphs.graph import Graph, weight_of
from solver.languages import ENGLISH, Catalogue
from solver.lesson.examples import set_text
from solver.views import theme
from solver.views.assets import link
from solver.views.drawing.scene import Scene, scene_of
from solver.views.drawing.scene_data import Moment, scene_record, theme_record

Clique = tuple[int, ...]

HERE = Path(__file__).parent


def builder_html(graph: Graph, say: Catalogue = ENGLISH, shows_moves: bool = True) -> str:
    """One offline page, for a graph small enough to list all of its cliques."""
    scene = scene_of(graph)
    numbers = {clique: number for number, clique in enumerate(all_cliques(graph) or [])}
    return Template((HERE / "builder.html").read_text(encoding="utf-8"), autoescape=True).render(
        states=[_state(scene, clique, numbers, say) for clique in numbers],
        names=[say("builder.vertex", v=str(graph.labels[vertex])) for vertex in scene.vertices],
        say=say,
        shows_moves=shows_moves,
        theme=theme_record(flags={}),
        refusal=theme.VERMILION,
        code=link(HERE / "builder.js"),
    )


def click(
    graph: Graph, clique: Clique, vertex: int, say: Catalogue = ENGLISH
) -> tuple[Clique, str]:
    """The clique after a click on a vertex, and what to say about it."""
    name, weight = str(graph.labels[vertex]), graph.weight_text(graph.weights[vertex])
    if vertex in clique:
        return tuple(u for u in clique if u != vertex), say(
            "builder.dropped", v=name, weight=weight
        )
    strangers = [u for u in clique if not graph.has_edge(u, vertex)]
    if not strangers:
        return tuple(sorted((*clique, vertex))), say("builder.added", v=name, weight=weight)
    names = say.listing([str(graph.labels[u]) for u in strangers], "or")
    refusal = say("builder.refused", v=name, strangers=names)
    if len(strangers) == 1:
        refusal = say.sentences(refusal, say("builder.how_to_swap", u=names, v=name))
    return clique, refusal


def _state(
    scene: Scene, clique: Clique, numbers: dict[Clique, int], say: Catalogue
) -> dict[str, Any]:
    graph = scene.graph
    add, swap_in, swap_out = candidates(graph, clique)
    swaps = [
        say("builder.swap", u=graph.labels[u], v=graph.labels[v])
        for v, u in zip(swap_in, swap_out, strict=True)
    ]
    clicks = [click(graph, clique, vertex, say) for vertex in scene.vertices]
    units = weight_of(graph, clique)
    drawn = scene_record(scene, Moment(clique))
    # The lists name the candidates, so the drawing needs no marks for them, and no legend.
    for vertex in drawn["vertices"]:
        vertex["role"] = "member" if vertex["index"] in clique else "other"
    return {
        "scene": drawn,
        "units": units,
        "texts": {
            "clique": set_text(graph, clique),
            "weight": graph.weight_text(units),
            "add": say.listing([str(graph.labels[v]) for v in add]) or say("builder.empty"),
            "swap": "\n".join(swaps) or say("builder.empty"),
        },
        "clicks": [{"to": numbers[after], "says": says} for after, says in clicks],
    }

"""Two maps of one graph side by side, with the vertices that LSCC and LSCC+BMS visit."""

from typing import Any

from solver.algorithms import algorithm_named
from solver.graphs.graph import weight_of
from solver.languages import Catalogue
from solver.lesson import tours
from solver.views.assets.templates import TEMPLATES
from solver.views.map.page import COLOURS, packed

# Places and vertices are sent as 16 bits, which keeps the exported lesson small.
_SIDE = 2**16 - 1


def tours_html(say: Catalogue) -> str:
    """One offline page, for a frame."""
    graph, optimum = tours.graph(), tours.optimum()
    best = weight_of(graph, optimum)
    searches = [_search(say, algorithm) for algorithm in tours.ALGORITHMS]
    rounds = range(1, len(searches[0]["rounds"]) + 1)
    data = {
        "side": _SIDE,
        "places": packed(tours.points() * _SIDE, "<u2"),
        "edges": packed(graph.edges(), "<u2"),
        "optimum": optimum[0],
        "searches": searches,
        "rounds": [say("tours.rounds", count=count) for count in rounds],
        "colours": COLOURS,
    }
    return TEMPLATES.get_template("lesson/tours.html").render(say=say, data=data, best=str(best))


def _search(say: Catalogue, algorithm: str) -> dict[str, Any]:
    tour = tours.tour(algorithm)
    rounds = [
        {
            "count": count,
            "visits": say("tours.visits", count=count),
            "best": say("tours.best", weight=str(weight)),
        }
        for count, weight in zip(tour.counts, tour.weights, strict=True)
    ]
    title = algorithm_named(algorithm).title
    return {"title": title, "visited": packed(tour.visited, "<u2"), "rounds": rounds}

"""The landscape of cliques as the plain data that landscape.js draws."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from solver.algorithms.lscc import LSCC
from solver.analysis.clique_landscape import Clique, clique_landscape
from solver.analysis.narration import vertex_text
from solver.graphs.graph import Graph, weight_of
from solver.languages import Catalogue
from solver.search.replay import Trace
from solver.views import theme
from solver.views.labels import short_weight

MOST_NAMED_MEMBERS = 5
LONGEST_NAME = 12


def landscape_record(traces: Sequence[Trace], say: Catalogue) -> dict[str, Any]:
    graph, found = traces[0].graph, clique_landscape(traces)
    weights = [weight_of(graph, clique) for clique in found.cliques]
    return {
        "points": found.points.round(3).tolist(),
        "names": [_name(graph, clique) for clique in found.cliques],
        "weights": [short_weight(graph, units) for units in weights],
        "sizes": list(map(len, found.cliques)),
        "moves": found.moves,
        "peaks": found.peaks,
        "paths": found.paths,
        "isComplete": found.is_complete,
        "colours": path_colours(traces),
        "caption": say(
            "landscape.all_cliques" if found.is_complete else "landscape.visited_cliques"
        ),
        "texts": {key: say.table("landscape")[key] for key in ("named", "unnamed", "peak")},
    }


def path_colours(traces: Sequence[Trace]) -> list[str]:
    """Of a pair, the side more like LSCC is blue, as LSCC is on Compare."""
    if len(traces) == 1:
        return [theme.BLUE]
    first, second = (
        (trace.parameters.rule == LSCC.rule, trace.parameters.algorithm == LSCC.name)
        for trace in traces
    )
    return [theme.BLUE, theme.ORANGE] if first > second else [theme.ORANGE, theme.BLUE]


def _name(graph: Graph, clique: Clique) -> str:
    """Its members, or nothing if they take too much room."""
    if len(clique) > MOST_NAMED_MEMBERS:
        return ""
    labels = [vertex_text(graph, vertex) for vertex in sorted(clique)]
    are_letters = all(len(label) == 1 and label.isalpha() for label in labels)
    name = ("" if are_letters else ",").join(labels) or "∅"
    return name if len(name) <= LONGEST_NAME else ""

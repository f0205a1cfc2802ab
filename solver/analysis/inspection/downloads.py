"""A clique as a file."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Sequence

from solver.analysis.inspection.neighbors import heaviest_first
from solver.formats.cells import inert_cell
from solver.formats.writers import write_graphml
from solver.graphs.graph import Graph, weight_of
from solver.search.stored import plain_label


def shares(graph: Graph, members: Sequence[int]) -> list[float]:
    """Each member's part of the clique's weight."""
    total = weight_of(graph, members) or 1
    return [int(graph.weights[vertex]) / total for vertex in members]


def clique_csv(graph: Graph, clique: Sequence[int]) -> bytes:
    members, file = heaviest_first(graph, clique), io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    writer.writerow(["vertex", "weight", "share", "degree", "origin"])
    origin = inert_cell(graph.origin)
    for vertex, share in zip(members, shares(graph, members), strict=True):
        label, weight = inert_cell(graph.labels[vertex]), graph.weight_text(graph.weights[vertex])
        writer.writerow([label, weight, f"{share:.6f}", graph.degrees[vertex], origin])
    return file.getvalue().encode("utf-8-sig", errors="backslashreplace")


def clique_json(graph: Graph, clique: Sequence[int], bound_units: int | None) -> bytes:
    """JSON with the keys of `cliquelab solve` and `exact`. Without a proof, the bound is None."""
    labels, units = [graph.labels[vertex] for vertex in clique], weight_of(graph, clique)
    facts = {
        "graph": graph.name,
        "origin": graph.origin,
        "weight": graph.weight_value(units),
        "clique": list(map(plain_label, labels)),
        "weights": [graph.weight_value(graph.weights[vertex]) for vertex in clique],
        "maximal": len(graph.extensions(clique)) == 0,
        "proven": units == bound_units,
        "upper_bound": None if bound_units is None else graph.weight_value(bound_units),
        "warnings": graph.warnings,
    }
    return json.dumps(facts, indent=2).encode()


def clique_graphml(graph: Graph, clique: Sequence[int]) -> bytes:
    """The whole graph, in which `in_clique` marks the members. They also carry its origin."""
    members = set(clique)
    marks = [vertex in members for vertex in range(graph.n)]
    origins = [graph.origin if is_member else None for is_member in marks]
    return write_graphml(graph, {"in_clique": marks, "clique_origin": origins})

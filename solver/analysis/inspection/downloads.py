"""A clique, or a list of the heaviest ones, as a file."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterable, Sequence
from itertools import chain

from solver.analysis.inspection.neighbors import heaviest_first
from solver.formats.cells import inert_cell
from solver.formats.writers import write_graphml
from solver.graphs.graph import Graph, weight_of
from solver.proof.result import Proof
from solver.search.stored import plain_label


def shares(graph: Graph, members: Sequence[int]) -> list[float]:
    """Each member's part of the clique's weight."""
    total = weight_of(graph, members) or 1
    return [int(graph.weights[vertex]) / total for vertex in members]


def clique_csv(graph: Graph, clique: Sequence[int]) -> bytes:
    members, origin = heaviest_first(graph, clique), inert_cell(graph.origin)
    rows = (
        [*_vertex_cells(graph, vertex), f"{share:.6f}", graph.degrees[vertex], origin]
        for vertex, share in zip(members, shares(graph, members), strict=True)
    )
    return _csv(["vertex", "weight", "share", "degree", "origin"], rows)


def ranking_csv(proof: Proof) -> bytes:
    """A row for each clique. Each member has a cell of its own, since a name may hold a comma."""
    graph, about = proof.graph, _about_list(proof)
    members = [f"member {place + 1}" for place in range(max(map(len, proof.ranked), default=0))]
    rows = (
        [place, weight, len(clique), *about]
        + [inert_cell(graph.labels[vertex]) for vertex in clique]
        + [""] * (len(members) - len(clique))
        for place, (weight, clique) in enumerate(
            zip(proof.weight_texts, proof.ranked, strict=True), 1
        )
    )
    return _csv(["rank", "weight", "size", "list", "origin", *members], rows)


def clique_counts_csv(proof: Proof) -> bytes:
    """For every vertex, the number of listed cliques that hold it. Those in some come first."""
    graph, about, by_label = proof.graph, _about_list(proof), proof.clique_counts
    counts = [by_label[label] for label in graph.labels]
    rows = (
        [*_vertex_cells(graph, vertex), counts[vertex], *(about if counts[vertex] else ("", ""))]
        for vertex in sorted(range(graph.n), key=counts.__getitem__, reverse=True)
    )
    return _csv(["vertex", "weight", "cliques", "list", "origin"], rows)


def _vertex_cells(graph: Graph, vertex: int) -> tuple[str, str]:
    return inert_cell(graph.labels[vertex]), graph.weight_text(graph.weights[vertex])


def _about_list(proof: Proof) -> tuple[str, str]:
    among = proof.restriction and f" (among {proof.restriction})"
    return proof.list_verdict + among, inert_cell(proof.graph.origin)


def _csv(titles: list[str], rows: Iterable[list[object]]) -> bytes:
    file = io.StringIO()
    csv.writer(file, quoting=csv.QUOTE_ALL).writerows(chain([titles], rows))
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

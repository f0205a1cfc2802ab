"""The Inspect page's tables, as columns by title, and its sentences. All of it is plain text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from solver.analysis.inspection.downloads import shares
from solver.analysis.inspection.meetings import Meetings
from solver.analysis.inspection.neighbors import NearMiss, SetCheck, heaviest_first
from solver.analysis.inspection.surroundings import lacking_members
from solver.graphs.graph import Graph, weight_of
from solver.proof.result import Proof, ProofProgress
from solver.text import counted, excerpt, isolated, listed, shortened
from solver.views.labels import has_equal_weights

ColumnsByTitle = dict[str, list[Any]]
MOST_NAMED = 20
MOST_MEMBERS = 200  # in a cell. The download has them all.
ROW_HEIGHT = 35


def member_table(graph: Graph, clique: Sequence[int]) -> ColumnsByTitle:
    members = heaviest_first(graph, clique)
    if has_equal_weights(graph):
        return {"Member": _labels(graph, members)}
    return {
        "Member": _labels(graph, members),
        "Weight": [graph.weight_value(graph.weights[vertex]) for vertex in members],
        "Share": [100 * share for share in shares(graph, members)],
    }


def near_miss_table(graph: Graph, misses: Sequence[NearMiss]) -> ColumnsByTitle:
    return {
        "Vertex": _labels(graph, (miss.vertex for miss in misses)),
        "Weight": [graph.weight_value(graph.weights[miss.vertex]) for miss in misses],
        "Has no edge to": [listed(_labels(graph, miss.lacks)) or "(it fits)" for miss in misses],
        "Gain of swapping in": [graph.weight_value(miss.gain) for miss in misses],
    }


def vertex_facts(graph: Graph, clique: Sequence[int], vertex: int) -> list[tuple[str, str]]:
    """Its weight and degree, and how it stands to the clique."""
    facts = [
        ("Weight", graph.weight_text(graph.weights[vertex])),
        ("Degree", f"{graph.degrees[vertex]:,}"),
    ]
    lacks = heaviest_first(graph, lacking_members(graph, clique, vertex))
    if vertex in clique:
        return [*facts, ("Member", "of the clique")]
    if not lacks:
        return [*facts, ("Adjacent to", "every member, so it can be added to the clique")]
    if len(lacks) == len(clique):
        return [*facts, ("No edge to", "any member")]
    names = listed([shortened(name, 24) for name in _labels(graph, lacks)], 6)
    return [*facts, ("No edge to", f"{len(lacks):,} of {len(clique):,} members: {names}")]


def vertex_attributes(graph: Graph, vertex: int) -> list[tuple[str, str]]:
    return [
        (shortened(name, 40), shortened(column[vertex], 200))
        for name, column in graph.attributes.items()
        if vertex in column
    ]


def ranking_table(proof: Proof, found: Meetings) -> ColumnsByTitle:
    graph, cliques, first = proof.graph, proof.ranked, set(proof.members)
    met = {place: f"round {round:,}, step {step:,}" for place, (round, step) in found.met.items()}
    unmet = "no" if found.is_complete else "not seen"
    return {
        "No.": list(range(1, len(cliques) + 1)),
        "Weight": [graph.weight_value(weight_of(graph, each)) for each in cliques],
        "Size": [len(each) for each in cliques],
        "Visited by the run": [met.get(place, unmet) for place in range(len(cliques))],
        "Members": [listed(_labels(graph, each), MOST_MEMBERS) for each in cliques],
        "Not in No. 1": [
            listed(_labels(graph, sorted(set(each) - first)), MOST_MEMBERS) for each in cliques
        ],
    }


def clique_count_table(proof: Proof) -> ColumnsByTitle:
    counts = proof.clique_counts
    return {"Vertex": list(map(str, counts)), "Cliques with it": list(counts.values())}


def answer_title(proof: Proof) -> str:
    """What the clique of a search with or without a vertex is."""
    which = proof.restriction.removeprefix("cliques ")
    if proof.proven:
        return f"The heaviest clique {which}, proven"
    bound = proof.graph.weight_text(proof.bound_units)
    return f"The best clique found {which}. None weighs more than {bound}"


def height(rows: int) -> int:
    """The pixels that show so many rows of a table, and its titles."""
    return ROW_HEIGHT * (rows + 1) + 3


def size_and_maximality(graph: Graph, clique: Sequence[int]) -> str:
    size, extensions = counted(len(clique), "vertex", "vertices"), graph.extensions(clique)
    if not len(extensions):
        return f"{size}, maximal: no vertex can be added"
    names = listed(_labels(graph, heaviest_first(graph, extensions.tolist())), 3)
    return f"{size}, not maximal: {'each of ' * (len(extensions) > 1)}{names} extends it"


def proof_extent(progress: ProofProgress, limit: float) -> str:
    """How far a running proof has come. It never claims 100%."""
    percent = min(int(100 * progress.fraction), 99)
    done = f"about {percent}%" if percent else "under 1%"
    return f"{done} done after {progress.seconds:.1f} of {limit:g} s"


def check_verdict(graph: Graph, check: SetCheck) -> str:
    """Whether the known vertices of a set are a clique, and if not, which edges are missing."""
    weight, gaps = graph.weight_text(weight_of(graph, check.vertices)), len(check.missing)
    if not gaps:
        subject = "The others are a clique" if check.unknown else "A clique"
        return f"{subject} of weight {weight}: {size_and_maximality(graph, check.vertices)}."
    pairs = "; ".join(
        " \N{EN DASH} ".join(map(isolated, _labels(graph, p))) for p in check.missing[:MOST_NAMED]
    )
    more = "; …" * (gaps > MOST_NAMED)
    return f"Not a clique. It lacks {counted(gaps, 'edge')}: {pairs}{more}."


def unknown_vertices(check: SetCheck) -> str:
    return f"Not in the graph: {listed([excerpt(name) for name in check.unknown], MOST_NAMED)}."


def _labels(graph: Graph, vertices: Iterable[int]) -> list[str]:
    return [str(graph.labels[vertex]) for vertex in vertices]

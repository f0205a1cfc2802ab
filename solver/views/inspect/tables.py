"""The Inspect page's tables, as columns by title, and its sentences. All of it is plain text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from solver.analysis.inspection.downloads import shares
from solver.analysis.inspection.neighbors import NearMiss, SetCheck, heaviest_first
from solver.analysis.inspection.peaks import Peak
from solver.graphs.graph import Graph, weight_of
from solver.proof.result import Proof, ProofProgress
from solver.text import counted, excerpt, listed

ColumnsByTitle = dict[str, list[Any]]
MOST_NAMED = 20
ROW_HEIGHT = 35
COMPILING = "Compiling the exact search. It does not count towards the time limit."


def member_table(graph: Graph, clique: Sequence[int]) -> ColumnsByTitle:
    members = heaviest_first(graph, clique)
    return {
        "Member": _labels(graph, members),
        "Weight": [graph.weight_value(graph.weights[vertex]) for vertex in members],
        "Share": shares(graph, members),
    }


def near_miss_table(graph: Graph, misses: Sequence[NearMiss]) -> ColumnsByTitle:
    return {
        "Vertex": _labels(graph, (miss.vertex for miss in misses)),
        "Weight": [graph.weight_value(graph.weights[miss.vertex]) for miss in misses],
        "Has no edge to": [listed(_labels(graph, miss.lacks)) or "(it fits)" for miss in misses],
        "Gain of swapping in": [graph.weight_value(miss.gain) for miss in misses],
    }


def overlap_table(graph: Graph, clique: Sequence[int], peaks: Sequence[Peak]) -> ColumnsByTitle:
    ours, theirs = set(clique), [set(peak.members) for peak in peaks]
    return {
        "Weight": [graph.weight_value(peak.units) for peak in peaks],
        "Size": [len(other) for other in theirs],
        "Shared": [len(other & ours) for other in theirs],
        "Has instead": [listed(_labels(graph, sorted(other - ours)), 8) for other in theirs],
        "Leaves out": [listed(_labels(graph, sorted(ours - other)), 8) for other in theirs],
        "Met in": [f"round {peak.round:,}, step {peak.step:,}" for peak in peaks],
    }


def ranking_table(proof: Proof) -> ColumnsByTitle:
    graph, cliques, first = proof.graph, proof.ranked, set(proof.members)
    return {
        "No.": list(range(1, len(cliques) + 1)),
        "Weight": [graph.weight_value(weight_of(graph, each)) for each in cliques],
        "Size": [len(each) for each in cliques],
        "Members": [listed(_labels(graph, each), 8) for each in cliques],
        "Not in No. 1": [listed(_labels(graph, sorted(set(each) - first)), 8) for each in cliques],
    }


def height(rows: int) -> int:
    """The pixels that show so many rows of a table, and its titles."""
    return ROW_HEIGHT * (rows + 1) + 3


def size_and_maximality(graph: Graph, clique: Sequence[int]) -> str:
    size, extensions = counted(len(clique), "vertex", "vertices"), graph.extensions(clique)
    if not len(extensions):
        return f"{size}, maximal: no vertex extends it"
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
    pairs = "; ".join(" \N{EN DASH} ".join(_labels(graph, p)) for p in check.missing[:MOST_NAMED])
    more = f" and {gaps - MOST_NAMED:,} more" * (gaps > MOST_NAMED)
    return f"Not a clique. It lacks {counted(gaps, 'edge')}: {pairs}{more}."


def unknown_vertices(check: SetCheck) -> str:
    return f"Not in the graph: {listed([excerpt(name) for name in check.unknown], MOST_NAMED)}."


def _labels(graph: Graph, vertices: Iterable[int]) -> list[str]:
    return [str(graph.labels[vertex]) for vertex in vertices]

"""The HTML in which graphs, results, proofs and comparisons display themselves."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import singledispatch
from html import escape

from solver.errors import Message
from solver.experiments.comparison import Comparison
from solver.experiments.tables import Cell, cell_text, summary_table
from solver.formats.inputs import as_argument
from solver.graphs.graph import Graph
from solver.proof.result import Proof
from solver.search.result import Result
from solver.text import duration, listed
from solver.views.drawing.scene import scene_around, scene_of
from solver.views.drawing.scene_data import Moment
from solver.views.labels import graph_size
from solver.views.notebook.output import Picture, drawing, folded, paragraph, without_maths
from solver.views.run.summary import certainty, effort, finding

_MOST_CLIQUES_SHOWN = 20
_WARNING_STYLE = "border-left: 4px solid #e69f00; background: #e69f0030; padding: 0.3em 0.8em"


@singledispatch
def card(shown: object) -> str:
    raise TypeError(f"No card is registered for a {type(shown).__name__}.")


@card.register
def _graph_card(graph: Graph) -> str:
    facts = f"{graph_size(graph)}, total weight {graph.weight_text(graph.weights.sum())}"
    words = paragraph(facts, lead=f"{graph.name}:") + _warnings(graph.warnings)
    words += "".join(paragraph(note) for note in graph.notes if note not in graph.warnings)
    return words + (drawing(scene_of(graph))._repr_html_() if graph.n else "")


@card.register
def _result_card(result: Result) -> str:
    return _clique_card(result, f"{finding(result)}. {effort(result)}.")


@card.register
def _proof_card(proof: Proof) -> str:
    standing = certainty(proof.graph, proof.units, proof.units, proof.bound_units)
    among = proof.restriction and f" among {proof.restriction}"
    account = f"Exact search{among} ({duration(proof.seconds)}): {standing}."
    return _clique_card(proof, account, proof.excluded) + (_top_cliques(proof) if proof.top else "")


def _top_cliques(proof: Proof) -> str:
    shown = zip(proof.weight_texts, proof.cliques[:_MOST_CLIQUES_SHOWN], strict=False)
    rows = _row("th", ["Rank", "Weight", "Clique"]) + "".join(
        _row("td", [place, weight, listed(found.clique)])
        for place, (weight, found) in enumerate(shown, 1)
    )
    verdict = f"{proof.list_verdict}."
    if len(proof.ranked) > _MOST_CLIQUES_SHOWN:
        verdict += f" These are the first {_MOST_CLIQUES_SHOWN} of .cliques."
    return paragraph(verdict) + without_maths(f"<table>{rows}</table>")


@card.register
def _comparison_card(comparison: Comparison) -> str:
    table = summary_table(comparison.experiment)
    rows = _row("th", table.columns) + "".join(_row("td", row) for row in table.rows)
    warnings = (
        _warnings(each, f"Warning on {name}:") for name, each in comparison.warnings.items()
    )
    return (
        paragraph("", lead=comparison.recommendation)
        + folded("How sure is this?", "".join(map(paragraph, comparison.evidence)))
        + "".join(warnings)
        + without_maths(f"<table>{rows}</table>")
    )


def clique_drawing(graph: Graph, members: Sequence[int], excluded: Sequence[int] = ()) -> Picture:
    """An excluded vertex is drawn as forbidden, since it may not enter."""
    return drawing(scene_around(graph, [members]), Moment(members, forbidden=set(excluded)))


def _clique_card(found: Result | Proof, account: str, excluded: Sequence[int] = ()) -> str:
    graph = found.graph
    lead = f"Weight {graph.weight_text(found.units)} on {graph.name}:"
    words = paragraph(f"{{{listed(found.clique)}}}", lead) + paragraph(account)
    words += _warnings(graph.warnings)
    if not found.members:
        return words
    return words + clique_drawing(graph, found.members, excluded)._repr_html_()


def _warnings(warnings: Iterable[str], lead: str = "Warning:") -> str:
    texts = (Message(warning).naming(as_argument) for warning in warnings)
    words = "".join(paragraph(text, lead) for text in texts)
    return words and f'<div style="{_WARNING_STYLE}">{words}</div>'


def _row(tag: str, cells: Iterable[Cell]) -> str:
    texts = (escape(cell_text(cell)) for cell in cells)
    return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

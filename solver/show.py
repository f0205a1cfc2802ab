"""The app's pictures, one call each, for Jupyter. None of them imports Streamlit.

Charts are Plotly figures. Drawings and players have `save(path)`, which writes one offline page.
"""

from __future__ import annotations

from types import UnionType
from typing import TYPE_CHECKING

from solver.api import as_graph
from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.comparison import Comparison
from solver.graphs.graph import Graph
from solver.lesson.prose import read_parts
from solver.proof.proving import Proof
from solver.search.result import Result
from solver.setting import whole_number
from solver.text import excerpt, listed
from solver.views.compare import VIEWS
from solver.views.drawing.scene import scene_of
from solver.views.drawing.scene_sequence import window_around
from solver.views.notebook.cards import clique_drawing
from solver.views.notebook.lesson import LessonPart
from solver.views.notebook.output import Picture, drawing, on_paper
from solver.views.player import Player
from solver.views.run.cursor import CLOSE_SPAN, RunCursor
from solver.views.run.overview import run_figure
from solver.views.run.timeline import timeline_figure

if TYPE_CHECKING:
    import networkx as nx
    import plotly.graph_objects as go

__all__ = ["clique", "comparison", "graph", "lesson", "player", "steps", "trajectory"]

_TRAJECTORY_HEIGHT = 300
_LONGEST_SPAN = 1000


def graph(graph: Graph | nx.Graph) -> Picture:
    """All of a graph, or if it is too large, the surroundings of its best connected vertex."""
    return drawing(scene_of(_with_vertices(as_graph(graph))))


def clique(found: Result | Proof) -> Picture:
    """The best clique in its graph, with the vertices that could be added or swapped in."""
    _expect(found, Result | Proof, "solver.solve or solver.exact")
    return clique_drawing(_with_vertices(found.graph), found.members)


def trajectory(result: Result) -> go.Figure:
    """w(C) over the whole run, with the best so far and a star where C* was found."""
    _expect(result, Result, "solver.solve")
    figure = run_figure(result, result.best_round, result.best_step, _TRAJECTORY_HEIGHT)
    figure.update_layout(xaxis_title_text="Steps", yaxis_title_text="w(C)", xaxis_nticks=8)
    return on_paper(figure)


def steps(
    result: Result, *, round: int | None = None, step: int | None = None, span: int = CLOSE_SPAN
) -> go.Figure:
    """w(C) and confChange for `span` steps around one: by default, the one that found C*."""
    _expect(result, Result, "solver.solve")
    cursor = RunCursor(result)
    if round is not None:
        cursor.go(round)
    if step is not None:
        cursor.go_to_step(whole_number("The step", step, 0, cursor.round.length))
    shown = cursor.step_range(whole_number("The span", span, 1, _LONGEST_SPAN))
    return on_paper(timeline_figure(shown, cursor.step, cursor.best_step))


def player(
    result: Result,
    other: Result | None = None,
    *,
    round: int | None = None,
    step: int = 0,
    predict: bool = False,
    compact: bool = False,
    proof: Proof | None = None,
) -> Player:
    """Play a round, by default the one that found C*, alone or beside that of another result.

    Of a long round it holds the window around `step`, where it opens. `predict` hides the future
    and asks for it. `compact` leaves out the pseudocode and the candidates. A `proof` from
    solver.exact adds a line at the optimum, if it has proven one.
    """
    results = [result] if other is None else [result, other]
    for each in results:
        _expect(each, Result, "solver.solve")
    round = result.best_round if round is None else round
    step = whole_number("The step", step, 0, result.round_length(round))
    traces = [each.trace(round, *window_around(result.graph, step)) for each in results]
    optimum = None if proof is None else _proven_units(proof, result.graph)
    return Player(*traces, step=step, predict=predict, compact=compact, optimum=optimum)


def comparison(
    comparison: Comparison, view: str = "convergence", *, graph: str | None = None
) -> go.Figure:
    """One of the Compare page's figures, for the graph of this name: by default the first.

    view: "convergence", "weights", "ecdf", "mechanism", and where they vary, "L", "k" or both
        as a "heat_map".
    """
    _expect(comparison, Comparison, "solver.compare")
    names = list(comparison.experiment.graphs)
    if graph is not None and graph not in names:
        raise InputError(f"No graph is called {excerpt(graph)}. Choose from {listed(names)}.")
    at_cutoff = RunsAtCutoff(comparison.experiment, names[0] if graph is None else graph)
    views = [name for name in VIEWS if VIEWS[name].applies(at_cutoff)]
    if view not in views:
        raise InputError(f"These runs have no view {excerpt(view)}. Choose from {listed(views)}.")
    return on_paper(VIEWS[view].draw(at_cutoff))


def lesson(part: int) -> LessonPart:
    """A part of the Learn page, counted from 1, with its text and its figures."""
    parts = read_parts()
    number = whole_number("The part", part, 1, len(parts))
    return LessonPart(number, parts[number - 1])


def _proven_units(proof: Proof, graph: Graph) -> int | None:
    _expect(proof, Proof, "solver.exact")
    if proof.graph.fingerprint != graph.fingerprint:
        raise InputError("The proof is about another graph than the result.")
    return proof.units if proof.proven else None


def _with_vertices(graph: Graph) -> Graph:
    if graph.n == 0:
        raise InputError("The graph has no vertices to draw.")
    return graph


def _expect(value: object, kind: type | UnionType, source: str) -> None:
    if not isinstance(value, kind):
        raise InputError(f"Expected what {source} returns, not a {type(value).__name__}.")

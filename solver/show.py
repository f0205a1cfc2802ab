"""The app's pictures, one call each, for Jupyter. None of them imports Streamlit.

Charts are Plotly figures. All but the lesson have `save(path)`, which follows the file's suffix.
"""

from __future__ import annotations

from dataclasses import replace
from types import UnionType
from typing import TYPE_CHECKING

from solver.analysis.starts import find_starts, find_weight_change, no_start_text
from solver.analysis.traps import NONE_FOUND, find_trap, usual_rival
from solver.api import graphs_by_name
from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.comparison import Comparison
from solver.experiments.grid import GRID, Grid, fitted_plan, run_grid, run_starts
from solver.experiments.plan import MAX_SEEDS
from solver.experiments.recommendation import recommend
from solver.formats.inputs import GraphLike, as_graph
from solver.graphs.graph import Graph
from solver.languages import Catalogue
from solver.lesson.prose import read_parts
from solver.proof.result import Proof
from solver.search.result import Result
from solver.setting import whole_number
from solver.text import excerpt, listed
from solver.views.board.page import unedited_sketch
from solver.views.compare import CURVE_VIEWS, VIEWS, view_figure
from solver.views.compare.style import MOST_CURVES
from solver.views.drawing.scene import scene_of
from solver.views.drawing.scene_sequence import window_around
from solver.views.map.page import map_html
from solver.views.notebook.cards import clique_drawing
from solver.views.notebook.lesson import LessonPart
from solver.views.notebook.output import Chart, Picture, drawing, on_paper
from solver.views.player import Player
from solver.views.run.cursor import CLOSE_SPAN, RunCursor
from solver.views.run.overview import run_figure
from solver.views.run.timeline import timeline_figure
from solver.views.sliders.page import Sliders
from solver.views.worksheet import worksheet_html

if TYPE_CHECKING:
    import networkx as nx

__all__ = [
    "clique",
    "comparison",
    "explore",
    "graph",
    "lesson",
    "map",
    "player",
    "steps",
    "trajectory",
    "worksheet",
]

_TRAJECTORY_HEIGHT = 300
_MAP_HEIGHT = 560
_WORKSHEET_HEIGHT = 1000
_LONGEST_SPAN = 1000


def graph(graph: Graph | nx.Graph) -> Picture:
    """Draw all of a graph, or if it is too large, the surroundings of its best connected vertex.

    Args:
        graph: A `Graph` or a networkx graph.

    Returns:
        A `Picture`, which displays itself in Jupyter and has `save(path)`.

    Example:
        >>> solver.show.graph(solver.sample("trap"))
        <Drawing of the graph>
    """
    return drawing(scene_of(_with_vertices(as_graph(graph))))


def clique(found: Result | Proof) -> Picture:
    """Draw the best clique in its graph, with the vertices that could be added or swapped in.

    Args:
        found: What `solver.solve` or `solver.exact` returned.

    Returns:
        A `Picture`, which displays itself in Jupyter and has `save(path)`.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> solver.show.clique(result)
        <Drawing of the graph>
    """
    _expect(found, Result | Proof, "solver.solve or solver.exact")
    excluded = found.excluded if isinstance(found, Proof) else ()
    return clique_drawing(_with_vertices(found.graph), found.members, excluded)


def map(subject: Graph | nx.Graph | Result | Proof) -> Picture:
    """Show the map of a whole graph of any size. A dense graph is shown as its matrix.

    Args:
        subject: A graph, or what `solver.solve` or `solver.exact` returned. Their clique is marked.
            For a run, the map can also show where some of its rounds started and went.

    Returns:
        A `Picture`, which displays itself in Jupyter and has `save(path)`.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> solver.show.map(result)
        <Map of the whole graph>
    """
    if isinstance(subject, Result | Proof):
        run = subject if isinstance(subject, Result) else None
        page = map_html(_with_vertices(subject.graph), subject.members, run)
    else:
        page = map_html(_with_vertices(as_graph(subject)))
    return Picture(page, "Map of the whole graph", _MAP_HEIGHT)


def trajectory(result: Result) -> Chart:
    """Chart w(C) over the whole run, with the best so far and a star where C* was found.

    Args:
        result: What `solver.solve` returned.

    Returns:
        A Plotly figure, which also has `save(path)`.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> solver.show.trajectory(result).write_html("run.html")
    """
    _expect(result, Result, "solver.solve")
    figure = run_figure(result, result.best_round, result.best_step, _TRAJECTORY_HEIGHT)
    figure.update_layout(xaxis_title_text="Steps", yaxis_title_text="w(C)", xaxis_nticks=8)
    return on_paper(figure)


def steps(
    result: Result, *, round: int | None = None, step: int | None = None, span: int = CLOSE_SPAN
) -> Chart:
    """Chart w(C) and confChange around one step, by default the one that found C*.

    Args:
        result: What `solver.solve` returned.
        round: The round's number, from 1.
        step: The step in that round.
        span: How many steps to show, at most 1,000.

    Returns:
        A Plotly figure, which also has `save(path)`.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> solver.show.steps(result, step=5, span=10).write_html("steps.html")
    """
    _expect(result, Result, "solver.solve")
    cursor = RunCursor(result)
    if round is not None:
        cursor.go(whole_number("The round", round, 1, result.rounds))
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
    language: str = "en",
) -> Player:
    """Play a round step by step, alone or beside the same round of another run.

    Args:
        result: What `solver.solve` returned.
        other: A second result on the same graph.
        round: The round's number, from 1. By default it is the one that found C*.
        step: The step where it opens. For a long round, it holds only the steps near this one.
        predict: Whether to hide the next move and ask for it.
        compact: Whether Details leaves out the pseudocode and the candidates.
        proof: What `solver.exact` returned. A proven optimum becomes a line in the chart.
        language: The language of its words, "en" or "zh".

    Returns:
        A `Player`, which displays itself in Jupyter and has `save(path)`.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> player = solver.show.player(result, step=2)
        >>> player.first, player.step, player.last
        (0, 2, 30)
    """
    results = [result] if other is None else [result, other]
    for each in results:
        _expect(each, Result, "solver.solve")
    round = result.best_round if round is None else round
    step = whole_number("The step", step, 0, result.round_length(round))
    traces = [each.trace(round, *window_around(result.graph, step)) for each in results]
    optimum = None if proof is None else _proven_units(proof, result.graph)
    return Player(
        *traces, step=step, predict=predict, compact=compact, optimum=optimum, language=language
    )


def comparison(
    comparison: Comparison,
    view: str = "convergence",
    *,
    graph: str | None = None,
    named: str | list[str] | None = None,
    axis: str | None = None,
) -> Chart:
    """Draw one of the Compare page's figures.

    Args:
        comparison: What `solver.compare` or `solver.load_results` returned.
        view: "convergence", "weights", "ecdf" (the time to the target) or "mechanism". If L or
            k vary, there are also "L" and "k", and if both vary, "heat_map".
        graph: The name of the graph, by default the first.
        named: The curves that get a name and a colour, such as ["L=100", "L=4000"]. At most six.
        axis: What to measure the runs in: "steps", "seconds", or "swaps" for the Swaps that the
            paper's algorithm would examine. By default it is the unit of the budget.

    Returns:
        A Plotly figure, which also has `save(path)`.

    Example:
        >>> study = solver.compare(solver.sample("trap"), ["lcc", "lscc"], seeds=3, steps=50)
        >>> solver.show.comparison(study, "weights").write_html("weights.html")
    """
    _expect(comparison, Comparison, "solver.compare")
    names = list(comparison.experiment.graphs)
    if graph is not None and graph not in names:
        raise InputError(f"No graph is called {excerpt(graph)}. Choose from {listed(names)}.")
    at_cutoff = RunsAtCutoff(comparison.experiment, names[0] if graph is None else graph, axis=axis)
    views = [name for name in VIEWS if VIEWS[name].applies(at_cutoff)]
    if view not in views:
        raise InputError(f"These runs have no view {excerpt(view)}. Choose from {listed(views)}.")
    if named is None:
        return on_paper(view_figure(view, at_cutoff))
    by_label = {at_cutoff.label(variant): variant for variant in at_cutoff.variants}
    labels = list(dict.fromkeys([named] if isinstance(named, str) else named))
    if view not in CURVE_VIEWS or len(labels) > MOST_CURVES:
        raise InputError(
            f"You can name at most {MOST_CURVES} curves, and only in the view "
            f"{' or '.join(CURVE_VIEWS)}."
        )
    if unknown := [label for label in labels if label not in by_label]:
        known = listed(list(by_label))
        raise InputError(f"No setting is called {excerpt(unknown[0])}. Choose from {known}.")
    return on_paper(view_figure(view, at_cutoff, named=[by_label[label] for label in labels]))


def explore(
    subject: GraphLike | Comparison,
    *,
    seeds: int | None = None,
    steps: int | None = None,
    language: str = "en",
) -> Sliders:
    """Show with sliders what the algorithm, L, k and the cutoff do, over many seeds.

    Args:
        subject: One graph or several, as for `solver.compare`. A grid of settings is run on them.
            If you give a `Comparison` instead, its runs are shown.
        seeds: The number of seeds. By default the grid is sized to take a few seconds a graph.
        steps: Each run's budget. With both `seeds` and `steps`, all machines get the same numbers.
        language: The language of its words, "en" or "zh".

    Returns:
        A view that displays itself in Jupyter and has `save(path)`. Its sliders need no Python.

    Example:
        >>> solver.show.explore(solver.sample("trap"), seeds=2, steps=100)
        <Sliders over 84 runs>
    """
    say = Catalogue(language)
    if isinstance(subject, Comparison):
        if (seeds, steps) != (None, None):
            raise InputError("A comparison has its own seeds and steps. Leave both out.")
        if not subject.experiment.runs:
            raise InputError("The comparison has no finished run.")
        grid = Grid(subject.experiment, run_starts(subject.experiment, subject.graphs))
    else:
        graphs = graphs_by_name(subject)
        plan = fitted_plan(graphs) if seeds is None or steps is None else GRID
        if seeds is not None:
            count = whole_number("The number of seeds", seeds, 1, MAX_SEEDS)
            plan = replace(plan, seeds=tuple(range(1, count + 1)))
        grid = run_grid(graphs, plan if steps is None else replace(plan, steps=steps))
    # The recommendation has no translation.
    advice = recommend(RunsAtCutoff(grid.experiment, name) for name in grid.experiment.graphs)
    return Sliders(grid, say, headline=advice.sentence if language == "en" else "")


def lesson(part: int, language: str = "en") -> LessonPart:
    """Show a part of the Learn page, with its text and its figures.

    Args:
        part: Its number, from 1.
        language: "en" for English, or "zh" for Simplified Chinese, which is model-translated.

    Returns:
        An object that displays itself in Jupyter. Answers stay folded until they are clicked.

    Example:
        >>> solver.show.lesson(1).number
        1
    """
    parts = read_parts(Catalogue(language))
    number = whole_number("The part", part, 1, len(parts))
    return LessonPart(number, parts[number - 1])


def worksheet(
    algorithm: str,
    rival: str | None = None,
    *,
    graph: GraphLike | None = None,
    seed: int = 1,
    answers: bool = False,
    language: str = "en",
) -> Picture:
    """Find a small graph that traps a rule, and set it as an exercise. This is beyond the paper.

    Args:
        algorithm: The rule that should loop below the optimum, such as "lcc" or "frees:drop".
        rival: The rule that should reach the optimum. By default it is SCC. If `algorithm` is SCC,
            it is any other rule.
        graph: A small graph of your own to use. If none of its start cliques makes it a trap, the
            error suggests a small change of the weights that does.
        seed: Each seed gives a trap of its own, the same as on the Rules page. With `graph`, 1 is
            its clearest start, 2 the next, and so on.
        answers: Whether to give the answer key in place of the worksheet.
        language: "en" for English, or "zh" for Simplified Chinese, which is model-translated.

    Returns:
        One page to print, which `save(path)` writes as HTML.

    Example:
        >>> solver.show.worksheet("lcc", seed=7).save("worksheet.html")
        >>> solver.show.worksheet("lcc", graph=solver.sample("diamond")).save("diamond.html")
    """
    say = Catalogue(language)
    rival = rival or usual_rival(algorithm)
    if graph is not None:
        starts = find_starts(unedited_sketch(as_graph(graph)), algorithm, rival)
        if not starts.escapes:
            raise InputError(no_start_text(starts, find_weight_change(starts)))
        number = whole_number("For this graph, the seed", seed, 1, len(starts.escapes))
        trap = starts.trap(number - 1)
    elif found := find_trap(algorithm, rival, seed):
        trap = found
    else:
        raise InputError(NONE_FOUND)
    title = say("worksheet.key_title" if answers else "worksheet.title")
    return Picture(worksheet_html(trap, say, answers=answers), title, _WORKSHEET_HEIGHT)


def _proven_units(proof: Proof, graph: Graph) -> int | None:
    _expect(proof, Proof, "solver.exact")
    if proof.graph.fingerprint != graph.fingerprint:
        raise InputError("The proof and the result are for different graphs.")
    return proof.units if proof.proven and not proof.restriction else None


def _with_vertices(graph: Graph) -> Graph:
    if graph.n == 0:
        raise InputError("The graph has no vertices to draw.")
    return graph


def _expect(value: object, kind: type | UnionType, source: str) -> None:
    if not isinstance(value, kind):
        raise InputError(f"Expected what {source} returns, not a {type(value).__name__}.")

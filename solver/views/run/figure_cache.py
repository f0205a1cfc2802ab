"""The overview's last two figures for each result.

Plotly takes longer to build them than the rest of the page takes, and most reruns change neither.
Every visitor begins with the same result, so a class shares its figures.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from weakref import WeakKeyDictionary

import plotly.graph_objects as go

from solver.search.result import Result
from solver.views.run.cursor import RunCursor
from solver.views.run.growth import growth_figure
from solver.views.run.recent_runs import RecentRun
from solver.views.run.timeline import timeline_figure

_figures: WeakKeyDictionary[Result, dict[str, tuple[Hashable, go.Figure]]] = WeakKeyDictionary()


def growth_at(cursor: RunCursor, optimum: int | None, runs: Sequence[RecentRun] = ()) -> go.Figure:
    place = cursor.round.number, cursor.step, optimum
    # Not the results themselves, which would keep each other alive.
    curves = [(run.parameters, run.style, run.result.seconds) for run in runs]

    def make() -> go.Figure:  # the table of runs beside it is its legend
        return growth_figure(cursor.result, *place, runs).update_layout(showlegend=False)

    return _kept(cursor.result, "growth", (*place, *curves), make)


def timeline_at(cursor: RunCursor, span: int, optimum: int | None) -> go.Figure:
    steps = cursor.step_range(span)
    return _kept(
        cursor.result,
        "timeline",
        (cursor.round.number, cursor.step, optimum, steps.steps),
        lambda: timeline_figure(steps, cursor.step, cursor.best_step, optimum=optimum),
    )


def _kept(result: Result, name: str, place: Hashable, make: Callable[[], go.Figure]) -> go.Figure:
    figures = _figures.setdefault(result, {})
    kept = figures.get(name)
    if kept is None or kept[0] != place:
        kept = figures[name] = place, make()
    return kept[1]

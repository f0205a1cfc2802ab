"""The figures of an experiment. Each is a function of a `RunsAtCutoff`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import plotly.graph_objects as go

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.views.compare.curves import convergence_figure, ecdf_figure
from solver.views.compare.effects import effect_figure, has_grid, heat_map_figure, values_of
from solver.views.compare.rows import mechanism_figure, weights_figure


@dataclass(frozen=True)
class View:
    title: str
    caption: str
    draw: Callable[[RunsAtCutoff], go.Figure]
    applies: Callable[[RunsAtCutoff], bool] = lambda at_cutoff: True


def _effect_view(parameter: str) -> View:
    return View(
        f"Effect of {parameter}",
        f"The highest point is the best {parameter} here. An error bar is one standard error.",
        lambda at_cutoff: effect_figure(at_cutoff, parameter),
        lambda at_cutoff: len(values_of(at_cutoff, parameter)) > 1,
    )


VIEWS = {
    "convergence": View(
        "Convergence",
        "Higher and further left is better. A line is the median run. Its band holds the middle "
        "half of the runs.",
        convergence_figure,
    ),
    "weights": View(
        "Final weights",
        "Further right is better: each dot is one run, and the grey bar is their mean.",
        weights_figure,
    ),
    "ecdf": View(
        "Time to target",
        "A curve that rises sooner is faster, and it ends below 100% if some runs miss the target.",
        ecdf_figure,
    ),
    "L": _effect_view("L"),
    "k": _effect_view("k"),
    "heat_map": View(
        "L and k",
        "The stronger the colour, the heavier the cliques; a star marks the best mean.",
        heat_map_figure,
        has_grid,
    ),
    "mechanism": View(
        "Mechanism",
        "A search that seldom meets a new clique is going in circles. The new cliques and "
        "forbidden vertices are counted at the start of the first round.",
        mechanism_figure,
    ),
}
# The views in which the user chooses the curves that are named.
CURVE_VIEWS = ("convergence", "ecdf")


def view_figure(
    view: str,
    at_cutoff: RunsAtCutoff,
    optimum: int | None = None,
    named: Sequence[Variant] | None = None,
) -> go.Figure:
    """Draw a view, with the optimum and the named curves where it has a place for them."""
    if view == "convergence":
        return convergence_figure(at_cutoff, optimum, named)
    if view == "ecdf":
        return ecdf_figure(at_cutoff, named)
    return weights_figure(at_cutoff, optimum) if view == "weights" else VIEWS[view].draw(at_cutoff)

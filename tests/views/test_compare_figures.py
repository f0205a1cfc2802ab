from dataclasses import replace

import numpy as np
import pytest

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Plan
from solver.experiments.runner import run_experiment
from solver.experiments.tables import text_table
from solver.experiments.verdict import verdict
from solver.formats.samples import load_sample
from solver.views import compare
from solver.views.compare.curves import convergence_figure, ecdf_figure
from solver.views.compare.effects import effect_figure, heat_map_figure
from solver.views.compare.rows import mechanism_figure, weights_figure
from tests.made_up_runs import made_up

HISTORIES = {"lcc": [4, 6, 20], "lscc": [[(0, 5), (100, 20)], [(0, 5), (300, 20)], 7]}
AT_CUTOFF = RunsAtCutoff(made_up(HISTORIES), "g")


@pytest.fixture(scope="module")
def grid():
    plan = Plan(("lscc", "lscc+bms"), L=(5, 20, 80), k=(1, 9), seeds=(1, 2), steps=200)
    return run_experiment(plan, {"g": load_sample("k-matters")})


def curves(figure):
    return [trace for trace in figure.data if trace.hovertemplate]


def texts(figure):
    return [note.text for note in figure.layout.annotations]


def test_convergence_draws_medians_and_marks_the_cutoff_and_the_optimum():
    figure = convergence_figure(RunsAtCutoff(made_up(HISTORIES), "g", at=200), optimum=25)
    assert [np.interp([50, 200, 999], c.x, c.y).tolist() for c in curves(figure)] == [
        [6, 6, 6],
        [5, 7, 20],
    ]
    assert texts(figure) == ["optimum 25", "cutoff 200 steps"]
    assert figure.layout.yaxis.range[1] > 25


def test_misses_keep_the_ecdf_below_one():
    assert [curve.y[-1] for curve in curves(ecdf_figure(AT_CUTOFF))] == [1 / 3, 2 / 3]


def test_a_dot_names_its_run_on_the_users_scale():
    at_cutoff = RunsAtCutoff(made_up(HISTORIES, decimals=1), "g")
    dots = weights_figure(at_cutoff).data[1]
    assert dots.x == (2, 2, 0.7)
    index, seed = dots.customdata[2]
    assert (at_cutoff.plan.variants[index].algorithm, seed) == ("lscc", 3)


def test_mechanism_shows_shares():
    bars = mechanism_figure(AT_CUTOFF).data
    assert [bar.x[0] for bar in bars] == pytest.approx([0.2, 0.7, 0.1, 0.25, 0.4])


def test_heat_map_and_effect_curves_show_the_mean(grid):
    at_cutoff = RunsAtCutoff(grid, "g")
    mean = np.mean([run.units for run in grid.runs if run.variant == ("lscc+bms", 80, 1, ())])
    assert heat_map_figure(at_cutoff).data[0].z[0][2] == mean
    by_depth = {trace.name.strip(): trace.y for trace in effect_figure(at_cutoff, "L").data}
    by_size = {trace.name.strip(): trace.y for trace in effect_figure(at_cutoff, "k").data}
    assert by_depth["LSCC+BMS k=1"][2] == by_size["LSCC+BMS L=80"][0] == mean


def test_views_of_parameters_apply_only_where_those_vary(grid):
    assert all(view.applies(RunsAtCutoff(grid, "g")) for view in compare.VIEWS.values())
    left_out = [name for name, view in compare.VIEWS.items() if not view.applies(AT_CUTOFF)]
    assert left_out == ["L", "k", "heat_map"]


@pytest.mark.parametrize("finished", [0, 1, 6, 18])
@pytest.mark.parametrize("options", [{"at": 1}, {"axis": "seconds"}, {"axis": "swaps"}])
def test_partial_results_can_be_shown(grid, finished, options):
    partial = replace(grid, runs=grid.runs[:finished])
    at_cutoff = RunsAtCutoff(partial, "g", **options)
    for view in compare.VIEWS.values():
        figure = view.draw(at_cutoff)
        assert figure.data or texts(figure)[0].startswith("No ")
    assert verdict(at_cutoff).sentence.endswith(".")
    assert len(text_table(partial).splitlines()) == 1 + len(at_cutoff.variants)


def test_rules_of_ones_own_share_no_colour_with_each_other_or_a_named_algorithm():
    names = ("frees:drop", "lscc+bms", "frees:none", "mnts+bms", "frees:add+drop")
    at_cutoff = RunsAtCutoff(made_up({name: [4, 6] for name in names}), "g")
    assert len({dots.marker.color for dots in weights_figure(at_cutoff).data}) == len(names)
    assert len({each.line.color for each in curves(ecdf_figure(at_cutoff))}) == len(names)


def test_named_curves_differ_in_colour_and_the_rest_are_faint(grid):
    at_cutoff = RunsAtCutoff(grid, "g")
    named = at_cutoff.variants[-6:]  # all of one algorithm
    keys = [each for each in ecdf_figure(at_cutoff, named).data if each.x[0] is None]
    assert [key.name.partition(":")[0] for key in keys] == list(map(at_cutoff.label, named))
    assert len({key.line.color for key in keys}) == 6

from bisect import bisect_right
from dataclasses import replace
from math import inf

import pytest

import solver
from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Plan
from solver.experiments.recommendation import recommend
from solver.experiments.runner import run_experiment
from solver.formats.samples import load_sample
from tests.made_up_runs import made_up

EXPERIMENT = made_up({"lscc": [[(0, 3), (100, 5), (600, 9)]]})


def only_run(experiment=EXPERIMENT, **options):
    at_cutoff = RunsAtCutoff(experiment, "g", **options)
    return at_cutoff.runs(at_cutoff.variants[0])[0]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, (9, 600, 600)),
        ({"at": 100}, (5, 100, inf)),
        ({"at": 99}, (3, 0, inf)),
        ({"target": 4}, (9, 600, 100)),
        ({"axis": "seconds", "at": 2}, (5, 1, inf)),
    ],
)
def test_weight_time_to_best_and_time_to_target(options, expected):
    assert only_run(**options)[1:4] == expected


def test_an_earlier_cutoff_gives_what_a_shorter_run_finds():
    graph, plan = load_sample("depth-matters"), Plan(("lscc",), (50,), seeds=(1, 2, 3), steps=2000)
    at_cutoff = RunsAtCutoff(run_experiment(plan, {"g": graph}), "g", at=120)
    shorter = [solver.solve(graph, "lscc", L=50, steps=120, seed=seed) for seed in plan.seeds]
    assert [run.units for run in at_cutoff.runs(plan.variants[0])] == [r.units for r in shorter]


def test_swaps_examined_are_an_axis_on_which_bms_is_cheaper():
    graph = load_sample("k-matters")
    study = solver.compare(graph, ["lscc", "lscc+bms"], k=5, seeds=1, steps=3000)
    at_cutoff = RunsAtCutoff(study.experiment, graph.name, axis="swaps")
    lscc, bms = (at_cutoff.runs(variant)[0] for variant in at_cutoff.variants)
    assert at_cutoff.budget == bms.record.swaps_examined.total <= 5 * 3000
    result = solver.solve(graph, "lscc", steps=3000)
    swaps = [0, *result.trace(1).steps["swaps_examined"].cumsum()]
    assert lscc.history == tuple((swaps[at], w) for at, _, w in lscc.record.improvements)
    assert lscc.units == result.trace(1).weights[: bisect_right(swaps, at_cutoff.budget)].max()
    title = solver.show.comparison(study, axis="swaps").layout.xaxis.title.text
    assert title.startswith("Swaps examined")


def test_runs_that_examine_no_swap_can_be_shown():
    study = solver.compare(solver.generate("gnp", n=1), ["lcc", "lscc"], seeds=2, steps=5)
    for view in ("convergence", "weights", "ecdf"):
        assert solver.show.comparison(study, view, axis="swaps").data
    (name,) = study.experiment.graphs
    assert recommend([RunsAtCutoff(study.experiment, name, axis="swaps")]).variant


def test_older_and_timed_runs_offer_no_swaps():
    timed = run_experiment(Plan(("lscc",), seeds=(1,), cutoff=0.01), {"g": load_sample("trap")})
    for experiment in (EXPERIMENT, timed):
        assert RunsAtCutoff(experiment, "g").axes == ("steps", "seconds")
        with pytest.raises(InputError, match="did not count the Swaps"):
            only_run(experiment, axis="swaps")


def test_a_find_just_after_the_planned_cutoff_counts():
    timed = replace(EXPERIMENT, plan=Plan(("lscc",), seeds=(1,), cutoff=5.9))
    assert only_run(timed)[1:4] == (9, 5.9, 5.9)


def test_labels_name_only_what_varies():
    plan = Plan(("lscc", "lscc+bms"), k=(1, 5), steps=10)
    at_cutoff = RunsAtCutoff(replace(EXPERIMENT, plan=plan), "g")
    assert list(map(at_cutoff.label, plan.variants)) == ["LSCC", "LSCC+BMS k=1", "LSCC+BMS k=5"]


@pytest.mark.parametrize("options", [{"at": 0}, {"at": float("nan")}, {"axis": "rounds"}])
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match="must be"):
        only_run(**options)

from dataclasses import replace
from math import inf

import pytest

import solver
from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Plan
from solver.experiments.runner import run_experiment
from solver.graphs.samples import load_sample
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

import math
import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import solver
from solver.experiments.comparison import Comparison
from solver.experiments.plan import Plan
from solver.experiments.runner import run_experiment
from tests.made_up_runs import made_up, made_up_sweep
from tests.support import ROOT

GRAPHS = Path(os.environ.get("CLIQUELAB_GRAPHS", ROOT.parent / "shared" / "graphs")) / "sparse"
MISS = [(0, 5)]


def hit(step):
    return [(0, 5), (step, 9)]


def sweep(history, graphs=("g",), seeds=15, **varied):
    plan = Plan(("lscc+bms",), seeds=tuple(range(1, seeds + 1)), steps=1000, **varied)
    return Comparison(made_up_sweep(plan, graphs, history))


def two_sprints_and_a_trap(graph, variant, seed):
    if variant.L == 10:
        return MISS if graph == "c" else hit(10)
    return hit(200 + 100 * "abc".index(graph)) if variant.L == 100 else MISS


def test_a_setting_that_wins_twice_but_fails_once_is_not_recommended():
    study = sweep(two_sprints_and_a_trap, "abc", L=(10, 100, 4000))
    assert study.verdicts["a"].startswith("L=10 ")
    assert study.recommendation == (
        "Use L = 100: it reached the best weight found in every run on all 3 graphs, and needs "
        "about 400 steps on its worst graph, c. Other settings do better on a and b."
    )
    assert str(study).endswith(study.recommendation)
    assert "p < 0.001" in study.evidence[0] and "p <" not in str(study)
    folded = study._repr_html_().partition("How sure is this?")
    assert "Use L = 100" in folded[0] and "p &lt; 0.001" in folded[2]


def test_a_parameter_that_changes_nothing_stays_as_in_the_paper():
    def history(graph, variant, seed):
        return hit(50) if variant.L == 100 and variant.k >= 10 else MISS

    assert sweep(history, L=(100, 4000), k=(1, 10, 100, 1000)).recommendation == (
        "Use L = 100 and k = 100: it reached 9 in every run, and needs about 50 steps. "
        "k makes no difference from 10 to 1000."
    )


def test_noise_is_seldom_crowned():
    random = np.random.default_rng(1)

    def history(graph, variant, seed):
        step = int(random.exponential(400)) + 1
        return hit(step) if step <= 1000 else MISS

    studies = [sweep(history, seeds=20, L=(10, 100, 1000, 4000)) for _ in range(60)]
    assert sum(study.recommended["L"] == 4000 for study in studies) >= 52
    assert any("may be chance" in study.evidence[0] for study in studies)
    assert any("L makes no clear difference from 10 to 4000" in s.recommendation for s in studies)


def test_few_seeds_do_not_excuse_a_failing_setting():
    study = sweep(lambda _, v, seed: hit(50) if v.L == 100 else MISS, seeds=3, L=(100, 4000))
    assert study.recommendation.startswith("Use L = 100:")
    assert study.recommendation.endswith("To be sure, run at least 7 seeds.")


def test_one_lucky_run_does_not_outweigh_heavier_cliques():
    study = Comparison(made_up({"lscc": [100] + [50] * 19, "lcc": [98] * 20}))
    assert study.recommendation == (
        "Use LCC: it ended 2% below 100 on average, and never reached it."
    )


def test_the_worst_graph_is_where_most_runs_miss():
    def history(graph, variant, seed):
        return MISS if variant.L == 4000 or (graph == "a" and seed > 12) else hit(100)

    assert sweep(history, "ab", L=(100, 4000)).recommendation == (
        "Use L = 100. On its worst graph, a, it reached 9 in 12 of 15 runs, "
        "and needs about 350 steps per success."
    )


def test_unfinished_experiments_say_what_they_leave_out():
    whole = sweep(two_sprints_and_a_trap, "abc", L=(10, 100)).experiment
    runs = tuple(run for run in whole.runs if run.graph != "c" or run.variant.L == 10)
    assert "This leaves out c" in Comparison(replace(whole, runs=runs)).recommendation
    empty = Comparison(replace(whole, runs=()))
    assert (empty.recommendation, empty.recommended) == ("No run has finished yet.", None)


def test_a_setting_that_never_arrives_does_not_look_faster():
    rows = Comparison(made_up({"lcc": [MISS, MISS], "lscc": [hit(300), MISS]})).summary
    assert [row["steps_to_best"] for row in rows] == [0, 150]
    assert [row["expected_steps_to_target"] for row in rows] == [math.inf, 1300]
    assert [row["expected_seconds_to_target"] for row in rows] == [math.inf, 13]


@pytest.mark.skipif(not GRAPHS.is_dir(), reason="CLIQUELAB_GRAPHS names no folder of graphs")
def test_the_recommendation_succeeds_on_three_of_the_papers_graphs():
    optima = {"soc-brightkite": 3672, "ca-AstroPh": 5338, "web-spam": 2503}
    graphs = {name: solver.load(GRAPHS / f"{name}.mtx.gz", weights="mod200") for name in optima}
    plan = Plan(("lscc+bms",), L=(10, 100, 4000), k=(1, 100), seeds=(1, 2, 3), steps=80_000)
    study = Comparison(run_experiment(plan, graphs, probe_steps=1))
    assert "in every run on all 3 graphs" in study.recommendation
    for name, graph in graphs.items():
        unseen = solver.solve(graph, **study.recommended, seed=99, steps=plan.steps)
        assert unseen.weight == optima[name]

import threading
from dataclasses import replace

import pytest

from solver.experiments import race
from solver.experiments.standings import AHEAD, BEHIND, LEVEL, Standings
from solver.formats.samples import load_sample
from solver.ui.server.quotas import IN_CLASS
from solver.views.compare.family import family_figure


@pytest.fixture(scope="module")
def family():
    graphs = {key: load_sample(key) for key in ("dense-random", "unit-weights")}
    return race.run_race(race.race_plan(None), graphs)


def test_no_rule_runs_twice_and_a_class_may_race_them_all():
    assert race.race_plan("frees:drop").algorithms == ("frees:drop", "lscc", "lcc")
    assert race.race_plan(race.CC).algorithms == ("lcc", "lscc")
    plan = race.race_plan(None)
    assert len(plan.variants) == 16
    assert plan.count_runs(len(race.RACE_SAMPLES)) <= IN_CLASS.experiment_runs


@pytest.mark.slow
def test_the_picture_of_the_family_shows_the_discoveries(family):
    standings = Standings(family)
    assert standings.verdict.sentence == (
        "LSCC is clearly beaten by frees:drop and frees:add+drop on unit-weights, "
        "but by no rule on dense-random."
    )
    assert standings.standing("dense-random", "frees:drop", "lscc") == BEHIND
    assert standings.standing("unit-weights", "frees:drop", "lscc") == AHEAD
    assert standings.standing("unit-weights", "lcc", "lscc") == LEVEL
    dense, unit = family_figure(
        standings, "frees:drop", {name: name for name in family.graphs}
    ).data
    assert max(dense.x[4:]) < min(dense.x[:4])  # even never freeing beats any freeing by a Swap
    assert [text.endswith("*") for text in unit.text] == [True, False, True, True] + [False] * 12


@pytest.mark.slow
def test_a_lead_that_convinces_alone_does_not_as_the_best_of_16(family):
    runs = tuple(run for run in family.runs if run.seed <= 10)
    plan = race.race_plan("frees:add+drop")
    own_runs = tuple(run for run in runs if run.variant in plan.variants)
    alone = Standings(replace(family, plan=plan, runs=own_runs))
    assert alone.standing("dense-random", "frees:add+drop", "lscc") == BEHIND
    assert Standings(replace(family, runs=runs)).verdict.sentence.startswith("Too few runs")


@pytest.mark.parametrize(("seconds", "steps"), [(0.1, 12_000), (2, 2000), (1000, 100)])
def test_a_slow_graph_gets_fewer_steps(monkeypatch, seconds, steps):
    monkeypatch.setattr(race, "expected_seconds", lambda plan, graphs: seconds)
    assert race.fitted(race.race_plan(None), {}).steps == steps


def test_a_race_ends_when_its_time_is_up():
    options = {"progress": lambda _: None, "cancel": threading.Event(), "threads": 1}
    graphs = {"trap": load_sample("trap")}
    assert len(race.run_fitted(race.race_plan(None), graphs, most_seconds=0, **options).runs) == 1


def test_a_stopped_race_keeps_only_whole_seeds():
    plan = replace(race.race_plan("frees:none"), seeds=(1, 2, 3), steps=20)
    whole = race.run_race(plan, {"trap": load_sample("trap")})
    assert race.with_whole_seeds(replace(whole, runs=whole.runs[:8])).runs == whole.runs[:6]

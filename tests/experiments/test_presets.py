"""Each preset shows what it says, here with a third of its seeds."""

from dataclasses import replace
from statistics import mean

from solver.experiments.presets import PRESETS
from solver.experiments.runner import run_experiment
from solver.formats.samples import load_sample


def runs_of(key):
    preset = PRESETS[key]
    plan = replace(preset.plan, seeds=preset.plan.seeds[:10])
    return run_experiment(plan, {name: load_sample(name) for name in preset.samples}).runs


def weights(runs, graph, setting, value):
    return [
        run.units
        for run in runs
        if run.graph == graph and run.variant.arguments.get(setting, 0) == value
    ]


def test_every_lscc_run_beats_every_lcc_run():
    runs = runs_of("cc-or-scc")
    lcc, lscc = (weights(runs, "dense-random", "algorithm", name) for name in ("lcc", "lscc"))
    assert max(lcc) < min(lscc)


def test_a_middling_depth_beats_both_ends():
    runs = runs_of("depth")
    short, middling, long = (mean(weights(runs, "depth-matters", "L", L)) for L in (10, 100, 4000))
    assert middling > max(short, long) + 50


def test_a_small_k_harms_on_one_graph_and_helps_on_the_other():
    runs = runs_of("draws")
    assert max(weights(runs, "steiner", "k", 1)) < min(weights(runs, "steiner", "k", 100))
    few, many = (mean(weights(runs, "k-matters", "k", k)) for k in (1, 100))
    assert few > many + 20


def test_bms_helps_on_the_sparse_graph_and_changes_nothing_on_the_other():
    runs, names = runs_of("bms"), ("lscc", "lscc+bms")
    without, with_bms = (weights(runs, "bms-helps", "algorithm", name) for name in names)
    assert mean(with_bms) > mean(without) + 200
    without, with_bms = (weights(runs, "depth-matters", "algorithm", name) for name in names)
    assert without == with_bms


def test_the_cutoff_is_enough_for_all_runs_but_a_hundredth_of_it_is_not():
    runs, early = runs_of("cutoff"), PRESETS["cutoff"].plan.steps / 100
    assert {run.units for run in runs} == {3545}
    assert sum(run.improvements[-1][0] <= early for run in runs) < len(runs) / 2


def test_scc_wins_on_one_graph_and_tabu_on_the_other():
    runs = runs_of("scc-or-tabu")
    scc, tabu = (weights(runs, "steiner", "algorithm", name) for name in ("lscc", "mnts"))
    assert min(scc) > max(tabu)
    scc, tabu = (weights(runs, "dense-random", "algorithm", name) for name in ("lscc", "mnts"))
    assert mean(tabu) > mean(scc) + 100


def test_patience_helps_only_where_the_search_goes_in_circles():
    runs = runs_of("patience")
    off, on = (mean(weights(runs, "depth-matters", "patience", p)) for p in (0, 20))
    assert on == 3545 > off
    off, on = (mean(weights(runs, "steiner", "patience", p)) for p in (0, 20))
    assert abs(on - off) < off / 1000


def test_noise_helps_lcc_but_leaves_it_behind_lscc():
    runs = runs_of("noise")
    lcc, noisy_lcc, lscc, noisy_lscc = (
        mean(run.units for run in runs if run.variant == variant)
        for variant in PRESETS["noise"].plan.variants
    )
    assert lcc + 100 < noisy_lcc < min(lscc, noisy_lscc) - 100

import gzip
from statistics import mean

import networkx as nx
import pytest

import solver
from benchmarks.sample_claims import measure
from sample_graphs import make
from solver.algorithms.moves import Move
from solver.experiments.statistics import compare_weights
from solver.formats.samples import SAMPLES, load_sample
from solver.paths import SAMPLE_GRAPHS

SEEDS = range(101, 131)


def optimum(key):
    nx_graph = load_sample(key).to_networkx()
    weights = nx_graph.nodes(data="weight")
    return max(sum(weights[v] for v in clique) for clique in nx.find_cliques(nx_graph))


@pytest.mark.parametrize("key", SAMPLES)
def test_sample_loads_unchanged_and_the_readme_has_its_size(key):
    graph = load_sample(key)
    assert (graph.name, len(graph.notes)) == (key, 1)
    assert f"| `{key}` | {graph.n:,} | {graph.m:,} |" in (SAMPLE_GRAPHS / "README.md").read_text(
        "utf-8"
    )


def test_unknown_sample_is_refused():
    with pytest.raises(solver.InputError, match="Unknown sample 'absent'"):
        load_sample("absent")


def test_the_script_remakes_the_files():
    contents = make.contents()
    assert {*contents, "diamond.clq", "trap.clq"} == {
        sample.file for sample in SAMPLES.values()
    } - {""}
    for name, text in contents.items():
        with (gzip.open if name.endswith(".gz") else open)(SAMPLE_GRAPHS / name, "rt") as file:
            assert file.read().splitlines() == text.splitlines(), name


def test_classics_keep_their_names():
    assert "Valjean" in load_sample("les-miserables").labels
    assert "Medici" in load_sample("florentine").labels


def test_classroom_needs_every_kind_of_move_and_few_steps():
    result = solver.solve(load_sample("classroom"), "lscc", seed=1, rounds=1)
    assert (result.weight, result.best_step) == (optimum("classroom"), 10)
    assert set(result.trace(last=10).steps["move"]) == set(Move)


def test_only_lscc_leaves_the_trap():
    graph, start = load_sample("trap"), SAMPLES["trap"].start
    found = [solver.solve(graph, name, start=start, rounds=1).weight for name in ("lcc", "lscc")]
    assert found == [18, optimum("trap")]


def test_lcc_loses_to_lscc():
    runs, best = measure("cc-vs-scc", SEEDS), optimum("cc-vs-scc")
    assert runs["LSCC"].count(best) >= 27
    assert runs["LCC"].count(best) <= 10


def test_lcc_stays_behind_on_the_dense_graph():
    graph = load_sample("dense-random")
    lcc, lscc = (solver.solve(graph, name, steps=2_000_000).weight for name in ("lcc", "lscc"))
    assert lcc + 500 < lscc


def test_a_middling_depth_beats_both_extremes():
    means = {label: mean(runs) for label, runs in measure("depth-matters", SEEDS).items()}
    assert means["L = 100"] > max(means["L = 10"], means["L = 4000"]) + 50


@pytest.mark.parametrize("rule", ["frees:drop", "frees:add+drop"])
def test_freeing_on_a_drop_beats_scc_with_unit_weights(rule):
    runs = measure("unit-weights", SEEDS)
    result = compare_weights(runs[rule], runs["LSCC"])
    assert result.wins > result.losses and result.p < 0.001


def test_small_k_wins_on_the_sparse_graph():
    runs, best = measure("k-matters", SEEDS), optimum("k-matters")
    assert runs["k = 1"].count(best) >= runs["k = 100"].count(best) + 10


def test_bms_finds_the_optimum_that_lscc_misses():
    runs, best = measure("bms-helps", SEEDS[:12]), optimum("bms-helps")
    assert runs["LSCC"].count(best) <= 2
    assert runs["LSCC+BMS"].count(best) >= 10


def test_small_k_loses_on_the_steiner_graph():
    runs = measure("steiner", SEEDS)
    assert max(runs["k = 1"]) < min(runs["k = 100"])

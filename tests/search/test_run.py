"""Runs: their limits, threads, results and history."""

import threading
import tracemalloc
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

import solver
from solver.search import engines
from solver.search.engines import ENGINES
from solver.search.history import MAX_BUCKETS
from solver.search.result import Result
from tests.support import ROOT, SHARED, needs_shared, random_graph, read_tsv

TRAP = solver.load(ROOT / "sample_graphs" / "trap.clq")
MEDIUM = random_graph(3, 300, 0.8, 200)


@pytest.mark.parametrize("algorithm", ["lcc", "lscc", "lscc+bms"])
def test_finds_the_optimum_of_small_graphs(algorithm):
    engines.warm_up()
    for seed in range(120):
        graph = random_graph(seed, 1 + seed % 30, (seed % 11) / 10, [1, 4, 200][seed % 3])
        _, optimum = nx.max_weight_clique(graph.to_networkx())
        assert solver.solve(graph, algorithm, L=100, k=5, rounds=300, seed=seed).weight == optimum


@pytest.mark.parametrize("engine", ["dense", "sparse"])
@pytest.mark.parametrize("graph", [MEDIUM, random_graph(1, 80, 0.5, 1), random_graph(1, 9, 0, 3)])
def test_threads_do_not_change_a_fixed_number_of_rounds(graph, engine):
    one, *others = (
        solver.solve(graph, L=150, rounds=700, threads=threads, engine=engine)
        for threads in (1, 2, 5)
    )
    moments = ["at", "round", "step", "weight"]
    for other in others:
        assert (other.members, other.move_counts) == (one.members, one.move_counts)
        assert other.envelope["low"].min() == one.envelope["low"].min()
        assert other.improvements[moments].tolist() == one.improvements[moments].tolist()


def test_history_holds_every_improvement_and_the_earliest_best_clique():
    result = solver.solve(MEDIUM, L=90, rounds=1500)
    traces = [result.trace(number) for number in range(1, 1501)]
    best, expected, done = -1, [], 0
    for trace in traces:
        for step, weight in enumerate(trace.weights.tolist()):
            if weight > best:
                best = weight
                expected.append((done + step, trace.round, step, weight))
        done += trace.last
    assert result.improvements[["at", "round", "step", "weight"]].tolist() == expected
    assert list(result.members) == traces[result.best_round - 1].clique_at(result.best_step)
    assert len(result.envelope) <= MAX_BUCKETS
    assert result.envelope["high"].max() == best
    assert result.envelope["low"].min() == min(trace.weights.min() for trace in traces)


@pytest.mark.parametrize("engine", ENGINES)
def test_each_limit_ends_a_run(engine):
    def run(**limits):
        return solver.solve(TRAP, "lscc", start=[2, 4, 5], engine=engine, **limits)

    reached = run(target=22, cutoff=60)
    assert (reached.stopped_by, reached.steps, reached.clique) == ("target", 7, [2, 6, 7])
    assert run(target=17.5, rounds=9).steps == 0
    assert run(target=Decimal("1e-99999999"), rounds=9).steps == 0
    by_rounds = run(L=6, rounds=1, target=22)
    assert (by_rounds.stopped_by, by_rounds.weight, by_rounds.maximal) == ("rounds", 21, False)
    by_steps = run(L=10, steps=25, threads=2)
    assert (by_steps.stopped_by, by_steps.steps, by_steps.rounds) == ("steps", 25, 3)
    assert by_steps.trace(3).last == 5
    mid_round = run(L=10**9, cutoff=0.05)
    assert (mid_round.stopped_by, mid_round.rounds) == ("cutoff", 1)
    assert mid_round.seconds >= 0.05
    assert mid_round.round_envelope(1)["step"].max() <= mid_round.steps == mid_round.round_length(1)


def test_cancelling_keeps_the_best_so_far():
    engines.warm_up()
    cancel, reports = threading.Event(), []

    def progress(report):
        reports.append(report)
        if report.steps:
            cancel.set()

    result = solver.solve(MEDIUM, cutoff=600, threads=2, progress=progress, cancel=cancel)
    assert result.stopped_by == "cancel"
    assert result.weight >= reports[-1].weight > 0
    assert solver.solve(MEDIUM, cutoff=600, cancel=cancel).weight > 0


def test_an_error_in_the_progress_callback_stops_the_threads():
    with pytest.raises(ZeroDivisionError):
        solver.solve(MEDIUM, cutoff=600, threads=2, progress=lambda _: 1 / 0)
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("search")]


@pytest.mark.parametrize(("L", "steps"), [(1, 30_000), (10**7, 400_000)])
def test_memory_does_not_grow_with_the_length_of_a_run(L, steps):
    def peak(steps):
        tracemalloc.start()
        solver.solve(MEDIUM, L=L, steps=steps)
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    engines.warm_up()
    assert peak(10 * steps) < peak(steps) + 500_000


def test_a_window_of_a_long_round_and_its_envelope():
    result = solver.solve(MEDIUM, L=200_000, rounds=1)
    whole, window = result.trace(1, 0, 200_000), result.trace(1, 150_000, 150_100)
    assert window.steps.tolist() == whole.steps[150_000:150_100].tolist()
    envelope = result.round_envelope(1)
    assert len(envelope) <= MAX_BUCKETS
    assert np.array_equal(whole.weights[envelope["step"]], envelope["high"])
    assert (envelope["high"].max(), envelope["low"].min()) == (result.units, whole.weights.min())


def test_a_networkx_graph_is_solved_in_its_own_labels_and_left_unchanged():
    graph = nx.Graph([("a", "b"), ((1, 2), "c")])
    nx.set_node_attributes(graph, {"a": 0.1, "b": 0.2, (1, 2): 0.25, "c": 0}, "weight")
    before = graph.copy()
    result = solver.solve(graph, target=0.3, start=[(1, 2)], cutoff=60)
    assert (result.clique, result.weight, result.stopped_by) == (["a", "b"], 0.3, "target")
    assert nx.utils.graphs_equal(graph, before)


def test_a_wrong_clique_is_never_returned():
    fields = vars(solver.solve(TRAP, rounds=1, L=50))
    for members in [(3, 6), (1, 3, 4)]:  # the right weight but no clique, and the reverse
        with pytest.raises(RuntimeError, match="Verification failed"):
            Result(**{**fields, "members": members})


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"algorithm": "tabu"}, "no algorithm 'tabu'"),
        ({"L": 0}, "L must be a whole number from 1"),
        ({"k": 2.5}, "k must be a whole number"),
        ({"seed": -1}, "seed"),
        ({"rounds": 0}, "rounds"),
        ({"threads": 0}, "threads"),
        ({"cutoff": 0}, "cutoff"),
        ({"cutoff": float("nan")}, "cutoff"),
        ({"target": float("inf")}, "target"),
        ({"target": True}, "target"),
        ({"target": "22"}, "not '22'"),
        ({"start": [1, 2]}, "1 and 2 are not adjacent"),
        ({"start": [2, 2]}, "vertex 2 twice"),
        ({"start": [99]}, "no vertex '99'"),
        ({"start": "245"}, "list of vertices"),
        ({"engine": "gpu"}, "no engine 'gpu'"),
    ],
)
def test_bad_settings_name_their_cause(settings, cause):
    with pytest.raises(solver.InputError, match=cause):
        solver.solve(TRAP, **settings)


def test_the_engine_follows_the_graph():
    assert engines.choose_engine(MEDIUM) == "dense"
    assert engines.choose_engine(random_graph(1, 3000, 0.001, 9)) == "sparse"


INDEX = {row["file"]: row for row in read_tsv(SHARED / "graphs" / "index.tsv")}


@needs_shared
@pytest.mark.parametrize(
    ("file", "algorithm"),
    [("dense/p_hat1500-3.clq.b", "lscc"), ("dense/MANN_a27.clq.b", "lscc")]
    + [(file, "lscc+bms") for file in INDEX if file.startswith("sparse/")],
)
def test_reaches_the_published_weight(file, algorithm):
    graph = solver.load(SHARED / "graphs" / file, weights="mod200")
    published = int(INDEX[file]["weight"])
    assert solver.solve(graph, algorithm, target=published, steps=10**8).weight == published

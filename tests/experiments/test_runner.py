import threading
import time

import pytest

from solver.errors import InputError
from solver.experiments import runner
from solver.experiments.plan import Plan, Variant
from solver.experiments.runner import expected_seconds, run_experiment
from solver.search.run import run_search
from solver.search.warmup import Warmup
from tests.support import random_graph

GRAPHS = {"a": random_graph(1, 40, 0.7, 50), "b": random_graph(2, 30, 0.5, 50)}


def test_only_bms_runs_once_for_each_k():
    assert Plan(("LSCC", "mnts+bms", "lscc"), L=[5], k=[1, 2], steps=9).variants == (
        Variant("lscc", 5, None),
        Variant("mnts+bms", 5, 1),
        Variant("mnts+bms", 5, 2),
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"steps": None}, "exactly one budget"),
        ({"cutoff": 1}, "exactly one budget"),
        ({"algorithms": "lscc"}, "must be a list"),
        ({"algorithms": ["best"]}, "no algorithm 'best'"),
        ({"L": []}, "from 1 to 50 values of L"),
        ({"k": [0]}, "k must be"),
        ({"seeds": range(10**12)}, "10,000 seeds"),
        ({"seeds": range(10_000), "L": range(1, 30)}, "290,000 runs"),
    ],
)
def test_bad_plans(changes, message):
    with pytest.raises(InputError, match=message):
        Plan(**{"algorithms": ["lscc"], "steps": 10} | changes)


def test_each_record_is_that_of_a_single_run():
    plan = Plan(("lcc", "mnts+bms"), L=(50,), k=(2,), seeds=(3, 1), steps=300)
    seen = []
    experiment = run_experiment(plan, GRAPHS, threads=3, progress=seen.append)
    assert seen[-1] == experiment
    assert [run.seed for run in experiment.runs] == [3] * 4 + [1] * 4
    for run in experiment.runs:
        graph = GRAPHS[run.graph]
        alone = run_search(graph, plan.parameters(run.variant, run.seed), engine="reference")
        assert (run.units, list(run.clique), run.steps) == (alone.units, alone.clique, 300)
        assert [(at, units) for at, _, units in run.improvements] == (
            alone.improvements[["at", "weight"]].tolist()
        )
        trace, steps = alone.trace(1), range(1, run.probe_steps + 1)
        assert run.probe_steps == trace.last
        assert run.distinct_cliques == len({tuple(trace.clique_at(step)) for step in steps})
        forbidden = sum(len(alone.trace(1, step, step).before.forbidden) for step in steps)
        assert run.forbidden_share == pytest.approx(forbidden / len(steps) / graph.n)


def test_cancel_ends_running_searches_and_keeps_none_of_them():
    cancel = threading.Event()
    threading.Timer(0.2, cancel.set).start()
    experiment = run_experiment(Plan(("lscc",), cutoff=3600), GRAPHS, cancel=cancel)
    assert (experiment.runs, experiment.total_runs) == ((), 20)


def test_cancel_keeps_finished_runs():
    cancel = threading.Event()
    experiment = run_experiment(
        Plan(("lscc",), steps=100),
        GRAPHS,
        threads=1,
        cancel=cancel,
        progress=lambda _: cancel.set(),
    )
    assert [run.steps for run in experiment.runs] == [100]


def test_timed_runs_of_all_experiments_together_never_outnumber_the_cores(monkeypatch):
    active, counts = [], []

    def counted(*arguments, **options):
        active.append(1)
        counts.append(len(active))
        time.sleep(0.02)
        active.pop()
        return run_search(*arguments, **options)

    monkeypatch.setattr(runner, "run_search", counted)
    plan = Plan(("lscc",), L=(10,), seeds=range(runner.usable_cores()), cutoff=0.001)
    other = threading.Thread(target=run_experiment, args=(plan, GRAPHS))
    other.start()
    run_experiment(plan, GRAPHS, threads=256)
    other.join()
    assert max(counts) <= runner.usable_cores()


def test_expected_seconds():
    timed = expected_seconds(Plan(("lcc", "lscc"), cutoff=100), GRAPHS, threads=1)
    assert timed == pytest.approx(4000, rel=0.01)
    short, long = (expected_seconds(Plan(("lscc",), steps=n), GRAPHS) for n in (10, 10**15))
    assert 0 < short < long / 1000


def test_no_run_starts_until_the_engine_of_every_graph_is_compiled(monkeypatch):
    events, run_task = [], runner.run_task
    cold = {name: Warmup(lambda: events.append("compiled")) for name in ("dense", "sparse")}
    monkeypatch.setattr(runner, "WARMUP", cold)
    monkeypatch.setattr(runner, "run_task", lambda *task: events.append("run") or run_task(*task))
    graphs = {"dense": GRAPHS["a"], "sparse": random_graph(3, 600, 0.005, 50)}
    run_experiment(Plan(("lscc",), seeds=(1,), steps=10), graphs)
    assert events == ["compiled", "compiled", "run", "run"]

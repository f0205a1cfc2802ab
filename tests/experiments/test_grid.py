import threading
from concurrent.futures import CancelledError
from dataclasses import replace

import pytest

import solver
from solver.analysis.cycles import visits
from solver.analysis.run_start import run_start
from solver.experiments import grid
from solver.experiments.grid import GRID, fitted_plan, run_grid
from solver.ui.server.quotas import IN_CLASS

TRAP = {"trap": solver.sample("trap")}


def test_the_grid_shrinks_on_a_slow_graph_and_stays_short_on_a_small_one(monkeypatch):
    def size(sample, step_seconds):
        monkeypatch.setattr(grid, "_step_seconds", lambda _: step_seconds)
        plan = fitted_plan({"": solver.sample(sample)}, cores=1)
        IN_CLASS.check_experiment(plan.count_runs(1), None)
        return len(plan.seeds), plan.steps

    sizes = [size("k-matters", seconds) for seconds in (1e-8, 1e-6, 1)]
    assert sizes == [(20, 100_000), (10, 4000), (3, 1000)]
    assert size("trap", 1e-8) == (20, 10_000)


def test_a_stopped_grid_keeps_whole_seeds_and_its_replays():
    cancel, seen = threading.Event(), []

    def progress(so_far):
        seen.append(so_far)
        if so_far.starts:
            cancel.set()

    plan = replace(GRID, seeds=tuple(range(1, 1001)), steps=100)
    stopped = run_grid(TRAP, plan, progress=progress, cancel=cancel)
    assert not seen[0].starts and len(stopped.starts) == len(GRID.variants)
    assert 0 < len(stopped.experiment.runs) < stopped.experiment.total_runs
    assert all(len(each.experiment.runs) % len(GRID.variants) == 0 for each in [*seen, stopped])
    with pytest.raises(CancelledError):
        run_grid(TRAP, cancel=cancel)


@pytest.mark.parametrize(("sample", "L", "k"), [("k-matters", 30, 3), ("steiner", 4000, 100)])
def test_the_start_of_a_run_is_that_of_its_replay(sample, L, k):
    result = solver.solve(solver.sample(sample), "lscc+bms", L=L, k=k, steps=350)
    start = run_start(result.graph, result.parameters, result.steps)
    traces = [result.trace(number) for number in range(1, result.rounds + 1)]
    assert [each.tolist() for each in start.rounds] == [t.weights.tolist() for t in traces]
    assert start.revisits == sum(t.last + 1 - visits(t).distinct[-1] for t in traces)
    drew = [sampled for trace in traces for sampled in trace.steps["sampled"].tolist()]
    assert {(count > k, drew[step]) for step, count in start.swap_counts} == {
        (True, True),
        (False, False),
    }

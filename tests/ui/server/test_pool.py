import threading
from functools import partial

import pytest

from solver.experiments.plan import Plan
from solver.experiments.runner import run_experiment
from solver.search.parameters import Parameters
from solver.search.run import run_search
from solver.ui.server import jobs
from solver.ui.server.jobs import ExperimentJob, Job, ThreadedJob
from solver.ui.server.pool import Pool
from tests.support import random_graph, wait_until

GRAPH = random_graph(0, 20, 0.5, 9)


@pytest.fixture
def pool(monkeypatch):
    pool = Pool(2)
    monkeypatch.setattr(jobs, "shared_pool", lambda: pool)
    monkeypatch.setattr(jobs, "in_class", lambda: True)
    return pool


@pytest.fixture
def hold(pool, monkeypatch):
    """Starts jobs that keep their slot in the pool until they are cancelled."""
    started = []
    monkeypatch.setattr(jobs, "SUPERVISION_SECONDS", 0.01)

    def start(**options):
        job = Job(lambda progress, cancel: progress("begun") or cancel.wait(), **options)
        started.append(job)
        wait_until(lambda: job.progress or job.queue_text)
        return job

    yield start
    for job in started:
        job.cancel()


def test_the_queue_counts_down_and_can_be_left(hold):
    first, _, third, fourth = (hold() for _ in range(4))
    assert "3 ahead of you" in fourth.queue_text
    third.cancel()
    assert third.wait(10) and (third.progress, third.outcome, third.problem) == (None,) * 3
    assert "2 ahead of you" in fourth.queue_text
    first.cancel()
    wait_until(lambda: fourth.progress)
    assert fourth.queue_text == ""


def test_short_work_passes_long_work(hold):
    hold(is_long=True)
    second = hold(is_long=True)
    assert hold().progress and not second.progress


def test_a_search_gets_in_between_the_runs_of_an_experiment(hold):
    hold()
    plan = Plan(("lscc",), seeds=range(5000), cutoff=0.02)
    experiment = ExperimentJob(partial(run_experiment, plan, {"g": GRAPH}), None)
    wait_until(lambda: experiment.progress)
    search = Job(lambda progress, cancel: run_search(GRAPH, Parameters(steps=10)))
    assert search.wait(30) and search.outcome.steps == 10 and not experiment.wait()
    experiment.cancel()
    assert experiment.wait(10)


def test_an_experiment_is_charged_for_searching_but_not_for_waiting(hold):
    first, _ = hold(), hold()
    plan = Plan(("lscc",), steps=10**12)
    experiment = ExperimentJob(partial(run_experiment, plan, {"g": GRAPH}), 0.05)
    assert not experiment.wait(0.3) and experiment.queue_text
    first.cancel()
    assert experiment.wait(120) and "allows an experiment 0.05 s" in experiment.problem


def test_work_ends_when_its_visitor_has_left(hold, monkeypatch):
    left = threading.Event()
    monkeypatch.setattr(jobs, "departure_check", lambda: left.is_set)
    running, queued = hold(is_long=True), hold(is_long=True)
    assert not running.wait(0.05)
    left.set()
    assert running.wait(10) and queued.wait(10)
    assert running.problem == jobs.ABANDONED


def threaded_job():
    """It reports its threads, or that it was resumed, and works until it is cancelled."""

    def work(threads, progress, cancel):
        progress(threads)
        cancel.wait()
        return "first part"

    def resume(earlier, progress, cancel):
        progress("resumed")
        cancel.wait()
        return f"{earlier} and the rest"

    job = ThreadedJob(work, resume, is_long=True)
    wait_until(lambda: job.progress)
    return job


@pytest.mark.parametrize(
    ("slots", "others", "threads"), [(2, 0, 1), (6, 0, 5), (6, 2, 3), (3, 2, 1)]
)
def test_threads_take_the_spare_slots_but_the_last(pool, hold, slots, others, threads):
    pool.slots = slots
    for _ in range(others):
        hold()
    job = threaded_job()
    job.cancel()
    assert job.wait(10) and (job.progress, job.outcome) == (threads, "first part")
    assert all(hold().progress for _ in range(slots - others))


@pytest.mark.parametrize("is_long", [False, True])
def test_threads_hold_their_slots_until_somebody_needs_one(pool, hold, is_long):
    pool.slots = 4
    job = threaded_job()
    assert hold().progress and not pool.has_room and job.progress == 3
    newcomer = hold(is_long=is_long)
    wait_until(lambda: newcomer.progress and job.progress == "resumed")
    assert pool.has_room
    job.cancel()
    assert job.wait(10) and job.outcome == "first part and the rest"


def test_a_lone_user_gets_a_thread_for_each_core(pool, monkeypatch):
    monkeypatch.setattr(jobs, "in_class", lambda: False)
    monkeypatch.setattr(jobs, "usable_cores", lambda: 6)
    job = threaded_job()
    job.cancel()
    assert job.progress == 6

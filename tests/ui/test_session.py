import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import pytest

from solver.algorithms.settings import DEPTH, DRAWS
from solver.formats.samples import load_sample
from solver.formats.spec import Upload
from solver.search.parameters import Parameters
from solver.search.replay import Replay
from solver.search.run import run_search
from solver.ui.run.settings import CUTOFF
from solver.ui.session import FIRST_PARAMETERS, Session
from solver.views.run.recent_runs import run_names


@pytest.fixture
def session():
    return Session(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=1000)))


def choose(session, **changes):
    session.choose_graph(**changes)
    session.load_graph()


def test_a_result_is_out_of_date_only_while_a_setting_differs(session):
    assert session.changes_since_result() == []
    session.set_parameters(L=7, seed=3, k=3)  # LSCC does not read k
    assert session.changes_since_result() == ["L", "the seed"]
    session.set_parameters(L=4000, seed=1, algorithm="lcc")
    assert session.changes_since_result() == ["the algorithm"]


def test_a_start_clique_comes_and_goes_with_its_sample(session):
    choose(session, sample="trap")
    assert session.parameters.start == (2, 4, 5)
    choose(session, kind="generator")
    assert session.parameters.start is None
    choose(session, kind="sample", sample="classroom")
    assert session.changes_since_result() == []


@pytest.mark.parametrize(
    "changes",
    [
        {"kind": "file", "upload": Upload("empty.clq", b"")},
        {"kind": "generator", "generator": "planted", "settings": {"n": 3}},
    ],
)
def test_a_bad_choice_is_explained_and_loses_nothing(session, changes):
    graph, result = session.graph, session.result
    choose(session, **changes)
    refusal = session.message
    assert refusal and not session.is_searched
    session.start_job()
    assert (session.job, session.message) == (None, refusal)
    choose(session, kind="sample")
    assert session.message is None
    assert session.graph is graph
    assert session.result is result and session.is_searched


def test_run_waits_for_a_file(session):
    choose(session, kind="file")
    assert session.message is None
    session.start_job()
    assert session.job is None and "No file is chosen" in session.message


def test_a_refused_number_stays_until_it_is_corrected_or_unused(session):
    session.set_parameters(algorithm="lscc+bms")
    session.type_value(DRAWS, 0)
    session.type_value(DEPTH, 50)
    session.start_job()
    assert session.job is None and session.message.startswith("k must be")
    assert session.typed_value(DRAWS) == 0
    session.set_parameters(algorithm="lcc")
    assert session.refusal is None
    session.set_parameters(algorithm="lscc+bms")
    session.type_value(DRAWS, 7)
    assert (session.message, session.parameters.k) == (None, 7)


def test_an_unticked_start_outlasts_an_edit_of_the_drawing(session):
    choose(session, sample="trap")
    session.edit(lambda sketch: sketch.add_vertex())
    session.load_graph()
    assert session.parameters.start
    session.set_parameters(start=None)
    session.edit(lambda sketch: sketch.add_vertex())
    session.load_graph()
    assert session.parameters.start is None


def test_overlapping_scripts_start_one_search(session, monkeypatch):
    started, new_job = [], session._new_job

    def slow_start():
        time.sleep(0.2)
        started.append(new_job())
        return started[-1]

    monkeypatch.setattr(session, "_new_job", slow_start)
    with ThreadPoolExecutor(2) as scripts:
        for _ in range(2):
            scripts.submit(session.start_job)
    session.stop_job()
    assert len(started) == 1


def test_a_long_replay_is_one_job_that_stop_ends(session):
    graph = load_sample("dense-random")
    replay = partial(Replay(graph, Parameters("lscc", L=10**9), 1, 10**9).skip_to, 10**9)
    assert not session.replay.is_ready("late step", replay)
    job = session.replay.job
    assert not session.replay.is_ready("late step", replay)
    assert session.replay.job is job
    session.replay.stop_job()
    assert job.wait(30) and job.problem is None
    assert not session.replay.is_ready("late step", replay)
    assert session.replay.job is None
    assert session.replay.is_ready("early step", lambda: None)


def test_pressing_run_twice_starts_one_search_and_stop_keeps_its_result(session):
    session.set_parameters(cutoff=600.0, steps=None)
    session.start_job()
    job = session.job
    session.start_job()
    assert session.job is job
    session.stop_job()
    assert job.wait(30)
    session.collect_job()
    assert (session.job, session.result.stopped_by) == (None, "cancel")


def edited(session, **changes):
    session.set_parameters(**changes)
    session.search_after_edit()
    assert session.job.wait(120)
    session.collect_job()


def test_an_edit_searches_at_once_and_the_last_four_runs_are_kept(session):
    for L in (10, 20, 10, 40, 100):
        edited(session, L=L)
    assert run_names(session.runs) == ["L = 20", "L = 10", "L = 40", "L = 100"]
    assert len({run.style for run in session.runs}) == 4
    earlier = session.runs[0]
    session.return_to(earlier.number)
    session.search_after_edit()
    assert (session.result, session.parameters.L, session.job) == (earlier.result, 20, None)
    choose(session, sample="trap")
    edited(session)
    assert [run.result.graph.name for run in session.runs] == ["trap"]


def test_a_long_search_and_a_new_file_wait_for_run(session):
    session.type_value(CUTOFF, 60)
    session.search_after_edit()
    assert session.job is None and "the cutoff" in session.changes_since_result()
    session.type_value(CUTOFF, 0.1)
    choose(session, kind="file", upload=Upload("pair.txt", b"a b\n"))
    session.search_after_edit()
    assert session.job is None

from dataclasses import replace

import pytest

from solver.graphs.samples import load_sample
from solver.graphs.spec import Upload
from solver.search.run import run_search
from solver.ui.session import FIRST_PARAMETERS, Session


@pytest.fixture
def session():
    return Session(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))


def choose(session, **changes):
    session.choose_graph(**changes)
    session.load_graph()


def test_a_result_is_out_of_date_only_while_a_setting_differs(session):
    assert session.changes_since_result() == []
    session.set_parameters(L=7, k=3)
    assert session.changes_since_result() == ["L", "k"]
    session.set_parameters(L=4000, algorithm="lcc")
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
    assert "already loaded stays" in session.problem
    assert session.graph is graph
    assert session.result is result
    choose(session, kind="sample")
    assert session.problem is None


def test_pressing_run_twice_starts_one_search_and_stop_keeps_its_result(session):
    session.set_parameters(cutoff=600.0)
    session.start_job()
    job = session.job
    session.start_job()
    assert session.job is job
    session.stop_job()
    assert job.wait(30)
    session.collect_job()
    assert (session.job, session.result.stopped_by) == (None, "cancel")

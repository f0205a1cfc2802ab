from dataclasses import replace

import pytest

from solver.experiments import grid
from solver.formats.spec import Upload
from solver.ui.compare import grid_state
from solver.ui.compare.grid_state import GridState
from tests.ui.compare.test_state import TRIANGLE, finish, new_session


@pytest.fixture(autouse=True)
def small_grid(monkeypatch):
    plan = replace(grid.GRID, L=(10, 30), k=(1,), seeds=(1, 2), steps=50)
    monkeypatch.setattr(grid, "fitted_plan", lambda *_: plan)
    monkeypatch.setattr(grid_state, "_sample_results", {})


def followed(session):
    state = GridState()
    state.follow(session)
    return finish(state) if state.job else state


def test_the_grid_of_another_graph_is_never_shown():
    session = new_session()
    state = followed(session)
    assert list(state.result.view.grid.experiment.graphs) == ["classroom"]
    session.choose_graph(kind="file", upload=Upload("bad.clq", b"p edge 2 1\ne 1 9\n"))
    state.follow(session)
    assert (state.result, state.job) == (None, None)
    session.choose_graph(upload=TRIANGLE)
    state.follow(session)
    assert list(finish(state).result.view.grid.experiment.graphs) == ["triangle"]


def test_visitors_share_the_grid_of_a_sample_but_not_of_an_upload():
    for choice, is_shared in (({}, True), ({"kind": "file", "upload": TRIANGLE}, False)):
        first, second = (followed(new_session(**choice)).result for _ in range(2))
        assert first.is_whole and (first is second) == is_shared


def test_a_stopped_grid_waits_for_run(monkeypatch):
    session, state = new_session(), GridState()
    with monkeypatch.context() as patch:
        patch.setattr(grid, "wait_for_engines", lambda _, __, cancel: not cancel.wait())
        state.follow(session)
        state.stop_job()
        finish(state).follow(session)
    assert (state.result, state.job, state.problem) == (None, None, None)
    state.start_job()
    assert finish(state).result.is_whole

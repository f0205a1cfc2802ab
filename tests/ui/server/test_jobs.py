from types import SimpleNamespace

import pytest
from streamlit.runtime import RuntimeState

from solver.errors import InputError
from solver.ui.server import internals
from solver.ui.server.jobs import Job


def test_a_cancelled_job_keeps_its_progress_and_outcome():
    def work(progress, cancel):
        progress("halfway")
        return "stopped" if cancel.wait(30) else "timed out"

    job = Job(work)
    assert not job.wait(0.05)
    job.cancel()
    assert job.wait(10)
    assert (job.progress, job.outcome, job.problem) == ("halfway", "stopped", None)


def test_a_stopping_server_ends_its_jobs_without_a_traceback(monkeypatch, caplog):
    def work(progress, cancel):
        cancel.wait()
        raise RuntimeError("cannot schedule new futures after interpreter shutdown")

    job = Job(work)
    monkeypatch.setattr(internals, "_runtime", lambda: SimpleNamespace(state=RuntimeState.STOPPED))
    assert job.wait(30)
    assert caplog.records == []


@pytest.mark.parametrize(
    ("error", "told"),
    [
        (InputError("No vertex 9."), "No vertex 9."),
        (MemoryError(), "memory"),
        (KeyError(), "console"),
    ],
)
def test_a_failure_becomes_a_message(error, told):
    def work(progress, cancel):
        raise error

    job = Job(work)
    assert job.wait(10)
    assert job.outcome is None
    assert told in job.problem

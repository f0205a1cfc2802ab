import pytest

from solver.errors import InputError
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

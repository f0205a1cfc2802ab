"""Work that a page needs without being asked: only its latest request is worth finishing."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from solver.ui.server.jobs import Job, JobOwner, Outcome

WAIT_SECONDS = WATCH_SECONDS = 0.5


class LatestJob(JobOwner[[Callable[..., Outcome]], float, Outcome]):
    """One job and its `outcome`, both for the request that came last."""

    def __init__(self) -> None:
        self.outcome: Outcome | None = None
        self._request: object = None

    def ask(self, request: object, work: Callable[..., Outcome]) -> Outcome | None:
        """The outcome for `request`, if it is ready. A new one is awaited briefly."""
        with self._lock:
            is_new = request != self._request
            if is_new:
                self.discard_job()
                self._request = request
                self.start_job(work)
            job = self.job
        if job and is_new:
            job.wait(WAIT_SECONDS)
        with self._lock:
            self.collect_job()
            return self.outcome if self._request in (request, None) else None

    def discard_job(self) -> None:
        with self._lock:
            super().discard_job()
            self.outcome = self._request = None

    def _new_job(self, work: Callable[..., Outcome]) -> Job[float, Outcome]:
        return Job(work)

    def _job_ended(self, job: Job[float, Outcome]) -> None:
        self.outcome = job.outcome
        if job.problem:  # it was cut short, so the next rerun tries again
            self.outcome = self._request = None


@st.fragment(run_every=WATCH_SECONDS)
def while_running(job: Job[Any, Any], show: Callable[[], object]) -> None:
    """Call `show` again and again, and draw the whole page anew when the job has ended."""
    if job.wait():
        st.rerun()
    show()

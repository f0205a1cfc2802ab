"""The replay behind Run's pictures. One that takes more than a moment becomes a job."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import CancelledError

from solver.cancelling import cancelled_by
from solver.ui.server.jobs import Job, JobOwner

# A page may replay for so long by itself, and so does not queue behind other visitors' searches.
BRIEF_PROCESSOR_SECONDS, BRIEF_SECONDS = 0.25, 2.0

Work = Callable[[], object]


class _BriefTime(threading.Event):
    """Is set once this thread's time is used up."""

    def __init__(self) -> None:
        super().__init__()
        self._processor_end = time.thread_time() + BRIEF_PROCESSOR_SECONDS
        self._end = time.monotonic() + BRIEF_SECONDS

    def is_set(self) -> bool:
        return time.thread_time() > self._processor_end or time.monotonic() > self._end


class ReplayState(JobOwner[[Work], None, bool]):
    """A visitor has one replay at a time, for the latest request."""

    def __init__(self) -> None:
        self._request: Hashable = None
        self._is_done = False

    def is_ready(self, request: Hashable, work: Work) -> bool:
        """Whether `work` has replayed all that `request` names. If not, a job is or was on it."""
        with self._lock:
            if request != self._request:
                self.forget()
                try:
                    with cancelled_by(_BriefTime()):
                        work()
                    self._is_done = True
                except CancelledError:
                    self.start_job(work)
                self._request = request
            self.collect_job()
            return self._is_done

    def forget(self) -> None:
        """End the replay, so that the next request starts anew."""
        with self._lock:
            self.stop_job()  # which waits, since the next replay fills the same caches
            self.job = self.problem = self._request = None
            self._is_done = False

    def _new_job(self, work: Work) -> Job[None, bool]:
        def replay(**_: object) -> bool:
            work()
            return True

        return Job(replay, is_long=True)

    def _job_ended(self, job: Job[None, bool]) -> None:
        self._is_done = bool(job.outcome)

"""Work that runs on a background thread, in a slot of the pool, while the page stays alive."""

from __future__ import annotations

import logging
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import partial
from typing import Generic, ParamSpec, TypeVar

from solver.cancelling import cancelled_by
from solver.errors import InputError
from solver.search.parameters import MAX_THREADS, Parameters
from solver.ui.server import internals
from solver.ui.server.pool import shared_pool, usable_cores
from solver.ui.server.quotas import in_class
from solver.ui.server.visitors import departure_check

Arguments = ParamSpec("Arguments")
Update = TypeVar("Update")
Outcome = TypeVar("Outcome")

SHORT_SECONDS, SHORT_STEPS = 3.0, 500_000
SUPERVISION_SECONDS = 0.5
STOP_SECONDS = 0.2  # how long Stop waits, so that the same rerun can show what the job left
ABANDONED = "This was stopped, because the connection to your tab was lost."

log = logging.getLogger(__name__)


def is_long_search(parameters: Parameters) -> bool:
    cutoff, steps = parameters.cutoff, parameters.steps
    return not ((cutoff and cutoff <= SHORT_SECONDS) or (steps and steps <= SHORT_STEPS))


class Job(Generic[Update, Outcome]):
    """Runs `work(progress=, cancel=)` once it has a slot. Its thread never touches the page.

    An ended job has an `outcome`, a `problem` to tell the user, or both; or neither, if it was
    stopped in the queue or in a replay. It is cancelled when its visitor has left, or
    the server stops.
    """

    def __init__(self, work: Callable[..., Outcome], *, is_long: bool = False) -> None:
        self.progress: Update | None = None
        self.outcome: Outcome | None = None
        self.problem: str | None = None
        self._is_long = is_long
        self._has_left = departure_check()
        self._cancel = threading.Event()
        self._ended = threading.Event()
        threading.Thread(target=self._run, args=(work,), name="job", daemon=True).start()
        threading.Thread(target=self._supervise, name="supervisor", daemon=True).start()

    @property
    def queue_text(self) -> str:
        """Empty unless the job is waiting for others."""
        ahead = shared_pool().ahead_of(self)
        return f"Waiting for the server: {ahead} ahead of you" if ahead else ""

    def cancel(self) -> None:
        self._cancel.set()

    def wait(self, seconds: float = 0) -> bool:
        """Whether the job has ended, after waiting this long at most."""
        return self._ended.wait(seconds)

    def _report(self, progress: Update) -> None:
        self.progress = progress

    def _admission(self) -> AbstractContextManager[bool]:
        return shared_pool().slot(self, self._is_long, self._cancel)

    def _reason_to_stop(self) -> str | None:
        return ABANDONED if self._has_left() or internals.is_stopping() else None

    def _supervise(self) -> None:
        while not self.wait(SUPERVISION_SECONDS) and not self._cancel.is_set():
            if reason := self._reason_to_stop():
                self.problem = reason
                self.cancel()

    def _run(self, work: Callable[..., Outcome]) -> None:
        try:
            with self._admission() as admitted:
                if admitted:
                    with suppress(CancelledError), cancelled_by(self._cancel):
                        self.outcome = work(progress=self._report, cancel=self._cancel)
        except InputError as error:
            self.problem = str(error)
        except MemoryError:
            self.problem = "There is not enough memory for this."
        except Exception:
            if not internals.is_stopping():  # when Python refuses to start more threads
                log.exception("A background job failed")
            self.problem = "This failed unexpectedly. The server's console has the details."
        finally:
            self._ended.set()


class ExperimentJob(Job[Update, Outcome]):
    """Runs `work(turn=, progress=, cancel=)`, whose searches each queue anew through `turn`.

    It is stopped once they have held their slots for `seconds` together.
    """

    def __init__(self, work: Callable[..., Outcome], seconds: float | None) -> None:
        self._seconds, self._spent = seconds, 0.0
        self._starts: list[float] = []
        self._clock_lock = threading.Lock()
        super().__init__(partial(work, turn=self._turn))

    def _admission(self) -> AbstractContextManager[bool]:
        return nullcontext(True)

    @contextmanager
    def _turn(self, parameters: Parameters, cancel: threading.Event) -> Iterator[bool]:
        with shared_pool().slot(self, is_long_search(parameters), cancel) as admitted:
            with self._clock_lock:
                self._starts.append(started := time.monotonic())
            try:
                yield admitted
            finally:
                with self._clock_lock:
                    self._starts.remove(started)
                    self._spent += time.monotonic() - started

    def _reason_to_stop(self) -> str | None:
        with self._clock_lock:
            spent = self._spent + sum(time.monotonic() - started for started in self._starts)
        if self._seconds is not None and spent > self._seconds:
            return f"Stopped: this server allows an experiment {self._seconds:g} s of search."
        return super()._reason_to_stop()


class ThreadedJob(Job[Update, Outcome]):
    """Runs `work(threads=, progress=, cancel=)` on every core, or in a class on the spare slots.

    When somebody needs those, the work is cancelled, and `resume(outcome, progress=, cancel=)`
    goes on in the job's own slot.
    """

    def __init__(
        self, work: Callable[..., Outcome], resume: Callable[..., Outcome], *, is_long: bool
    ) -> None:
        self._recall = threading.Event()
        super().__init__(partial(self._on_threads, work, resume), is_long=is_long)

    def cancel(self) -> None:
        super().cancel()
        self._recall.set()

    def _on_threads(
        self,
        work: Callable[..., Outcome],
        resume: Callable[..., Outcome],
        progress: Callable[[Update], None],
        cancel: threading.Event,
    ) -> Outcome:
        if not in_class():
            return work(threads=min(usable_cores(), MAX_THREADS), progress=progress, cancel=cancel)
        with shared_pool().borrowed_slots(self, self._recall) as borrowed:
            threads = min(1 + borrowed, MAX_THREADS)
            outcome = work(threads=threads, progress=progress, cancel=self._recall)
        if self._recall.is_set() and not cancel.is_set():
            return resume(outcome, progress=progress, cancel=cancel)
        return outcome


class JobOwner(ABC, Generic[Arguments, Update, Outcome]):
    """State that runs one job at a time, and keeps the `problem` to tell the user."""

    job: Job[Update, Outcome] | None = None
    problem: str | None = None

    @property
    def _lock(self) -> threading.RLock:
        """Streamlit starts a rerun while the script before it is still going."""
        return vars(self).setdefault("_job_lock", threading.RLock())

    @abstractmethod
    def _new_job(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Job[Update, Outcome]:
        """Start the work, or raise InputError."""

    @abstractmethod
    def _job_ended(self, job: Job[Update, Outcome]) -> None:
        """Keep what the job has left."""

    def start_job(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> None:
        """Do nothing while a job is running, so that a double click starts only one."""
        with self._lock:
            if self.job is None:
                self.problem = None
                try:
                    self.job = self._new_job(*args, **kwargs)
                except InputError as error:
                    self.problem = str(error)

    def stop_job(self) -> None:
        """End the job early. What it has found so far is still collected."""
        with self._lock:
            job = self.job
        if job:
            job.cancel()
            job.wait(STOP_SECONDS)

    def discard_job(self) -> None:
        """End the job, and forget it with all that it has found."""
        with self._lock:
            if self.job:
                self.job.cancel()
            self.job = None

    def collect_job(self) -> None:
        """Take over the job's outcome and problem, if it has ended."""
        with self._lock:
            if (job := self.job) and job.wait():
                self.problem = job.problem or self.problem
                self._job_ended(job)
                self.job = None

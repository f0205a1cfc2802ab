"""Work that runs on a background thread while the page stays alive."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from solver.errors import InputError

Update = TypeVar("Update")
Outcome = TypeVar("Outcome")

log = logging.getLogger(__name__)


class Job(Generic[Update, Outcome]):
    """Starts `work(report, cancel)` at once. The thread touches this object only, never the page.

    When the job has ended, it has either an `outcome` or a `problem` to tell the user.
    """

    def __init__(
        self, work: Callable[[Callable[[Update], None], threading.Event], Outcome]
    ) -> None:
        self.progress: Update | None = None
        self.outcome: Outcome | None = None
        self.problem: str | None = None
        self._cancel = threading.Event()
        self._ended = threading.Event()
        threading.Thread(target=self._run, args=(work,), name="job", daemon=True).start()

    @property
    def cancelled(self) -> bool:
        return self._cancel.is_set()

    def cancel(self) -> None:
        self._cancel.set()

    def wait(self, seconds: float = 0) -> bool:
        """Whether the job has ended, after waiting this long at most."""
        return self._ended.wait(seconds)

    def _report(self, progress: Update) -> None:
        self.progress = progress

    def _run(self, work: Callable[[Callable[[Update], None], threading.Event], Outcome]) -> None:
        try:
            self.outcome = work(self._report, self._cancel)
        except InputError as error:
            self.problem = str(error)
        except MemoryError:
            self.problem = "There is not enough memory for this."
        except Exception:
            log.exception("A background job failed")
            self.problem = "This failed unexpectedly. The server's console has the details."
        finally:
            self._ended.set()

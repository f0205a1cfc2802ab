"""The server's slots for computing, and the queue in front of them."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache

from solver.ui.server.quotas import in_class

POLL_SECONDS = 0.1


@dataclass(frozen=True, eq=False)
class Ticket:
    owner: object
    is_long: bool
    recall: threading.Event | None = None  # asks for a borrowed slot back


class Pool:
    """First come, first served, except that long work never gets the last slot."""

    def __init__(self, slots: int) -> None:
        self.slots = slots
        self._waiting: list[Ticket] = []
        self._working: list[Ticket] = []
        self._changed = threading.Condition()

    @contextmanager
    def slot(self, owner: object, is_long: bool, cancel: threading.Event) -> Iterator[bool]:
        """Wait for a slot and hold it. Gives False if `cancel` was set while waiting."""
        ticket = Ticket(owner, is_long)
        with self._changed:
            self._waiting.append(ticket)
            while not (admitted := self._next(self._working) is ticket) and not cancel.is_set():
                self._recall_if_needed()
                self._changed.wait(POLL_SECONDS)
            self._waiting.remove(ticket)
            if admitted:
                self._working.append(ticket)
            self._changed.notify_all()
        try:
            yield admitted
        finally:
            if admitted:
                with self._changed:
                    self._working.remove(ticket)
                    self._changed.notify_all()

    @contextmanager
    def borrowed_slots(self, owner: object, recall: threading.Event) -> Iterator[int]:
        """Hold the spare slots but the last, without waiting, and give their number.

        `recall` is set as soon as they keep somebody waiting. Leave the block then.
        """
        ticket = Ticket(owner, is_long=True, recall=recall)
        with self._changed:
            count = 0 if self._waiting else max(self.slots - 1 - len(self._working), 0)
            self._working += [ticket] * count
        try:
            yield count
        finally:
            with self._changed:
                self._working = [each for each in self._working if each is not ticket]
                self._changed.notify_all()

    def ahead_of(self, owner: object) -> int | None:
        """How many others work or wait before `owner`. None unless it is only waiting."""
        with self._changed:
            working = {ticket.owner for ticket in self._working}
            waiting = [ticket.owner for ticket in self._waiting]
        if owner in working or owner not in waiting:
            return None
        return len(working.union(waiting[: waiting.index(owner)]))

    @property
    def has_room(self) -> bool:
        with self._changed:
            return len(self._working) < self.slots and self._next(self._working) is None

    def _recall_if_needed(self) -> None:
        owned = [ticket for ticket in self._working if ticket.recall is None]
        if self._next(self._working) is None and self._next(owned) is not None:
            for ticket in self._working:
                if ticket.recall is not None:
                    ticket.recall.set()

    def _next(self, working: list[Ticket]) -> Ticket | None:
        if len(working) >= self.slots:
            return None
        takes_long = sum(ticket.is_long for ticket in working) < self.slots - 1
        return next((each for each in self._waiting if takes_long or not each.is_long), None)


_creating = threading.Lock()


def shared_pool() -> Pool:
    with _creating:
        return _pool()


@cache
def _pool() -> Pool:
    if not in_class():
        # A lone user never queues: a search, two proofs and a list fit beside a full experiment.
        return Pool((os.cpu_count() or 1) + 4)
    return Pool(max(usable_cores(), 2))


def usable_cores() -> int:
    from joblib import cpu_count  # which knows a container's quota, but is slow to import

    return int(cpu_count())

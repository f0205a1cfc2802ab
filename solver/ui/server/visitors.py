"""Each tab's state, which outlives a reload. A closed tab's work ends, and its state expires.

A tab keeps a secret token in its session storage. The token is in no address, so a link gives
nobody else the state.
"""

from __future__ import annotations

import gc
import math
import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import streamlit as st

from solver.ui.server import internals

T = TypeVar("T")

WORK_GRACE_SECONDS = 45.0  # a reload on a busy machine can take over 15 s
SESSION_SECONDS = 30.0
STATE_SECONDS = 300.0
MOST_ABSENT = 60
CHECK_SECONDS = 1.0
# A collection holds up every visitor, so one serves all the tabs that go within this time.
COLLECTION_DELAY_SECONDS = 20.0
SCRIPT = Path(__file__).with_name("tab_token.js")


@dataclass(eq=False)
class Visitor:
    session_id: str | None
    token: str = field(default_factory=secrets.token_urlsafe)
    state: dict[str, Any] = field(default_factory=dict)
    last_seen: float = field(default_factory=time.monotonic)
    is_absent: bool = False

    def has_left(self) -> bool:
        return self.is_absent and time.monotonic() - self.last_seen > WORK_GRACE_SECONDS


class Visitors:
    """The connected visitors, and the disconnected ones whose state has not expired."""

    def __init__(self) -> None:
        self._by_token: dict[str, Visitor] = {}
        self._sessions: dict[str, float] = {}  # when each was last connected
        self._lock = threading.Lock()
        self._collection_due = math.inf

    def mark_present(self, visitor: Visitor) -> None:
        with self._lock:
            visitor.last_seen, visitor.is_absent = time.monotonic(), False
            self._by_token[visitor.token] = visitor
            if visitor.session_id:
                self._sessions[visitor.session_id] = visitor.last_seen

    def reclaim(self, token: str, newcomer: Visitor, is_reload: bool) -> Visitor:
        """The visitor with this token, moved to the newcomer's session, or else the newcomer.

        A duplicated tab has the token too, but must not take the state from a tab that is open.
        """
        with self._lock:
            known = self._by_token.get(token)
            if known is None or known is newcomer:
                return newcomer
            if not is_reload and not (known.session_id and _is_disconnected(known.session_id)):
                return newcomer
            known.session_id = newcomer.session_id
            # This ends the search that the newcomer began for the link in the address bar.
            newcomer.is_absent, newcomer.last_seen = True, -math.inf
            self._by_token.pop(newcomer.token, None)
            return known

    def expire(self, now: float) -> None:
        with self._lock:
            absent = set(filter(_is_disconnected, self._sessions))
            self._sessions |= dict.fromkeys(self._sessions.keys() - absent, now)
            for visitor in self._by_token.values():
                if visitor.session_id:
                    visitor.last_seen = self._sessions.get(visitor.session_id, visitor.last_seen)
                    visitor.is_absent = visitor.last_seen < now
            closed = [each for each in absent if now - self._sessions[each] > SESSION_SECONDS]
            for session_id in closed:
                del self._sessions[session_id]
            has_forgotten = self._forget(now)
        if closed:
            internals.close_sessions(closed)
        if now >= self._collection_due:
            self._collection_due = math.inf
            gc.collect()  # a session and a visitor's state are full of cycles
        if closed or has_forgotten:
            self._collection_due = min(self._collection_due, now + COLLECTION_DELAY_SECONDS)

    def _forget(self, now: float) -> bool:
        absent = [each for each in self._by_token.values() if each.last_seen < now]
        absent.sort(key=lambda each: -each.last_seen)
        expired = [
            each
            for rank, each in enumerate(absent)
            if rank >= MOST_ABSENT or now - each.last_seen > STATE_SECONDS
        ]
        for visitor in expired:
            del self._by_token[visitor.token]
        return bool(expired)


def _is_disconnected(session_id: str) -> bool:
    """False where Streamlit does not tell, since stopping someone's work is the worse mistake."""
    return internals.is_connected(session_id) is False


_visitors = Visitors()
_watching = threading.Lock()


def _watch() -> None:
    while True:
        time.sleep(CHECK_SECONDS)
        _visitors.expire(time.monotonic())


def recognise_visitor() -> None:
    """Give a reloaded tab its state back. Call it before any of that state is used."""
    if _watching.acquire(blocking=False):
        threading.Thread(target=_watch, name="visitors", daemon=True).start()
    visitor = _current()
    claim = st.session_state.get("tab_token", {}).get("claim")
    # After a lost connection the browser first repeats the claim that it made to the old session.
    if isinstance(claim, dict) and claim.get("from") == visitor.token and not _has_claimed():
        visitor = _visitors.reclaim(str(claim.get("token")), visitor, bool(claim.get("isReload")))
        st.session_state.update(visitor=visitor, has_claimed=True)
    _visitors.mark_present(visitor)
    component = st.components.v2.component("tab_token", js=SCRIPT.read_text(encoding="utf-8"))
    data = {"token": visitor.token, "isAnswer": _has_claimed()}
    component(key="tab_token", data=data, on_claim_change=lambda: None)


def _has_claimed() -> bool:
    return "has_claimed" in st.session_state


def current_token() -> str:
    return _current().token


def visitor_state(key: str, make: Callable[[], T]) -> T:
    """A visitor's value, made on first use. Unlike `st.session_state`, it outlives a reload."""
    state = _current().state
    if key not in state:
        state[key] = make()
    return state[key]


def departure_check() -> Callable[[], bool]:
    """A test of whether the current visitor has left, which any thread may call."""
    return _current().has_left if internals.current_session_id() else lambda: False


def _current() -> Visitor:
    session_id, visitor = internals.current_session_id(), st.session_state.get("visitor")
    if visitor is None or visitor.session_id != session_id:
        visitor = st.session_state.visitor = Visitor(session_id)
    return visitor

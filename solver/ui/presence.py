"""Notices closed tabs: their work ends soon, and their memory is released a little later."""

from __future__ import annotations

import asyncio
import gc
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import cast

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

GRACE_SECONDS = 6.0  # for a connection to come back
CHECK_SECONDS = 1.0

_last_seen: dict[str, float] = {}
_lock = threading.Lock()


def note_visitor() -> Callable[[], bool]:
    """Watch the current visitor's tab, and return a test of whether they have left."""
    context = get_script_run_ctx(suppress_warning=True)
    if context is None or not runtime.exists():
        return lambda: False
    session = context.session_id
    with _lock:
        if not _last_seen:
            threading.Thread(target=_watch, args=(runtime.get_instance(),), daemon=True).start()
        _last_seen[session] = time.monotonic()
    return lambda: time.monotonic() - _last_seen.get(session, -GRACE_SECONDS) > GRACE_SECONDS


def _watch(server: runtime.Runtime) -> None:
    """Runs while there is a visitor."""
    # Streamlit drops an expired session only when another tab closes, so close it just before.
    lifetime = st.get_option("server.disconnectedSessionTTL") - 3 * CHECK_SECONDS
    loop = cast("asyncio.Future[None]", server.stopped).get_loop()
    is_needed = True
    while is_needed:
        time.sleep(CHECK_SECONDS)
        with _lock:
            now = time.monotonic()
            _last_seen.update(dict.fromkeys(filter(server.is_active_session, _last_seen), now))
            gone = [session for session, seen in _last_seen.items() if now - seen > lifetime]
            for session in gone:
                del _last_seen[session]
            is_needed = bool(_last_seen)
        if gone:
            with suppress(RuntimeError):  # the server is shutting down
                loop.call_soon_threadsafe(_release, server, gone)


def _release(server: runtime.Runtime, sessions: list[str]) -> None:
    for session in sessions:
        if not server.is_active_session(session):
            server.close_session(session)
    # A session lets go of its state a moment after closing, and is full of cycles.
    asyncio.get_running_loop().call_later(CHECK_SECONDS / 2, gc.collect)

"""Every use of Streamlit's private parts. If a release removes one, the app runs without it."""

from __future__ import annotations

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

log = logging.getLogger(__name__)


def _optional(loss: str) -> Callable[[Callable[P, T]], Callable[P, T | None]]:
    """The function returns None if Streamlit has changed, and the log says once what is lost."""

    def decorate(function: Callable[P, T]) -> Callable[P, T | None]:
        has_warned = False

        @wraps(function)
        def attempt(*arguments: P.args, **options: P.kwargs) -> T | None:
            nonlocal has_warned
            try:
                return function(*arguments, **options)
            except (ImportError, AttributeError, LookupError, TypeError) as error:
                if not has_warned:
                    log.warning("With this version of Streamlit, %s (%s).", loss, error)
                has_warned = True
                return None

        return attempt

    return decorate


def _runtime() -> Any:
    from streamlit import runtime

    return runtime.get_instance() if runtime.exists() else None


@_optional("the work of a closed tab runs to its end")
def current_session_id() -> str | None:
    """The session whose script is running, or None outside a server."""
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    context = get_script_run_ctx(suppress_warning=True)
    return context.session_id if context and _runtime() else None


@_optional("the work of a closed tab runs to its end")
def is_connected(session: str) -> bool | None:
    server = _runtime()
    return server and server.is_active_session(session)


@_optional("stopping the server waits for the running searches")
def is_stopping() -> bool:
    server = _runtime()
    return server is not None and server.state.name in ("STOPPING", "STOPPED")


@_optional("the memory of a closed tab is released late")
def close_sessions(sessions: list[str]) -> None:
    """Streamlit itself drops a disconnected session only when another tab closes."""
    server = _runtime()
    if server is None:
        return
    close, is_active = server.close_session, server.is_active_session

    def close_on_event_loop() -> None:
        for session in sessions:
            if not is_active(session):
                close(session)

    loop = server.stopped.get_loop()
    if not loop.is_closed():
        loop.call_soon_threadsafe(close_on_event_loop)


@_optional("only the browser checks the size of an upload")
def limit_uploads(megabytes: int) -> None:
    from streamlit import config

    config.set_option("server.maxUploadSize", megabytes)


@_optional("it may ask a web service for this machine's address")
def forbid_address_lookup() -> None:
    """No option keeps Streamlit from asking a web service when a foreign page connects."""
    from streamlit import net_util

    net_util.get_external_ip = lambda: None  # type: ignore[assignment]

"""The one rule for widgets: the state holds each value, and the server never writes to a widget.

A browser sends the values of all its widgets with every rerun, also from a closed popover and
from before the last answer. So a widget whose value was changed by other means, or which now edits
another file or experiment, is replaced by one with a new key. Then a value that differs from the
widget's last one is always the user's edit, and an old value reaches nothing.
"""

from __future__ import annotations

import secrets
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import streamlit as st

Store = Callable[[Any], object]  # takes a widget's new value
Subject = Callable[[], object]  # gives the file, graph or experiment that is being edited now


def _no_subject() -> None:
    return None


def _unchanged(value: Any) -> Any:
    return value


@dataclass
class _Widget:
    key: str
    subject: object
    value: Any  # as the state holds it
    sent: Any  # as the browser last sent it
    of: Subject = _no_subject
    store: Store = _unchanged
    read: Callable[[Any], Any] = _unchanged

    @property
    def is_edited(self) -> bool:
        return self.key in st.session_state and st.session_state[self.key] != self.sent


def binding(
    name: str,
    value: Any,
    store: Store,
    *,
    of: Subject = _no_subject,
    default: str | None = "value",
    among: Iterable[Any] | None = None,
    read: Callable[[Any], Any] = _unchanged,
    empty: Any = None,
) -> dict[str, Any]:
    """Arguments that make a widget show `value` and hand each edit to `store`.

    An edit is dropped if `of()` has changed since the widget was drawn. The widget gets the value
    as its index `among` the options, or else under the argument that `default` names. An uploader
    has no such argument and starts `empty`. `read` converts what the widget sends.
    """
    widget = _widgets().get(name)
    if widget and widget.is_edited:  # a newer rerun cut its callback short
        take_edits()
        st.rerun()
    subject = of()
    is_alive = widget is not None and widget.key in st.session_state
    if not widget or not is_alive or (widget.subject, widget.value) != (subject, value):
        widget = _Widget(_new_key(name), subject, value, value if default else empty)
        _widgets()[name] = widget
    widget.of, widget.store, widget.read = of, store, read
    arguments: dict[str, Any] = {"key": widget.key, "on_change": take_edits}
    if among is not None:
        arguments["index"] = None if value is None else list(among).index(value)
    elif default:
        arguments[default] = value
    return arguments


def action(name: str, do: Callable[[], object], *, of: Subject = _no_subject) -> dict[str, Any]:
    """Arguments for a button. It acts after earlier edits, and only on what it was drawn for."""
    subject, widget = of(), _widgets().get(name)
    if not widget or widget.subject != subject:
        key = name if of is _no_subject else _new_key(name)
        widget = _widgets()[name] = _Widget(key, subject, None, None)

    def press() -> None:
        take_edits()
        if of() == subject:
            do()

    return {"key": widget.key, "on_click": press}


def take_edits() -> None:
    """Store every edit that has arrived and has not been stored yet."""
    for widget in list(_widgets().values()):
        if widget.store is not _unchanged and widget.is_edited:
            widget.sent = st.session_state[widget.key]
            widget.value = widget.read(widget.sent)
            if widget.of() == widget.subject:
                widget.store(widget.value)


def _widgets() -> dict[str, _Widget]:
    return st.session_state.setdefault("widgets", {})


def _new_key(name: str) -> str:
    """Random, because a tab also sends its old values to a server that has restarted."""
    return f"{name}--{secrets.token_hex(4)}"

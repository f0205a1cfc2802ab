"""The widgets of read options belong to one file. An edit for another file is dropped."""

from __future__ import annotations

from functools import partial
from typing import Any

from solver.ui.binding import Store, action, binding
from solver.ui.session import Session


def chosen_file(session: Session) -> object:
    return session.choice.content, session.choice.read_options.get("part")


def option_binding(
    session: Session, name: str, value: Any, store: Store, **how: Any
) -> dict[str, Any]:
    return binding(name, value, store, of=partial(chosen_file, session), **how)


def option_action(session: Session, name: str, **options: Any) -> dict[str, Any]:
    """Arguments for a button that sets read options. Its meaning may depend on the vertex table."""

    def files() -> object:
        return chosen_file(session), session.choice.read_options.get("vertices")

    return action(name, partial(session.choose_read_options, **options), of=files)

"""The chosen rule, view and graph. The address names them, and a page switch keeps them."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import asdict, dataclass, replace

import streamlit as st

from solver.algorithms.declaration import Event
from solver.algorithms.family import PREFIX, RULES, family_member, in_usual_order
from solver.text import excerpt
from solver.ui.server.visitors import kept

VIEWS = {"play": "Play", "race": "Race", "trap": "Find a trap"}
LOADED = "loaded"
STAGE_SAMPLES = ("diamond", "trap", "classroom", "florentine")
_EVENTS = {rule.name.removeprefix(PREFIX): Event(bits) for bits, rule in enumerate(RULES)}
_ALLOWED: dict[str, Container[str]] = {
    "frees": _EVENTS,
    "view": VIEWS,
    "graph": (*STAGE_SAMPLES, LOADED),
}


@dataclass(frozen=True)
class Choice:
    """Each field is a parameter of the address, which omits the default view and graph."""

    frees: str = "drop"
    view: str = "play"
    graph: str = STAGE_SAMPLES[0]

    @property
    def algorithm(self) -> str:
        return PREFIX + self.frees

    @property
    def events(self) -> Event:
        return _EVENTS[self.frees]

    def with_address(self, address: Mapping[str, str]) -> tuple[Choice, str | None]:
        """As far as the address names a choice, and a message on what it names wrongly."""
        said = {name: address[name] for name in _ALLOWED if name in address}
        if "frees" in said:  # a plus that was typed into an address arrives as a space
            name = PREFIX + said["frees"].lower().replace(" ", "+").removeprefix(PREFIX)
            said["frees"] = in_usual_order(name).removeprefix(PREFIX)
        known = {name: value for name, value in said.items() if value in _ALLOWED[name]}
        wrong = [excerpt(f"{name}={address[name]}") for name in said if name not in known]
        problem = f"The address has {' and '.join(wrong)}, which this page does not offer."
        return replace(self, **known), problem if wrong else None


def _kept() -> dict[str, Choice]:
    return kept("rules_choice", lambda: {"choice": Choice()})


def current_choice() -> tuple[Choice, str | None]:
    """As the address names it, or else as it was left. Also a message on a wrong address."""
    address = st.query_params.to_dict()
    before = Choice() if "frees" in address else _kept()["choice"]
    choice, problem = before.with_address(address)
    _keep(choice)
    return choice, problem


def choose(**changes: str) -> None:
    _keep(replace(_kept()["choice"], **changes))


def choose_events(events: Event) -> None:
    choose(frees=family_member(events).name.removeprefix(PREFIX))


def switch(event: Event, is_on: bool) -> None:
    events = _kept()["choice"].events
    choose_events(events | event if is_on else events & ~event)


def _keep(choice: Choice) -> None:
    """Change the address at most once, since each change is an entry in the browser's history."""
    _kept()["choice"] = choice
    address = {name: value for name, value in st.query_params.items() if name not in _ALLOWED}
    address |= {
        name: value
        for name, value in asdict(choice).items()
        if name == "frees" or value != getattr(Choice, name)
    }
    if address != st.query_params.to_dict():
        st.query_params.from_dict(address)

"""The chosen rule, view and graph. The address names them, and a page switch keeps them."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace

import streamlit as st

from solver.algorithms.declaration import Event
from solver.algorithms.family import PREFIX, RULES, family_member, in_usual_order
from solver.algorithms.settings import SEED
from solver.formats.spec import LARGEST_SEED
from solver.text import excerpt
from solver.ui.server.visitors import visitor_state

VIEWS = {"play": "Play", "race": "Race", "trap": "Find a trap", "start": "Find a start"}
LOADED = "loaded"
ANY_OTHER = "any"
ECHO_SECONDS = 5.0  # how long a slow browser may still send an address that was replaced
STAGE_SAMPLES = ("diamond", "trap", "classroom", "florentine")
_EVENTS = {rule.name.removeprefix(PREFIX): Event(bits) for bits, rule in enumerate(RULES)}
_ALLOWED: dict[str, Callable[[str], object]] = {
    "frees": lambda value: value in _EVENTS,
    "view": lambda value: value in VIEWS,
    "graph": lambda value: value in (*STAGE_SAMPLES, LOADED),
    "rival": lambda value: value in (*_EVENTS, ANY_OTHER),
    "seed": lambda value: re.fullmatch(r"[0-9]{1,20}", value) and int(value) <= LARGEST_SEED,
}


@dataclass(frozen=True)
class Choice:
    """Each field is a parameter of the address, which omits all defaults but the rule."""

    frees: str = "drop"
    view: str = "play"
    graph: str = STAGE_SAMPLES[0]
    rival: str = ""  # in a trap; until one is chosen, the usual one
    seed: str = str(SEED.default)

    @property
    def algorithm(self) -> str:
        return PREFIX + self.frees

    @property
    def events(self) -> Event:
        return _EVENTS[self.frees]

    def with_address(self, address: Mapping[str, str]) -> tuple[Choice, str | None]:
        """As far as the address names a choice, and a message on what it names wrongly."""
        said = {name: address[name] for name in _ALLOWED if name in address}
        for field in said.keys() & {"frees", "rival"}:  # a typed plus arrives as a space
            name = PREFIX + said[field].lower().replace(" ", "+").removeprefix(PREFIX)
            said[field] = in_usual_order(name).removeprefix(PREFIX)
        known = {name: value for name, value in said.items() if _ALLOWED[name](value)}
        wrong = [excerpt(f"{name}={address[name]}") for name in said if name not in known]
        problem = f"This page does not know {' and '.join(wrong)} in the address."
        return replace(self, **known), problem if wrong else None


def _kept() -> dict[str, Choice]:
    return visitor_state("rules_choice", lambda: {"choice": Choice()})


def chosen() -> Choice:
    """For a callback, which must act on the edits that came with it."""
    return _kept()["choice"]


def _replaced() -> dict[Choice, float]:
    """The choices that this tab has just left, and when."""
    left, now = st.session_state.get("rules_left", {}), time.monotonic()
    st.session_state.rules_left = {each: at for each, at in left.items() if now - at < ECHO_SECONDS}
    return st.session_state.rules_left


def current_choice() -> tuple[Choice, str | None]:
    """As the address names it, or else as it was left. Also a message on a wrong address."""
    address = st.query_params.to_dict()
    before = Choice() if "frees" in address else chosen()
    choice, problem = before.with_address(address)
    if choice in _replaced():
        choice = chosen()
    _keep(choice)
    return choice, problem


def choose(**changes: str) -> None:
    _replaced()[chosen()] = time.monotonic()
    _keep(replace(chosen(), **changes))


def choose_events(events: Event) -> None:
    choose(frees=family_member(events).name.removeprefix(PREFIX))


def switch(event: Event, is_on: bool) -> None:
    events = chosen().events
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

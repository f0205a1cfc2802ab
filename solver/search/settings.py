"""The declared settings besides L, k and the seed, as one checked mapping with defaults."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from solver.algorithms import SETTINGS
from solver.algorithms.settings import DEPTH, DRAWS, SEED
from solver.errors import InputError
from solver.setting import Setting, whole_number
from solver.text import excerpt

_IN_THE_PAPER = {DEPTH.name, DRAWS.name, SEED.name}


def other_settings() -> dict[str, Setting]:
    """By name, those that are not in the paper's Algorithms 1 and 2."""
    return {each.name: each for each in SETTINGS if each.name not in _IN_THE_PAPER}


def checked_value(setting: Setting, value: object) -> Any:
    """A program, unlike a form, must give a whole number as an int."""
    if isinstance(setting.default, float):
        return setting.checked(value)
    return whole_number(setting.subject or setting.name, value, setting.minimum, setting.maximum)


class Settings(Mapping[str, Any]):
    """A setting that is not given, or is None, has its default. `changed` holds the others."""

    def __init__(self, given: Mapping[str, object] | None = None) -> None:
        declared, given = other_settings(), given or {}
        if unknown := [name for name in given if name not in declared]:
            known = ", ".join(each.name for each in SETTINGS)
            raise InputError(f"There is no setting {excerpt(unknown[0])}. Choose from {known}.")
        self.changed: dict[str, Any] = {
            name: value
            for name, each in declared.items()
            if given.get(name) is not None
            and (value := checked_value(each, given[name])) != each.default
        }

    def __getitem__(self, name: str) -> Any:
        return self.changed.get(name, other_settings()[name].default)

    def __iter__(self) -> Iterator[str]:
        return iter(other_settings())

    def __len__(self) -> int:
        return len(other_settings())

    def __hash__(self) -> int:
        return hash(tuple(self.changed.items()))

    def __repr__(self) -> str:
        return repr(dict(self))

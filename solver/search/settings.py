"""The declared settings besides L, k and the seed, as one checked mapping with defaults."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from solver.algorithms import SETTINGS
from solver.algorithms.settings import DEPTH, DRAWS, SEED
from solver.errors import InputError
from solver.setting import Setting, whole_number
from solver.text import excerpt


def other_settings() -> dict[str, Setting]:
    """By name, those that are not in the paper's Algorithms 1 and 2."""
    return {each.name: each for each in SETTINGS if each not in (DEPTH, DRAWS, SEED)}


def checked_value(setting: Setting, value: object) -> Any:
    """A program, unlike a form, must give a whole number as an int."""
    if isinstance(setting.default, float):
        return setting.checked(value)
    return whole_number(setting.subject or setting.name, value, setting.minimum, setting.maximum)


class Settings(Mapping[str, Any]):
    """A setting that is not given, or is None, has its default."""

    def __init__(self, given: Mapping[str, object] | None = None) -> None:
        declared = other_settings()
        self._values = {name: each.default for name, each in declared.items()}
        for name, value in (given or {}).items():
            if name not in declared:
                known = ", ".join(each.name for each in SETTINGS)
                raise InputError(f"There is no setting {excerpt(name)}. Choose from {known}.")
            if value is not None:
                self._values[name] = checked_value(declared[name], value)

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(tuple(self._values.items()))

    def __repr__(self) -> str:
        return repr(self._values)

    @property
    def changed(self) -> dict[str, Any]:
        """Those that are not at their default."""
        return {name: v for name, v in self.items() if v != other_settings()[name].default}

"""A number that the user chooses. Its flag, widget and stored field are derived from this."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Integral

from solver.errors import InputError


@dataclass(frozen=True)
class Setting:
    """The number is whole or not, as its default is."""

    name: str  # of the argument, the flag and the stored field
    label: str  # of the widget
    default: int | float
    minimum: int | float
    maximum: int | float
    help: str
    subject: str = ""  # what a message calls it, if not by its name

    @property
    def flag(self) -> str:
        return f"-{self.name}" if len(self.name) == 1 else f"--{self.name}"


def whole_number(name: str, value: object, low: float, high: float) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high:,}, not {value!r}.")
    return int(value)

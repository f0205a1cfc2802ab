"""A number that the user chooses. Its flag, widget and stored field are derived from this."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Integral, Real

from solver.errors import InputError
from solver.text import excerpt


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

    def checked(self, value: object) -> int | float:
        """The value, or InputError if it is out of range. A float such as 1e6 counts as whole."""
        whole = isinstance(self.default, int)
        if isinstance(value, Real) and not isinstance(value, bool):
            number = int(value) if isinstance(value, Integral) else float(value)
            if self.minimum <= number <= self.maximum and not (whole and number % 1):
                return int(number) if whole else float(number)
        raise InputError(
            f"{self.subject or self.name} must be a {'whole ' if whole else ''}number "
            f"from {self.minimum:,} to {self.maximum:,}, not {excerpt(value)}."
        )


def whole_number(name: str, value: object, low: float, high: float) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} must be a whole number from {low} to {high:,}, not {value!r}.")
    return int(value)

"""The one exception that bad input raises, and messages that refer to an option."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple


class Option(NamedTuple):
    name: str  # of the argument of `solver.load`
    value: str = ""  # to give it, as on the command line


class Message(str):
    """Text that knows which options it refers to. As plain text it names them by their flags.

    `+` keeps the options, but an f-string does not.
    """

    parts: tuple[str | Option, ...]

    def __new__(cls, *pieces: str | Option) -> Message:
        parts = tuple(part for piece in pieces for part in getattr(piece, "parts", [piece]))
        message = super().__new__(cls, _joined(parts, _as_flag))
        message.parts = parts
        return message

    def __add__(self, other: str) -> Message:
        return _kind_of(self, other)(self, other)

    def __radd__(self, other: str) -> Message:
        return _kind_of(other, self)(other, self)

    @property
    def options(self) -> list[str]:
        return [part.name for part in self.parts if isinstance(part, Option)]

    def naming(self, name_option: Callable[[Option], str]) -> str:
        """The text, with a front end's own name for each option."""
        return _joined(self.parts, name_option)


class WarningNote(Message):
    """A note which says that the graph may not be the one that the user meant.

    A reader adds it to the notes like any other, and it then is one of `Graph.warnings` too.
    """


def _kind_of(*pieces: str) -> type[Message]:
    return WarningNote if any(isinstance(piece, WarningNote) for piece in pieces) else Message


def _as_flag(option: Option) -> str:
    return f"--{option.name.replace('_', '-')} {option.value}".strip()


def _joined(parts: tuple[str | Option, ...], name: Callable[[Option], str]) -> str:
    return "".join(f" ({name(part)})" if isinstance(part, Option) else part for part in parts)


def with_option_hint(sentence: str, option: str, value: str = "") -> Message:
    """End a sentence with the option that helps, as in "Choose two columns (--columns)."."""
    return Message(sentence, Option(option, value), ".")


class InputError(ValueError):
    """A file, graph or setting cannot be used. The message names the cause, for the user.

    Example:
        >>> try:
        ...     solver.solve(solver.sample("trap"), L=0)
        ... except solver.InputError as error:
        ...     print(error)
        L must be a whole number from 1 to 1,000,000,000, not 0.
    """

    # A `graphs.preview.Preview` of the table, if choosing among its columns could help.
    preview: Any = None

    @property
    def message(self) -> Message:
        return Message(*(each if isinstance(each, str) else str(each) for each in self.args))


class InputWarning(UserWarning):
    """A graph was read, but it may not be the one that was meant. See `Graph.warnings`.

    Example:
        >>> import warnings
        >>> with warnings.catch_warnings(action="error", category=solver.InputWarning):
        ...     solver.load([("a", "b", 0.0), ("b", "c", 0.7)])  # doctest: +ELLIPSIS
        Traceback (most recent call last):
        solver.errors.InputWarning: Pairs with the value 0 became edges. ...
    """

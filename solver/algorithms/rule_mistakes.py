"""Mistakes in a rule that the user wrote in Python, each told with the user's own line."""

from __future__ import annotations

import inspect
import linecache
import re
import sys
import sysconfig
import traceback
from collections.abc import Callable
from contextlib import suppress
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

from solver.errors import InputError
from solver.text import excerpt

MEMORY_METHODS = {"__init__": ("graph",), "moved": ("left", "entered"), "allowed": ("vertex",)}
METHODS = MEMORY_METHODS | {"choose": ("moves", "random")}
_LIBRARIES = (
    *(Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")),
    Path(__file__).parents[1],
)


class Place(NamedTuple):
    file: str
    line: int


def check_rule_class(given: Any) -> None:
    """Raise unless this is a class whose methods can be called as the engine calls them."""
    if inspect.isroutine(given) or isinstance(given, partial):
        wanted = ", ".join(map(_heading, MEMORY_METHODS))
        cause = (
            f"A rule is not a function, but a class with the methods {wanted}, "
            f"or with {_heading('choose')}."
        )
        raise _mistake(cause, _place_of_call())
    if not isinstance(given, type):
        name = type(given).__name__
        cause = f"Pass the class {name} itself, not {name}(...): each round makes its own instance."
        raise _mistake(cause, _place_of_call())
    methods = methods_of(given)
    for name in methods if "choose" in methods else MEMORY_METHODS:
        if name not in methods:
            raise _missing(given, name)
        _check_method(given, name)


def methods_of(rule_class: type) -> list[str]:
    """Those of `METHODS` that the class has.

    Beside `allowed`, a `choose` may be a helper of the class itself. Its parameters tell.
    """
    found = {name: getattr(rule_class, name, None) for name in METHODS}
    found = {name: m for name, m in found.items() if callable(m) and m is not object.__init__}
    if {"allowed", "choose"} <= set(found):
        parameters = inspect.signature(found["choose"]).parameters  # type: ignore[arg-type]
        if not set(METHODS["choose"]) <= set(parameters):
            del found["choose"]
    return list(found)


def is_meant_as_rule(given: object) -> bool:
    return callable(given) or any(hasattr(given, name) for name in ("moved", "allowed", "choose"))


def _heading(name: str) -> str:
    return f"{name}({', '.join(('self', *METHODS[name]))})"


def _missing(rule_class: type, name: str) -> InputError:
    cause = f"{rule_class.__name__} has no method {_heading(name)}."
    others = [each for each in _functions(rule_class) if each not in METHODS]
    if get_close_matches("choose", others, 1) and not hasattr(rule_class, "allowed"):
        name, cause = "choose", f"{rule_class.__name__} has no method {_heading('choose')}."
    if close := get_close_matches(name, others, 1):
        place = _place_of_method(rule_class, close[0])
        return _mistake(f"{cause} Is {close[0]} a misspelling of it?", place)
    return _mistake(cause, _place_of_class(rule_class))


def _check_method(rule_class: type, name: str) -> None:
    method, wanted = getattr(rule_class, name), METHODS[name]
    if not inspect.isfunction(inspect.getattr_static(rule_class, name, None)):
        return  # such as a static method, which the first call will check
    subject, place = f"{rule_class.__name__}.{name}", _place_of_method(rule_class, name)
    signature = inspect.signature(method)
    try:
        signature.bind("self", *wanted)
    except TypeError:
        cause = f"{subject} has the wrong parameters. Write def {_heading(name)}."
        raise _mistake(cause, place) from None
    given = list(signature.parameters)[1:]
    if any(each in wanted and each != right for each, right in zip(given, wanted, strict=False)):
        cause = f"{subject} has its parameters in the wrong order. Write def {_heading(name)}."
        raise _mistake(cause, place)
    if inspect.isgeneratorfunction(method) or inspect.iscoroutinefunction(method):
        raise _mistake(f"{subject} would never run, since it uses yield or async.", place)


def raised_in(rule_class: type, name: str, error: BaseException) -> InputError:
    """For an exception that came out of a method. It points at the user's innermost line."""
    frames = traceback.walk_tb(error.__traceback__)
    places = [Place(frame.f_code.co_filename, line) for frame, line in frames][1:]
    own = [place for place in places if not _is_library(place.file)] or places[:1]
    what = f"{type(error).__name__}: {error}".removesuffix(": ").removesuffix(".")
    if "mappingproxy" in what or "Frozen graph" in what:
        what += ". The graph is read-only, so keep the rule's own notes in self"
    place = own[-1] if own else _place_of_method(rule_class, name)
    return _mistake(f"{rule_class.__name__}.{name} raised {what}.", place)


def wrong_answer(rule: Any, label: object, answer: object) -> InputError:
    """For an answer of `allowed` that is neither True nor False."""
    shown = repr(answer) if isinstance(answer, int | None) else f"a {type(answer).__name__}"
    cause = (
        f"{type(rule).__name__}.allowed({label!r}) returned {shown}, "
        "but it must return True or False for that one vertex."
    )
    hint = " Is a return missing?" if answer is None else ""
    place = _place_of_return(lambda: rule.allowed(label), type(answer))
    return _mistake(cause + hint, place or _place_of_method(type(rule), "allowed"))


def illegal_move(rule: Any, answer: object, *arguments: object) -> InputError:
    """For an answer of `choose` that is not one of the moves that it was given."""
    cause = (
        f"{type(rule).__name__}.choose returned {excerpt(answer)}, which is not a possible move in "
        "this step. It must return one move from moves.adds, moves.swaps or moves.drops."
    )
    hint = " Is a return missing?" if answer is None else ""
    place = _place_of_return(lambda: rule.choose(*arguments), type(answer))
    return _mistake(cause + hint, place or _place_of_method(type(rule), "choose"))


def not_repeatable(rule_class: type, round: int, step: int) -> InputError:
    cause = (
        f"{rule_class.__name__} is not repeatable: in a replay of round {round:,} it answered "
        f"differently at step {step:,} than in the run, so the run's steps cannot be shown or "
        "measured. Keep all of its state in self, made anew in __init__, and not in the class or "
        "in variables outside it. For chance, use self.random = random.Random(1)."
    )
    return _mistake(cause, _place_of_class(rule_class))


def _mistake(cause: str, place: Place | None) -> InputError:
    if place is None:
        return InputError(cause)
    is_cell = "ipykernel_" in place.file or place.file.startswith("<ipython-input")
    where = f"line {place.line} of {'its cell' if is_cell else place.file}"
    text = linecache.getline(*place).strip()
    return InputError(f"{cause}\nSee {where}" + (f":\n    {text}" if text else "."))


def _is_library(file: str) -> bool:
    return any(map(Path(file).is_relative_to, _LIBRARIES))


def _functions(rule_class: type) -> dict[str, Any]:
    return dict(inspect.getmembers(rule_class, inspect.isfunction))


def _place_of_method(rule_class: type, name: str) -> Place | None:
    code = getattr(inspect.unwrap(getattr(rule_class, name, len)), "__code__", None)
    return Place(code.co_filename, code.co_firstlineno) if code else _place_of_class(rule_class)


def _place_of_class(rule_class: type) -> Place | None:
    """`inspect` cannot find a class in a notebook's cell, so look upwards from its methods."""
    heading = re.compile(rf"\s*class\s+{re.escape(rule_class.__name__)}\b")
    for code in (each.__code__ for each in vars(rule_class).values() if inspect.isfunction(each)):
        for line in range(code.co_firstlineno, 0, -1):
            if heading.match(linecache.getline(code.co_filename, line)):
                return Place(code.co_filename, line)
    with suppress(OSError, TypeError):
        return Place(inspect.getfile(rule_class), inspect.getsourcelines(rule_class)[1])
    return _place_of_call()


def _place_of_call() -> Place | None:
    for frame, line in traceback.walk_stack(inspect.currentframe()):
        file = frame.f_code.co_filename
        if not _is_library(file) and file != "<string>":  # a dataclass's __init__
            return Place(file, line)
    return None


def _place_of_return(call: Callable[[], object], kind: type) -> Place | None:
    """A returned value does not tell its line, so make the call again and watch it."""
    caller, places = call.__code__, []

    def watch(frame: FrameType, event: str, value: object) -> None:
        is_the_method = frame.f_back is not None and frame.f_back.f_code is caller
        if event == "return" and is_the_method and type(value) is kind:
            places.append(Place(frame.f_code.co_filename, frame.f_lineno))

    previous = sys.getprofile()
    sys.setprofile(watch)
    try:
        with suppress(Exception):
            call()
    finally:
        sys.setprofile(previous)
    return next((place for place in places if not _is_library(place.file)), None)

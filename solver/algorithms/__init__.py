"""The algorithms as data. Each file here that has a list `DECLARED` adds to `ALGORITHMS`."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from solver.algorithms.declaration import Algorithm
from solver.algorithms.family import EVENT_NAMES, FAMILY, PREFIX, in_usual_order
from solver.algorithms.python_rule import PythonRuleName, name_of_class
from solver.algorithms.rule_mistakes import check_rule_class, is_meant_as_rule
from solver.algorithms.settings import DEPTH, PATIENCE, SEED
from solver.errors import InputError


def find_algorithms() -> dict[str, Algorithm]:
    modules = [import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__)]
    declared = [each for module in modules for each in getattr(module, "DECLARED", ())]
    by_name = {each.name: each for each in sorted(declared, key=lambda each: each.position)}
    if len(by_name) < len(declared):
        raise ValueError("Two algorithms are declared under one name.")
    return by_name


# Those that lists offer. The members of `FAMILY` work too, wherever an algorithm is named.
ALGORITHMS = find_algorithms()
# The settings that only some algorithms read, and then all that decide a round's moves.
OWN_SETTINGS = tuple(dict.fromkeys(each for a in ALGORITHMS.values() for each in a.settings))
SETTINGS = (DEPTH, *OWN_SETTINGS, SEED, PATIENCE)


def algorithm_named(name: Any) -> Algorithm:
    """The algorithm of a name, or of a class that is a rule written in Python."""
    if isinstance(name, PythonRuleName):
        return name.algorithm
    if is_meant_as_rule(name):
        check_rule_class(name)
        return name_of_class(name).algorithm
    known = in_usual_order(str(name).lower())
    if algorithm := ALGORITHMS.get(known) or FAMILY.get(known):
        return algorithm
    raise InputError(f"There is no algorithm {name!r}. Choose from {names_text()}.")


def names_text() -> str:
    events = ", ".join(EVENT_NAMES.values())
    return (
        f"{', '.join(ALGORITHMS)}, or a rule such as {PREFIX}add+drop, which joins any of {events} "
        f"or is {PREFIX}none, and may end in +bms"
    )


def titles_with(*names: str) -> dict[str, str]:
    """The titles of the listed algorithms and of these, by name."""
    return {name: algorithm_named(name).title for name in (*ALGORITHMS, *names)}

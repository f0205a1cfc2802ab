"""The algorithms. Each file here that has a list `DECLARED` adds to `ALGORITHMS`."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from solver.algorithms.declaration import Algorithm
from solver.algorithms.family import EVENT_NAMES, FAMILY, PREFIX, in_usual_order
from solver.algorithms.python_rule import PythonRuleName, name_of_class
from solver.algorithms.rule_mistakes import check_rule_class, is_meant_as_rule
from solver.algorithms.settings import ADDITIONS, DEPTH, SEED
from solver.errors import InputError
from solver.setting import Setting

# Those that lists offer, the paper's first. The members of `FAMILY` can be named too.
ALGORITHMS: dict[str, Algorithm] = {}
# The settings that only some algorithms read, and then all that decide a round's moves.
OWN_SETTINGS: list[Setting] = []
SETTINGS: list[Setting] = []


def find_algorithms() -> None:
    """Fill the three lists above from the files of this package."""
    modules = [import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__)]
    declared = [each for module in modules for each in getattr(module, "DECLARED", ())]
    declared.sort(key=lambda each: each.position)
    own = list(dict.fromkeys(setting for each in declared for setting in each.settings))
    settings = [DEPTH, *own, SEED, *ADDITIONS]
    for named in (declared, settings):
        if len({each.name for each in named}) < len(named):
            raise ValueError("Two algorithms, or two settings, are declared under one name.")
    ALGORITHMS.clear()
    ALGORITHMS.update({each.name: each for each in declared})
    OWN_SETTINGS[:], SETTINGS[:] = own, settings


find_algorithms()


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


def unread_settings(algorithm: Algorithm) -> set[str]:
    """The names of the settings that only other algorithms read."""
    return {each.name for each in OWN_SETTINGS if each not in algorithm.settings}


def names_text() -> str:
    events = ", ".join(EVENT_NAMES.values())
    return (
        f"{', '.join(ALGORITHMS)}, or a rule such as {PREFIX}add+drop, which joins any of {events} "
        f"or is {PREFIX}none, and may end in +bms"
    )


def titles_with(*names: str) -> dict[str, str]:
    """The titles of the listed algorithms and of these, by name."""
    return {name: algorithm_named(name).title for name in (*ALGORITHMS, *names)}

"""The algorithms as data. Each file here that has a list `DECLARED` adds to `ALGORITHMS`."""

from importlib import import_module
from pkgutil import iter_modules

from solver.algorithms.declaration import Algorithm
from solver.algorithms.settings import DEPTH, SEED


def find_algorithms() -> dict[str, Algorithm]:
    modules = [import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__)]
    declared = [each for module in modules for each in getattr(module, "DECLARED", ())]
    by_name = {each.name: each for each in sorted(declared, key=lambda each: each.position)}
    if len(by_name) < len(declared):
        raise ValueError("Two algorithms are declared under one name.")
    return by_name


ALGORITHMS = find_algorithms()
# The settings that only some algorithms read, and then all that decide a round's moves.
OWN_SETTINGS = tuple(dict.fromkeys(each for a in ALGORITHMS.values() for each in a.settings))
SETTINGS = (DEPTH, *OWN_SETTINGS, SEED)

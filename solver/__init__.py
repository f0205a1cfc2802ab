"""Clique Lab: local search for the maximum weight clique problem.

The names in `__all__` are the public interface; the subpackages may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from solver.api import exact, solve
    from solver.errors import InputError
    from solver.graphs.graph import Graph
    from solver.graphs.loading import load
    from solver.search.exact.proving import Proof
    from solver.search.result import Result

__all__ = ["Graph", "InputError", "Proof", "Result", "exact", "load", "solve"]

# Imported on first use, so that `cliquelab info` and `--help` need not wait for numba.
_HOMES = {
    "Graph": "solver.graphs.graph",
    "InputError": "solver.errors",
    "Proof": "solver.search.exact.proving",
    "Result": "solver.search.result",
    "exact": "solver.api",
    "load": "solver.graphs.loading",
    "solve": "solver.api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'solver' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__

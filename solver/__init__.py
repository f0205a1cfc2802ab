"""Clique Lab: local search for the maximum weight clique problem.

The names in `__all__` are the public interface; the subpackages may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from solver.hooks import Hooks

if TYPE_CHECKING:
    from solver import show
    from solver.api import compare, exact, sample, solve
    from solver.errors import InputError, InputWarning
    from solver.experiments.comparison import Comparison, load_results
    from solver.formats.inputs import load
    from solver.graphs.generators import generate
    from solver.graphs.graph import Graph
    from solver.proof.result import Proof
    from solver.search.result import Result, load_run

__version__ = "0.1.0"

__all__ = [
    "Comparison",
    "Graph",
    "InputError",
    "InputWarning",
    "Proof",
    "Result",
    "compare",
    "exact",
    "generate",
    "load",
    "load_results",
    "load_run",
    "sample",
    "show",
    "solve",
]

# Imported on first use, so that `cliquelab info` and `--help` need not wait for numba.
_HOMES = {
    "Comparison": "solver.experiments.comparison",
    "Graph": "solver.graphs.graph",
    "InputError": "solver.errors",
    "InputWarning": "solver.errors",
    "Proof": "solver.proof.result",
    "Result": "solver.search.result",
    "compare": "solver.api",
    "exact": "solver.api",
    "generate": "solver.graphs.generators",
    "load": "solver.formats.inputs",
    "load_results": "solver.experiments.comparison",
    "load_run": "solver.search.result",
    "sample": "solver.api",
    "solve": "solver.api",
}

Hooks.as_graph = lambda *given: import_module("solver.formats.inputs").as_graph(*given)
Hooks.render_html = lambda shown: import_module("solver.views.notebook.cards").card(shown)


def __getattr__(name: str) -> Any:
    if name == "show":
        return import_module("solver.show")
    if name not in _HOMES:
        raise AttributeError(f"module 'solver' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__

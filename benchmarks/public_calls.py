"""Measurements that `Side.call` runs in any commit. They use only the public names of `solver`.

Arguments and results are plain Python values. A graph is given as `graphs.spec` describes it.
"""

import inspect
import pickle
import sys
from functools import lru_cache
from typing import Any

import solver

# The name of the function of `solver` that makes the graph, its argument, and its options.
GraphSpec = tuple[str, str, tuple[tuple[str, Any], ...]]


@lru_cache(maxsize=1)
def graph_of(spec: GraphSpec) -> solver.Graph:
    function, argument, options = spec
    return getattr(solver, function)(argument, **dict(options))


def steps_per_second(spec: GraphSpec, algorithm: str, cutoff: float) -> float:
    result = solver.solve(graph_of(spec), algorithm, cutoff=cutoff)
    return result.steps / result.seconds


def proof(spec: GraphSpec, cutoff: float, threads: int = 1) -> tuple[float, float, bool]:
    """The seconds taken, the best weight, and whether it is proven."""
    has_threads = "threads" in inspect.signature(solver.exact).parameters  # not in every commit
    options: dict[str, Any] = {"threads": threads} if has_threads else {}
    found = solver.exact(graph_of(spec), cutoff=cutoff, **options)
    return found.seconds, found.weight, found.proven


def top_cliques(spec: GraphSpec, top: int, cutoff: float) -> tuple[float, bool]:
    """The seconds taken, and whether the list is proven."""
    found = solver.exact(graph_of(spec), top=top, cutoff=cutoff)
    return found.seconds, found.cliques_proven


def _serve() -> None:
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    while sys.stdin.buffer.peek():  # type: ignore[union-attr]
        name, arguments = pickle.load(sys.stdin.buffer)
        pickle.dump(globals()[name](*arguments), answers)
        answers.flush()


if __name__ == "__main__":
    _serve()

"""The functions that programs call."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterable, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING

from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.search.parameters import Parameters, start_labels
from solver.search.result import Result
from solver.search.run import OnProgress, run_search

if TYPE_CHECKING:
    import networkx as nx

    from solver.experiments.comparison import Comparison
    from solver.proof.proving import Proof, ProofProgress


def solve(
    graph: Graph | nx.Graph,
    algorithm: str = Parameters.algorithm,
    *,
    L: int = Parameters.L,
    k: int = Parameters.k,
    tenure: int = Parameters.tenure,
    cutoff: float | None = None,
    seed: int = Parameters.seed,
    rounds: int | None = None,
    steps: int | None = None,
    target: float | Decimal | None = None,
    start: Iterable[Hashable] | None = None,
    threads: int = 1,
    engine: str = "auto",
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
) -> Result:
    """Search for a clique of maximum weight, and return the best one found.

    graph: from `solver.load`, or a networkx graph with a "weight" on its nodes (left unchanged).
    algorithm: "plain", "lcc", "lscc", "lscc+bms", "mnts" or "mnts+bms".
    L, k: the steps in a round, and the swaps that BMS draws in a step.
    tenure: for MN/TS, the least number of steps that a vertex is tabu after it has left.
    cutoff, rounds, steps, target: the run ends at the first of these limits. With none of the
        first three, the cutoff is 0.5 s. It counts search only, never loading or compiling.
    start: the labels of a clique that replaces the first round's random construction.
    threads: how many rounds run at once. A budget of `steps` always uses one thread.
    engine: "reference", "dense" or "sparse". All make the same moves.
    progress: called about ten times a second with `weight`, `steps`, `rounds` and `seconds`.
    cancel: set it from another thread to get the result so far.

    Raises `InputError`, naming the cause, for a graph or setting that cannot be used.
    """
    parameters = Parameters(
        algorithm, L, k, seed, cutoff, rounds, steps, target, start_labels(start), threads, tenure
    )
    return run_search(as_graph(graph), parameters, engine=engine, progress=progress, cancel=cancel)


def exact(
    graph: Graph | nx.Graph,
    *,
    cutoff: float | None = None,
    progress: Callable[[ProofProgress], object] | None = None,
    cancel: threading.Event | None = None,
) -> Proof:
    """Find a clique of maximum weight by branch and bound, which can take exponential time.

    If `cutoff` (seconds; by default none) or `cancel` ends it early, the result has the best clique
    so far and an `upper_bound` that no clique exceeds. `proven` tells whether the two are equal.
    `progress` is called about ten times a second with `weight`, `upper_bound` and `seconds`.
    """
    from solver.proof.proving import prove

    return prove(as_graph(graph), cutoff=cutoff, progress=progress, cancel=cancel)


def compare(
    graphs: Graph | nx.Graph | list[Graph | nx.Graph] | Mapping[str, Graph | nx.Graph],
    algorithms: str | Iterable[str] = ("lcc", "lscc", "lscc+bms"),
    *,
    L: int | Iterable[int] = Parameters.L,
    k: int | Iterable[int] = Parameters.k,
    tenure: int = Parameters.tenure,
    seeds: int | Iterable[int] = 10,
    steps: int | None = None,
    cutoff: float | None = None,
    threads: int | None = None,
) -> Comparison:
    """Run graphs x algorithms x L x k x seeds, and test which setting does best on each graph.

    graphs: one, a list, or a dict that gives them names.
    seeds: the seeds themselves, or a number N for 1 to N.
    steps, cutoff: each run's budget. Give exactly one; steps give the same result on any machine.
    threads: how many runs go at once, by default one for each core.
    """
    from solver.experiments.comparison import Comparison
    from solver.experiments.experiment_file import plan_from
    from solver.experiments.runner import run_experiment

    varied = {"algorithms": algorithms, "L": L, "k": k, "seeds": seeds}
    settings = {name: _as_setting(value) for name, value in varied.items()}
    plan = plan_from(settings | {"tenure": tenure, "steps": steps, "cutoff": cutoff})
    return Comparison(run_experiment(plan, _by_name(graphs), threads=threads))


def sample(name: str) -> Graph:
    """One of the graphs that come with the app, such as "trap" or "karate"."""
    from solver.graphs.samples import load_sample

    return load_sample(name)


def _as_setting(value: object) -> object:
    """Ranges and arrays become the lists that an experiment file would hold."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else value


def _by_name(graphs: object) -> dict[str, Graph]:
    if isinstance(graphs, Mapping):
        return {str(name): as_graph(graph) for name, graph in graphs.items()}
    named: dict[str, Graph] = {}
    for graph in map(as_graph, graphs if isinstance(graphs, list | tuple) else [graphs]):
        if graph.name in named:
            raise InputError(f"Two graphs are called {graph.name!r}. Name them in a dict.")
        named[graph.name] = graph
    return named


def as_graph(graph: Graph | nx.Graph) -> Graph:
    return graph if isinstance(graph, Graph) else Graph.from_networkx(graph)

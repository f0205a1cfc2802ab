"""The functions that programs call."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING

from solver.algorithms.settings import TENURE
from solver.errors import InputError
from solver.formats.inputs import GraphLike, WeightsLike, as_graph
from solver.formats.objects import is_one_graph
from solver.graphs.graph import Graph
from solver.search.parameters import Parameters
from solver.search.result import Result
from solver.search.run import OnProgress, run_search
from solver.search.settings import Settings

if TYPE_CHECKING:
    from solver.experiments.comparison import Comparison
    from solver.proof.result import Proof, ProofProgress


def solve(
    graph: GraphLike,
    algorithm: str | type = Parameters.algorithm,
    *,
    L: int = Parameters.L,
    k: int = Parameters.k,
    tenure: int = int(TENURE.default),
    patience: int | None = None,
    noise: float = 0.0,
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
    weights: WeightsLike = "auto",
    threshold: float | None = None,
    **settings: float,
) -> Result:
    """Search for a clique of maximum weight.

    The run ends at the first of the limits `cutoff`, `rounds`, `steps` and `target`.

    Args:
        graph: A `Graph`, or any object that `load` converts. It is left unchanged.
        algorithm: The name of an algorithm, such as "lscc" or "frees:add+drop".
            `cliquelab solve --help` lists them all. Beyond the paper, it may be a class of your
            own with `choose(self, moves, random)`, or with `__init__(self, graph)`,
            `moved(self, left, entered)` and `allowed(self, vertex)`.
        L: The number of steps in a round, after which the search restarts.
        k: The number of Swaps that an algorithm with BMS samples in a step.
        tenure: For tabu search, the least number of steps that a vertex is tabu after leaving.
        patience: Beyond the paper: end a round after so many steps in a row that each led to a
            clique already seen in it. None or 0 is off.
        noise: Beyond the paper: the probability that a step is a random move.
        cutoff: Seconds of search, not counting loading and compiling. Without `rounds` or `steps`,
            the default is 0.5.
        seed: Decides every random choice.
        rounds: The most rounds to run.
        steps: The most steps to make. Such a run always uses one thread.
        target: Stop at a clique of this weight or more.
        start: The labels of a clique that replaces the first round's random construction.
        threads: How many rounds run at once.
        engine: "auto", "reference", "dense" or "sparse". All make the same moves.
        progress: Called about ten times a second with an object that has `weight`, `steps`,
            `rounds`, `seconds` and `compiling`.
        cancel: Set this event from another thread to get the result so far.
        weights: A scheme or the vertices' weights, as for `load`.
        threshold: Keep only the edges whose value is above this, as for `load`.
        **settings: Any other setting that an algorithm declares.

    Returns:
        A `Result` with the best clique found.

    Raises:
        InputError: The graph or a setting cannot be used.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", steps=100)
        >>> result.weight, result.clique
        (22, [2, 6, 7])
    """
    limits = {"cutoff": cutoff, "rounds": rounds, "steps": steps, "target": target}
    others = Settings({"tenure": tenure, "patience": patience, "noise": noise, **settings})
    parameters = Parameters(
        algorithm, L=L, k=k, seed=seed, start=start, threads=threads, others=others, **limits
    )
    graph = as_graph(graph, weights, threshold)
    return run_search(graph, parameters, engine=engine, progress=progress, cancel=cancel)


def exact(
    graph: GraphLike,
    *,
    top: int | None = None,
    include: Iterable[Hashable] | None = None,
    exclude: Iterable[Hashable] | None = None,
    cutoff: float | None = None,
    threads: int = 1,
    progress: Callable[[ProofProgress], object] | None = None,
    cancel: threading.Event | None = None,
    weights: WeightsLike = "auto",
    threshold: float | None = None,
) -> Proof:
    """Find a clique of maximum weight by branch and bound, which can take exponential time.

    Args:
        graph: A `Graph`, or any object that `load` converts. It is left unchanged.
        top: List so many of the heaviest maximal cliques in `Proof.cliques`, from 1 to 1,000.
        include: The labels of vertices that every clique must have.
        exclude: The labels of vertices to leave out, as if they were not in the graph.
        cutoff: The most seconds to spend. By default it runs until it has a proof.
        threads: How many threads share the search.
        progress: Called about ten times a second with an object that has `weight`, `upper_bound`,
            `fraction`, `seconds` and `compiling`.
        cancel: Set this event from another thread to get the result so far.
        weights: A scheme or the vertices' weights, as for `load`.
        threshold: Keep only the edges whose value is above this, as for `load`.

    Returns:
        A `Proof`. If it was ended early, it has the best clique so far and an `upper_bound` that no
        clique exceeds.

    Raises:
        InputError: The graph or a setting cannot be used, or `include` is no clique.

    Example:
        >>> proof = solver.exact(solver.sample("trap"))
        >>> proof.weight, proof.proven
        (22, True)
        >>> solver.exact(solver.sample("trap"), top=2, exclude=[7]).cliques[0].clique
        [2, 4, 5]
    """
    from solver.proof.query import best_cliques

    graph = as_graph(graph, weights, threshold)
    return best_cliques(
        graph,
        top=top,
        include=include,
        exclude=exclude,
        cutoff=cutoff,
        threads=threads,
        progress=progress,
        cancel=cancel,
    )


def compare(
    graphs: GraphLike | list[GraphLike] | Mapping[str, GraphLike],
    algorithms: str | type | Iterable[str | type] = ("lcc", "lscc", "lscc+bms"),
    *,
    L: int | Iterable[int] = Parameters.L,
    k: int | Iterable[int] = Parameters.k,
    tenure: int | Iterable[int] = int(TENURE.default),
    patience: int | Iterable[int | None] | None = None,
    noise: float | Iterable[float] = 0.0,
    seeds: int | Iterable[int] = 10,
    steps: int | None = None,
    cutoff: float | None = None,
    threads: int | None = None,
    weights: WeightsLike = "auto",
    threshold: float | None = None,
    **settings: float | Iterable[float],
) -> Comparison:
    """Run graphs x algorithms x L x k x seeds, and test which setting does best on each graph.

    Args:
        graphs: One graph, a list of them, or a dict that gives them names.
        algorithms: One name or class or several, as for `solve`. A class needs a budget in steps.
        L: One round length or several.
        k: One sample size of BMS or several.
        tenure: One value or several, as for `solve`.
        patience: Likewise.
        noise: Likewise.
        seeds: The seeds themselves, or a number N for 1 to N.
        steps: Each run's budget in steps, which gives the same result on any machine.
        cutoff: Each run's budget in seconds. Give either this or `steps`.
        threads: How many runs go at once, by default one for each core.
        weights: A scheme or the vertices' weights, as for `load`.
        threshold: Keep only the edges whose value is above this, as for `load`.
        **settings: One value or several of any other setting that an algorithm declares.

    Returns:
        A `Comparison` of all the runs.

    Example:
        >>> study = solver.compare(solver.sample("trap"), ["lcc", "lscc"], seeds=3, steps=50)
        >>> [(row["algorithm"], row["w_max"]) for row in study.summary]
        [('lcc', 22), ('lscc', 22)]
    """
    from solver.experiments.comparison import Comparison
    from solver.experiments.experiment_file import plan_from
    from solver.experiments.runner import run_experiment

    Settings(dict.fromkeys(settings))  # refuses a name that is not declared
    varied: dict[str, object] = {
        "algorithms": algorithms,
        "L": L,
        "k": k,
        "seeds": seeds,
        **settings,
    }
    varied |= {"tenure": tenure, "patience": patience, "noise": noise}
    lists = {name: _as_setting(value) for name, value in varied.items()}
    plan = plan_from(lists | {"steps": steps, "cutoff": cutoff})
    named = graphs_by_name(graphs, weights, threshold)
    return Comparison(run_experiment(plan, named, threads=threads), named)


def sample(name: str) -> Graph:
    """Load one of the graphs that come with the app.

    Args:
        name: Such as "trap" or "karate". The error for an unknown name lists them all.

    Returns:
        The `Graph`, with the sample's own weights.

    Example:
        >>> solver.sample("karate")
        <Graph 'karate': 34 vertices, 78 edges>
    """
    from solver.formats.samples import load_sample

    return load_sample(name)


def _as_setting(value: object) -> object:
    """Ranges and arrays become the lists that an experiment file would hold."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else value


def graphs_by_name(
    graphs: GraphLike, weights: WeightsLike = "auto", threshold: float | None = None
) -> dict[str, Graph]:
    convert = partial(as_graph, weights=weights, threshold=threshold)
    # networkx's edges are both a mapping and a set.
    if isinstance(graphs, Mapping) and not (isinstance(graphs, Set) or is_one_graph(graphs)):
        return {str(name): convert(graph) for name, graph in graphs.items()}
    are_several = isinstance(graphs, list | tuple) and not any(map(_is_row, graphs[:1]))
    named: dict[str, Graph] = {}
    for graph in map(convert, graphs if are_several else [graphs]):
        if graph.name in named:
            raise InputError(f"Two graphs are called {graph.name!r}. Name them in a dict.")
        named[graph.name] = graph
    return named


def _is_row(item: object) -> bool:
    """Whether it is an edge or a matrix's row, and so its list is one graph and not several."""
    if isinstance(item, list):
        return not any(isinstance(cell, list | tuple) for cell in item)
    return isinstance(item, tuple) or getattr(item, "ndim", 2) == 1

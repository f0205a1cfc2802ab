"""What is kept of an experiment: enough to judge it, and to repeat any run, without the graphs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from solver.analysis.published import paper_instance
from solver.errors import InputError
from solver.experiments.plan import Plan, Variant
from solver.graphs.graph import Graph
from solver.search.history import SwapsExamined
from solver.text import excerpt


@dataclass(frozen=True)
class GraphInfo:
    """What is kept of a graph. `source` is its `GraphSpec.entry()`, its drawing, or empty."""

    name: str
    n: int
    m: int
    fingerprint: str
    decimals: int = 0
    source: Mapping[str, Any] = field(default_factory=dict)
    paper_name: str | None = None  # if it is one of the paper's graphs, with the paper's weights
    warnings: tuple[str, ...] = ()
    origin: str = field(default="", compare=False)  # `Graph.origin`; an older file has none

    @classmethod
    def of(cls, name: str, graph: Graph, source: Mapping[str, Any] | None = None) -> GraphInfo:
        paper = paper_instance(graph)
        facts = (graph.n, graph.m, graph.fingerprint, graph.decimals, source or {})
        return cls(name, *facts, paper.instance if paper else None, graph.warnings, graph.origin)

    @property
    def origin_text(self) -> str:
        """What the graph was made from, in words. Without an `origin`, its `source` tells."""
        told = (
            key if value is True else f"{key.replace('_', ' ')} {excerpt(value, 80)}"
            for key, value in self.source.items()
            if value is not False
        )
        return self.origin or ", ".join(told) or self.name


class Task(NamedTuple):
    """One run of an experiment, finished or not."""

    graph: str
    variant: Variant
    seed: int


@dataclass(frozen=True)
class RunRecord:
    """A finished run. Weights are in the graph's units of 10**-decimals."""

    graph: str
    variant: Variant
    seed: int
    units: int
    clique: tuple[Hashable, ...]  # labels
    steps: int
    rounds: int
    seconds: float
    improvements: tuple[tuple[int, float, int], ...]  # (steps, seconds, units) of every new best
    move_counts: tuple[int, int, int]  # adds, swaps, drops
    sampled_steps: int
    # From replaying the first `probe_steps` steps of round 1:
    probe_steps: int
    forbidden_share: float  # of all vertices, as the mean over those steps
    distinct_cliques: int  # that those steps led to, so at most `probe_steps`
    swaps_examined: SwapsExamined | None = None  # a timed run has none, nor has an older file

    @property
    def task(self) -> Task:
        return Task(self.graph, self.variant, self.seed)


@dataclass(frozen=True)
class Experiment:
    """A plan, its graphs by name, and the runs that are finished so far."""

    plan: Plan
    graphs: dict[str, GraphInfo]
    runs: tuple[RunRecord, ...] = ()

    def __post_init__(self) -> None:
        if not self.graphs:
            raise InputError("An experiment needs at least one graph.")
        self.plan.count_runs(len(self.graphs))

    @property
    def total_runs(self) -> int:
        return self.plan.count_runs(len(self.graphs))

    def tasks(self) -> list[Task]:
        """Every run, seed by seed, so that an unfinished experiment is still balanced."""
        return [
            Task(graph, variant, seed)
            for seed in self.plan.seeds
            for graph in self.graphs
            for variant in self.plan.variants
        ]

    def pending(self) -> list[Task]:
        finished = {run.task for run in self.runs}
        return [task for task in self.tasks() if task not in finished]

    def with_runs(self, runs: Iterable[RunRecord]) -> Experiment:
        """With these runs too, and all in the order of `tasks` whenever they finished."""
        by_task = {run.task: run for run in (*self.runs, *runs)}
        ordered = tuple(by_task[task] for task in self.tasks() if task in by_task)
        return Experiment(self.plan, self.graphs, ordered)

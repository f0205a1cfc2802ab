"""One visitor's question, experiment and way of looking at it. Widgets only mirror it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.estimates import expected_seconds
from solver.experiments.plan import Plan
from solver.experiments.presets import PRESETS
from solver.experiments.records import Experiment, GraphInfo, RunRecord
from solver.experiments.results_file import read_results
from solver.experiments.runner import record_of, run_experiment
from solver.graphs.graph import Graph
from solver.graphs.samples import load_sample
from solver.search.run import run_search
from solver.ui.allowance import allowance
from solver.ui.choice import GraphChoice
from solver.ui.compare.design import LOADED, Design
from solver.ui.compare.origins import remake, source_of
from solver.ui.jobs import Job, Series
from solver.ui.lab import STOP_PATIENCE, Lab
from solver.ui.proofs import is_worth_trying
from solver.ui.server.visitors import kept

OWN, FILE = "own", "file"
OPENING_SAMPLE = "cc-vs-scc"
OPENING_PLAN = Plan(("lcc", "lscc"), steps=400)
OPENING_TITLE = "A small example, until you press Run:"
USUAL_VIEW = "weights"
MOST_ESTIMATES = 64

# By name: each graph, and the choice that loads it.
Graphs = dict[str, tuple[Graph, GraphChoice]]


@dataclass(frozen=True)
class Look:
    """How the runs are read. None leaves the choice to the reading."""

    title: str
    view: str = USUAL_VIEW
    graph: str | None = None
    axis: str | None = None
    at: float | None = None
    target: int | None = None  # in the graph's units


class Comparison:
    def __init__(self, opening: Experiment) -> None:
        self.question = next(iter(PRESETS))
        self.design = Design()
        self.experiment, self.look = opening, Look(OPENING_TITLE)
        self.job: Job[Experiment, Experiment] | None = None
        self.problem: str | None = None
        self._graphs: Graphs = {}
        # What goes with the running experiment, until its first run is there to be shown.
        self._coming: tuple[Look, Graphs] | None = None
        self._estimates: dict[object, float] = {}

    def ask(self, question: str) -> None:
        self.question, self.problem = question, None

    def set_design(self, **changes: Any) -> None:
        self.design, self.problem = replace(self.design, **changes), None

    def set_look(self, **changes: Any) -> None:
        self.look = replace(self.look, **changes)

    @property
    def is_waiting(self) -> bool:
        """Whether an experiment has started, while the one before is still shown."""
        return self._coming is not None

    def graphs_with_runs(self) -> list[str]:
        begun = {run.graph for run in self.experiment.runs}
        return [name for name in self.experiment.graphs if name in begun]

    def at_cutoff(self) -> RunsAtCutoff:
        look = self.look
        graph = look.graph or self.graphs_with_runs()[0]
        return RunsAtCutoff(self.experiment, graph, at=look.at, axis=look.axis, target=look.target)

    def planned(self, lab: Lab) -> tuple[Plan, Graphs]:
        """What Run would start. A bad setting raises InputError."""
        if preset := PRESETS.get(self.question):
            plan, keys = preset.plan, preset.samples
        else:
            plan, keys = self.design.plan(), self.design.graphs
        graphs = {key: (load_sample(key), GraphChoice(sample=key)) for key in keys if key != LOADED}
        if LOADED in keys and not any(graph is lab.graph for graph, _ in graphs.values()):
            name = lab.graph.name + " (loaded)" * (lab.graph.name in graphs)
            graphs = {name: (lab.graph, lab.graph_choice), **graphs}
        allowance().check_experiment(plan.count_runs(len(graphs)), plan.cutoff)
        return plan, graphs

    def expected_seconds(self, plan: Plan, graphs: Graphs) -> float:
        key = (plan, *(graph.fingerprint for graph, _ in graphs.values()))
        if key not in self._estimates:
            if len(self._estimates) >= MOST_ESTIMATES:
                self._estimates.clear()
            # One hiccup of a busy machine can inflate so brief a timing.
            self._estimates[key] = min(expected_seconds(plan, _bare(graphs)) for _ in range(2))
        return self._estimates[key]

    def start(self, lab: Lab) -> None:
        if self.job is not None:
            return
        try:
            plan, graphs = self.planned(lab)
        except InputError as error:
            self.problem = str(error)
            return
        preset = PRESETS.get(self.question)
        look = Look(preset.question, preset.view) if preset else Look("My own experiment")
        sources = {name: source_of(choice) for name, (_, choice) in graphs.items()}
        self.problem, self._coming = None, (look, graphs)
        self.job = Series(
            partial(run_experiment, plan, _bare(graphs), sources=sources),
            allowance().experiment_seconds,
        )

    def stop(self) -> None:
        if self.job is not None:
            self.job.cancel()
            self.job.wait(STOP_PATIENCE)

    def collect(self) -> None:
        """Take over the runs finished so far. Until there is one, the results before stay."""
        job = self.job
        if job is None:
            return
        has_ended = job.wait()
        latest = job.outcome or job.progress
        if latest is not None and latest.runs:
            self.experiment = latest
            if self._coming:
                (self.look, self._graphs), self._coming = self._coming, None
        if has_ended:
            if self._coming:
                self.problem = "Stopped before any run had finished. The results shown stay."
            self.job, self._coming, self.problem = None, None, job.problem or self.problem

    def open_file(self, name: str, data: bytes) -> None:
        try:
            experiment = read_results(data)
            if not experiment.runs:
                raise InputError("The file holds no finished run.")
        except InputError as error:
            self.problem = f"{error} The results shown stay."
        else:
            self.experiment, self.look, self.problem = experiment, Look(name), None
            self._graphs = {}

    def open_run(self, lab: Lab, run: RunRecord, steps: int) -> None:
        """Have the lab repeat the first `steps` steps of a run, or raise InputError."""
        if lab.job is not None:
            raise InputError("A search is under way on the Run page. Stop it first.")
        graph, choice = self._find(lab, self.experiment.graphs[run.graph])
        parameters = self.experiment.plan.parameters(run.variant, run.seed)
        lab.repeat(graph, choice, replace(parameters, cutoff=None, steps=max(steps, 1)))

    def small_graph(self, lab: Lab) -> Graph | None:
        """The graph being read, if it is at hand and small enough to be proven unasked."""
        info = self.at_cutoff().graph
        at_hand = [lab.graph, *_bare(self._graphs).values()]
        if self.experiment is opening_experiment():
            at_hand.append(load_sample(OPENING_SAMPLE))
        small = (graph for graph in at_hand if is_worth_trying(graph))
        return next((graph for graph in small if graph.fingerprint == info.fingerprint), None)

    def _find(self, lab: Lab, info: GraphInfo) -> tuple[Graph, GraphChoice]:
        if lab.graph.fingerprint == info.fingerprint:
            return lab.graph, lab.graph_choice
        if info.name in self._graphs and not info.source.keys() & {"sample", "generator"}:
            return self._graphs[info.name]
        # Only the recipe's fields change, so the visitor's upload and drawing are kept.
        recipe, graph = remake(info)
        return graph, replace(lab.choice, **recipe)


def _bare(graphs: Graphs) -> dict[str, Graph]:
    return {name: graph for name, (graph, _) in graphs.items()}


def current_comparison() -> Comparison:
    """This visitor's comparison, brought up to date. Call it once, at the top of the page."""
    comparison = kept("comparison", lambda: Comparison(opening_experiment()))
    comparison.collect()
    return comparison


@st.cache_resource(show_spinner="Running a small example")
def opening_experiment() -> Experiment:
    """Small enough for the reference engine, so that the page does not wait for numba."""
    graph = load_sample(OPENING_SAMPLE)
    info = GraphInfo.of(OPENING_SAMPLE, graph, {"sample": OPENING_SAMPLE})
    empty = Experiment(OPENING_PLAN, {OPENING_SAMPLE: info})
    settings = {task: OPENING_PLAN.parameters(task.variant, task.seed) for task in empty.tasks()}
    return empty.with_runs(
        record_of(task, run_search(graph, parameters, engine="reference"))
        for task, parameters in settings.items()
    )

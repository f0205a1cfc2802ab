"""One visitor's question, experiment and way of looking at it. Widgets only mirror it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Plan
from solver.experiments.presets import PRESETS
from solver.experiments.records import Experiment, GraphInfo, RunRecord
from solver.experiments.results_file import read_results
from solver.experiments.runner import expected_seconds, record_of, run_experiment
from solver.graphs.graph import Graph
from solver.graphs.samples import load_sample
from solver.graphs.spec import GraphSpec
from solver.search.run import run_search
from solver.text import counted, excerpt
from solver.ui.compare.own_experiment import LOADED, OwnExperiment
from solver.ui.proofs import is_worth_trying
from solver.ui.server.jobs import Job, Series
from solver.ui.server.quotas import quotas
from solver.ui.server.visitors import kept
from solver.ui.session import STOP_PATIENCE, Session

OWN, FILE = "own", "file"
OPENING_SAMPLE = "cc-vs-scc"
OPENING_PLAN = Plan(("lcc", "lscc"), steps=400)
OPENING_TITLE = "A small example, until you press Run:"
USUAL_VIEW = "weights"
MOST_ESTIMATES = 64

# By name: each graph, and the spec that loads it.
Graphs = dict[str, tuple[Graph, GraphSpec]]


@dataclass(frozen=True)
class ViewOptions:
    """How the runs are read. None leaves the choice to the reading."""

    title: str
    view: str = USUAL_VIEW
    graph: str | None = None
    axis: str | None = None
    at: float | None = None
    target: int | None = None  # in the graph's units


class CompareState:
    def __init__(self, opening: Experiment) -> None:
        self.question = next(iter(PRESETS))
        self.own = OwnExperiment()
        self.experiment, self.options = opening, ViewOptions(OPENING_TITLE)
        self.job: Job[Experiment, Experiment] | None = None
        self.problem: str | None = None
        self._graphs: Graphs = {}
        # What goes with the running experiment, until its first run is there to be shown.
        self._coming: tuple[ViewOptions, Graphs] | None = None
        self._estimates: dict[object, float] = {}

    def ask(self, question: str) -> None:
        self.question, self.problem = question, None

    def set_own(self, **changes: Any) -> None:
        self.own, self.problem = replace(self.own, **changes), None

    def set_options(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)

    @property
    def is_waiting(self) -> bool:
        """Whether an experiment has started, while the one before is still shown."""
        return self._coming is not None

    def graphs_with_runs(self) -> list[str]:
        begun = {run.graph for run in self.experiment.runs}
        return [name for name in self.experiment.graphs if name in begun]

    def at_cutoff(self) -> RunsAtCutoff:
        options = self.options
        graph = options.graph or self.graphs_with_runs()[0]
        return RunsAtCutoff(
            self.experiment, graph, at=options.at, axis=options.axis, target=options.target
        )

    def planned(self, session: Session) -> tuple[Plan, Graphs]:
        """What Run would start. A bad setting raises InputError."""
        if preset := PRESETS.get(self.question):
            plan, keys = preset.plan, preset.samples
        else:
            plan, keys = self.own.plan(), self.own.graphs
        graphs = {key: (load_sample(key), GraphSpec(sample=key)) for key in keys if key != LOADED}
        if LOADED in keys and not any(graph is session.graph for graph, _ in graphs.values()):
            name = session.graph.name + " (loaded)" * (session.graph.name in graphs)
            graphs = {name: (session.graph, session.graph_spec), **graphs}
        quotas().check_experiment(plan.count_runs(len(graphs)), plan.cutoff)
        return plan, graphs

    def expected_seconds(self, plan: Plan, graphs: Graphs) -> float:
        key = (plan, *(graph.fingerprint for graph, _ in graphs.values()))
        if key not in self._estimates:
            if len(self._estimates) >= MOST_ESTIMATES:
                self._estimates.clear()
            # One hiccup of a busy machine can inflate so brief a timing.
            self._estimates[key] = min(expected_seconds(plan, _bare(graphs)) for _ in range(2))
        return self._estimates[key]

    def start(self, session: Session) -> None:
        if self.job is not None:
            return
        try:
            plan, graphs = self.planned(session)
        except InputError as error:
            self.problem = str(error)
            return
        preset = PRESETS.get(self.question)
        options = (
            ViewOptions(preset.question, preset.view)
            if preset
            else ViewOptions("My own experiment")
        )
        sources = {name: spec.entry() for name, (_, spec) in graphs.items()}
        self.problem, self._coming = None, (options, graphs)
        self.job = Series(
            partial(run_experiment, plan, _bare(graphs), sources=sources),
            quotas().experiment_seconds,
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
                (self.options, self._graphs), self._coming = self._coming, None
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
            self.experiment, self.options, self.problem = experiment, ViewOptions(name), None
            self._graphs = {}

    def open_run(self, session: Session, run: RunRecord, steps: int) -> None:
        """Have the lab repeat the first `steps` steps of a run, or raise InputError."""
        if session.job is not None:
            raise InputError("A search is under way on the Run page. Stop it first.")
        graph, choice = self._find(session, self.experiment.graphs[run.graph])
        parameters = self.experiment.plan.parameters(run.variant, run.seed)
        session.repeat(graph, choice, replace(parameters, cutoff=None, steps=max(steps, 1)))

    def small_graph(self, session: Session) -> Graph | None:
        """The graph being read, if it is at hand and small enough to be proven unasked."""
        info = self.at_cutoff().graph
        at_hand = [session.graph, *_bare(self._graphs).values()]
        if self.experiment is opening_experiment():
            at_hand.append(load_sample(OPENING_SAMPLE))
        small = (graph for graph in at_hand if is_worth_trying(graph))
        return next((graph for graph in small if graph.fingerprint == info.fingerprint), None)

    def _find(self, session: Session, info: GraphInfo) -> tuple[Graph, GraphSpec]:
        if session.graph.fingerprint == info.fingerprint:
            return session.graph, session.graph_spec
        if info.name in self._graphs and not info.source.keys() & {"sample", "generator"}:
            return self._graphs[info.name]
        with suppress(InputError):
            spec = session.choice.with_stored(info.source)  # keeps the upload and the drawing
            if (graph := spec.load()).fingerprint == info.fingerprint:
                return graph, spec
        raise InputError(_what_to_load(info))


def _what_to_load(info: GraphInfo) -> str:
    source = info.source
    size = f"{counted(info.n, 'vertex', 'vertices')}, {counted(info.m, 'edge')}"
    weights = excerpt(source["weights"]) if "weights" in source else "it had"
    complement = ", as its complement" if source.get("complement") else ""
    return (
        f"To open this run, first load {excerpt(source.get('file', info.name), 80)} ({size}) "
        f"on the Graph page, with the weights {weights}{complement}. These results will stay."
    )


def _bare(graphs: Graphs) -> dict[str, Graph]:
    return {name: graph for name, (graph, _) in graphs.items()}


def current_compare_state() -> CompareState:
    """This visitor's comparison, brought up to date. Call it once, at the top of the page."""
    state = kept("comparison", lambda: CompareState(opening_experiment()))
    state.collect()
    return state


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

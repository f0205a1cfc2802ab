"""One visitor's question, experiment and view options. Widgets only mirror it."""

from __future__ import annotations

from collections.abc import Iterable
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
from solver.experiments.verdict import is_about_time
from solver.graphs.graph import Graph
from solver.graphs.samples import load_sample
from solver.graphs.spec import READ_OPTIONS, GraphSpec
from solver.search.run import run_search
from solver.text import counted, excerpt, listed
from solver.ui.compare.own_experiment import LOADED, OwnExperiment
from solver.ui.server.jobs import ExperimentJob, Job, JobOwner
from solver.ui.server.quotas import quotas
from solver.ui.server.visitors import visitor_state
from solver.ui.session import Session

OWN, FILE = "own", "file"
OPENING_SAMPLE = "cc-vs-scc"
OPENING_PLAN = Plan(("lcc", "lscc"), steps=400)
OPENING_TITLE = "A small example, until you press Run:"
MOST_ESTIMATES = 64

# By name: each graph, and the spec that loads it.
Graphs = dict[str, tuple[Graph, GraphSpec]]


@dataclass(frozen=True)
class ViewOptions:
    """How the runs are shown. None stands for the default of `RunsAtCutoff`."""

    title: str
    view: str | None = None  # chosen once the runs are in, to fit their verdict
    graph: str | None = None
    axis: str | None = None
    at: float | None = None
    target: int | None = None  # in the graph's units


class CompareState(JobOwner[[Session], Experiment, Experiment]):
    def __init__(self, opening: Experiment) -> None:
        self.question = next(iter(PRESETS))
        self.own = OwnExperiment()
        self.experiment, self.options = opening, ViewOptions(OPENING_TITLE)
        self._graphs = sample_graphs(opening.graphs)
        # The running experiment's options and graphs, which apply once it has a finished run.
        self._pending: tuple[ViewOptions, Graphs] | None = None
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
        return self._pending is not None

    def graphs_with_runs(self) -> list[str]:
        begun = {run.graph for run in self.experiment.runs}
        return [name for name in self.experiment.graphs if name in begun]

    def at_cutoff(self) -> RunsAtCutoff:
        options = self.options
        graph = options.graph or self.graphs_with_runs()[0]
        return RunsAtCutoff(
            self.experiment, graph, at=options.at, axis=options.axis, target=options.target
        )

    def view(self) -> str:
        """As chosen, or else the one that shows the verdict. Moving the cutoff keeps it."""
        if self.options.view is None and self.job is None:
            self.set_options(view="ecdf" if is_about_time(self.at_cutoff()) else "weights")
        return self.options.view or "weights"

    def planned(self, session: Session) -> tuple[Plan, Graphs]:
        """What Run would start. A bad setting raises InputError."""
        if preset := PRESETS.get(self.question):
            plan, keys = preset.plan, preset.samples
        else:
            plan, keys = self.own.plan(), self.own.graphs
        graphs = sample_graphs(key for key in keys if key != LOADED)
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
            self._estimates[key] = min(
                expected_seconds(plan, without_specs(graphs)) for _ in range(2)
            )
        return self._estimates[key]

    def _new_job(self, session: Session) -> Job[Experiment, Experiment]:
        plan, graphs = self.planned(session)
        options = ViewOptions("My own experiment")
        if preset := PRESETS.get(self.question):
            options = ViewOptions(preset.question, preset.view)
        self._pending = options, graphs
        work = partial(run_experiment, plan, without_specs(graphs), sources=sources_of(graphs))
        return ExperimentJob(work, quotas().experiment_seconds)

    def collect_job(self) -> None:
        """Also show the runs that a running experiment has finished so far."""
        if job := self.job:
            self._show(job.progress)
        super().collect_job()

    def _job_ended(self, job: Job[Experiment, Experiment]) -> None:
        self._show(job.outcome or job.progress)
        if self._pending and not job.problem:
            self.problem = "Stopped before any run had finished. The results shown stay."
        self._pending = None

    def _show(self, experiment: Experiment | None) -> None:
        """Until an experiment has a finished run, the results before it stay."""
        if experiment is not None and experiment.runs:
            self.experiment = experiment
            if self._pending:
                (self.options, self._graphs), self._pending = self._pending, None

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

    def open_experiment(
        self, title: str, experiment: Experiment, graphs: Graphs, graph: str
    ) -> None:
        """Show the runs of another page, beginning with those on `graph`, or raise InputError."""
        if self.job is not None:
            raise InputError("An experiment is under way on the Compare page. Stop it first.")
        self.experiment, self.options = experiment, ViewOptions(title, graph=graph)
        self._graphs, self.problem = graphs, None

    def open_run(self, session: Session, run: RunRecord, steps: int) -> None:
        """Have the session repeat the first `steps` steps of a run, or raise InputError."""
        if session.job is not None:
            raise InputError("A search is under way on the Run page. Stop it first.")
        graph, spec = self._find(session, self.experiment.graphs[run.graph])
        parameters = self.experiment.plan.parameters(run.variant, run.seed)
        session.take_over(graph, spec, replace(parameters, cutoff=None, steps=max(steps, 1)))
        session.start_job()

    def shown_graph(self, session: Session) -> Graph | None:
        """The graph whose runs are shown, if it is in memory."""
        fingerprint = self.at_cutoff().graph.fingerprint
        loaded = (session.graph, *without_specs(self._graphs).values())
        return next((graph for graph in loaded if graph.fingerprint == fingerprint), None)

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
    others = [
        f"{key.replace('_', ' ')} {excerpt(source[key])}"
        for key in READ_OPTIONS
        if key in source and key not in ("weights", "complement")
    ]
    options = f", and {listed(others)}" if others else ""
    return (
        f"To open this run, first load {excerpt(source.get('file', info.name), 80)} ({size}) "
        f"on the Graph page, with the weights {weights}{complement}{options}. "
        "These results will stay."
    )


def sample_graphs(keys: Iterable[str]) -> Graphs:
    return {key: (load_sample(key), GraphSpec(sample=key)) for key in keys}


def without_specs(graphs: Graphs) -> dict[str, Graph]:
    return {name: graph for name, (graph, _) in graphs.items()}


def sources_of(graphs: Graphs) -> dict[str, dict[str, Any]]:
    return {name: spec.entry() for name, (_, spec) in graphs.items()}


def current_compare_state() -> CompareState:
    """This visitor's Compare page, brought up to date. Call it once, at the top of the page."""
    state = visitor_state("compare", lambda: CompareState(opening_experiment()))
    state.collect_job()
    return state


@st.cache_resource(show_spinner="Running a small example")
def opening_experiment() -> Experiment:
    """Small enough for the reference engine, so that the page does not wait for numba."""
    graph = load_sample(OPENING_SAMPLE)
    info = GraphInfo.of(OPENING_SAMPLE, graph, GraphSpec(sample=OPENING_SAMPLE).entry())
    empty = Experiment(OPENING_PLAN, {OPENING_SAMPLE: info})
    settings = {task: OPENING_PLAN.parameters(task.variant, task.seed) for task in empty.tasks()}
    return empty.with_runs(
        record_of(task, run_search(graph, parameters, engine="reference"))
        for task, parameters in settings.items()
    )

"""One visitor's question, experiment and view options. Widgets only mirror it."""

from __future__ import annotations

import threading
from collections.abc import Container, Iterable
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count
from typing import Any

from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Plan, Variant
from solver.experiments.presets import PRESETS
from solver.experiments.recommendation import Recommendation, recommend
from solver.experiments.records import Experiment, GraphInfo, RunRecord
from solver.experiments.results_file import read_results, results_bytes
from solver.experiments.runner import expected_seconds, run_experiment, wait_for_engines
from solver.experiments.verdict import is_about_time
from solver.formats.samples import SAMPLES, load_sample
from solver.formats.spec import READ_OPTIONS, GraphSpec, Upload
from solver.graphs.graph import Graph
from solver.text import counted, excerpt, listed
from solver.ui.compare.own_experiment import LOADED, OwnExperiment
from solver.ui.graph.option_names import in_app_words
from solver.ui.latest_job import LatestJob
from solver.ui.server.jobs import ExperimentJob, Job, JobOwner
from solver.ui.server.quotas import in_class, quotas, within_quotas
from solver.ui.server.visitors import visitor_state
from solver.ui.session import Session
from solver.ui.share import links

EXPLORE, OWN, FILE = "explore", links.OWN, "file"
MOST_ADDED, MOST_ADDED_IN_CLASS = 50, 5

# By name: each graph, and the spec that loads it.
Graphs = dict[str, tuple[Graph, GraphSpec]]
# A question, and the settings of one's own experiment at that time.
Request = tuple[str, OwnExperiment]


@dataclass(frozen=True)
class ViewOptions:
    """How the runs are shown. None stands for the default of `RunsAtCutoff`."""

    title: str
    view: str | None = None  # chosen once the runs are in, to fit their verdict
    graph: str | None = None
    axis: str | None = None
    at: float | None = None
    target: int | None = None  # in the graph's units
    named: tuple[Variant, ...] | None = None  # the curves that have a name and a colour
    variant: Variant | None = None  # with `seed`, the run to open
    seed: int | None = None


class CompareState(JobOwner[[Session], Experiment, Experiment]):
    def __init__(self) -> None:
        self.question = EXPLORE
        self.own = OwnExperiment()
        self.added: Graphs = {}  # the visitor's own graphs, by their keys in `own.graphs`
        self._started: Request | None = None  # what the last Run was pressed on
        self._advice: tuple[Experiment, object, Recommendation] | None = None
        self.estimate: LatestJob[float] = LatestJob()
        self._experiment: Experiment | None = None
        self._answered: Request | None = None  # what that experiment was run for
        self.options = ViewOptions("")
        self._graphs: Graphs = {}
        self._identity = object()
        self._saved: Experiment | None = None  # one that can be had again, if it is replaced
        # What applies to the running experiment once it has a finished run.
        self._pending: tuple[ViewOptions, Graphs, Request] | None = None

    def _replace(
        self, experiment: Experiment, options: ViewOptions, graphs: Graphs, request: Request
    ) -> None:
        with self._lock:
            self._experiment, self.options, self._graphs = experiment, options, graphs
            self._answered = request
            self._identity = object()  # stays while a running experiment gains runs

    @property
    def experiment(self) -> Experiment:
        """The last results. Before there are any, `results_question` is None or `is_waiting`."""
        assert self._experiment is not None
        return self._experiment

    def shown(self) -> object:
        """The subject of the widgets that edit how this experiment is shown."""
        return self._identity

    def shown_runs(self) -> object:
        """The subject of those that hold for one of its graphs."""
        return self._identity, self._graph_name()

    @property
    def is_unsaved(self) -> bool:
        return self._experiment is not self._saved

    def results_file(self, experiment: Experiment) -> bytes:
        """For a download, after which the experiment counts as saved."""
        self._saved = experiment
        return results_bytes(experiment)

    def ask(self, question: str) -> None:
        self.question, self.problem = question, None

    def set_own(self, **changes: Any) -> None:
        self.own, self.problem = replace(self.own, **changes), None
        self.added = {key: each for key, each in self.added.items() if key in self.own.graphs}

    def add_graph(self, graph: Graph, spec: GraphSpec) -> None:
        """Add a graph to one's own experiment. It stays when another is loaded."""
        if any(graph.fingerprint == other.fingerprint for other, _ in self.added.values()):
            return
        if len(self.added) >= (most := MOST_ADDED_IN_CLASS if in_class() else MOST_ADDED):
            self.problem = f"An experiment takes at most {most} graphs of your own."
            return
        if spec.kind == "sample":
            key = spec.sample
        else:
            key = _unused_name(graph.name, {LOADED, *SAMPLES, *self.added})
            self.added = {**self.added, key: (graph, spec)}
        self.set_own(graphs=tuple(dict.fromkeys((*self.own.graphs, key))))

    def add_loaded(self, session: Session) -> None:
        if refusal := refusal_of_loaded(session):
            self.problem = refusal
        else:
            self.add_graph(session.graph, session.graph_spec)

    @within_quotas()
    def add_file(self, file: Upload) -> None:
        spec = GraphSpec().with_file(upload=file)
        try:
            graph = spec.load()
            if graph.n == 0:
                raise InputError("It has no vertices.")
        except InputError as error:
            cause = in_app_words(str(error), has_controls=False)
            self.problem = f"{excerpt(file.name)} cannot be added. {cause}"
        else:
            self.add_graph(graph, spec)

    def prepared(self) -> links.Prepared | None:
        """What a link holds of this page. A bad setting raises InputError."""
        is_started = self._started == (self.question, self.own)
        if self.question != OWN:
            return links.Prepared(self.question, is_started) if self.question in PRESETS else None
        graphs = tuple((spec, graph) for graph, spec in self._chosen(self.own.graphs).values())
        return links.Prepared(OWN, is_started, self.own.plan(), graphs, LOADED in self.own.graphs)

    def follow(self, session: Session, prepared: links.Prepared) -> None:
        """Take over a link's experiment, and run it if its sender had."""
        self.ask(prepared.question)
        if prepared.plan:
            self.own = OwnExperiment.of(prepared.plan, (LOADED,) * prepared.uses_loaded)
            for spec, graph in prepared.graphs:
                self.add_graph(graph, spec)
        if prepared.is_started and not self.problem:
            self.start_job(session)

    def set_options(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)

    @property
    def results_question(self) -> str | None:
        """The question of the running or the last experiment. No other shows its results."""
        with self._lock:
            request = self._pending[-1] if self._pending else self._answered
        return request[0] if request else None

    @property
    def is_waiting(self) -> bool:
        """Whether an experiment has started, but has no finished run yet."""
        return self._pending is not None

    def is_out_of_date(self, session: Session) -> bool:
        """Whether the results are of one's own experiment, which has changed since."""
        question, own = self._answered or (None, self.own)
        fingerprints = {info.fingerprint for info in self.experiment.graphs.values()}
        has_loaded = not session.graph_refusal and session.graph.fingerprint in fingerprints
        return question == OWN and (own != self.own or (LOADED in own.graphs and not has_loaded))

    def graphs_with_runs(self) -> list[str]:
        begun = {run.graph for run in self.experiment.runs}
        return [name for name in self.experiment.graphs if name in begun]

    def _graph_name(self) -> str:
        return self.options.graph or self.graphs_with_runs()[0]

    def at_cutoff(self) -> RunsAtCutoff:
        with self._lock:
            experiment, graph, options = self.experiment, self._graph_name(), self.options
        return RunsAtCutoff(
            experiment, graph, at=options.at, axis=options.axis, target=options.target
        )

    def recommendation(self) -> Recommendation:
        """Over all graphs, at the chosen cutoff. A target that is set holds for the shown graph."""
        with self._lock:
            experiment, shown, options = self.experiment, self._graph_name(), self.options
        targets = {} if options.target is None else {shown: options.target}
        request, known = (options.at, options.axis, targets), self._advice
        if not (known and known[0] is experiment and known[1] == request):
            cutoff: dict[str, Any] = {"at": options.at, "axis": options.axis}
            advice = recommend(
                RunsAtCutoff(experiment, name, target=targets.get(name), **cutoff)
                for name in experiment.graphs
            )
            known = self._advice = experiment, request, advice
        return known[2]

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
        graphs = self._chosen(keys)
        if LOADED in keys and (refusal := refusal_of_loaded(session)):
            raise InputError(refusal)
        fingerprints = {graph.fingerprint for graph, _ in graphs.values()}
        if LOADED in keys and session.graph.fingerprint not in fingerprints:
            name = _unused_name(session.graph.name, graphs)
            graphs = {name: (session.graph, session.graph_spec), **graphs}
        quotas().check_experiment(plan.count_runs(len(graphs)), plan.cutoff)
        return plan, graphs

    def _chosen(self, keys: Iterable[str]) -> Graphs:
        """The graphs with these keys, apart from the loaded one."""
        known = [key for key in keys if key in SAMPLES or key in self.added]
        return {key: self.added.get(key) or sample_graphs([key])[key] for key in known}

    def expected_seconds(self, plan: Plan, graphs: Graphs) -> float | None:
        """None while the job in `estimate` is timing it."""
        request = (plan, *(graph.fingerprint for graph, _ in graphs.values()))
        return self.estimate.ask(request, partial(_timed, plan, without_specs(graphs)))

    def run(self, session: Session) -> None:
        """Start, unless `planned` refuses. The sidebar says why for as long as it does."""
        if self.question != FILE:
            with suppress(InputError):
                self.planned(session)
                self.start_job(session)

    def _new_job(self, session: Session) -> Job[Experiment, Experiment]:
        plan, graphs = self.planned(session)
        if self.estimate.job:
            self.estimate.discard_job()
        options = ViewOptions("My own experiment")
        if preset := PRESETS.get(self.question):
            options = ViewOptions(preset.question, preset.view)
        self._started = self.question, self.own
        self._pending = options, graphs, self._started
        work = partial(run_experiment, plan, without_specs(graphs), sources=sources_of(graphs))
        return ExperimentJob(work, quotas().experiment_seconds)

    def collect_job(self) -> None:
        """Also show the runs that a running experiment has finished so far."""
        with self._lock:
            if job := self.job:
                self._show(job.progress)
            super().collect_job()

    def _job_ended(self, job: Job[Experiment, Experiment]) -> None:
        self._show(job.outcome or job.progress)
        if self._pending and not job.problem:
            self.problem = "No run had finished yet, so there are no new results."
        self._pending = None

    def _show(self, experiment: Experiment | None) -> None:
        """Until an experiment has a finished run, the results before it stay."""
        if experiment is not None and experiment.runs:
            if self._pending:
                self._replace(experiment, *self._pending)
            self._experiment, self._pending = experiment, None

    @within_quotas()
    def open_file(self, name: str, data: bytes) -> None:
        try:
            if self.job is not None:
                raise InputError("An experiment is running. Stop it, and open the file again.")
            experiment = read_results(data)
            if not experiment.runs:
                raise InputError("The file holds no finished run.")
        except InputError as error:
            self.problem = f"{excerpt(name)} was not opened. {error}"
        else:
            self._open(experiment, ViewOptions(name), {})

    def _open(self, experiment: Experiment, options: ViewOptions, graphs: Graphs) -> None:
        """Show results that were made elsewhere."""
        self._replace(experiment, options, graphs, (FILE, self.own))
        self.question, self._saved, self.problem = FILE, experiment, None

    def open_experiment(
        self, title: str, experiment: Experiment, graphs: Graphs, graph: str
    ) -> None:
        """Show the runs of another page, beginning with those on `graph`, or raise InputError."""
        if self.job is not None:
            raise InputError("An experiment is running on the Compare page. Stop it first.")
        self._open(experiment, ViewOptions(title, graph=graph), graphs)

    def open_run(self, session: Session, run: RunRecord, steps: int) -> None:
        """Have the session repeat the first `steps` steps of a run, or raise InputError."""
        if session.job is not None:
            raise InputError("A search is running on the Run page. Stop it first.")
        graph, spec = self._find(session, self.experiment.graphs[run.graph])
        parameters = self.experiment.plan.parameters(run.variant, run.seed)
        session.take_over(graph, spec, replace(parameters, cutoff=None, steps=max(steps, 1)))
        session.start_job()

    def shown_graph(self, session: Session) -> Graph | None:
        """The graph whose runs are shown, if it is in memory."""
        if self._experiment is None:
            return None
        fingerprint = self.at_cutoff().graph.fingerprint
        loaded = (session.graph, *without_specs(self._graphs).values())
        return next((graph for graph in loaded if graph.fingerprint == fingerprint), None)

    @within_quotas()
    def _find(self, session: Session, info: GraphInfo) -> tuple[Graph, GraphSpec]:
        if session.graph.fingerprint == info.fingerprint:
            return session.graph, session.graph_spec
        if info.name in self._graphs and not info.source.keys() & {
            "sample",
            "generator",
            "drawing",
        }:
            return self._graphs[info.name]
        with suppress(InputError):
            if "drawing" in info.source:
                drawn, _ = links.read_graph({**info.source, "fingerprint": info.fingerprint})
                spec = replace(session.choice, kind="drawing", sketch=drawn.sketch)
            else:
                spec = session.choice.with_stored(info.source)  # keeps the upload and the drawing
            if (graph := spec.load()).fingerprint == info.fingerprint:
                return graph, spec
        raise InputError(_what_to_load(info))


def _timed(
    plan: Plan, graphs: dict[str, Graph], progress: object, cancel: threading.Event
) -> float:
    def seconds_on(name: str) -> float:
        if not wait_for_engines(plan, graphs, cancel) or cancel.is_set():
            raise CancelledError
        return expected_seconds(plan, {name: graphs[name]})

    # One hiccup of a busy machine can inflate so brief a timing.
    return min(sum(map(seconds_on, graphs)) for _ in range(2))


def _unused_name(name: str, taken: Container[str]) -> str:
    numbered = (f"{name} ({number})" for number in count(2))
    return next(each for each in chain([name], numbered) if each not in taken)


def refusal_of_loaded(session: Session) -> str | None:
    """Why nothing may start on the loaded graph: it is not the one that the user chose."""
    refusal = session.graph_refusal
    return refusal and f"There is no loaded graph to run on. {refusal}"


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
    return {name: _source(*each) for name, each in graphs.items()}


def _source(graph: Graph, spec: GraphSpec) -> dict[str, Any]:
    """A drawing is stored as in a link, since no file holds it."""
    if spec.kind == "drawing":
        return {"drawing": links.graph_entry(spec, graph)["drawing"]}
    return spec.entry()


def current_compare_state() -> CompareState:
    """This visitor's Compare page, brought up to date. Call it once, at the top of the page."""
    state = visitor_state("compare", CompareState)
    state.collect_job()
    return state

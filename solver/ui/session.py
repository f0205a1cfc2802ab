"""One visitor's graph, settings and run. All pages share it, and widgets only mirror it."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from solver.algorithms import unread_settings
from solver.algorithms.family import FAMILY
from solver.algorithms.settings import ADDITIONS, DEPTH, SEED
from solver.errors import InputError
from solver.formats.samples import SAMPLES
from solver.formats.spec import GraphSpec, Upload
from solver.graphs.editing import History, Sketch
from solver.graphs.graph import Graph
from solver.search.parameters import Parameters
from solver.search.result import Result, read_run
from solver.search.run import Progress, run_search
from solver.search.run_file import is_run_file
from solver.setting import Setting
from solver.ui.graph.option_names import in_app_words
from solver.ui.graph.reading import Reading
from solver.ui.proofs import Proofs
from solver.ui.run.replay_state import ReplayState
from solver.ui.server.jobs import Job, JobOwner, is_long_search
from solver.ui.server.quotas import within_cutoff, within_quotas
from solver.ui.server.visitors import visitor_state
from solver.views.board.page import sketch_of
from solver.views.drawing.limits import SMALL_LIMITS, is_small
from solver.views.run.cursor import CLOSE_SPAN, VIEWS, RunCursor
from solver.views.run.recent_runs import RecentRun, with_run

# The cutoff is short, so that a change shows its effect within a second.
FIRST_PARAMETERS = Parameters("lscc", cutoff=0.3)
OPENING_ALGORITHMS = ("lscc", "lcc")
NO_FILE = "No file is chosen yet. Upload one in the sidebar, or paste its text."
NOTHING_DRAWN = "Nothing is drawn yet. Draw a graph on the Graph page."


class Session(JobOwner[[], Progress, Result]):
    def __init__(self, opening: Result, *others: Result) -> None:
        """It opens with these runs on the first sample, and shows the first of them."""
        self.opening = opening
        self.choice = GraphSpec()  # what the sidebar shows
        self.graph: Graph = opening.graph
        self.parameters = opening.parameters
        # Settings that come with the graph, offered as switches.
        self.suggested = _suggested_settings(self.choice)
        self.runs: tuple[RecentRun, ...] = ()
        for result in (opening, *others):
            self.runs = with_run(self.runs, result, result.parameters)
        self._is_edited = False
        self._rules: dict[Any, None] = {}
        self.cursor = RunCursor(opening)
        self.view, self.span = VIEWS[0], CLOSE_SPAN
        self.after_search: Callable[[], None] | None = None  # once, if the search has a result
        self.job_parameters = self.result_parameters = self.parameters
        self._job_graph = self.graph
        self.proofs = Proofs()
        self.upload_attributes: tuple[str, ...] = ()
        self.dropped_files: tuple[Upload, ...] = ()  # as the uploader lists them
        self._accepted: GraphSpec | None = None
        self.replay = ReplayState()
        # By name: a number that was typed and refused, and why. It stays until it is corrected.
        self._refused_settings: dict[str, tuple[Any, str]] = {}
        self._load_error: str | None = None
        self._reading = Reading()
        self._history = History()
        self._loaded_choice, self._loading = self.choice, threading.Lock()
        # What `graph` was loaded from. A later choice may have failed, or be unfinished.
        self.graph_spec = self.choice

    @property
    def result(self) -> Result:
        return self.cursor.result

    @property
    def named_rules(self) -> list[str]:
        """The `frees:` rules that Rules, a link or a file has chosen. Lists offer only these."""
        chosen = self.parameters.algorithm, self.cursor.players.rival
        self._rules |= dict.fromkeys(name for name in chosen if name in FAMILY)
        return list(self._rules)

    @property
    def graph_refusal(self) -> str | None:
        """Why the sidebar's choice gives no graph. `graph` is then an earlier one."""
        self.load_graph()
        if self.graph_spec == self.choice:
            return None
        return self._load_error or (NOTHING_DRAWN if self.choice.is_blank else NO_FILE)

    @property
    def refusal(self) -> str | None:
        """Why the choices on screen cannot be searched."""
        return self.graph_refusal or self._settings_refusal()

    @property
    def message(self) -> str | None:
        """What went wrong. A graph that is still to be chosen is no mistake."""
        return self._load_error or self._settings_refusal() or self.problem

    def _settings_refusal(self) -> str | None:
        unread = unread_settings(self.parameters.declaration)
        refused = self._refused_settings.copy()
        return next((why for name, (_, why) in refused.items() if name not in unread), None)

    @property
    def is_searched(self) -> bool:
        """Whether the result is of the graph that is chosen now."""
        return self.graph_refusal is None and self.graph is self.result.graph

    @property
    def optimum(self) -> int | None:
        """The optimum of the result's graph in units, if it is proven."""
        return self.proofs.optimum(self.result.graph.fingerprint)

    @property
    def reading(self) -> Reading | None:
        """What is known of the chosen file, even if it was refused. A run file is not read anew."""
        file = self.choice.content
        if file is None or is_run_file(file.data):
            return None
        if self.graph_spec == self.choice:
            return Reading.of(self.choice, self.graph)
        return self._reading if self._reading.is_of(self.choice) else Reading()

    @property
    def has_open_guess(self) -> bool:
        """Whether the chosen file was read with a warning that the user has not accepted."""
        is_loaded = self.graph_spec == self.choice
        return is_loaded and bool(self.graph.warnings) and self._accepted != self.choice

    def accept_reading(self) -> None:
        self._accepted = self.choice

    def choose_graph(self, **changes: Any) -> None:
        """Loading is left to `load_graph`, so that the page can show that it is busy."""
        self.choice, self._is_edited = replace(self.choice, **changes), True

    def choose_read_options(self, **changes: Any) -> None:
        self.choice = self.choice.with_options(**changes)

    def load_graph(self) -> None:
        """Load the chosen graph, if the choice has changed. See `graph_refusal` for a failure."""
        # Streamlit starts a rerun while the script before it may still be loading an older choice.
        with self._loading:
            if self.choice != self._loaded_choice:
                self._load(self.choice)

    def _load(self, choice: GraphSpec) -> None:
        self.problem = self._load_error = None
        try:
            graph = _graph_of(choice)
        except InputError as error:
            graph, self._reading = None, self._reading.refused(choice, error)
            self._load_error = in_app_words(error.message)
        is_redrawn = choice.kind == self.graph_spec.kind == "drawing"
        self._loaded_choice = choice
        if graph is None:
            return
        self.graph_spec = choice
        if choice.kind == "file":
            self.upload_attributes = tuple(graph.attribute_names)
            self._reading = Reading.of(choice, graph)
        suggested = _suggested_settings(choice)
        # An edit to the drawing leaves "Start from" as the user set it, unless it edits the start.
        if suggested != self.suggested or (graph is not self.graph and not is_redrawn):
            self.parameters = replace(self.parameters, **suggested)
        self.graph, self.suggested = graph, suggested

    def sketch(self) -> Sketch | None:
        """What the board shows: the drawing, or a copy of any other graph that is small enough."""
        drawn = self.choice.sketch
        if self.choice.kind == "drawing" or (drawn.labels and self.graph is drawn.graph()):
            return drawn
        if not is_small(self.graph):
            return None
        return sketch_of(self.graph, self.suggested.get("start") or ())

    def edit(self, change: Callable[[Sketch], Sketch]) -> None:
        """Make the changed graph the drawing. A refusal raises InputError and changes nothing."""
        before = self.sketch()
        after = None if before is None else change(before)
        if before is None or after is None or (after.labels and not is_small(after.graph())):
            raise InputError(f"The board takes at most {SMALL_LIMITS}.")
        if after == before:
            return
        # Editing another graph takes the place of the drawing, which Undo can bring back.
        if self.choice.sketch.labels and self.choice.sketch != before:
            self._history = self._history.keeping(self.choice.sketch)
        self._history = self._history.keeping(before)
        self.choose_graph(kind="drawing", sketch=after)

    @property
    def can_undo(self) -> bool:
        return self.choice.kind == "drawing" and bool(self._history.past)

    def undo(self) -> None:
        if self.can_undo:
            self._history, sketch = self._history.undone()
            self.choose_graph(sketch=sketch)

    def set_parameters(self, **changes: Any) -> None:
        self.parameters, self._is_edited = replace(self.parameters, **changes), True

    def typed_value(self, setting: Setting) -> Any:
        """What the setting's field shows, which may be a refused number."""
        refused = self._refused_settings.get(setting.name)
        return refused[0] if refused else getattr(self.parameters, setting.name)

    def type_value(self, setting: Setting, value: Any) -> None:
        self.problem = None
        try:
            self.set_parameters(**{setting.name: setting.checked(value)})
            self._refused_settings.pop(setting.name, None)
            if setting.name == "cutoff":  # which would change nothing beside a limit on the steps
                self.set_parameters(steps=None)
        except InputError as error:
            self._refused_settings[setting.name] = value, str(error)

    def changes_since_result(self) -> list[str]:
        """The names of what has changed since the result was computed."""
        now, then = self.parameters, self.result_parameters
        if not self.is_searched:
            return ["the graph"]
        shared = [each for each in now.declaration.settings if each in then.declaration.settings]
        names = {"algorithm": "the algorithm"}
        names |= {
            each.name: each.subject.lower() or each.name
            for each in (DEPTH, *shared, SEED, *ADDITIONS)
        }
        names |= {"cutoff": "the cutoff", "start": "the start clique", "steps": "the step limit"}
        return [
            name
            for field, name in names.items()
            if getattr(now, field) != getattr(then, field) or field in self._refused_settings
        ]

    def search_after_edit(self) -> None:
        """After the user's edit, start a short search without waiting for Run.

        It takes the place of a short one that is under way. The user's own graph is first searched
        by Run, since the choice of how to read it may not be finished.
        """
        with self._lock:
            if not self._is_edited or (self.job and is_long_search(self.job_parameters)):
                return
            self._is_edited = False
            if self.job and (self._job_graph, self.job_parameters) == (self.graph, self.parameters):
                return
            self.discard_job()
            self.after_search = None
            is_ready = self.refusal is None and (self.choice.kind == "sample" or self.is_searched)
            if is_ready and self.changes_since_result() and not is_long_search(self.parameters):
                self.start_job()

    def return_to(self, number: int) -> None:
        """Show one of the recent runs again, with its settings."""
        run = next((each for each in self.runs if each.number == number), None)
        if run and self.is_searched:
            if not is_long_search(self.job_parameters):
                self.discard_job()
            self.replay.forget()
            self.cursor, self._refused_settings = RunCursor(run.result), {}
            self.parameters = self.result_parameters = run.parameters

    def _new_job(self) -> Job[Progress, Result]:
        if refusal := self.refusal:
            raise InputError(refusal)
        self.replay.forget()
        self._job_graph, self._is_edited = self.graph, False
        self.job_parameters = self.parameters = within_cutoff(self.parameters)
        search = partial(run_search, self.graph, self.parameters)
        return Job(search, is_long=is_long_search(self.parameters))

    def _job_ended(self, job: Job[Progress, Result]) -> None:
        follow_up, self.after_search = self.after_search, None
        if job.outcome is not None:
            self.show_result(job.outcome, job.outcome.parameters)
            if follow_up:
                follow_up()

    def show_result(self, result: Result, parameters: Parameters) -> None:
        """`parameters` are the settings that the sidebar shows for this result."""
        self.replay.forget()
        self.cursor, self.result_parameters = RunCursor(result), parameters
        self.runs = with_run(self.runs, result, parameters)

    def take_over(self, graph: Graph, choice: GraphSpec, parameters: Parameters) -> None:
        """Use the graph and settings of a link, a run file or an experiment's run."""
        if self.choice.sketch.labels and self.choice.sketch != choice.sketch:
            self._history = self._history.keeping(self.choice.sketch)
        with self._loading:
            self.choice = self._loaded_choice = self.graph_spec = choice
            self.graph, self.parameters = graph, parameters
            self._load_error, self._refused_settings, self._is_edited = None, {}, False
        given = {"start": parameters.start, "steps": parameters.steps}
        self.suggested = _suggested_settings(choice)
        self.suggested |= {key: given[key] for key in given if given[key]}


@within_quotas()
def _graph_of(spec: GraphSpec) -> Graph | None:
    """None while there is nothing to read and nothing drawn. The upload may be a run file."""
    file = spec.content
    if spec.is_blank or (spec.kind == "file" and file is None):
        return None
    return read_run(file.data).graph if file and is_run_file(file.data) else spec.load()


def _suggested_settings(spec: GraphSpec) -> dict[str, Any]:
    if spec.kind == "sample":
        return {"start": SAMPLES[spec.sample].start, "steps": SAMPLES[spec.sample].steps}
    start = spec.sketch.start_labels if spec.kind == "drawing" else ()
    return {"start": start or None, "steps": None}


def current_session() -> Session:
    """This visitor's session, brought up to date. Call it once, at the top of a page."""
    session = visitor_state("session", lambda: Session(*_opening_results()))
    session.collect_job()
    session.proofs.collect_job()
    return session


@st.cache_resource(show_spinner=False)
def _opening_results() -> list[Result]:
    """On the reference engine, so that the first page does not wait for the compiler."""
    spec = GraphSpec()
    settings = replace(FIRST_PARAMETERS, **_suggested_settings(spec))
    # Without the cutoff, which a busy server that is just starting could reach.
    each = [replace(settings, algorithm=name, cutoff=None) for name in OPENING_ALGORITHMS]
    results = [run_search(spec.load(), parameters, engine="reference") for parameters in each]
    return [
        replace(result, parameters=replace(result.parameters, cutoff=settings.cutoff))
        for result in results
    ]

"""One visitor's graph, settings and run. All pages share it, and widgets only mirror it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from solver.algorithms import unread_settings
from solver.algorithms.family import FAMILY
from solver.algorithms.settings import ADDITIONS, DEPTH, SEED
from solver.errors import InputError
from solver.formats.spec import GraphSpec
from solver.graphs.graph import Graph
from solver.search.parameters import Parameters
from solver.search.result import Result
from solver.search.run import Progress, run_search
from solver.setting import Setting
from solver.ui.graph.chosen_graph import ChosenGraph, suggested_settings
from solver.ui.proofs import Proofs
from solver.ui.run.replay_state import ReplayState
from solver.ui.server.jobs import Job, JobOwner, is_long_search
from solver.ui.server.quotas import within_cutoff
from solver.ui.server.visitors import visitor_state
from solver.views.run.cursor import CLOSE_SPAN, VIEWS, RunCursor
from solver.views.run.recent_runs import RecentRun, with_run

# The cutoff is short, so that a change shows its effect within a second.
FIRST_PARAMETERS = Parameters("lscc", cutoff=0.3)
OPENING_ALGORITHMS = ("lscc", "lcc")


class Session(ChosenGraph, JobOwner[[], Progress, Result]):
    def __init__(self, opening: Result, *others: Result) -> None:
        """It opens with these runs on the first sample, and shows the first of them."""
        super().__init__(opening.graph)
        self.opening = opening
        self.parameters = opening.parameters
        self.runs: tuple[RecentRun, ...] = ()
        for result in (opening, *others):
            self.runs = with_run(self.runs, result, result.parameters)
        self._rules: dict[Any, None] = {}
        self.cursor = RunCursor(opening)
        self.view, self.span = VIEWS[0], CLOSE_SPAN
        self.after_search: Callable[[], None] | None = None  # once, if the search has a result
        self.job_parameters = self.result_parameters = self.parameters
        self._job_graph = self.graph
        self.proofs = Proofs()
        self.replay = ReplayState()
        # By name: a number that was typed and refused, and why. It stays until it is corrected.
        self._refused_settings: dict[str, tuple[Any, str]] = {}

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

    def _load(self, choice: GraphSpec) -> None:
        self.problem = None
        super()._load(choice)

    def _use_suggested(self, settings: dict[str, Any]) -> None:
        self.parameters = replace(self.parameters, **settings)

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
        with self._loading:
            self._take_over_graph(graph, choice)
            self.parameters, self._refused_settings = parameters, {}
        given = {"start": parameters.start, "steps": parameters.steps}
        self.suggested |= {key: given[key] for key in given if given[key]}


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
    settings = replace(FIRST_PARAMETERS, **suggested_settings(spec))
    # Without the cutoff, which a busy server that is just starting could reach.
    each = [replace(settings, algorithm=name, cutoff=None) for name in OPENING_ALGORITHMS]
    results = [run_search(spec.load(), parameters, engine="reference") for parameters in each]
    return [
        replace(result, parameters=replace(result.parameters, cutoff=settings.cutoff))
        for result in results
    ]

"""One visitor's race: where it runs, its job, and the standings that it left."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from solver.errors import InputError
from solver.experiments import race
from solver.experiments.records import Experiment
from solver.experiments.standings import Standings
from solver.graphs.graph import Graph
from solver.ui.compare.state import (
    CompareState,
    Graphs,
    refusal_of_loaded,
    sample_graphs,
    sources_of,
    without_specs,
)
from solver.ui.server.jobs import ExperimentJob, Job, JobOwner
from solver.ui.server.quotas import in_class, quotas
from solver.ui.server.visitors import visitor_state
from solver.ui.session import Session


class RaceState(JobOwner[[Session, str | None], Experiment, Experiment | None]):
    def __init__(self) -> None:
        self.is_on_loaded = False
        self.standings: Standings | None = None
        self.graphs: Graphs = {}  # those of the standings
        self.shown_graph = ""
        self.asks_to_replace = False  # an unsaved experiment on Compare
        self._racing_graphs: Graphs = {}
        # The loaded graph of the running race and of the standings, or None for the samples.
        self._racing_on: Graph | None = None
        self._raced_on: Graph | None = None

    def set_place(self, is_on_loaded: bool) -> None:
        self.is_on_loaded = is_on_loaded

    def show_graph(self, name: str) -> None:
        self.shown_graph = name

    def refusal(self, session: Session) -> str | None:
        return refusal_of_loaded(session) if self.is_on_loaded else None

    def _place(self, session: Session) -> Graph | None:
        return session.graph if self.is_on_loaded else None

    def out_of_date(self, session: Session) -> str:
        """Empty if the standings are those of the place that is chosen now."""
        if self._place(session) is self._raced_on and not self.refusal(session):
            return ""
        place = self._raced_on.origin if self._raced_on else "the samples"
        return f"Out of date: this race ran on {place}, and your choice has changed. Race again."

    def run(self, session: Session, algorithm: str | None) -> None:
        if not self.refusal(session):
            self.start_job(session, algorithm)

    def open_on(self, compare: CompareState, may_replace: bool = False) -> bool:
        """Show the standings on Compare, unless that would lose an experiment unasked."""
        self.asks_to_replace = compare.job is None and compare.is_unsaved and not may_replace
        if self.asks_to_replace or self.standings is None:
            return False
        title = "All 16 rules" if self.standings.is_family else "The race"
        self.problem = None
        try:
            compare.open_experiment(title, self.standings.experiment, self.graphs, self.shown_graph)
        except InputError as error:
            self.problem = str(error)
        return self.problem is None

    def _new_job(
        self, session: Session, algorithm: str | None
    ) -> Job[Experiment, Experiment | None]:
        """Race this rule, or with None all 16."""
        plan = race.race_plan(algorithm)
        run: Callable[..., Experiment | None]
        if self.is_on_loaded:
            graphs = {session.graph.name: (session.graph, session.graph_spec)}
            # Waiting in a class's queue must not cost seeds, and the class has a cap of its own.
            seconds = math.inf if in_class() else race.MOST_SECONDS
            run = partial(race.run_fitted, plan, without_specs(graphs), most_seconds=seconds)
        else:
            graphs = sample_graphs(race.RACE_SAMPLES)
            run = partial(race.run_race, plan, without_specs(graphs))
        quotas().check_experiment(plan.count_runs(len(graphs)), plan.cutoff)
        self._racing_graphs, self._racing_on = graphs, self._place(session)
        self.asks_to_replace = False
        return ExperimentJob(partial(run, sources=sources_of(graphs)), quotas().experiment_seconds)

    def _job_ended(self, job: Job[Experiment, Experiment | None]) -> None:
        finished = job.outcome and race.with_whole_seeds(job.outcome)
        if finished and finished.runs:
            self.standings, self.graphs = Standings(finished), self._racing_graphs
            self._raced_on = self._racing_on
            if self.shown_graph not in self.graphs:
                self.shown_graph = next(iter(self.graphs))
        elif not job.problem:
            self.problem = "The race ended before every rule had finished one seed."
        self._racing_graphs, self._racing_on = {}, None


def current_race() -> RaceState:
    """This visitor's race, brought up to date."""
    state = visitor_state("race", RaceState)
    state.collect_job()
    return state

"""One visitor's race: where it runs, its job, and the standings that it left."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from solver.experiments import race
from solver.experiments.records import Experiment
from solver.experiments.standings import Standings
from solver.ui.compare.state import Graphs, sample_graphs, sources_of, without_specs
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
        self._racing_graphs: Graphs = {}

    def set_place(self, is_on_loaded: bool) -> None:
        self.is_on_loaded = is_on_loaded

    def show_graph(self, name: str) -> None:
        self.shown_graph = name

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
        self._racing_graphs = graphs
        return ExperimentJob(partial(run, sources=sources_of(graphs)), quotas().experiment_seconds)

    def _job_ended(self, job: Job[Experiment, Experiment | None]) -> None:
        finished = job.outcome and race.with_whole_seeds(job.outcome)
        if finished and finished.runs:
            self.standings, self.graphs = Standings(finished), self._racing_graphs
            if self.shown_graph not in self.graphs:
                self.shown_graph = next(iter(self.graphs))
        elif not job.problem:
            self.problem = "The race ended before every rule had finished one seed."
        self._racing_graphs = {}


def current_race() -> RaceState:
    """This visitor's race, brought up to date."""
    state = visitor_state("race", RaceState)
    state.collect_job()
    return state

"""The grid of one visitor's loaded graph. It starts unasked, and follows that graph."""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from solver.errors import InputError
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.grid import GRID, Grid, run_grid
from solver.experiments.recommendation import Recommendation, recommend
from solver.experiments.runner import Turn
from solver.graphs.graph import Graph
from solver.ui.proofs import is_sample
from solver.ui.server.jobs import ExperimentJob, Job, JobOwner
from solver.ui.server.quotas import in_class, quotas
from solver.ui.server.visitors import visitor_state
from solver.ui.session import Session
from solver.views.sliders.page import Sliders


class GridResult(NamedTuple):
    view: Sliders
    advice: Recommendation | None = None  # once the runs have ended

    @property
    def is_whole(self) -> bool:
        experiment = self.view.grid.experiment
        return self.advice is not None and len(experiment.runs) == experiment.total_runs


# All visitors share the samples' grids. Sharing others would reveal a visitor's graph.
_sample_results: dict[str, GridResult] = {}


class GridState(JobOwner[[], GridResult, GridResult]):
    def __init__(self) -> None:
        self.graph: Graph | None = None  # which the job and the result are of
        self.result: GridResult | None = None

    def follow(self, session: Session) -> None:
        """Forget the grid of any other graph than the loaded one, and start on that one."""
        graph = None if session.graph_refusal else session.graph
        with self._lock:
            is_new = graph is not self.graph
            if is_new:
                self.discard_job()
                self.graph, self.result, self.problem = graph, None, None
            if graph is not None and is_sample(graph) and graph.name in _sample_results:
                self.discard_job()
                self.result, self.problem = _sample_results[graph.name], None
            elif graph is not None and is_new:
                self.start_job()
            self.collect_job()

    def leave(self) -> None:
        """Make way for another experiment. An unfinished grid starts again on `follow`."""
        with self._lock:
            self.collect_job()
            if self.job:
                self.discard_job()
                self.graph = self.result = None

    def collect_job(self) -> None:
        """Also show the seeds that a running grid has finished so far."""
        with self._lock:
            if self.job:
                self.result = self.job.progress or self.result
            super().collect_job()

    def _new_job(self) -> Job[GridResult, GridResult]:
        if self.graph is None:
            raise InputError("There is no loaded graph to run on.")
        quotas().check_experiment(GRID.count_runs(1), None)
        return ExperimentJob(partial(_work, self.graph), quotas().experiment_seconds)

    def _job_ended(self, job: Job[GridResult, GridResult]) -> None:
        self.result = job.outcome or job.progress or self.result


def _work(
    graph: Graph, progress: Callable[[GridResult], None], cancel: threading.Event, turn: Turn
) -> GridResult:
    def report(so_far: Grid) -> None:
        progress(GridResult(Sliders(so_far)))

    cores = 1 if in_class() else None
    grid = run_grid({graph.name: graph}, cores=cores, progress=report, cancel=cancel, turn=turn)
    advice = recommend([RunsAtCutoff(grid.experiment, graph.name)])
    result = GridResult(Sliders(grid, headline=advice.sentence), advice)
    if result.is_whole and is_sample(graph):
        _sample_results[graph.name] = result
    return result


def current_grid() -> GridState:
    return visitor_state("grid", GridState)

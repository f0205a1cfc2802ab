"""One visitor's graph, settings and run. All pages share it, and widgets only mirror it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import streamlit as st

from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.graphs.samples import SAMPLES, load_sample
from solver.search.parameters import Parameters
from solver.search.result import Result
from solver.search.solving import Progress, run_search
from solver.ui.choice import GraphChoice
from solver.ui.jobs import Job
from solver.views.viewpoint import CLOSE_SPAN, Viewpoint

FIRST_PARAMETERS = Parameters("lscc+bms", cutoff=2.0)
# Few enough for the reference engine, so that the first page does not wait for numba.
OPENING_STEPS = 500
STOP_PATIENCE = 0.2


class Lab:
    def __init__(self, opening: Result) -> None:
        self.choice = GraphChoice()
        self.graph: Graph = opening.graph
        self.parameters = FIRST_PARAMETERS
        # Settings that make a sample's point, offered as switches.
        self.suggested: dict[str, Any] = {}
        self.viewpoint = Viewpoint(opening)
        self.span = CLOSE_SPAN
        self.job: Job[Progress, Result] | None = None
        self.job_parameters = self._result_parameters = self.parameters
        self.problem: str | None = None
        self._loaded_choice = self.choice

    @property
    def result(self) -> Result:
        return self.viewpoint.result

    def choose_graph(self, **changes: Any) -> None:
        """Loading is left to `load_graph`, so that the page can show that it is busy."""
        self.choice = replace(self.choice, **changes)

    def load_graph(self) -> None:
        """Follow a changed choice. If that fails, the graph and the result stay."""
        choice = self.choice
        if choice == self._loaded_choice:
            return
        try:
            graph, self.problem = choice.load(), None
        except InputError as error:
            graph, self.problem = None, f"{error} The graph already loaded stays."
        self._loaded_choice = choice
        if graph is not None and graph is not self.graph:
            self.graph = graph
            sample = SAMPLES[choice.sample] if choice.source == "Sample" else None
            self.suggested = {name: getattr(sample, name, None) for name in ("start", "steps")}
            self.set_parameters(**self.suggested)

    def set_parameters(self, **changes: Any) -> None:
        try:
            self.parameters = replace(self.parameters, **changes)
        except InputError as error:
            self.problem = str(error)

    def changes_since_result(self) -> list[str]:
        """The names of what has changed since the result was computed."""
        now, then = self.parameters, self._result_parameters
        if self.graph is not self.result.graph:
            return ["the graph"]
        names = {"algorithm": "the algorithm", "L": "L", "k": "k", "cutoff": "the cutoff"}
        names |= {"seed": "the seed", "start": "the start clique", "steps": "the step limit"}
        if not (now.rules.samples_swaps and then.rules.samples_swaps):
            del names["k"]
        return [
            name for field, name in names.items() if getattr(now, field) != getattr(then, field)
        ]

    def start_search(self) -> None:
        if self.job is not None:
            return
        self.problem = None
        self.load_graph()
        graph, parameters = self.graph, self.parameters
        self.job_parameters = parameters
        self.job = Job(
            lambda report, cancel: run_search(graph, parameters, progress=report, cancel=cancel)
        )

    def stop_search(self) -> None:
        if self.job is not None:
            self.job.cancel()
            self.job.wait(STOP_PATIENCE)

    def collect_search(self) -> None:
        """Take over what a search has left, if it has ended."""
        job = self.job
        if job is not None and job.wait():
            if job.outcome is not None:
                self.viewpoint = Viewpoint(job.outcome)
                self._result_parameters = job.outcome.parameters
            self.job, self.problem = None, job.problem or self.problem


def current_lab() -> Lab:
    """This visitor's lab, brought up to date. Call it once, at the top of a page."""
    if "lab" not in st.session_state:
        st.session_state.lab = Lab(_opening_result())
    lab: Lab = st.session_state.lab
    lab.collect_search()
    return lab


@st.cache_resource(show_spinner=False)
def _opening_result() -> Result:
    graph = load_sample(GraphChoice().sample)
    return run_search(graph, replace(FIRST_PARAMETERS, steps=OPENING_STEPS))

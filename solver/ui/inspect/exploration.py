"""What a visitor has opened in the explorer, and the exact search about one vertex."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from solver.analysis.inspection.neighbors import nearest
from solver.analysis.inspection.surroundings import (
    hidden_neighbors,
    matching_vertices,
    path_to_clique,
)
from solver.graphs.graph import Graph
from solver.proof.query import best_cliques
from solver.proof.result import Proof, ProofProgress
from solver.search.result import Result
from solver.text import excerpt
from solver.ui.server.jobs import SHORT_SECONDS, Job, JobOwner
from solver.ui.server.quotas import quotas
from solver.ui.server.visitors import visitor_state
from solver.views.explorer.colouring import MEMBERSHIP
from solver.views.explorer.page import explorer_html

FIRST_SHOWN, AT_ONCE, MOST_OPENED = 10, 10, 80
MOST_MATCHES = 5


class Exploration(JobOwner[[Sequence[int], bool, float], ProofProgress, Proof]):
    """`answer` is the heaviest clique with or without a vertex."""

    def __init__(self, result: Result) -> None:
        self.result, self.colouring, self.job_limit = result, MEMBERSHIP, 0.0
        self.start_over()

    @property
    def graph(self) -> Graph:
        return self.result.graph

    def turn_to(self, result: Result) -> None:
        """Forget all that concerns another result."""
        with self._lock:
            if result is not self.result:
                if result.graph is not self.graph:
                    self.colouring = MEMBERSHIP
                self.result = result
                self.start_over()

    def start_over(self) -> None:
        self.discard_job()
        self.opened: list[int] = []
        self.answer: Proof | None = None
        self.choose(None)

    def choose(self, vertex: int | None) -> None:
        self.chosen, self.sought = vertex, ""
        self.matches: list[int] = []
        self.match_count, self.problem = 0, None

    def outside(self, clique: Sequence[int]) -> list[int]:
        """The vertices that are shown beside the clique."""
        chosen = [] if self.chosen is None else [self.chosen]
        shown = dict.fromkeys([*nearest(self.graph, clique, FIRST_SHOWN), *self.opened, *chosen])
        members = set(clique)
        return [vertex for vertex in shown if vertex not in members]

    def page(self, clique: Sequence[int], caption: str = "") -> str:
        return explorer_html(self.graph, clique, self.outside(clique), self.colouring, caption)

    def hidden(self, clique: Sequence[int], vertex: int) -> list[int]:
        return hidden_neighbors(self.graph, vertex, [*clique, *self.outside(clique)])

    def find(self, clique: Sequence[int], text: str) -> None:
        self.choose(None)
        if not text.strip():
            return
        matches, count = matching_vertices(self.graph, text, MOST_MATCHES)
        if count == 1:
            self.reveal(clique, matches[0])
        elif count:
            self.matches, self.match_count = matches, count
        else:
            self.problem = f"No vertex has {excerpt(text)} in its name."
        self.sought = text

    def reveal(self, clique: Sequence[int], vertex: int) -> None:
        """Show it with its way to the clique, or if that is far, with its neighbours."""
        self.choose(vertex)
        path = path_to_clique(self.graph, clique, vertex)
        if path is None:
            self.expand(clique, vertex)
        else:
            self._open(path)

    def expand(self, clique: Sequence[int], vertex: int) -> None:
        self._open([vertex, *self.hidden(clique, vertex)[:AT_ONCE]])

    def _open(self, vertices: list[int]) -> None:
        """Those opened longest ago make room."""
        earlier = [vertex for vertex in self.opened if vertex not in vertices]
        self.opened = [*earlier, *vertices][-MOST_OPENED:]

    def _new_job(
        self, known: Sequence[int], is_included: bool, limit: float
    ) -> Job[ProofProgress, Proof]:
        labels = [] if self.chosen is None else [self.graph.labels[self.chosen]]
        include, exclude = (labels, []) if is_included else ([], labels)
        seconds = self.job_limit = min(limit, quotas().proof_seconds)
        work = partial(best_cliques, self.graph, include=include, exclude=exclude)
        return Job(partial(work, cutoff=seconds, known=known), is_long=seconds > SHORT_SECONDS)

    def _job_ended(self, job: Job[ProofProgress, Proof]) -> None:
        if job.outcome is not None and job.outcome.members:
            self.answer, self.opened = job.outcome, []
            for vertex in (*job.outcome.included, *job.outcome.excluded):
                self.reveal(job.outcome.members, vertex)


def exploration_of(result: Result) -> Exploration:
    exploration = visitor_state("exploration", lambda: Exploration(result))
    exploration.turn_to(result)
    return exploration

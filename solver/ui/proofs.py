"""What one visitor has proven, by graph fingerprint, so that all pages share it."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from solver.graphs.graph import Graph
from solver.graphs.samples import SAMPLES, load_sample
from solver.proof.proving import WARMUP, Proof, ProofProgress, prove
from solver.ui.server.jobs import SHORT_SECONDS, Job
from solver.ui.server.pool import shared_pool
from solver.ui.server.quotas import in_class, quotas

UNASKED_VERTICES, UNASKED_EDGES = 2000, 20_000
UNASKED_SECONDS = 1.0
PATIENCE, CLASS_PATIENCE = 1.2 * UNASKED_SECONDS, 0.5
WATCH_SECONDS = 0.5
FIRST_LIMIT = 30.0
MOST_GRAPHS = 256


@dataclass(frozen=True)
class Bounds:
    """The optimum lies from `units`, the weight of `members`, to `bound_units`.

    Unlike a `Proof`, it does not keep its graph in memory.
    """

    members: tuple[int, ...]
    units: int
    bound_units: int


# What a class has proven unasked. Samples only: a hit would betray another visitor's graph.
_sample_bounds: dict[str, Bounds] = {}


class Proofs:
    def __init__(self) -> None:
        self.limit = FIRST_LIMIT
        self.job: Job[ProofProgress, Proof] | None = None
        self.job_graph_name, self.job_limit = "", self.limit
        self.problem: str | None = None
        self._bounds: dict[str, Bounds] = {}
        self._unasked: dict[str, Job[ProofProgress, Proof]] = {}
        self._failed: deque[str] = deque(maxlen=MOST_GRAPHS)

    def bounds(self, fingerprint: str) -> Bounds | None:
        return self._bounds.get(fingerprint) or _sample_bounds.get(fingerprint)

    def optimum(self, fingerprint: str) -> int | None:
        """In units, if it is proven."""
        bounds = self.bounds(fingerprint)
        return bounds.units if bounds and bounds.units == bounds.bound_units else None

    def start(self, graph: Graph, known: Sequence[int]) -> None:
        if self.job is None:
            self.job_graph_name, self.job_limit, self.problem = graph.name, self.limit, None
            self.job = _proof_job(graph, min(self.limit, quotas().proof_seconds), known)

    def stop(self) -> None:
        if self.job is not None:
            self.job.cancel()

    def is_due(self, graph: Graph) -> bool:
        """Whether the short proof that a small graph gets unasked is still to come."""
        if not is_worth_trying(graph):
            return False
        return graph.fingerprint not in self._failed and self.bounds(graph.fingerprint) is None

    def try_unasked(self, graph: Graph) -> None:
        """Start that proof, unless it would have to wait for the compiler."""
        if WARMUP.is_warm and self.is_due(graph) and graph.fingerprint not in self._unasked:
            self._unasked[graph.fingerprint] = _proof_job(graph, UNASKED_SECONDS, ())

    def has_news(self, patience: float = 0) -> bool:
        """Whether an unasked proof has ended since the last `collect`."""
        return any(job.wait(patience) for job in list(self._unasked.values()))

    def collect(self) -> None:
        """Take over what the proofs that have ended left."""
        for fingerprint, job in list(self._unasked.items()):
            if job.wait():
                self._keep(job.outcome)
                if job.outcome is None:
                    self._failed.append(fingerprint)
                elif in_class() and _is_sample(job.outcome.graph):
                    _sample_bounds[fingerprint] = self._bounds[fingerprint]
                self._unasked.pop(fingerprint, None)
        if self.job is not None and self.job.wait():
            self._keep(self.job.outcome)
            self.problem, self.job = self.job.problem, None

    def _keep(self, proof: Proof | None) -> None:
        """A short attempt never undoes what a longer one has shown."""
        if proof is not None:
            new = Bounds(proof.members, proof.units, proof.bound_units)
            old = self.bounds(proof.graph.fingerprint) or new
            best = new if new.units > old.units else old
            bound = min(old.bound_units, new.bound_units)
            self._bounds[proof.graph.fingerprint] = Bounds(best.members, best.units, bound)
            if len(self._bounds) > MOST_GRAPHS:
                del self._bounds[next(iter(self._bounds))]


def _is_sample(graph: Graph) -> bool:
    return graph.name in SAMPLES and graph is load_sample(graph.name)


def is_worth_trying(graph: Graph) -> bool:
    return graph.n <= UNASKED_VERTICES and graph.m <= UNASKED_EDGES


def prove_unasked(proofs: Proofs, graph: Graph) -> None:
    """Call it before drawing: a chart that gets its optimum later is redrawn, and loses clicks.

    In a class the proof only takes a spare slot, and a slow one shows at the next click.
    """
    if proofs.is_due(graph) and (not in_class() or shared_pool().has_room):
        proofs.try_unasked(graph)
        proofs.has_news(CLASS_PATIENCE if in_class() else PATIENCE)
        proofs.collect()


def await_proof(proofs: Proofs, graph: Graph) -> None:
    """Call it last. If the proof had to wait for the compiler, the page is drawn again later."""
    if proofs.is_due(graph) and not in_class():
        _watch(proofs, graph)


@st.fragment(run_every=WATCH_SECONDS)
def _watch(proofs: Proofs, graph: Graph) -> None:
    proofs.try_unasked(graph)
    if proofs.has_news():
        st.rerun()


def _proof_job(graph: Graph, cutoff: float, known: Sequence[int]) -> Job[ProofProgress, Proof]:
    return Job(
        lambda report, cancel: prove(
            graph, cutoff=cutoff, known=known, progress=report, cancel=cancel
        ),
        is_long=cutoff > SHORT_SECONDS,
    )

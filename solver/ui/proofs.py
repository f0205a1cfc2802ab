"""What one visitor has proven, by graph fingerprint, so that all pages share it."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from solver.errors import InputError
from solver.formats.samples import SAMPLES, load_sample
from solver.graphs.graph import Graph
from solver.proof.proving import WARMUP, prove
from solver.proof.result import Proof, ProofProgress
from solver.setting import Setting
from solver.ui.server.jobs import SHORT_SECONDS, Job, JobOwner, ThreadedJob
from solver.ui.server.pool import shared_pool
from solver.ui.server.quotas import in_class, quotas

SMALL_VERTICES, SMALL_EDGES = 2000, 20_000
AUTOMATIC_SECONDS = 1.0
WAIT_SECONDS, BRIEF_WAIT_SECONDS = 1.2 * AUTOMATIC_SECONDS, 0.5
WATCH_SECONDS = 0.5
FIRST_LIMIT = 30.0
MOST_GRAPHS = 256


def limit_setting() -> Setting:
    about = "Every exact search on this page stops after this time."
    longest = quotas().proof_seconds
    return Setting("limit", "Time limit (s)", FIRST_LIMIT, 0.1, longest, about, "The time limit")


@dataclass(frozen=True)
class Bounds:
    """The optimum lies from `units`, the weight of `members`, to `bound_units`.

    Unlike a `Proof`, it does not keep its graph in memory.
    """

    members: tuple[int, ...]
    units: int
    bound_units: int


# A class shares the automatic proofs of samples. Sharing others would reveal a visitor's graph.
_sample_bounds: dict[str, Bounds] = {}


class Proofs(JobOwner[[Graph, Sequence[int]], ProofProgress, Proof]):
    """`job` is the proof that the user asked for. Every graph also gets a short automatic one."""

    def __init__(self) -> None:
        self.limit = FIRST_LIMIT  # as typed
        self.job_graph_name, self.job_limit = "", self.limit
        self._bounds: dict[str, Bounds] = {}
        self._automatic: dict[str, Job[ProofProgress, Proof]] = {}
        self._failed: deque[str] = deque(maxlen=MOST_GRAPHS)

    @property
    def refusal(self) -> str | None:
        """Why the typed time limit cannot be used."""
        try:
            limit_setting().checked(self.limit)
        except InputError as error:
            return str(error)
        return None

    def with_limit(self, start: Callable[[float], object]) -> None:
        """Start an exact search with the time limit as it is now, unless that is refused."""
        if self.refusal is None:
            start(self.limit)

    def bounds(self, fingerprint: str) -> Bounds | None:
        return self._bounds.get(fingerprint) or _sample_bounds.get(fingerprint)

    def optimum(self, fingerprint: str) -> int | None:
        """In units, if it is proven."""
        bounds = self.bounds(fingerprint)
        return bounds.units if bounds and bounds.units == bounds.bound_units else None

    def _new_job(self, graph: Graph, known: Sequence[int]) -> Job[ProofProgress, Proof]:
        seconds = min(self.limit, quotas().proof_seconds)
        self.job_graph_name, self.job_limit = graph.name, seconds
        work = partial(prove, graph, cutoff=seconds, known=known)
        return ThreadedJob(work, partial(_resume, seconds), is_long=seconds > SHORT_SECONDS)

    def is_due(self, graph: Graph) -> bool:
        """Whether this graph's automatic proof is still to come."""
        return graph.fingerprint not in self._failed and self.bounds(graph.fingerprint) is None

    def start_automatic(self, graph: Graph) -> bool:
        """Start that proof, unless it would wait for the compiler. Return whether it began now."""
        begins = WARMUP.is_warm and self.is_due(graph) and graph.fingerprint not in self._automatic
        if begins:
            work = partial(prove, graph, cutoff=AUTOMATIC_SECONDS)
            self._automatic[graph.fingerprint] = Job(work)
        return begins

    def automatic_has_ended(self, seconds: float = 0) -> bool:
        """Whether an automatic proof is ready to be collected, after waiting this long at most."""
        return any(job.wait(seconds) for job in list(self._automatic.values()))

    def collect_job(self) -> None:
        """Also collect the automatic proofs that have ended."""
        for fingerprint, job in list(self._automatic.items()):
            if job.wait():
                self._job_ended(job)
                if job.outcome is None:
                    self._failed.append(fingerprint)
                elif in_class() and is_sample(job.outcome.graph):
                    _sample_bounds[fingerprint] = self._bounds[fingerprint]
                self._automatic.pop(fingerprint, None)
        super().collect_job()

    def _job_ended(self, job: Job[ProofProgress, Proof]) -> None:
        if job.outcome is not None:
            self.learn_from(job.outcome)

    def learn_from(self, proof: Proof) -> None:
        """Keep the tighter bounds, so that a short attempt never undoes a longer one.

        A search with or without some vertices finds a clique of the graph, but no bound for it.
        """
        new = Bounds(proof.members, proof.units, proof.bound_units)
        old = self.bounds(proof.graph.fingerprint)
        if proof.restriction:
            if old is None:
                return
            new = replace(new, bound_units=old.bound_units)
        old = old or new
        best = new if new.units > old.units else old
        bound = min(old.bound_units, new.bound_units)
        self._bounds[proof.graph.fingerprint] = Bounds(best.members, best.units, bound)
        if len(self._bounds) > MOST_GRAPHS:
            del self._bounds[next(iter(self._bounds))]


def _resume(
    seconds: float,
    earlier: Proof,
    progress: Callable[[ProofProgress], None],
    cancel: threading.Event,
) -> Proof:
    """Prove anew on one thread for the rest of `seconds`, keeping the clique and the bound."""
    if earlier.proven or earlier.seconds >= seconds:
        return earlier

    def report(now: ProofProgress) -> None:
        bound = min(now.upper_bound or earlier.upper_bound, earlier.upper_bound)
        progress(replace(now, upper_bound=bound, seconds=earlier.seconds + now.seconds))

    left = seconds - earlier.seconds
    proof = prove(earlier.graph, cutoff=left, known=earlier.members, progress=report, cancel=cancel)
    return replace(proof, bound_units=min(proof.bound_units, earlier.bound_units))


def is_sample(graph: Graph) -> bool:
    return graph.name in SAMPLES and graph is load_sample(graph.name)


def _wait_seconds(graph: Graph) -> float:
    is_small = graph.n <= SMALL_VERTICES and graph.m <= SMALL_EDGES
    return WAIT_SECONDS if is_small and not in_class() else BRIEF_WAIT_SECONDS


@contextmanager
def automatic_proof(proofs: Proofs, graph: Graph | None) -> Iterator[None]:
    """Draw a page inside this block to give its graph a short proof.

    The proof comes first, because a chart that gets its optimum later is redrawn and loses clicks.
    But the page waits only once, and briefly, and is drawn again when a slower proof ends. In a
    class the proof only takes a spare slot, and a slow one shows at the next click.
    """
    if graph is not None and proofs.is_due(graph) and (not in_class() or shared_pool().has_room):
        if proofs.start_automatic(graph):
            proofs.automatic_has_ended(_wait_seconds(graph))
        proofs.collect_job()
    yield
    if graph is not None and proofs.is_due(graph) and not in_class():
        _watch(proofs, graph)


@st.fragment(run_every=WATCH_SECONDS)
def _watch(proofs: Proofs, graph: Graph) -> None:
    proofs.start_automatic(graph)
    if proofs.automatic_has_ended():
        st.rerun()

"""Answering what `solver.exact` is asked: the best clique or several, with or without vertices."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.proof import ranking
from solver.proof.proving import WARMUP, prove
from solver.proof.result import Proof, ProofProgress
from solver.search import engines
from solver.search.parameters import positive_seconds, thread_count
from solver.setting import whole_number
from solver.text import isolated

MAX_TOP = 1000
# Where the optimum cannot be proven in time, the rest of the cutoff finds cliques near the best.
_SHARE_FOR_OPTIMUM = 0.8


def best_cliques(
    graph: Graph,
    *,
    top: int | None = None,
    include: Iterable[Hashable] | None = None,
    exclude: Iterable[Hashable] | None = None,
    cutoff: float | None = None,
    known: Sequence[int] = (),
    threads: int = 1,
    progress: Callable[[ProofProgress], object] | None = None,
    cancel: threading.Event | None = None,
) -> Proof:
    """As `solver.exact`. `known` is a clique to beat, as indices; the other vertices are labels."""
    top, cutoff, threads = checked_settings(top, cutoff, threads)
    included, excluded = checked_vertices(graph, include, exclude)
    report, cancel = progress or (lambda _: None), cancel or threading.Event()

    started = time.perf_counter()
    part, vertices = graph, np.arange(graph.n)
    if included or excluded:
        allowed = np.setdiff1d(graph.extensions(included), excluded)
        # The included are adjacent to all of this part, so each of its maximal cliques has them.
        vertices = np.union1d(allowed, included).astype(np.intp)
        part = _induced(graph, vertices)
        known = np.flatnonzero(np.isin(vertices, [*known, *included])).tolist()
    preparing = time.perf_counter() - started

    shares_done = [0.0, 0.0]  # of the proof, which may run out of time, and of the ranking

    def report_half(half: int, now: ProofProgress) -> None:
        shares_done[half] = now.fraction
        report(replace(now, fraction=sum(shares_done) / 2))

    compiling = ProofProgress(compiling=True)
    is_ranked = top is not None and ranking.WARMUP.wait(cancel, lambda: report(compiling))
    proof = prove(
        part,
        cutoff=cutoff * _SHARE_FOR_OPTIMUM if cutoff and is_ranked else cutoff,
        known=known,
        threads=threads,
        progress=partial(report_half, 0) if is_ranked else progress,
        cancel=cancel,
    )
    if (members := _maximal(part, proof.members)) != proof.members:
        proof = replace(proof, members=members)
    if top and is_ranked:
        shares_done[0] = 1.0 if proof.proven else shares_done[0]
        limit, later = cutoff or math.inf, partial(report_half, 1)
        proof = ranking.rank(proof, top, limit=limit, threads=threads, report=later, cancel=cancel)
    if part is graph and (is_ranked or top is None):
        return proof
    members, *others = (
        tuple(vertices[list(clique)].tolist()) for clique in (proof.members, *proof.runners_up)
    )
    return replace(
        proof,
        graph=graph,
        members=members,
        seconds=preparing + proof.seconds,
        top=top,
        runners_up=tuple(others),
        included=included,
        excluded=excluded,
    )


def warm_up_all_kernels() -> None:
    """In the order of need: the local search, the proof and the ranking."""
    for warmup in (*engines.WARMUP.values(), WARMUP, ranking.WARMUP):
        warmup.warm_up()


def checked_settings(
    top: int | None, cutoff: float | None, threads: int
) -> tuple[int | None, float | None, int]:
    return (
        None if top is None else whole_number("The number of top cliques", top, 1, MAX_TOP),
        None if cutoff is None else positive_seconds(cutoff),
        thread_count(threads),
    )


def checked_vertices(
    graph: Graph, include: Iterable[Hashable] | None, exclude: Iterable[Hashable] | None
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The indices of both, if some clique has all of the first and none of the second."""
    included, excluded = _indices(graph, include, "include"), _indices(graph, exclude, "exclude")
    if both := set(included) & set(excluded):
        raise InputError(
            f"Vertex {isolated(graph.labels[min(both)])} is both included and excluded."
        )
    if included and (gap := graph.missing_edge(included)):
        u, v = (isolated(graph.labels[vertex]) for vertex in gap)
        raise InputError(f"The vertices to include are not a clique: {u} and {v} are not adjacent.")
    if excluded and len(excluded) == graph.n:
        raise InputError("Every vertex is excluded, so no clique is left.")
    return included, excluded


def _indices(graph: Graph, labels: object, verb: str) -> tuple[int, ...]:
    if labels is None:
        return ()
    if isinstance(labels, str) or not isinstance(labels, Iterable):
        raise InputError(f"The vertices to {verb} must be a list, such as [{labels!r}].")
    return tuple(sorted({graph.index_of(label) for label in labels}))


def _induced(graph: Graph, vertices: NDArray[np.intp]) -> Graph:
    """The subgraph on some ascending vertices, which it numbers from 0."""
    is_kept = np.zeros(graph.n, dtype=np.bool_)
    is_kept[vertices] = True
    targets = graph.targets[np.repeat(is_kept, graph.degrees)]
    offsets = np.concatenate([[0], np.cumsum(graph.degrees[vertices])])
    stays = is_kept[targets]
    offsets -= np.searchsorted(np.flatnonzero(~stays), offsets)
    numbers = np.cumsum(is_kept, dtype=np.int32) - np.int32(1)
    weights, labels = graph.weights[vertices], range(len(vertices))
    return Graph(offsets, numbers[targets[stays]], weights, labels, graph.decimals, graph.name)


def _maximal(graph: Graph, clique: Sequence[int]) -> tuple[int, ...]:
    """Even a heaviest clique may have room for vertices of weight 0."""
    members, addable = list(clique), graph.extensions(clique)
    while len(addable):
        members.append(int(addable[graph.weights[addable].argmax()]))
        addable = addable[np.isin(addable, graph.neighbors(members[-1]))]
    return tuple(sorted(members))

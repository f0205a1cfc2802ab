"""Choosing an engine, and getting it ready. All engines make the same moves."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from solver.algorithms.sets import SetGraph
from solver.caching import once_per_object
from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.search.compiled_sets import CompiledSets, compiled_note
from solver.search.kernels import dense, sparse, state
from solver.search.parameters import Parameters
from solver.search.warmup import Warmup, tiny_graph
from solver.search.worker_log import new_log
from solver.search.workers import Checksums, CompiledWorker, ReferenceWorker, Worker

ENGINES = ("reference", "dense", "sparse")
# Up to this many steps times vertices, plain Python is done before numba has started.
_SMALL_JOB = 500_000
# Many small jobs add up, and then compiling pays after all.
_reference_budget = 8 * _SMALL_JOB
# Measured: a block of the dense engine costs about as much as this many neighbours in the sparse.
_NEIGHBORS_PER_BLOCK = 6
# On a smaller graph, an algorithm in Python gains too little to wait for the compiler.
FEWEST_FOR_COMPILED_SETS = 100

_weight_order = once_per_object(state.weight_order)
_non_neighbor_rows = once_per_object(dense.non_neighbor_rows)


def engine_for(
    graph: Graph, parameters: Parameters, steps: int | None = None, requested: str = "auto"
) -> str:
    """As `choose_engine`, among the engines that can run this algorithm."""
    if parameters.declaration.is_compiled:
        return choose_engine(graph, steps, requested)
    if requested not in ("auto", "reference"):
        raise InputError(
            f"{parameters.declaration.title} is written in Python, so it runs only on the "
            f"reference engine, not on {requested!r}."
        )
    return "reference"


def choose_engine(graph: Graph, steps: int | None = None, requested: str = "auto") -> str:
    """The engine that will finish first. `steps` bounds the job, where that is known."""
    if requested == "dense" and graph.n > dense.MAX_VERTICES:
        raise InputError(f"The dense engine takes at most {dense.MAX_VERTICES:,} vertices.")
    if requested in ENGINES:
        return requested
    if requested != "auto":
        raise InputError(f"There is no engine {requested!r}. Choose from {', '.join(ENGINES)}.")
    engine = _faster_compiled_engine(graph)
    if steps is None or is_warm(engine):
        return engine
    return "reference" if _spend_on_reference(steps * max(graph.n, 16)) else engine


def _spend_on_reference(job: int) -> bool:
    global _reference_budget
    if job > min(_SMALL_JOB, _reference_budget):
        return False
    _reference_budget -= job
    return True


@once_per_object
def _faster_compiled_engine(graph: Graph) -> str:
    if graph.n > dense.MAX_VERTICES:
        return "sparse"
    # The search meets vertices roughly in proportion to their degree.
    typical_degree = int(graph.degrees @ graph.degrees) / max(2 * graph.m, 1)
    blocks = dense.blocks_for(graph.n)
    return "dense" if blocks == 1 or blocks * _NEIGHBORS_PER_BLOCK < typical_degree else "sparse"


def new_worker(
    engine: str,
    graph: Graph,
    parameters: Parameters,
    start: Sequence[int],
    checksums: Checksums | None = None,
    counts_swaps: bool = False,
) -> Worker:
    """Without `counts_swaps`, a compiled worker leaves `Step.swaps_examined` at 0 and is faster."""
    if engine != "reference":
        return CompiledWorker(*_compiled_engine(engine, graph, parameters, start, counts_swaps))
    checksums = {} if checksums is None else checksums
    if parameters.declaration.is_compiled or graph.n < FEWEST_FOR_COMPILED_SETS:
        return ReferenceWorker(SetGraph(graph), parameters, start, checksums)
    keeper = _compiled_engine(_faster_compiled_engine(graph), graph, Parameters("plain"), (), False)
    sets = CompiledSets(graph, *keeper)
    return ReferenceWorker(sets, parameters, start, checksums, compiled_note())


def _compiled_engine(
    engine: str, graph: Graph, parameters: Parameters, start: Sequence[int], counts_swaps: bool
) -> tuple[dense.Dense | sparse.Sparse, state.State]:
    common = state.new_state(graph, _weight_order(graph), parameters, start, counts_swaps)
    if engine == "dense":
        return dense.new_dense(graph, _non_neighbor_rows(graph)), common
    return sparse.new_sparse(graph), common


def _first_step(engine: str) -> None:
    log = new_log(np.ones(1, dtype=np.int64), 2, last_round=1, steps=1, stop_above=2)
    new_worker(engine, tiny_graph(), Parameters(), ()).advance(log, 1)


WARMUP = {engine: Warmup(partial(_first_step, engine)) for engine in ENGINES}
WARMUP["reference"].is_warm = True


def is_warm(*engines: str) -> bool:
    """Whether these engines (by default all) can start at once."""
    return all(WARMUP[engine].is_warm for engine in engines or ENGINES)


def warm_up(*engines: str) -> None:
    for engine in engines or ENGINES:
        WARMUP[engine].warm_up()

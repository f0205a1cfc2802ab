"""The exact solver beside Cliquer (Debian's libcliquer1) and networkx.

Each gets one core, the same graph already in memory, and the same time limit.
"""

import ctypes
import ctypes.util
import os
import time
from collections.abc import Callable
from multiprocessing import get_context
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

import networkx as nx

import solver
from benchmarks import graphs
from solver.formats.writers import WRITERS
from solver.graphs.graph import Graph

LIMIT = 5.0
Solve = Callable[[], object]


def ours(graph: Graph) -> Solve:
    return lambda: solver.exact(graph).weight


def networkx(graph: Graph) -> Solve:
    network = graph.to_networkx()
    return lambda: nx.max_weight_clique(network)[1]


def cliquer(graph: Graph) -> Solve:
    """Through its library, because its command would add the time to read the file."""
    library = ctypes.CDLL(ctypes.util.find_library("cliquer"))
    library.graph_read_dimacs_file.restype = ctypes.c_void_p
    with TemporaryDirectory() as folder:
        path = Path(folder, "graph.clq")
        lines = WRITERS["dimacs"].write(graph).splitlines(keepends=True)
        path.write_bytes(b"".join(line for line in lines if not line.startswith(b"c")))
        loaded = ctypes.c_void_p(library.graph_read_dimacs_file(bytes(path)))
    # Its default options, less the third: the function that prints progress.
    options = ctypes.POINTER(ctypes.c_void_p).in_dll(library, "clique_default_options")
    options[2] = None
    return lambda: library.clique_max_weight(loaded, options)


def _measure(prepare: Callable[[Graph], Solve], graph: Graph, answer: Connection) -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    solve = prepare(graph)
    answer.send("ready")
    started = time.perf_counter()
    weight = solve()
    answer.send((weight, time.perf_counter() - started))


def seconds(prepare: Callable[[Graph], Solve], graph: Graph, optimum: int) -> float | None:
    """The time of a proof, or None past the limit. Only a process of its own can be stopped."""
    ours_end, its_end = get_context("fork").Pipe()
    process = get_context("fork").Process(target=_measure, args=(prepare, graph, its_end))
    process.start()
    its_end.close()
    try:
        ours_end.recv()
        if not ours_end.poll(LIMIT):
            return None
        weight, spent = ours_end.recv()
        assert weight == optimum, f"{prepare.__name__} gives {weight} on {graph.name}"
        return spent
    finally:
        process.kill()


def main() -> None:
    if not ctypes.util.find_library("cliquer"):
        print("Skipped: install Debian's cliquer.")
        return
    for name in ("keller4", "web-edu"):  # so that compiled code is loaded before any fork
        solver.exact(graphs.load(name))
    print("| Graph | Ours | Cliquer | networkx |\n| --- | ---: | ---: | ---: |")
    ratios: dict[str, float] = {}
    for name in graphs.provable():
        graph, optimum = graphs.load(name), graphs.listed_weight(name)
        fits_cliquer = graph.total_weight < 2**31
        solvers = [ours, cliquer if fits_cliquer else None, networkx]
        times = [seconds(each, graph, optimum) if each else -1 for each in solvers]
        cells = [
            f"> {LIMIT:g}" if t is None else "overflows" if t < 0 else f"{t:.3f}" for t in times
        ]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)
        if fits_cliquer:
            ratios[name] = (times[1] or LIMIT) / (times[0] or LIMIT)
    small = [ratio for name, ratio in ratios.items() if name not in graphs.names_in("sparse")]
    print(f"\nCliquer's time over ours, counting the limit as {LIMIT:g} s: geometric mean")
    print(
        f"{geometric_mean(ratios.values()):.1f} in all, {geometric_mean(small):.1f} on the dense."
    )
    print("Losses:", ", ".join(name for name, ratio in ratios.items() if ratio < 1) or "none")

"""How exactly the cutoff holds, and whether memory stays flat."""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import solver
from benchmarks import graphs

CUTOFF = 0.2


def peak_megabytes() -> float:
    """A new process inherits this figure from its parent, so start it from a fork server."""
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _peaks_after_short_and_long_run(L: int) -> tuple[float, float]:
    graph = graphs.load("C125.9")
    solver.solve(graph, L=L, cutoff=1, threads=2)
    after_short = peak_megabytes()
    solver.solve(graph, L=L, cutoff=10, threads=2)
    return after_short, peak_megabytes()


def main() -> None:
    for L in (1, 10**7):
        with ProcessPoolExecutor(1, get_context("forkserver")) as fresh_process:
            short, long = fresh_process.submit(_peaks_after_short_and_long_run, L).result()
        print(f"L = {L:,}: peak memory {short:.0f} MB after 1 s, {long:.0f} MB after 10 s more")
    overruns = [
        solver.solve(graph, algorithm, L=L, cutoff=CUTOFF, threads=2).seconds - CUTOFF
        for graph in map(graphs.load, ("MANN_a81", "C2000.9", "socfb-Duke14", "soc-douban"))
        for algorithm in ("lcc", "lscc", "lscc+bms")
        for L in (1, 4000, 10**7)
    ]
    print(f"Cutoff: overrun by at most {max(overruns) * 1000:.0f} ms in {len(overruns)} runs")

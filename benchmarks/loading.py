"""Time and peak memory to load large files, each in a fresh process."""

import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from benchmarks.limits import peak_megabytes
from solver.formats.loading import load_file

SIZES = (1_000_000, 10_000_000)
MOST_SECONDS, MOST_GB = 6, 1.5  # at 10 million edges
FORMS = {
    "DIMACS": ("p edge {n} {m}\n", "e %d %d\n"),
    "Matrix Market": (
        "%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n",
        "%d %d\n",
    ),
    "edge list": ("# Nodes: {n} Edges: {m}\n", "%d\t%d\n"),
    "edge list, sparse 64-bit ids": ("", "%d00000000007 %d00000000007\n"),
    "edge list, 19-digit ids": ("", "1%018d 1%018d\n"),
    "edge list, names": ("", "user%d user%d\n"),
    "edge list, networkx": ("", "%d %d {}\n"),
    "KONECT, bipartite": ("% bip unweighted\n", "%d %d \n"),
    "CSV, numbers and weights": ("source,target,weight\n", "%d,%d,0.25\n"),
    "CSV, names and weights": ("Source,Target,Weight\r\n", "User %d,User %d,0.25\r\n"),
    "CSV, quoted names": ('"from","to"\n', '"Zoë, %d","Zoë, %d"\n'),
}
_EDGES_AT_ONCE = 100_000


def write_graph(path: Path, form: str, m: int) -> None:
    """Random edges in random order, with a mean degree of 20."""
    header, line = FORMS[form]
    n, rng = m // 10, np.random.default_rng(1)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(header.format(n=n, m=m))
        for first in range(0, m, _EDGES_AT_ONCE):
            count = min(_EDGES_AT_ONCE, m - first)
            file.write(line * count % tuple(rng.integers(1, n + 1, 2 * count).tolist()))


def _measure(path: Path) -> tuple[int, float, float]:
    start = time.perf_counter()
    graph = load_file(path)
    return graph.m, time.perf_counter() - start, peak_megabytes()


def main(sizes: Sequence[int] = SIZES) -> None:
    print(f"Target: 10 million edges in under {MOST_SECONDS} s and {MOST_GB} GB.\n")
    print("| Format | Edges | File (MB) | Seconds | Peak memory (GB) |")
    print("| --- | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph"
        for form in FORMS:
            for size in sizes:
                write_graph(path, form, size)
                with ProcessPoolExecutor(1, get_context("forkserver")) as fresh_process:
                    m, seconds, peak = fresh_process.submit(_measure, path).result()
                print(
                    f"| {form} | {m:,} | {path.stat().st_size / 1e6:.0f} "
                    f"| {seconds:.2f} | {peak / 1000:.2f} |",
                    flush=True,
                )

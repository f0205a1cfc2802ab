"""Time and peak memory to load large files, each in a fresh process."""

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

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
_MEASURE = """
import resource, sys, time
from solver.graphs.loading import load_file as load
start = time.perf_counter()
graph = load(sys.argv[1])
seconds = time.perf_counter() - start
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(graph.m, seconds, peak * (1 if sys.platform == "darwin" else 1024))
"""


def write_graph(path: Path, form: str, m: int) -> None:
    """Random edges in random order, with a mean degree of 20."""
    header, line = FORMS[form]
    n, rng = m // 10, np.random.default_rng(1)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(header.format(n=n, m=m))
        for first in range(0, m, _EDGES_AT_ONCE):
            count = min(_EDGES_AT_ONCE, m - first)
            file.write(line * count % tuple(rng.integers(1, n + 1, 2 * count).tolist()))


def main(sizes: Sequence[int] = SIZES) -> None:
    print(f"Target: 10 million edges in under {MOST_SECONDS} s and {MOST_GB} GB.\n")
    print("| Format | Edges | File (MB) | Seconds | Peak memory (GB) |")
    print("| --- | ---: | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph"
        for form in FORMS:
            for size in sizes:
                write_graph(path, form, size)
                output = subprocess.check_output([sys.executable, "-c", _MEASURE, path])
                m, seconds, peak = map(float, output.split())
                print(
                    f"| {form} | {m:,.0f} | {path.stat().st_size / 1e6:.0f} "
                    f"| {seconds:.2f} | {peak / 1e9:.2f} |",
                    flush=True,
                )

"""What patience costs a step, and what it gains in seconds to the optimum."""

from statistics import fmean, geometric_mean, median
from typing import Any

import solver
from benchmarks import graphs
from solver.graphs.graph import Graph

PATIENCE, SEEDS, CUTOFF = 20, range(1, 31), 2.0
DENSE = ("keller4", "brock200_2", "brock400_2", "p_hat1500-3", "MANN_a27")
NEVER_OUT = 10**9  # so that the same steps are made, with all the bookkeeping


def _step_cost(graph: Graph, **changes: Any) -> float:
    """The median over 21 turns of the time for a step, as a multiple of plain LSCC's."""

    def seconds(**settings: Any) -> float:
        result = solver.solve(graph, **{"algorithm": "lscc", **settings}, steps=200_000)
        return result.seconds / result.steps

    return median(seconds(**changes) / seconds() for _ in range(21))


def _gain(name: str) -> tuple[float, float]:
    """Print a row. Return the gain, and the share of plain runs that took a second round."""
    graph, target = graphs.load(name), graphs.listed_weight(name)
    solver.solve(graph, steps=10**5)  # prepares the graph, before anything is timed
    pairs = [
        [
            solver.solve(graph, "lscc", seed=seed, target=target, cutoff=CUTOFF, patience=patience)
            for patience in (0, PATIENCE)
        ]
        for seed in SEEDS
    ]
    cells, means = [], []
    for runs in zip(*pairs, strict=True):
        misses = sum(run.weight < target for run in runs)
        means.append(fmean(run.seconds for run in runs))
        cells.append(f"{1000 * means[-1]:,.1f}" + f" ({misses} missed)" * bool(misses))
    print(f"| {name} | {' | '.join(cells)} | {means[0] / means[1]:.1f} |", flush=True)
    return means[0] / means[1], fmean(without.rounds > 1 for without, _ in pairs)


def main() -> None:
    print("| Time for a step, over LSCC's | Patience on | `frees:add` |\n| --- | ---: | ---: |")
    for name in ("C2000.9", "frb59-26-1", "MANN_a45", "ca-AstroPh", "soc-douban"):
        graph = graphs.load(name)
        costs = _step_cost(graph, patience=NEVER_OUT), _step_cost(graph, algorithm="frees:add")
        print(f"| {name} | {costs[0]:.2f} | {costs[1]:.2f} |", flush=True)
    print(f"\n| Mean ms to the optimum | LSCC | With patience {PATIENCE} | Gain |")
    print("| --- | ---: | ---: | ---: |")
    groups = {"dense": DENSE, **{kind: graphs.names_in(kind) for kind in ("weighted", "sparse")}}
    for kind, names in groups.items():
        rows = list(map(_gain, names))
        for which, least in (("some", 0), ("most", 0.5)):
            gains = [gain for gain, share in rows if share > least]
            title = f"The {len(gains)} {kind} graphs where {which} runs need a second round"
            print(f"| **{title}** | | | **{geometric_mean(gains):.1f}** |", flush=True)

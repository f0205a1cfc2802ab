"""The family of rules: the mean weight over 8 seeds of 100,000 steps, the same on any machine."""

from statistics import fmean

import solver
from benchmarks import graphs
from solver.algorithms.declaration import Event
from solver.algorithms.family import RULES

GRAPHS = ("C2000.9", "frb56-25-1", "MANN_a27", "ref-60-500-4", "in201")


def main() -> None:
    loaded = [graphs.load(name) for name in GRAPHS]
    print(f"| Rule | {' | '.join(GRAPHS)} |\n| --- |{' ---: |' * len(GRAPHS)}")
    with_swaps = []
    for rule in RULES:
        means = [
            fmean(solver.solve(graph, rule.name, seed=s, steps=100_000).weight for s in range(1, 9))
            for graph in loaded
        ]
        if rule.rule.frees & (Event.SWAP_IN | Event.SWAP_OUT):
            with_swaps.append(means)
        else:
            print(f"| `{rule.name}` | {' | '.join(f'{mean:,.0f}' for mean in means)} |", flush=True)
    ranges = (f"{min(each):,.0f} to {max(each):,.0f}" for each in zip(*with_swaps, strict=True))
    print(f"| The {len(with_swaps)} in which a Swap frees | {' | '.join(ranges)} |")

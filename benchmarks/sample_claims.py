"""Measures what the samples claim to show: python -m benchmarks.sample_claims

Every run gets the same number of steps, so the figures do not depend on the machine.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from statistics import mean
from typing import Any

import solver
from solver.formats.samples import SAMPLES, load_sample

STEPS = 4_000  # one round at the default L, unless the sample names a budget
SEEDS = range(101, 201)  # not those that the samples were picked with

SETTINGS: dict[str, dict[str, dict[str, Any]]] = {
    "bms-helps": {name.upper(): {"algorithm": name} for name in ("lscc", "lscc+bms")},
    "cc-vs-scc": {name.upper(): {"algorithm": name} for name in ("lcc", "lscc")},
    "dense-random": {name.upper(): {"algorithm": name} for name in ("lcc", "lscc")},
    "depth-matters": {f"L = {L}": {"algorithm": "lscc", "L": L} for L in (10, 100, 4000)},
    "k-matters": {f"k = {k}": {"algorithm": "lscc+bms", "k": k} for k in (1, 10, 100)},
    "steiner": {f"k = {k}": {"algorithm": "lscc+bms", "k": k} for k in (1, 10, 100)},
    "unit-weights": {
        name: {"algorithm": name} for name in ("LSCC", "frees:drop", "frees:add+drop")
    },
}


def measure(sample: str, seeds: Iterable[int] = SEEDS) -> dict[str, list[float]]:
    """For each setting, the weight that each seed reaches."""
    graph, seeds = load_sample(sample), list(seeds)
    run = partial(solver.solve, graph, steps=SAMPLES[sample].steps or STEPS)
    return {
        label: [run(seed=seed, **setting).weight for seed in seeds]
        for label, setting in SETTINGS[sample].items()
    }


def main() -> None:
    print("| Sample | Setting | Mean weight | Best of all runs | Runs that reach it |")
    print("| --- | --- | ---: | ---: | ---: |")
    for sample in SETTINGS:
        runs = measure(sample)
        best = max(map(max, runs.values()))
        for label, weights in runs.items():
            hits = f"{weights.count(best)} of {len(weights)}"
            print(f"| `{sample}` | {label} | {mean(weights):.1f} | {best} | {hits} |")


if __name__ == "__main__":
    main()

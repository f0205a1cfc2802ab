"""Steps per second on one core, beside the two baselines."""

from statistics import geometric_mean, median

import solver
from benchmarks import graphs
from solver.graphs.graph import Graph

# Steps per second with L = 4000: the authors' C++ LSCC+BMS, and an untuned numba prototype.
BASELINES = {
    "C2000.9": (17_000, 2_500_000),
    "p_hat1500-3": (22_000, 3_200_000),
    "frb59-26-1": (21_000, 2_200_000),
    "MANN_a45": (2_000, 780_000),
    "MANN_a81": (800, 200_000),
    "ca-AstroPh": (22_000, 3_200_000),
    "socfb-Duke14": (29_000, 1_200_000),
    "soc-douban": (1_800, 2_800_000),
    "power-law": (470, 95_000),
}


def steps_per_second(graph: Graph, algorithm: str, threads: int = 1) -> float:
    runs = (
        solver.solve(graph, algorithm, cutoff=0.4, seed=s, threads=threads) for s in range(1, 6)
    )
    return median(run.steps / run.seconds for run in runs)


def main() -> None:
    print("| Graph | lscc | lscc+bms | Prototype | lscc+bms / prototype | lscc+bms / C++ |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    ratios = []
    for name, (authors, prototype) in BASELINES.items():
        graph = graphs.load(name)
        full, sampled = steps_per_second(graph, "lscc"), steps_per_second(graph, "lscc+bms")
        ratios.append((sampled / prototype, sampled / authors))
        rates = " | ".join(f"{round(rate, -3):,.0f}" for rate in (full, sampled, prototype))
        print(f"| {name} | {rates} | {ratios[-1][0]:.2f} | {ratios[-1][1]:.0f} |", flush=True)
    over_prototype, over_authors = map(geometric_mean, zip(*ratios, strict=True))
    print(f"| geometric mean | | | | {over_prototype:.2f} | {over_authors:.0f} |")

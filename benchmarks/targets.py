"""Seconds to reach the published weights, with seed 1 on one core."""

import solver
from benchmarks import graphs


def main() -> None:
    cases = [(name, "lscc", 30) for name in ("p_hat1500-3", "MANN_a27")]
    cases += [(name, "lscc+bms", 20) for name in graphs.names_in("sparse")]
    print(
        "| Graph | Algorithm | Published | Reached | Seconds |\n| --- | --- | ---: | ---: | ---: |"
    )
    for name, algorithm, cutoff in cases:
        target = graphs.listed_weight(name)
        result = solver.solve(graphs.load(name), algorithm, target=target, cutoff=cutoff)
        print(f"| {name} | {algorithm} | {target} | {result.weight} | {result.seconds:.3f} |")

"""`lscc` on two threads, seed 1, at most 60 s, against the mean of the paper's 1000 s runs."""

import solver
from benchmarks import graphs
from solver.analysis.published import published


def main() -> None:
    print("| Graph | Aim | Reached | Seconds |\n| --- | ---: | ---: | ---: |")
    table = [paper for paper in published().values() if paper.table == 1]
    reached = 0
    for paper in table:
        best, mean = paper.values["lscc"]
        aim = best + 1 if paper.instance == "MANN_a81" else mean
        result = solver.solve(graphs.load(paper.instance), "lscc", cutoff=60, threads=2, target=aim)
        reached += result.weight >= mean
        print(
            f"| {paper.instance} | {aim:g} | {result.weight} | {result.seconds:.1f} |", flush=True
        )
    print(f"\nReached w_avg on {reached} of {len(table)}. The aim on MANN_a81 is w_max + 1.")

"""Expected seconds to the best known weight: `mixed` beside `lscc`, and the cost of a step."""

import math
from statistics import geometric_mean, median
from typing import Any

import solver
from benchmarks import graphs
from solver.graphs.graph import Graph

# Seeds, and the seconds for each. `mixed` was tuned on the first group, with other seeds.
GROUPS = {"search": (10, 2.0), "hard": (10, 0.5), "weighted": (10, 0.5), "sparse": (10, 0.5)}
STEPS: dict[str, dict[str, Any]] = {
    "`mnts`": {"algorithm": "mnts"},
    "`tabucc`": {"algorithm": "tabucc"},
    "`lscc`, noise 0.1": {"algorithm": "lscc", "noise": 0.1},
}


def _expected_seconds(graph: Graph, target: int, name: str, group: str) -> tuple[float, int]:
    """The time of all runs, divided by those that reach the target, or by 1 if none does."""
    seeds, cutoff = GROUPS[group]
    runs = [
        solver.solve(graph, name, seed=seed, target=target, cutoff=cutoff)
        for seed in range(1, seeds + 1)
    ]
    hits = sum(run.weight >= target for run in runs)
    return sum(run.seconds for run in runs) / max(hits, 1), hits


def _row(name: str, group: str) -> float:
    graph, target = graphs.load(name), graphs.listed_weight(name)
    solver.solve(graph, steps=10**5)  # prepares the graph, before anything is timed
    both = [_expected_seconds(graph, target, each, group) for each in ("lscc", "mixed")]
    cells = [f"{'' if hits else 'over '}{1000 * seconds:,.1f}" for seconds, hits in both]
    gain = both[0][0] / both[1][0] if both[0][1] or both[1][1] else math.nan
    print(f"| {name} | {' | '.join(cells)} | {gain:.2f} |", flush=True)
    return gain


def _step_costs(name: str) -> None:
    def seconds(**settings: Any) -> float:
        result = solver.solve(graph, **settings, steps=100_000)
        return result.seconds / result.steps

    graph = graphs.load(name)
    costs = [
        median(seconds(**each) / seconds(algorithm="lscc") for _ in range(5))
        for each in STEPS.values()
    ]
    print(f"| {name} | {' | '.join(f'{cost:.2f}' for cost in costs)} |", flush=True)


class _RandomDrops:
    """The manual's example."""

    def choose(self, moves: Any, random: Any) -> Any:
        return random.choice(moves.drops) if moves.drops and random.random() < 0.02 else moves.best


class _HighestGain:
    def choose(self, moves: Any, random: Any) -> Any:
        allowed = [move for move in moves.adds + moves.swaps if move.conf_change]
        return max(allowed or moves.drops, key=lambda move: move.gain)


def main() -> None:
    print("| Expected ms | `lscc` | `mixed` | Gain |\n| --- | ---: | ---: | ---: |")
    tuned = graphs.names_in("search")
    for group in GROUPS:
        names = [each for each in graphs.names_in(group) if group == "search" or each not in tuned]
        gains = [gain for name in names if not math.isnan(gain := _row(name, group))]
        print(
            f"| **{len(gains)} in `{group}`** | | | **{geometric_mean(gains):.2f}** |", flush=True
        )
    print(f"\n| Time for a step, over LSCC's | {' | '.join(STEPS)} |\n| --- | ---: | ---: | ---: |")
    for name in ("C2000.9", "frb59-26-1", "MANN_a45", "ca-AstroPh"):
        _step_costs(name)
    graph = graphs.load("C2000.9")
    for rule in (_RandomDrops, _HighestGain):
        result = solver.solve(graph, rule, steps=20_000)
        print(f"{rule.__name__} on C2000.9: {result.steps / result.seconds:,.0f} steps a second.")

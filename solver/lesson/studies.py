"""Many seeds for each setting. Runs are counted in steps, so all machines get the same numbers."""

from collections.abc import Mapping
from statistics import mean
from typing import Any, NamedTuple

from solver.api import solve
from solver.graphs.samples import load_sample
from solver.lesson.cache import shared
from solver.search.engines import choose_engine
from solver.search.result import Result

STEPS = 4_000
SEEDS = range(101, 201)
DEPTHS = (10, 100, 1000, 4000)
DRAWS = (1, 10, 100)
BMS_GRAPHS = {"many_swaps": "steiner", "sparse": "k-matters", "few_swaps": "cc-vs-scc"}
NO_BMS = "no BMS"
GOOD_PERCENT = 5  # the lesson calls this share of a step's swaps good


class Runs(NamedTuple):
    weights: tuple[float, ...]  # w(C*) for each seed
    sampled_share: float

    @property
    def mean(self) -> float:
        return mean(self.weights)


class Study(NamedTuple):
    runs: Mapping[str, Runs]  # by the setting's title

    @property
    def best(self) -> float:
        return max(max(runs.weights) for runs in self.runs.values())

    def hits(self, setting: str) -> int:
        return self.runs[setting].weights.count(self.best)


@shared
def memory_study() -> Study:
    return _study("cc-vs-scc", {name.upper(): {"algorithm": name} for name in ("lcc", "lscc")})


@shared
def depth_study() -> Study:
    return _study("depth-matters", {f"L = {L}": {"algorithm": "lscc", "L": L} for L in DEPTHS})


@shared
def bms_study(sample: str) -> Study:
    settings = {f"k = {k}": {"algorithm": "lscc+bms", "k": k} for k in DRAWS}
    return _study(sample, {**settings, NO_BMS: {"algorithm": "lscc"}})


@shared
def depth_run(L: int) -> Result:
    """The first of the depth study's runs with this L."""
    return _run("depth-matters", SEEDS[0], {"algorithm": "lscc", "L": L})


def _study(sample: str, settings: Mapping[str, Mapping[str, Any]]) -> Study:
    runs = {}
    for title, setting in settings.items():
        results = (_run(sample, seed, setting) for seed in SEEDS)
        weights, shares = zip(*((r.weight, r.sampled_share) for r in results), strict=True)
        runs[title] = Runs(weights, mean(shares))
    return Study(runs)


def _run(sample: str, seed: int, setting: Mapping[str, Any]) -> Result:
    graph = load_sample(sample)
    # Each run alone looks small enough for the reference engine, but hundreds are not.
    return solve(graph, seed=seed, steps=STEPS, engine=choose_engine(graph), **setting)

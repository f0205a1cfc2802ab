"""Many seeds for each setting. Runs are counted in steps, so all machines get the same numbers."""

from solver.caching import locked_cache
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.grid import GRID, Grid, run_grid
from solver.experiments.plan import Plan, Variant
from solver.experiments.runner import run_experiment
from solver.formats.samples import load_sample
from solver.search.parameters import Parameters

STEPS = 4_000
SEEDS = range(101, 201)
GRID_SEEDS = tuple(SEEDS[:30])
DEPTH_GRAPH = "depth-matters"
BMS_GRAPHS = {"many_swaps": "steiner", "sparse": "k-matters", "few_swaps": "cc-vs-scc"}
GOOD_PERCENT = 5  # the lesson calls this share of a step's swaps good


@locked_cache
def memory_study() -> RunsAtCutoff:
    plan = Plan(("lcc", "lscc"), seeds=tuple(SEEDS), steps=STEPS)
    experiment = run_experiment(plan, {"cc-vs-scc": load_sample("cc-vs-scc")}, probe_steps=0)
    return RunsAtCutoff(experiment, "cc-vs-scc")


@locked_cache
def depth_grid() -> Grid:
    """Its runs go on after the lesson's `STEPS`, so that the cutoff can move both ways."""
    plan = Plan(("lscc",), L=GRID.L, seeds=GRID_SEEDS, steps=5 * STEPS)
    return run_grid({DEPTH_GRAPH: load_sample(DEPTH_GRAPH)}, plan)


@locked_cache
def bms_grid() -> Grid:
    plan = Plan(("lscc", "lscc+bms"), k=GRID.k, seeds=GRID_SEEDS, steps=STEPS)
    return run_grid({name: load_sample(name) for name in BMS_GRAPHS.values()}, plan)


def depth_hits(L: int) -> int:
    return hits(RunsAtCutoff(depth_grid().experiment, DEPTH_GRAPH, at=STEPS), "lscc", L)


def hits(study: RunsAtCutoff, algorithm: str, L: int = Parameters.L) -> int:
    """The number of runs that reach the best weight."""
    return sum(run.hit for run in study.runs(Variant(algorithm, L, None)))

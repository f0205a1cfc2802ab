"""Experiments whose runs are written by hand."""

from solver.experiments.plan import Plan
from solver.experiments.records import Experiment, GraphInfo, RunRecord

BUDGET = 1000
STEPS_PER_SECOND = 100


def made_up(histories, name="g", decimals=0, paper_name=None):
    """`histories` has for each algorithm, seed by seed, a weight or a list of (step, weight)."""
    seeds = range(1, max(map(len, histories.values())) + 1)
    plan = Plan(tuple(histories), seeds=tuple(seeds), steps=BUDGET)
    runs = [
        _run(name, variant, seed, history if isinstance(history, list) else [(0, history)])
        for variant in plan.variants
        for seed, history in enumerate(histories[variant.algorithm], 1)
    ]
    info = GraphInfo(name, 9, 9, "", decimals, paper_name=paper_name)
    return Experiment(plan, {name: info}, tuple(runs))


def made_up_sweep(plan, graphs, history):
    """`history(graph, variant, seed)` gives a run's list of (step, weight)."""
    empty = Experiment(plan, {name: GraphInfo(name, 9, 9, "") for name in graphs})
    return empty.with_runs(_run(*task, history(*task)) for task in empty.tasks())


def _run(graph, variant, seed, history):
    return RunRecord(
        graph,
        variant,
        seed,
        units=history[-1][1],
        clique=(1,),
        steps=BUDGET,
        rounds=1,
        seconds=BUDGET / STEPS_PER_SECOND,
        improvements=tuple((step, step / STEPS_PER_SECOND, units) for step, units in history),
        move_counts=(200, 700, 100),
        sampled_steps=0,
        probe_steps=100,
        forbidden_share=0.25,
        distinct_cliques=40,
    )

"""Ready-made experiments. Each asks one question, on samples where the effect is real."""

from __future__ import annotations

from dataclasses import dataclass

from solver.experiments.plan import Plan


@dataclass(frozen=True)
class Preset:
    question: str
    about: str
    samples: tuple[str, ...]
    plan: Plan
    view: str  # the one that answers the question


SEEDS = tuple(range(1, 31))

PRESETS = {
    "cc-or-scc": Preset(
        "CC or SCC?",
        "LCC lets a vertex return once any neighbour moves. LSCC waits until a neighbour is added.",
        ("dense-random",),
        Plan(("lcc", "lscc"), seeds=SEEDS, steps=200_000),
        "weights",
    ),
    "depth": Preset(
        "What does L do?",
        "After L steps the search restarts. If L is too small, it restarts before it finds a "
        "heavy clique. If L is too large, it stays stuck for a long time.",
        ("depth-matters",),
        Plan(("lscc",), L=(10, 30, 100, 300, 1000, 4000), seeds=SEEDS, steps=4000),
        "sliders",
    ),
    "draws": Preset(
        "What does k do?",
        "BMS takes the best of a random sample of k Swaps. The two graphs give opposite answers.",
        ("steiner", "k-matters"),
        Plan(("lscc+bms",), k=(1, 3, 10, 30, 100), seeds=SEEDS, steps=4000),
        "sliders",
    ),
    "bms": Preset(
        "Does BMS help?",
        "On a large sparse graph, LSCC visits the same few vertices in every round, and BMS jumps "
        "to new ones. Where a step has at most k Swaps, BMS changes nothing.",
        ("bms-helps", "depth-matters"),
        Plan(("lscc", "lscc+bms"), seeds=SEEDS, steps=100_000),
        "convergence",
    ),
    "cutoff": Preset(
        "How long a cutoff is enough?",
        "Each restart is a new chance, so in the end every run finds the best clique. Move the "
        "cutoff to the left to see when.",
        ("depth-matters",),
        Plan(("lscc",), seeds=SEEDS, steps=400_000),
        "ecdf",
    ),
    "patience": Preset(
        "Does restarting on revisits help?",
        "Beyond the paper: with patience, a round ends when it keeps returning to cliques seen "
        "before. That helps where the search goes in circles, and changes little where it does "
        "not.",
        ("depth-matters", "steiner"),
        Plan(("lscc",), seeds=SEEDS, steps=20_000, others={"patience": (0, 20)}),
        "ecdf",
    ),
    "noise": Preset(
        "Can noise replace SCC?",
        "Beyond the paper: with a noise of 0.1, every tenth step is a random move. That helps LCC "
        "out of its loops, but LSCC stays ahead, with noise or without.",
        ("dense-random",),
        Plan(("lcc", "lscc"), seeds=SEEDS, steps=100_000, others={"noise": (0, 0.1)}),
        "weights",
    ),
    "scc-or-tabu": Preset(
        "SCC or tabu?",
        "MN/TS forbids a vertex for some steps. LSCC forbids it until a neighbour is added. The "
        "two graphs "
        "give opposite answers.",
        ("steiner", "dense-random"),
        Plan(("lscc", "mnts"), seeds=SEEDS, steps=50_000),
        "convergence",
    ),
}

"""The graph generators, described by data so that a form can be built from them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.errors import InputError
from solver.graphs.draft import Draft
from solver.graphs.families import designs, random_graphs
from solver.graphs.graph import Graph
from solver.setting import Setting
from solver.text import excerpt


@dataclass(frozen=True)
class Generator:
    title: str
    blurb: str
    settings: tuple[Setting, ...]
    draw: Callable[..., Draft]  # takes the random stream, the weight scheme and the settings
    uses_seed: bool = True


def generate(name: str, *, seed: int = 1, weights: str = "mod200", **settings: float) -> Graph:
    """Generate a graph on the vertices 1 to n.

    Args:
        name: The generator, such as "gnp". The error for an unknown name lists them all.
        seed: The same seed gives the same graph.
        weights: A weight scheme, as for `load`.
        **settings: The generator's own settings. Those left out have their defaults.

    Returns:
        The `Graph`.

    Example:
        >>> graph = solver.generate("gnp", n=5, p=1, weights="unit")
        >>> graph.n, graph.m, graph.total_weight
        (5, 10, 5)
    """
    if name not in GENERATORS:
        raise InputError(f"Unknown generator {excerpt(name)}. Choose from {', '.join(GENERATORS)}.")
    generator = GENERATORS[name]
    values = {
        setting.name: setting.checked(settings.pop(setting.name, setting.default))
        for setting in generator.settings
    }
    if settings:
        raise InputError(
            f"{generator.title} has no setting {excerpt(min(settings))}. "
            f"It takes {', '.join(values)}."
        )
    seed = int(SEED.checked(seed))
    weights = "mod200" if weights == "auto" else weights
    draft = generator.draw(np.random.PCG64(seed), weights, **values)
    shown = values | {"seed": seed} if generator.uses_seed else values
    described = ", ".join(f"{key}={value}" for key, value in shown.items())
    return draft.build(f"{name}({described})", weights)


def _vertices(default: int, most: int = 20_000) -> Setting:
    return Setting("n", "Vertices n", default, 1, most, "How many vertices the graph has.")


SEED = Setting("seed", "Graph seed", 1, 0, 2**64 - 1, "The same seed gives the same graph.")
_PROBABILITY = Setting(
    "p", "Edge probability p", 0.5, 0.0, 1.0, "The chance that any two vertices are adjacent."
)
_SIZE = Setting("size", "Planted clique size", 16, 1, 2_000, "How many vertices the clique has.")
_DISTANCE = Setting(
    "distance", "Distance", 4, 1, 32, "Adjacent words differ in at least so many bits."
)

GENERATORS = {
    "gnp": Generator(
        "Random G(n,p)",
        "Each pair is an edge with probability p: many cliques of almost the same weight.",
        (_vertices(100), _PROBABILITY),
        random_graphs.gnp,
    ),
    "planted": Generator(
        "Planted clique",
        "A heavy clique hidden in a random graph: you know the answer, but the search does not.",
        (_vertices(200), _PROBABILITY, _SIZE),
        random_graphs.planted,
    ),
    "barabasi-albert": Generator(
        "Barabási-Albert",
        "New vertices prefer to join vertices of high degree, so a few hubs hold all the large "
        "cliques.",
        (
            _vertices(60, 50_000),
            Setting("m", "Edges per vertex m", 3, 1, 20, "The number of edges of each new vertex."),
        ),
        random_graphs.barabasi_albert,
    ),
    "power-law": Generator(
        "Power law",
        "The graph is sparse and has hubs, like a large network. The hubs keep the search away "
        "from the other vertices.",
        (
            _vertices(10_000, 1_000_000),
            Setting(
                "degree", "Mean degree", 20, 1, 200, "The mean number of neighbours of a vertex."
            ),
            Setting("size", "Planted clique size", 0, 0, 2_000, "With 0, no clique is planted."),
        ),
        random_graphs.power_law,
    ),
    "geometric": Generator(
        "Geometric",
        "Points are adjacent when close: good cliques lie far apart, so restarts matter.",
        (
            _vertices(60, 200_000),
            Setting("radius", "Radius", 0.22, 0.0, 1.5, "The points lie in a square of side 1."),
        ),
        random_graphs.geometric,
    ),
    "model-rb": Generator(
        "Model RB (BHOSLIB)",
        "The family of the paper's frb graphs: one largest clique hides among many near misses.",
        (
            Setting("groups", "Groups", 30, 2, 100, "A clique has at most one vertex of each."),
            Setting("size", "Group size", 15, 2, 40, "The vertices in each group."),
            Setting(
                "tightness",
                "Tightness",
                0.25,
                0.05,
                0.9,
                "The share of pairs that a constraint cuts.",
            ),
        ),
        random_graphs.model_rb,
    ),
    "hamming": Generator(
        "Hamming",
        "A clique is an error-correcting code. The graph is so symmetric that many moves tie.",
        (Setting("bits", "Word length", 8, 1, 12, "There is a vertex for every word."), _DISTANCE),
        designs.hamming,
        uses_seed=False,
    ),
    "johnson": Generator(
        "Johnson",
        "A clique is a code whose words have equally many ones: very many largest cliques.",
        (
            Setting("bits", "Word length", 8, 1, 32, "The bits in a word."),
            Setting(
                "ones", "Ones", 4, 1, 32, "There is a vertex for every word with so many ones."
            ),
            _DISTANCE,
        ),
        designs.johnson,
        uses_seed=False,
    ),
    "steiner": Generator(
        "Steiner triples (MANN)",
        "The graph is nearly complete. Each step has hundreds of Swaps, so k matters.",
        (
            Setting(
                "t",
                "Size t",
                4,
                0,
                13,
                "There are 6t + 3 points. With t = 4, 7 or 13, the graph is as large as "
                "MANN_a27, a45 or a81.",
            ),
        ),
        designs.steiner,
        uses_seed=False,
    ),
}

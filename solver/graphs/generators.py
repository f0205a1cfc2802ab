"""Seeded random graphs, described by data so that a form can be built from them.

Links store these settings, so they must give the same graph in every release. All draws therefore
come from PCG64's raw stream, which NumPy never changes, and are compared as integers.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral, Real

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.graph import Graph
from solver.graphs.wording import excerpt, listed


@dataclass(frozen=True)
class Setting:
    """A number that a generator takes: whole or not, as its default is."""

    name: str
    label: str
    default: int | float
    minimum: int | float
    maximum: int | float
    help: str

    def checked(self, value: object) -> int | float:
        whole = isinstance(self.default, int)
        if isinstance(value, Real) and not isinstance(value, bool):
            number = int(value) if isinstance(value, Integral) else float(value)
            if self.minimum <= number <= self.maximum and not (whole and number % 1):
                return int(number) if whole else float(number)
        raise InputError(
            f"{self.name} must be a {'whole ' if whole else ''}number "
            f"from {self.minimum:,} to {self.maximum:,}, not {excerpt(value)}."
        )


@dataclass(frozen=True)
class Generator:
    title: str
    blurb: str
    settings: tuple[Setting, ...]
    draw: Callable[..., Draft]  # takes the random stream, the weight scheme and the settings


def generate(name: str, *, seed: int = 1, weights: str = "mod200", **settings: float) -> Graph:
    """The graph on 1..n that a generator makes from this seed. Settings left out are defaults."""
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
    described = ", ".join(f"{key}={value}" for key, value in {**values, "seed": seed}.items())
    return draft.build(f"{name}({described})", weights)


def _gnp(stream: np.random.PCG64, weights: str, n: int, p: float) -> Draft:
    """One draw for each pair, in the order (2,1), (3,1), (3,2), (4,1), ..."""
    limits.GENERATED_EDGES.check(round(p * n * (n - 1) / 2), "These settings would give about")
    threshold = np.uint64(p * 2**53)
    earlier = [
        np.flatnonzero(stream.random_raw(vertex) >> np.uint64(11) < threshold).astype(np.int32)
        for vertex in range(n)
    ]
    later = np.repeat(np.arange(n, dtype=np.int32), [len(row) for row in earlier])
    return Draft(range(1, n + 1), np.column_stack([later, np.concatenate(earlier)]))


def _planted(stream: np.random.PCG64, weights: str, n: int, p: float, size: int) -> Draft:
    """G(n,p) with a clique among the heavier half of the vertices."""
    if size > n:
        raise InputError(f"A clique of {size:,} vertices does not fit into a graph of {n:,}.")
    draft = _gnp(stream, weights, n, p)
    by_weight = np.lexsort((stream.random_raw(n), -draft.build("", weights).weights))
    heavier = by_weight[: max(size, n // 2)]
    members = np.sort(heavier[np.argsort(stream.random_raw(len(heavier)), kind="stable")[:size]])
    draft.edges = _with_clique(draft.edges, members)
    draft.notes.append(
        f"Planted a clique on {listed((members + 1).tolist())}. "
        "Unless it is small enough to arise by chance, the heaviest clique is or contains it."
    )
    return draft


def _with_clique(edges: NDArray[np.integer], members: NDArray[np.intp]) -> NDArray[np.integer]:
    outside = edges[~np.isin(edges, members).all(axis=1)]
    inside = members[np.column_stack(np.triu_indices(len(members), 1))]
    return np.concatenate([outside, inside], dtype=np.int32)


def _vertices(default: int) -> Setting:
    return Setting("n", "Vertices n", default, 1, 20_000, "How many vertices the graph has.")


SEED = Setting("seed", "Graph seed", 1, 0, 2**64 - 1, "The same seed gives the same graph.")
_PROBABILITY = Setting(
    "p", "Edge probability p", 0.5, 0.0, 1.0, "The chance that any two vertices are adjacent."
)
_SIZE = Setting("size", "Planted clique size", 16, 1, 2_000, "How many vertices the clique has.")

GENERATORS = {
    "gnp": Generator(
        "Random G(n,p)",
        "Each pair is an edge with probability p: many cliques of almost the same weight.",
        (_vertices(100), _PROBABILITY),
        _gnp,
    ),
    "planted": Generator(
        "Planted clique",
        "A heavy clique hidden in a random graph: you know the answer, but the search does not.",
        (_vertices(200), _PROBABILITY, _SIZE),
        _planted,
    ),
}

"""Beyond the paper: a small graph on which one rule loops below the optimum and another escapes.

The search draws a graph without crossings, and changes a weight or an edge at a time, keeping each
change that is no further from a trap. It counts tries, not seconds, so a seed decides the result.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from solver.algorithms import algorithm_named
from solver.algorithms.declaration import Algorithm
from solver.algorithms.family import RULES
from solver.algorithms.lscc import LSCC
from solver.algorithms.randomness import SplitMix64
from solver.algorithms.settings import SEED
from solver.analysis.cycles import Loop, find_loop
from solver.analysis.tie_free import TinyGraph, Walk, freeing_flags
from solver.errors import InputError
from solver.graphs.editing import Sketch
from solver.graphs.plane import SIDE, Cell, Edge, scattered_points, uncrossed_edges
from solver.search.parameters import Parameters
from solver.search.replay import Replay, Trace
from solver.setting import whole_number

# Within so many steps the loop closes and the rival escapes: if possible, and at most.
FEW_STEPS, MOST_STEPS = 12, 20
HEAVIEST = 15
NAMES = "PQRSTUVXY"  # not C, which is the clique, nor W, which looks like its weight
# The numbers of vertices, for a batch of drawings each. The later sizes serve rules such as SCC,
# whose loops are rare, and are tried only while there is no trap at all.
FIRST_SIZES, LATER_SIZES = (6, 7, 7, 8, 8, 9), (8, 7, 8, 9) * 6
DRAWINGS, CHANGES = 25, 120  # in a batch, and of each drawing
TRIES = len(FIRST_SIZES + LATER_SIZES) * DRAWINGS * CHANGES
NONE_FOUND = f"No trap was found in {TRIES:,} small graphs. Try another seed or another rule."


@dataclass(frozen=True)
class Trap:
    """From `sketch.start`, `looping` never finds the optimum and `escaping` does.

    Both traces are long enough for the escape, and for `find_loop` to prove the loop.
    """

    sketch: Sketch
    seed: int | None  # None for the user's own graph, which alone may have ties
    looping: Trace
    escaping: Trace
    loop: Loop  # of the clique and the forbidden vertices, and with `needs_ages` of the ages too
    escape_step: int
    has_ties: bool
    needs_ages: bool  # whether either rule repeats C and its forbidden vertices after a tie

    @property
    def optimum(self) -> int:
        return int(self.escaping.weights[self.escape_step])

    @property
    def best_in_loop(self) -> int:
        """The best weight that the looping rule ever sees."""
        return int(self.looping.weights.max())


class Escape(NamedTuple):
    """Two walks from one start: one loops below the optimum, and that of the `rival` reaches it."""

    looping: Walk
    rival: Algorithm
    escaping: Walk

    @property
    def start(self) -> tuple[int, ...]:
        mask = self.looping.cliques[0]
        return tuple(v for v in range(mask.bit_length()) if mask >> v & 1)

    @property
    def steps(self) -> int:
        return max(len(self.looping.cliques), len(self.escaping.cliques)) - 1

    @property
    def length(self) -> int:
        return len(self.looping.cliques) + len(self.escaping.cliques)

    @property
    def ties(self) -> int:
        """The number of steps at which either walk has one."""
        return len({*self.looping.ties, *self.escaping.ties})

    @property
    def flaws(self) -> tuple[bool, bool]:
        """Whether it takes many steps, and whether C ever shrinks to one vertex."""
        smallest = min(map(int.bit_count, self.looping.cliques + self.escaping.cliques))
        return self.steps > FEW_STEPS, smallest < 2


class _Candidate(NamedTuple):
    points: list[Cell]
    weights: list[int]
    edges: set[Edge]
    escape: Escape

    @property
    def rank(self) -> tuple[tuple[bool, bool], int, int]:
        return self.escape.flaws, len(self.points), self.escape.length

    def sketch(self, name: str) -> Sketch:
        return Sketch(
            name,
            tuple(NAMES[: len(self.points)]),
            tuple(map(str, self.weights)),
            tuple(sorted(self.edges)),
            tuple((_placed(x), _placed(y)) for x, y in self.points),
        )


def usual_rival(name: str) -> str | None:
    """SCC, or for SCC itself None, which stands for any other rule."""
    is_scc = freeing_flags(algorithm_named(name).rule) == freeing_flags(LSCC.rule)
    return None if is_scc else LSCC.name


def why_no_trap(name: str, rival: str | None) -> str | None:
    """The reason, if no graph at all can be a trap."""
    algorithm = algorithm_named(name)
    pair = [algorithm, *([algorithm_named(rival)] if rival else [])]
    for each in pair:
        if not each.is_plain_checking:
            return f"Traps are for rules of configuration checking, and {each.title} is not one."
    if algorithm.rule.forbids and not algorithm.rule.frees:
        return "A rule that never frees cannot loop: a vertex that has left never returns."
    if rival and freeing_flags(pair[0].rule) == freeing_flags(pair[1].rule):
        return "These two are the same rule, so they make the same moves. Choose another rule."
    return None


def rivals_of(name: str, rival: str | None) -> list[Algorithm]:
    """The `rival`, or else all other rules of the family. InputError says why none can serve."""
    if reason := why_no_trap(name, rival):
        raise InputError(reason)
    others = [each for each in RULES if not why_no_trap(name, each.name)]
    return [algorithm_named(rival)] if rival else others


def find_trap(
    name: str,
    rival: str | None = None,
    seed: int = 1,
    *,
    progress: Callable[[float], object] = lambda share: None,
    cancel: threading.Event | None = None,
) -> Trap | None:
    """A trap for the rule `name`, from which `rival` escapes, or else any rule of the family.

    It is None if `TRIES` graphs hold none, or on `cancel`. InputError says why none can exist.
    """
    seed = whole_number(SEED.subject, seed, SEED.minimum, SEED.maximum)
    algorithm, rivals = algorithm_named(name), rivals_of(name, rival)
    found: list[_Candidate] = []
    for batch, n in enumerate(FIRST_SIZES + LATER_SIZES, 1):
        random = SplitMix64.for_round(seed, batch)
        for _ in range(DRAWINGS):
            if cancel and cancel.is_set():
                return None
            found += _candidates(n, algorithm, rivals, random)
        progress(batch * DRAWINGS * CHANGES / TRIES)
        best = min(found, key=lambda each: each.rank, default=None)
        if best and (batch >= len(FIRST_SIZES) or not any(best.escape.flaws)):
            return verified_trap(best.sketch(f"trap {seed}"), algorithm, best.escape, seed)
    return None


def _candidates(
    n: int, algorithm: Algorithm, rivals: list[Algorithm], random: SplitMix64
) -> Iterator[_Candidate]:
    """The traps met while changing one drawing."""
    points = scattered_points(n, random.below)
    possible = uncrossed_edges(points)
    unused = list(range(1, HEAVIEST + 1))
    # The first weights are the vertices', and the others are in reserve. So no two are equal.
    weights = [unused.pop(random.below(len(unused))) for _ in range(HEAVIEST)]
    edges = {edge for edge in possible if random.below(6)}
    flags, rival_flags = freeing_flags(algorithm.rule), [freeing_flags(r.rule) for r in rivals]
    nearest = 0
    for _ in range(CHANGES):
        new_weights, new_edges = weights.copy(), edges
        if random.below(3):
            i, j = random.below(len(points)), random.below(HEAVIEST)
            new_weights[i], new_weights[j] = weights[j], weights[i]
        else:
            new_edges = edges ^ {random.choice(possible)}
        graph = TinyGraph(new_weights[: len(points)], new_edges)
        nearness = 0
        for start in graph.starts if graph.is_connected() else ():
            looping = graph.walk(flags, start, MOST_STEPS)
            if looping.loop_start is None:
                continue
            stays_large = min(map(int.bit_count, looping.cliques)) > 1
            for rival, its_flags in zip(rivals, rival_flags, strict=True):
                other = graph.walk(its_flags, start, MOST_STEPS)
                differs = not set(other.cliques) <= set(looping.cliques)
                nearness = max(nearness, 1 + 2 * stays_large + differs + other.escapes)
                if other.escapes:
                    own = new_weights[: len(points)]
                    yield _Candidate(points, own, new_edges, Escape(looping, rival, other))
        if nearness >= nearest:
            weights, edges, nearest = new_weights, new_edges, nearness


def verified_trap(
    sketch: Sketch, algorithm: Algorithm, found: Escape, seed: int | None = None
) -> Trap:
    """Run both rules on the reference engine, which must loop and escape as predicted."""
    sketch = replace(sketch, start=found.start)
    graph = sketch.graph()

    def trace(of: Algorithm, steps: int) -> Trace:
        parameters = Parameters(of.name, L=steps, rounds=1, start=sketch.start_labels)
        return Replay(graph, parameters, 1, steps, "reference").trace_to(steps)

    proof, start = find_loop(trace(algorithm, 6 * MOST_STEPS)), found.looping.loop_start
    if proof is None or start is None:
        raise RuntimeError(f"The engine does not loop on {sketch}.")
    closed, escape_step = len(found.looping.cliques) - 1, len(found.escaping.cliques) - 1
    traces = [trace(each, max(proof.proven_at, escape_step)) for each in (algorithm, found.rival)]
    for real, walk in zip(traces, (found.looping, found.escaping), strict=True):
        cliques = [sum(1 << v for v in real.clique_at(step)) for step in range(len(walk.cliques))]
        if cliques != walk.cliques:
            raise RuntimeError(f"The engine makes other moves on {sketch}.")
    needs_ages = found.looping.needs_ages or found.escaping.needs_ages
    loop = proof if needs_ages else Loop(start, closed - start, closed)
    return Trap(sketch, seed, traces[0], traces[1], loop, escape_step, found.ties > 0, needs_ages)


def _placed(coordinate: int) -> float:
    """In the unit square, with a margin."""
    return round(0.05 + 0.9 * coordinate / SIDE, 4)

"""Beyond the paper: a small graph on which one rule loops below the optimum and another escapes.

The search draws a graph without crossings, and changes a weight or an edge at a time, keeping each
change that is no further from a trap. It counts tries, not seconds, so a seed decides the result.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from string import ascii_uppercase
from typing import NamedTuple

from solver.algorithms import algorithm_named
from solver.algorithms.declaration import Algorithm
from solver.algorithms.family import RULES
from solver.algorithms.lscc import LSCC
from solver.algorithms.settings import SEED
from solver.analysis.cycles import Loop, find_loop
from solver.analysis.tie_free import TinyGraph, Walk, freeing_flags
from solver.errors import InputError
from solver.graphs.editing import Sketch
from solver.graphs.plane import SIDE, Cell, Edge, scattered_points, uncrossed_edges
from solver.search.parameters import Parameters
from solver.search.randomness import SplitMix64
from solver.search.replay import Replay, Trace
from solver.setting import whole_number

MOST_STEPS = 12  # within which the loop closes, and the other rule reaches the optimum
HEAVIEST = 15
# By the number of vertices, how many drawings are tried, and then how often each is changed.
DRAWINGS = {6: 15, 7: 35, 8: 50, 9: 50}
CHANGES = 120
TRIES = sum(DRAWINGS.values()) * CHANGES


@dataclass(frozen=True)
class Trap:
    """From `sketch.start`, and with no tie, `looping` never finds the optimum and `escaping` does.

    Both traces are long enough for the escape, and for `find_loop` to prove the loop.
    """

    sketch: Sketch
    seed: int
    looping: Trace
    escaping: Trace
    loop: Loop  # of the clique and the forbidden vertices, since no tie lets ages matter
    escape_step: int

    @property
    def optimum(self) -> int:
        return int(self.escaping.weights[self.escape_step])

    @property
    def best_in_loop(self) -> int:
        """The best weight that the looping rule ever sees."""
        return int(self.looping.weights.max())


class _Candidate(NamedTuple):
    points: list[Cell]
    weights: list[int]
    edges: set[Edge]
    start: int
    looping: Walk
    rival: Algorithm
    escaping: Walk

    @property
    def flaws(self) -> tuple[bool, int, int]:
        """Whether C shrinks to one vertex, the number of vertices, and the number of steps."""
        cliques = self.looping.cliques + self.escaping.cliques
        return min(map(int.bit_count, cliques)) < 2, len(self.points), len(cliques)


def usual_rival(name: str) -> str | None:
    """SCC, or for SCC itself None, which stands for any other rule."""
    is_scc = freeing_flags(algorithm_named(name).rule) == freeing_flags(LSCC.rule)
    return None if is_scc else LSCC.name


def why_no_trap(name: str, rival: str | None) -> str | None:
    """The reason, if no graph at all can be a trap."""
    algorithm = algorithm_named(name)
    pair = [algorithm, *([algorithm_named(rival)] if rival else [])]
    for each in pair:
        if not each.rule.has_visible_state:
            return f"Traps are for rules of configuration checking, and {each.title} is not one."
    if algorithm.rule.forbids and not algorithm.rule.frees:
        return "A rule that never frees cannot loop: a vertex that has left never returns."
    if rival and freeing_flags(pair[0].rule) == freeing_flags(pair[1].rule):
        return "These two are the same rule, so they make the same moves. Choose another rival."
    return None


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
    if reason := why_no_trap(name, rival):
        raise InputError(reason)
    algorithm = algorithm_named(name)
    others = [each for each in RULES if not why_no_trap(name, each.name)]
    rivals = [algorithm_named(rival)] if rival else others
    found: list[_Candidate] = []
    drawn = 0
    for n, count in DRAWINGS.items():
        random = SplitMix64.for_round(seed, n)
        for _ in range(count):
            if cancel and cancel.is_set():
                return None
            found += _candidates(n, algorithm, rivals, random)
            progress((drawn := drawn + 1) * CHANGES / TRIES)
        if any(not each.flaws[0] for each in found):
            break
    return _verified(min(found, key=lambda each: each.flaws), algorithm, seed) if found else None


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
                    yield _Candidate(points, own, new_edges, start, looping, rival, other)
        if nearness >= nearest:
            weights, edges, nearest = new_weights, new_edges, nearness


def _verified(found: _Candidate, algorithm: Algorithm, seed: int) -> Trap:
    """Run both rules on the reference engine, which must loop and escape as predicted."""
    vertices = range(len(found.points))
    sketch = Sketch(
        f"trap {seed}",
        tuple(ascii_uppercase[v] for v in vertices),
        tuple(map(str, found.weights)),
        tuple(sorted(found.edges)),
        tuple((_placed(x), _placed(y)) for x, y in found.points),
        tuple(v for v in vertices if found.start >> v & 1),
    )
    graph = sketch.graph()

    def trace(of: Algorithm, steps: int) -> Trace:
        parameters = Parameters(of.name, L=steps, rounds=1, start=sketch.start_labels)
        return Replay(graph, parameters, 1, steps, "reference").trace_to(steps)

    proof, start = find_loop(trace(algorithm, 3 * MOST_STEPS)), found.looping.loop_start
    if proof is None or start is None:
        raise RuntimeError(f"The engine does not loop on {sketch}.")
    closed, escape_step = len(found.looping.cliques) - 1, len(found.escaping.cliques) - 1
    traces = [trace(each, max(proof.proven_at, escape_step)) for each in (algorithm, found.rival)]
    for real, walk in zip(traces, (found.looping, found.escaping), strict=True):
        cliques = [sum(1 << v for v in real.clique_at(step)) for step in range(len(walk.cliques))]
        if cliques != walk.cliques:
            raise RuntimeError(f"The engine makes other moves on {sketch}.")
    return Trap(sketch, seed, traces[0], traces[1], Loop(start, closed - start, closed), escape_step)


def _placed(coordinate: int) -> float:
    """In the unit square, with a margin."""
    return round(0.05 + 0.9 * coordinate / SIDE, 4)

"""Beyond the paper: the start cliques that make the user's own graph a trap, as in traps.py.

If it has none, a small change of its weights may make one. The searches count tries, not seconds.
"""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement, count, groupby, islice

from solver.algorithms import algorithm_named
from solver.algorithms.declaration import Algorithm
from solver.algorithms.randomness import SplitMix64
from solver.analysis.tie_free import TinyGraph, freeing_flags
from solver.analysis.traps import HEAVIEST, MOST_STEPS, Escape, Trap, rivals_of, verified_trap
from solver.graphs.editing import Sketch
from solver.text import counted

# Within so many steps the loop must close, and the rival must escape.
LONGEST_WALK = 2 * MOST_STEPS
# For each way to change weights: the most cliques times vertices, and the most sets of weights.
MOST_WORK, MOST_TRIES = 1_000_000, 3000
# A weight changes in steps of a power of ten, of which the heaviest weight has at most this many.
FINEST = 200

Weights = tuple[int, ...]  # in units


@dataclass(frozen=True, eq=False)
class Starts:
    """What became of each clique of a graph as the start of both rules."""

    sketch: Sketch
    algorithm: Algorithm
    rivals: list[Algorithm]
    tried: int
    loops: int  # from how many starts `algorithm` loops below the optimum
    escapes: list[Escape]  # those of them from which a rival reaches it, the clearest first

    def trap(self, index: int = 0) -> Trap:
        return verified_trap(self.sketch, self.algorithm, self.escapes[index])

    @property
    def summary(self) -> str:
        name, starts = self.algorithm.title, counted(self.tried, "start clique")
        rival = self.rivals[0].title if len(self.rivals) == 1 else "another rule"
        if not self.loops:
            return f"We tried {starts}, and {name} never loops below the optimum."
        return (
            f"{name} loops below the optimum from {self.loops:,} of the {starts}, "
            f"and {rival} reaches it from {len(self.escapes) or 'none'} of those."
        )


def find_starts(
    sketch: Sketch, name: str, rival: str | None, cancel: threading.Event | None = None
) -> Starts:
    """Try every clique as the start of the rule `name`, and of `rival` or else of any other rule.

    InputError says why no start can exist, or that the graph has too many cliques.
    """
    weights = tuple(sketch.graph().weights.tolist())
    return _tried(sketch, weights, algorithm_named(name), rivals_of(name, rival), cancel)


def _tried(
    sketch: Sketch,
    weights: Weights,
    algorithm: Algorithm,
    rivals: list[Algorithm],
    cancel: threading.Event | None,
) -> Starts:
    graph, flags = TinyGraph(weights, sketch.edges), freeing_flags(algorithm.rule)
    loops, escapes = 0, []
    for start in graph.cliques:
        if cancel and cancel.is_set():
            raise CancelledError
        if start in graph.optima:
            continue
        looping = graph.walk(flags, start, LONGEST_WALK, breaks_ties=True)
        if looping.loop_start is None:
            continue
        loops += 1
        walks = (
            (rival, graph.walk(freeing_flags(rival.rule), start, LONGEST_WALK, breaks_ties=True))
            for rival in rivals
        )
        if found := [Escape(looping, rival, walk) for rival, walk in walks if walk.escapes]:
            escapes.append(min(found, key=_clearness))
    escapes.sort(key=_clearness)
    return Starts(sketch, algorithm, rivals, len(graph.cliques), loops, escapes)


def _clearness(escape: Escape) -> tuple[object, ...]:
    """Lower for one that fits a page, then for one without ties, and then as for any trap."""
    return escape.steps > MOST_STEPS, escape.ties > 0, escape.flaws, escape.length, escape.ties


def find_weight_change(
    starts: Starts,
    progress: Callable[[float], object] = lambda share: None,
    cancel: threading.Event | None = None,
) -> Starts | None:
    """The starts of the graph with the nearest weights found under which it has any."""
    graph = starts.sketch.graph()
    own: Weights = tuple(graph.weights.tolist())
    step = next(10**power for power in count() if max(own) <= FINEST * 10**power)
    tries = max(min(MOST_WORK // (starts.tried * graph.n), MOST_TRIES), 1)
    done = count(1)

    def distance(weights: Weights) -> int:
        return sum(abs(new - old) for new, old in zip(weights, own, strict=True))

    def tried(weights: Weights) -> Starts:
        progress(min(next(done) / (3 * tries), 1))
        return _tried(starts.sketch, weights, starts.algorithm, starts.rivals, cancel)

    def nearest(candidates: Iterable[Weights]) -> Weights | None:
        """The first that has a start. Of several in a row that are as near, the clearest."""
        for _, group in groupby(islice(candidates, tries), distance):
            found = [(_clearness(s.escapes[0]), w) for w in group if (s := tried(w)).escapes]
            if found:
                return min(found)[1]
        return None

    def nearer(weights: Weights) -> Weights | None:
        around = islice(_all_changes(weights, step), tries)
        closer = (each for each in around if distance(each) < distance(weights))
        return nearest(_ways_back(weights, own, step)) or nearest(closer)

    weights = nearest(_all_changes(own, step)) or nearest(_single_changes(own, step))
    if weights is None:
        weights = nearest(_random_weights(own, step))
        while weights and (better := nearer(weights)):
            weights = better
    if weights is None:
        return None
    sketch = replace(starts.sketch, weights=tuple(map(graph.weight_text, weights)))
    return replace(tried(weights), sketch=sketch)


def change_text(before: Sketch, after: Sketch) -> str:
    """Such as "the weight of A from 3 to 5, of B from 2 to 1"."""
    rows = zip(before.labels, before.weights, after.weights, strict=True)
    changes = (f"of {label} from {old} to {new}" for label, old, new in rows if old != new)
    return "the weight " + ", ".join(changes)


def no_start_text(starts: Starts, changed: Starts | None) -> str:
    """Why the graph has no start, and what `find_weight_change` found."""
    if changed is None:
        return f"{starts.summary} Other weights did not help either. Try changing the edges."
    change = change_text(starts.sketch, changed.sketch)
    return f"{starts.summary} To see a difference, change {change}. No smaller change was found."


def _shifted(weights: Weights, shifts: dict[int, int]) -> Iterator[Weights]:
    """The shifted weights, unless a changed one is no longer positive."""
    if all(weights[vertex] + shift > 0 for vertex, shift in shifts.items()):
        yield tuple(weight + shifts.get(vertex, 0) for vertex, weight in enumerate(weights))


def _all_changes(own: Weights, step: int) -> Iterator[Weights]:
    """Every change of one step in all, then of two, and so on."""
    shifts = [(v, shift) for v in range(len(own)) for shift in (-step, step) if own[v] + shift > 0]
    for total in count(1):
        for picked in map(Counter, combinations_with_replacement(shifts, total)):
            by_vertex = {vertex: shift * times for (vertex, shift), times in picked.items()}
            if len(by_vertex) == len(picked):  # no vertex goes both up and down
                yield from _shifted(own, by_vertex)


def _single_changes(own: Weights, step: int) -> Iterator[Weights]:
    """Of one vertex, until it outweighs all others together."""
    for amount in range(step, sum(own) + 2 * step, step):
        for vertex in range(len(own)):
            yield from _shifted(own, {vertex: -amount})
            yield from _shifted(own, {vertex: amount})


def _random_weights(own: Weights, step: int) -> Iterator[Weights]:
    random, heaviest = SplitMix64.for_round(1, 1), max(max(own) // step, HEAVIEST)
    while True:
        yield tuple(step * (1 + random.below(heaviest)) for _ in own)


def _ways_back(weights: Weights, own: Weights, step: int) -> Iterator[Weights]:
    """With one vertex nearer to its own weight, those that undo the most coming first."""
    shifts = [
        (vertex, value - new)
        for vertex, (old, new) in enumerate(zip(own, weights, strict=True))
        for value in range(old, new, step if old < new else -step)
    ]
    for vertex, shift in sorted(shifts, key=lambda pair: -abs(pair[1])):
        yield from _shifted(weights, {vertex: shift})

"""Searches on a tiny graph, fast enough to try thousands of graphs. Sets are bit masks.

A search is given up at its first tie. Until then ages decide nothing, so the clique and the
forbidden vertices are its whole state.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solver.algorithms.moves import NO_VERTEX
from solver.algorithms.rule import Event, Rule

_Move = tuple[int, int, int]  # the gain, the vertex that leaves, and the one that enters


class Walk(NamedTuple):
    """The cliques from step 0 on, until the optimum, a repeated state, a tie or the step limit."""

    cliques: list[int]
    escapes: bool = False  # it ends at the optimum
    loop_start: int | None = None  # the step whose state the last one repeats


def freeing_flags(rule: Rule) -> tuple[bool, ...]:
    """Whether the rule forbids, and then whether each event frees."""
    return (rule.forbids, *(event in rule.frees for event in Event.ANY))


class TinyGraph:
    def __init__(self, weights: Sequence[int], edges: Iterable[tuple[int, int]]) -> None:
        self.weights, self.neighbors = weights, [0] * len(weights)
        for u, v in edges:
            self.neighbors[u] |= 1 << v
            self.neighbors[v] |= 1 << u
        # Each clique with its weight and its AddSet.
        cliques = [(0, 0, (1 << len(weights)) - 1)]
        for v, (weight, around) in enumerate(zip(weights, self.neighbors, strict=True)):
            cliques += [(c | 1 << v, w + weight, a & around) for c, w, a in cliques if a >> v & 1]
        ranked = sorted((weight, clique) for clique, weight, add_set in cliques if not add_set)
        self.optimum = ranked[-1][1]
        has_one_optimum = len(ranked) > 1 and ranked[-1][0] > ranked[-2][0]
        # The other maximal cliques, as a construction could build them.
        self.starts = [clique for _, clique in ranked[:-1]] if has_one_optimum else []
        self._moves: dict[int, tuple[list[_Move], list[_Move]]] = {}

    def is_connected(self) -> bool:
        reached, before = 1, 0
        while reached != before:
            before = reached
            for v, around in enumerate(self.neighbors):
                if reached >> v & 1:
                    reached |= around
        return reached.bit_count() == len(self.weights)

    def walk(self, flags: tuple[bool, ...], clique: int, most_steps: int) -> Walk:
        """Follow the rule with these `freeing_flags` from a start clique."""
        forbids, on_add, on_drop, on_swap_in, on_swap_out = flags
        forbidden, cliques, seen = 0, [clique], {(clique, 0): 0}
        for step in range(1, most_steps + 1):
            if (move := self._choose(clique, forbidden)) is None:
                break
            _, u, v = move
            if v != NO_VERTEX:
                clique |= 1 << v
                if on_add if u == NO_VERTEX else on_swap_in:
                    forbidden &= ~self.neighbors[v]
            if u != NO_VERTEX:
                clique ^= 1 << u
                if on_drop if v == NO_VERTEX else on_swap_out:
                    forbidden &= ~self.neighbors[u]
                forbidden |= forbids << u
            if not clique:
                break
            cliques.append(clique)
            if clique == self.optimum:
                return Walk(cliques, escapes=True)
            if (first := seen.setdefault((clique, forbidden), step)) < step:
                return Walk(cliques, loop_start=first)
        return Walk(cliques)

    def _choose(self, clique: int, forbidden: int) -> _Move | None:
        """None on a tie."""
        rivals, drops = self._moves.get(clique) or self._list_moves(clique)
        allowed = [m for m in rivals if m[2] == NO_VERTEX or not forbidden >> m[2] & 1] or drops
        return None if len(allowed) > 1 and allowed[0][0] == allowed[1][0] else allowed[0]

    def _list_moves(self, clique: int) -> tuple[list[_Move], list[_Move]]:
        """The moves that compete at this clique, and its Drops, both by descending gain."""
        adds, swaps, drops = [], [], []
        for v, weight in enumerate(self.weights):
            if clique >> v & 1:
                drops.append((-weight, v, NO_VERTEX))
            elif not (gap := clique & ~self.neighbors[v]):
                adds.append((weight, NO_VERTEX, v))
            elif gap.bit_count() == 1:
                u = gap.bit_length() - 1
                swaps.append((weight - self.weights[u], u, v))
        drops.sort(reverse=True)
        self._moves[clique] = sorted(swaps + (adds or drops), reverse=True), drops
        return self._moves[clique]

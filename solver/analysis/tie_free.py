"""Searches on a tiny graph, fast enough to try thousands of graphs. Sets are bit masks.

Between ties, ages decide nothing, so the clique and the forbidden vertices are the whole state. A
search is given up at its first tie, unless it is asked to break ties.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solver.algorithms.moves import NO_VERTEX
from solver.algorithms.rule import Event, Rule
from solver.errors import InputError

MOST_CLIQUES = 20_000

_Move = tuple[int, int, int]  # the gain, the vertex that leaves, and the one that enters


class Walk(NamedTuple):
    """The cliques from step 0 on, until the optimum, a repeated state, a tie or the step limit."""

    cliques: list[int]
    escapes: bool = False  # it ends at the optimum
    loop_start: int | None = None  # the step whose state the last one repeats
    ties: Sequence[int] = ()  # the steps at which it broke one
    needs_ages: bool = False  # whether a state came back after a tie, which proves no loop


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
            if len(cliques) > MOST_CLIQUES + 1:
                raise InputError(
                    f"The graph has over {MOST_CLIQUES:,} cliques. That is too many to try."
                )
        self.cliques = [clique for clique, _, _ in cliques[1:]]
        ranked = sorted((weight, clique) for clique, weight, add_set in cliques if not add_set)
        self.optima = {clique for clique, weight, _ in cliques if weight == ranked[-1][0]}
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

    def walk(
        self, flags: tuple[bool, ...], clique: int, most_steps: int, breaks_ties: bool = False
    ) -> Walk:
        """Follow the rule with these `freeing_flags` from a clique that entered in order."""
        forbids, on_add, on_drop, on_swap_in, on_swap_out = flags
        forbidden, cliques, seen = 0, [clique], {(clique, 0): 0}
        ties: list[int] = []
        needs_ages = False
        # The oldest first.
        by_age = sorted(range(len(self.weights) * breaks_ties), key=lambda v: clique >> v & 1)
        seen_with_ages = {(clique, 0, *by_age): 0}
        for step in range(1, most_steps + 1):
            if not (allowed := self._allowed(clique, forbidden)):
                break
            gain, u, v = allowed[0]
            if len(allowed) > 1 and allowed[1][0] == gain:
                if not breaks_ties:
                    break
                ties.append(step)
                _, u, v = _winner([move for move in allowed if move[0] == gain], by_age)
            if v != NO_VERTEX:
                clique |= 1 << v
                if on_add if u == NO_VERTEX else on_swap_in:
                    forbidden &= ~self.neighbors[v]
            if u != NO_VERTEX:
                clique ^= 1 << u
                if on_drop if v == NO_VERTEX else on_swap_out:
                    forbidden &= ~self.neighbors[u]
                forbidden |= forbids << u
            if not clique and not breaks_ties:
                break
            cliques.append(clique)
            if clique in self.optima:
                return Walk(cliques, True, None, ties, needs_ages)
            before, seen[clique, forbidden] = seen.get((clique, forbidden), step), step
            if breaks_ties:
                moved = sorted({u, v} - {NO_VERTEX})
                by_age = [vertex for vertex in by_age if vertex not in moved] + moved
                with_ages = seen_with_ages.setdefault((clique, forbidden, *by_age), step)
                if ties and ties[-1] > before:
                    before, needs_ages = with_ages, True
            if before < step:
                return Walk(cliques, False, before, ties, needs_ages)
        return Walk(cliques)

    def _allowed(self, clique: int, forbidden: int) -> list[_Move]:
        rivals, drops = self._moves.get(clique) or self._list_moves(clique)
        return [m for m in rivals if m[2] == NO_VERTEX or not forbidden >> m[2] & 1] or drops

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


def _winner(equals: list[_Move], by_age: list[int]) -> _Move:
    """A Swap comes first, and then the oldest vertex: the one that enters, if any does."""

    def seniority(move: _Move) -> tuple[bool, int]:
        _, u, v = move
        return NO_VERTEX in (u, v), by_age.index(u if v == NO_VERTEX else v)

    return min(equals, key=seniority)

"""What a student's `choose` sees: the moves of one step, in the graph's own labels and weights."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import repeat

from solver.algorithms.moves import NO_MOVE, NO_VERTEX, Choice, Pair, kind_of
from solver.algorithms.round import Round

_MOST_KEPT = 100_000


class PossibleMove:
    """`left` leaves C and `entered` enters it. An Add has no `left`, and a Drop no `entered`."""

    __slots__ = ("_round", "entered", "gain", "left", "pair")

    def __init__(self, round: Round, pair: Pair) -> None:
        (u, v), graph = pair, round.graph.source
        self._round, self.pair = round, pair
        self.left: Hashable = None if u == NO_VERTEX else graph.labels[u]
        self.entered: Hashable = None if v == NO_VERTEX else graph.labels[v]
        units = round.graph.w(v) - round.graph.w(u)
        self.gain = units / 10**graph.decimals if graph.decimals else units

    @property
    def kind(self) -> str:
        return kind_of(*self.pair).name.lower()

    @property
    def age(self) -> float:
        """The steps since `entered`, or in a Drop `left`, last moved. Infinite if it has not."""
        moved_at, _ = self._round.seniority(self.pair)
        return self._round.clock + 1 - moved_at if moved_at else math.inf

    @property
    def conf_change(self) -> int:
        """0 if the vertex that would enter is forbidden, and else 1."""
        return int(self.pair[1] not in self._round.forbidden)

    def __repr__(self) -> str:
        ends = {"out": self.left, "in": self.entered}
        moved = ", ".join(f"{label!r} {way}" for way, label in ends.items() if label is not None)
        return f"<{self.kind.capitalize()} {moved}>"


class _Made(dict[Pair, PossibleMove]):
    def __init__(self, round: Round) -> None:
        self._round = round

    def __missing__(self, pair: Pair) -> PossibleMove:
        return self.setdefault(pair, PossibleMove(self._round, pair))


class PossibleMoves(Iterable[PossibleMove]):
    """`adds`, `swaps` and `drops` are lists, with the forbidden moves too. `best` is LSCC's choice.

    Making the objects costs more than the search, so a list is made only if it is asked for,
    and a move is made once and used again in later steps.
    """

    def __init__(self, round: Round, choose_as_usual: Callable[[], Choice]) -> None:
        self._round, self._choose_as_usual = round, choose_as_usual
        self._made = _Made(round)
        self._usual: Choice | None = None
        # The lightest first, and of equal ones the oldest: the best Drop is the first.
        self._members: list[int] = []
        self._drops: list[PossibleMove] = []

    def follow(self, u: int, v: int) -> None:
        """Call it after each move."""
        self._usual = None
        if u != NO_VERTEX:
            index = self._members.index(u)
            del self._members[index], self._drops[index]
        if v != NO_VERTEX:
            w = self._round.graph.w
            index = bisect_right(self._members, w(v), key=w)
            self._members.insert(index, v)
            self._drops.insert(index, self._made[v, NO_VERTEX])
        if len(self._made) > _MOST_KEPT:
            self._made.clear()

    @property
    def adds(self) -> list[PossibleMove]:
        return self._moves(zip(repeat(NO_VERTEX), self._round.graph.add_set(self._round.C)))

    @property
    def swaps(self) -> list[PossibleMove]:
        return self._moves(self._round.graph.swap_set(self._round.C))

    @property
    def drops(self) -> list[PossibleMove]:
        return self._drops.copy()

    @property
    def best(self) -> PossibleMove | None:
        """The move that Algorithm 1 would make. It is None if no move is allowed."""
        self._usual = self._usual or self._choose_as_usual()
        return None if self._usual.move == NO_MOVE else self._made[self._usual.move]

    def usual_choice(self, answer: object) -> Choice | None:
        """Algorithm 1's choice with its reasons, if the answer is `best`."""
        pair = NO_MOVE if answer is None else getattr(answer, "pair", None)
        return self._usual if self._usual and pair == self._usual.move else None

    def _moves(self, pairs: Iterable[Pair]) -> list[PossibleMove]:
        return list(map(self._made.__getitem__, pairs))

    def __iter__(self) -> Iterator[PossibleMove]:
        return iter(self.adds + self.swaps + self.drops)

    def __contains__(self, move: object) -> bool:
        if not isinstance(move, PossibleMove):
            return False
        (u, v), graph, clique = move.pair, self._round.graph, self._round.C
        if u == NO_VERTEX:
            return v in graph.add_set(clique)
        return u in clique if v == NO_VERTEX else move.pair in graph.swap_set(clique)

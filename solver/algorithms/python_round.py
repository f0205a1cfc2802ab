"""Beyond the paper: a round that asks the user's class who is allowed, or which move to make."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from solver.algorithms import rule_mistakes
from solver.algorithms.moves import NO_VERTEX, Choice, Pair, Reason
from solver.algorithms.possible_moves import PossibleMove, PossibleMoves
from solver.algorithms.round import Round
from solver.caching import once_per_object
from solver.graphs.graph import Graph

if TYPE_CHECKING:
    import networkx as nx

_ANSWER_TYPES = (int, np.bool_, np.integer)


@once_per_object
def _read_only_networkx(graph: Graph) -> nx.Graph:
    """All rounds share it, so a rule must not be able to leave anything in it."""
    import networkx as nx

    view = graph.to_networkx()
    # nx.freeze leaves the attributes writable, and networkx has no public way to replace them.
    nothing: MappingProxyType[str, Any] = MappingProxyType({})
    for label, units in zip(graph.labels, graph.weights.tolist(), strict=True):
        view._node[label] = MappingProxyType({"weight": graph.weight_value(units)})
        view._adj[label].update(dict.fromkeys(view._adj[label], nothing))
    view.graph = MappingProxyType(view.graph)
    return nx.freeze(view)


class PythonRound(Round):
    reason = Reason.BEST_THEN_OLDEST

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.rule_class: type[Any] = self.rule.rule_class  # type: ignore[attr-defined]
        self.methods = rule_mistakes.methods_of(self.rule_class)
        self.labels, self.is_built = self.graph.source.labels, False
        self._moves = PossibleMoves(self, super().choose)

    def construct(self, start: Sequence[int]) -> None:
        wants_graph = "__init__" in self.methods
        arguments = [_read_only_networkx(self.graph.source)] if wants_graph else []
        try:
            self.instance = self.rule_class(*arguments)
        except (Exception, SystemExit) as error:
            raise rule_mistakes.raised_in(self.rule_class, "__init__", error) from error
        super().construct(start)
        self.is_built = True
        self._ask_who_is_allowed()
        if "choose" in self.methods:
            self._generator = Random(self.random.below(2**64))

    def choose(self) -> Choice:
        if "choose" not in self.methods:
            return super().choose()
        moves = self._moves
        answer = self._call("choose", moves, self._generator)
        if usual := moves.usual_choice(answer):
            return usual
        if isinstance(answer, PossibleMove) and answer in moves:
            return Choice(answer.pair, Reason.OWN_RULE)
        raise rule_mistakes.illegal_move(self.instance, answer, moves, self._generator)

    def drops(self) -> list[Pair]:
        """Only the best one, which spares Algorithm 1 a look at every member."""
        return [move.pair for move in self._moves.drops[:1]]

    def make(self, u: int, v: int) -> None:
        super().make(u, v)
        self._moves.follow(u, v)
        if "moved" in self.methods:
            self._call("moved", *(None if x == NO_VERTEX else self.labels[x] for x in (u, v)))
        if self.is_built:
            self._ask_who_is_allowed()

    def _ask_who_is_allowed(self) -> None:
        """Ask about every vertex outside C, so that the rule is called alike in run and replay."""
        if "allowed" in self.methods:
            outside = (v for v in range(self.graph.n) if v not in self.C)
            self.forbidden = {v for v in outside if not self._allows(self.labels[v])}

    def _allows(self, label: object) -> bool:
        answer = self._call("allowed", label)
        if isinstance(answer, _ANSWER_TYPES) and answer in (0, 1):  # as confChange is in the paper
            return bool(answer)
        raise rule_mistakes.wrong_answer(self.instance, label, answer)

    def _call(self, name: str, *arguments: object) -> Any:
        try:
            return getattr(self.instance, name)(*arguments)
        except (Exception, SystemExit) as error:
            raise rule_mistakes.raised_in(self.rule_class, name, error) from error

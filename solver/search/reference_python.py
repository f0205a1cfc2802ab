"""Beyond the paper: the same round, with the user's own class in the place of confChange."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from solver.algorithms import rule_mistakes
from solver.algorithms.python_rule import PythonRule
from solver.graphs.graph import Graph
from solver.search.moves import NO_VERTEX
from solver.search.parameters import Parameters
from solver.search.reference import Round
from solver.search.sets import SetGraph

if TYPE_CHECKING:
    import networkx as nx

# By round, a hash of the forbidden vertices after each step. They decide the moves, so a replay
# that matches them is the run.
Checksums = dict[int, "array[int]"]


def read_only_networkx(graph: Graph) -> nx.Graph:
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
    def __init__(
        self,
        graph: SetGraph,
        parameters: Parameters,
        number: int,
        view: nx.Graph,
        checksums: Checksums,
    ) -> None:
        super().__init__(graph, parameters, number)
        assert isinstance(self.rule, PythonRule)
        self.rule_class, self.view, self.labels = self.rule.rule_class, view, list(view)
        self.number, self.checksums = number, checksums.setdefault(number, array("q"))
        self.built_at: int | None = None

    def construct(self, start: Sequence[int]) -> None:
        try:
            self.instance = self.rule_class(self.view)
        except (Exception, SystemExit) as error:
            raise rule_mistakes.raised_in(self.rule_class, "__init__", error) from error
        super().construct(start)
        self.built_at = self.clock
        self.ask(step=0)

    def update_conf_change(self, u: int, v: int) -> None:
        left, entered = (None if each == NO_VERTEX else self.labels[each] for each in (u, v))
        try:
            self.instance.moved(left, entered)
        except (Exception, SystemExit) as error:
            raise rule_mistakes.raised_in(self.rule_class, "moved", error) from error
        if self.built_at is not None:
            self.ask(step=self.clock - self.built_at)

    def ask(self, step: int) -> None:
        """Ask about every vertex outside C, so that the rule is called alike in run and replay."""
        self.forbidden = {v for v in range(self.graph.n) if v not in self.C and not self.allows(v)}
        checksum = hash(frozenset(self.forbidden))
        if step == len(self.checksums):
            self.checksums.append(checksum)
        elif checksum != self.checksums[step]:
            raise rule_mistakes.not_repeatable(self.rule_class, self.number, step)

    def allows(self, v: int) -> bool:
        try:
            answer = self.instance.allowed(self.labels[v])
        except (Exception, SystemExit) as error:
            raise rule_mistakes.raised_in(self.rule_class, "allowed", error) from error
        if isinstance(answer, _ANSWER_TYPES) and answer in (0, 1):  # as confChange is in the paper
            return bool(answer)
        raise rule_mistakes.wrong_answer(self.instance, self.labels[v], answer)


_ANSWER_TYPES = (int, np.bool_, np.integer)

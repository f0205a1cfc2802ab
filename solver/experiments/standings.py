"""Who beat whom in a race, by Compare's tests, and that in words.

The pairs are fixed before the race, and one correction covers them on all graphs. So the test stays
valid for a rule that is picked afterwards, because it looked the best of the sixteen.
"""

from __future__ import annotations

from itertools import islice

from solver.algorithms import algorithm_named
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.experiments.records import Experiment
from solver.experiments.statistics import fewest_seeds
from solver.experiments.verdict import (
    MOST_NAMED,
    Contest,
    Verdict,
    correction_text,
    deciding,
    evidence_text,
    joined,
    unadjusted_contests,
    with_holm,
)

AHEAD, LEVEL, BEHIND = 1, 0, -1


class Standings:
    """Of a race in which every rule has finished the same seeds, and at least one."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment
        self.graphs = {name: RunsAtCutoff(experiment, name) for name in experiment.graphs}
        self.variants = {each.algorithm: each for each in experiment.plan.variants}
        self.seeds = len({run.seed for run in experiment.runs})
        self.rule, *others = self.variants
        self.is_family = len(others) > 2
        if self.is_family:
            self.pairs = [(name, "lscc") for name in self.variants if name != "lscc"]
        else:
            self.pairs = [(self.rule, name) for name in others]
        pairs = [(self.variants[first], self.variants[second]) for first, second in self.pairs]
        found = {name: unadjusted_contests(runs, pairs) for name, runs in self.graphs.items()}
        tests = with_holm([test for each in found.values() for test in each])
        self.test_count, remaining = len(tests), iter(tests)
        self._decided = {
            name: deciding(list(islice(remaining, len(each)))) for name, each in found.items()
        }

    def standing(self, graph: str, rule: str, rival: str) -> int:
        """`AHEAD` or `BEHIND` if the rule differs clearly from its rival, and else `LEVEL`."""
        if test := self._contest(graph, rule, rival):
            return AHEAD if test.winner.algorithm == rule else BEHIND
        return LEVEL

    def evidence(self, graph: str, rule: str, rival: str) -> str:
        if test := self._contest(graph, rule, rival):
            runs = self.graphs[graph]
            result = "finds heavier cliques" if test.on_weight else "reaches the best weight sooner"
            return f"{runs.label(test.winner)} {result}. It {evidence_text(runs, test)}"
        return "No clear difference."

    @property
    def verdict(self) -> Verdict:
        method = (
            "Wilcoxon signed-rank tests compare runs that have the same seed. They compare the "
            "weight, and the steps needed to reach the best weight found. "
            f"{correction_text(self.test_count)}"
        )
        if self.is_family:
            method += " The correction covers every rule, since one of many may win by luck."
        needed = fewest_seeds(self.test_count)
        if self.seeds < needed and not any(self._decided.values()):
            sentence = f"Too few runs to tell. This needs at least {needed} seeds, not {self.seeds}"
        elif self.is_family:
            sentence = self._family_sentence()
        else:
            clauses = [self._against(rival) for _, rival in self.pairs]
            sentence = f"{_title(self.rule)} {'. It '.join(clauses)}"
        return Verdict(f"{sentence}.", method)

    def _contest(self, graph: str, rule: str, rival: str) -> Contest | None:
        pair: set[Variant] = {self.variants[rule], self.variants[rival]}
        return next((t for t in self._decided[graph] if {t.winner, t.loser} == pair), None)

    def _against(self, rival: str) -> str:
        clauses: list[str] = []
        for standing, verb in ((AHEAD, "beats"), (BEHIND, "loses to")):
            graphs = [g for g in self.graphs if self.standing(g, self.rule, rival) == standing]
            if graphs:
                clauses.append(f"{verb} {'it' if clauses else _title(rival)} on {self._on(graphs)}")
        return " but ".join(clauses) or f"shows no clear difference from {_title(rival)}"

    def _family_sentence(self) -> str:
        clauses, unbeaten = [], []
        for graph in self.graphs:
            ahead = [rule for rule, scc in self.pairs if self.standing(graph, rule, scc) == AHEAD]
            if len(ahead) > MOST_NAMED:
                clauses.append(f"by {len(ahead)} rules on {graph}")
            elif ahead:
                clauses.append(f"by {joined([_title(rule) for rule in ahead])} on {graph}")
            else:
                unbeaten.append(graph)
        if not clauses:
            return f"No rule clearly beats LSCC on {joined(unbeaten)}"
        rest = f", but by no rule on {joined(unbeaten)}" if unbeaten else ""
        return f"LSCC is clearly beaten {' and '.join(clauses)}{rest}"

    def _on(self, graphs: list[str]) -> str:
        return (
            f"all {len(graphs)} graphs" if len(graphs) == len(self.graphs) > 2 else joined(graphs)
        )


def _title(algorithm: str) -> str:
    return algorithm_named(algorithm).title

"""Beyond the paper: a rule that the user wrote as a Python class. docs/api.md describes the class.

No table lists these rules, so no text in a link or a file can lead to one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from solver.algorithms.declaration import Algorithm
from solver.algorithms.lscc import SCC
from solver.algorithms.python_round import PythonRound
from solver.algorithms.rule import Rule
from solver.algorithms.rule_mistakes import methods_of
from solver.errors import InputError


@dataclass(frozen=True, kw_only=True)
class PythonRule(Rule):
    """It carries the user's class. One without the method `allowed` has the memory of SCC."""

    rule_class: type[Any]


class PythonRuleName(str):
    """A name such as "python:Tabu" that carries its algorithm. Its text alone names nothing."""

    algorithm: Algorithm


def name_of_class(rule_class: type[Any], title: str = "") -> PythonRuleName:
    title = title or rule_class.__name__
    name = PythonRuleName(f"python:{title}")
    methods, lines = methods_of(rule_class), {}
    rule = PythonRule(SCC.title, SCC.frees, rule_class=rule_class)
    if "allowed" in methods:
        rule = PythonRule(title, is_hidden=True, rule_class=rule_class)
        lines = {3: "make a new {rule}", 14: "ask {rule} who is allowed"}
    summary = "Beyond the paper: a rule written in Python."
    name.algorithm = Algorithm(name, title, summary, rule, own_lines=lines, round_class=PythonRound)
    return name


def unique_names(algorithms: Sequence[Algorithm]) -> list[str]:
    """Their names. A class whose title is taken by another algorithm gets a number: "Tabu (2)"."""
    taken = {each.title for each in algorithms if not isinstance(each.rule, PythonRule)}
    names = []
    for each in algorithms:
        if not isinstance(each.rule, PythonRule):
            names.append(each.name)
            continue
        title, number = each.title, 1
        while title in taken:
            number += 1
            title = f"{each.title} ({number})"
        taken.add(title)
        names.append(name_of_class(each.rule.rule_class, title))
    return names


def refuse_to_store(*names: str) -> None:
    for name in names:
        if isinstance(name, PythonRuleName):
            raise InputError(
                f"Runs of {name.algorithm.title} cannot be saved: the rule is Python code, and no "
                "stored file holds code. Keep the class and the seed, or save a player or a table."
            )

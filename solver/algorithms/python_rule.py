"""Beyond the paper: a rule that the user wrote as a Python class. docs/api.md describes the class.

No table lists these rules, so no text in a link or a file can lead to one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from solver.algorithms.declaration import Algorithm, Rule
from solver.errors import InputError


@dataclass(frozen=True, kw_only=True)
class PythonRule(Rule):
    """The user's class says which vertices are allowed. We see its answers, but not its reasons."""

    rule_class: type[Any]

    has_visible_state = False


class PythonRuleName(str):
    """A name such as "python:Tabu" that carries its algorithm. Its text alone names nothing."""

    algorithm: Algorithm


def name_of_class(rule_class: type[Any], title: str = "") -> PythonRuleName:
    title = title or rule_class.__name__
    name = PythonRuleName(f"python:{title}")
    name.algorithm = Algorithm(
        name,
        title,
        "Beyond the paper: a rule written in Python.",
        PythonRule(title, rule_class=rule_class),
        own_lines={3: "make a new {rule}", 14: "ask {rule} who is allowed"},
    )
    return name


def told_apart(algorithms: Sequence[Algorithm]) -> list[str]:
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

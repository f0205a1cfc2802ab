"""What an algorithm declares. The engines, the explanations and the forms read only this."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from solver.algorithms.moves import Kernel
from solver.algorithms.round import Round
from solver.algorithms.rule import Event, Rule
from solver.algorithms.settings import DRAWS, TENURE
from solver.setting import Setting

__all__ = ["Algorithm", "Event", "Round", "Rule", "Setting", "Turn"]


@dataclass(frozen=True)
class Algorithm:
    name: str  # in the API, the command line and stored files, so it can never change
    title: str
    summary: str
    rule: Rule
    samples_swaps: bool = False
    # By number, the lines of the pseudocode that differ from Algorithm 1.
    own_lines: Mapping[int, str] = field(default_factory=dict, hash=False)
    position: int = 100  # in lists of algorithms
    round_class: type[Round] = Round
    own_settings: tuple[Setting, ...] = ()
    # If there are any, the rounds take these in turn, and the rule and the round are theirs.
    turns: tuple[Turn, ...] = field(default=(), hash=False)

    @property
    def settings(self) -> tuple[Setting, ...]:
        """Those that it reads, besides the ones that all algorithms read."""
        shared = (DRAWS,) * self.samples_swaps + (TENURE,) * self.rule.has_tenure
        return shared + self.own_settings

    @property
    def is_compiled(self) -> bool:
        """Whether it runs on the compiled engines too, and not only in plain Python."""
        algorithms = [turn.algorithm for turn in self.turns] or [self]
        return all(each.round_class.kernel for each in algorithms)

    @property
    def is_plain_checking(self) -> bool:
        """Whether it is Algorithm 1 with confChange alone, whose whole state can be seen."""
        has_other_state = self.rule.has_tenure or self.turns
        return self.round_class.kernel == Kernel.ALGORITHM_1 and not has_other_state

    def with_bms(self) -> Algorithm:
        return replace(
            self,
            name=f"{self.name}+bms",
            title=f"{self.title}+BMS",
            summary=f"{self.title}, taking the best of a random sample of k Swaps.",
            samples_swaps=True,
        )


class Turn(NamedTuple):
    """An algorithm for one round. A setting that is not named has its default."""

    algorithm: Algorithm
    settings: Mapping[str, float]

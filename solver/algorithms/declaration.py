"""What an algorithm declares. The engines, the explanations and the forms read only this."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Flag, auto
from typing import ClassVar

from solver.algorithms.settings import DRAWS
from solver.setting import Setting

NO_VERTEX = -1


class Event(Flag):
    """What a move does to a vertex. `|` combines events."""

    NONE = 0
    ADD = auto()
    DROP = auto()
    SWAP_IN = auto()
    SWAP_OUT = auto()
    ANY = ADD | DROP | SWAP_IN | SWAP_OUT


def events_of(left: int, entered: int) -> dict[int, Event]:
    """What a move does to each of its one or two vertices."""
    if NO_VERTEX not in (left, entered):
        return {entered: Event.SWAP_IN, left: Event.SWAP_OUT}
    return {entered: Event.ADD} if left == NO_VERTEX else {left: Event.DROP}


@dataclass(frozen=True)
class Rule:
    """Configuration checking: a vertex that leaves C is forbidden until a neighbour frees it.

    A subclass is another kind of memory, which needs code of its own in the engines.
    """

    title: str
    frees: Event = Event.NONE  # the events that free the neighbours of the vertex they happen to
    forbids: bool = True  # whether a vertex that leaves C gets confChange = 0

    settings: ClassVar[tuple[Setting, ...]] = ()
    ban: ClassVar[str] = "forbidden"  # what a vertex is while it may not enter
    ban_in_full: ClassVar[str] = "confChange = 0"
    memory: ClassVar[str] = "confChange"  # where that is kept
    # Whether C, the forbidden vertices and the order of ages are all that decides a step.
    has_visible_state: ClassVar[bool] = True
    breaks_ties_at_random: ClassVar[bool] = False
    # Whether a forbidden vertex may enter all the same if that beats the round's best.
    has_aspiration: ClassVar[bool] = False

    def freeing_vertices(self, left: int, entered: int) -> list[int]:
        """Those vertices of a move whose neighbours it frees."""
        return [vertex for vertex, event in events_of(left, entered).items() if event in self.frees]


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

    @property
    def settings(self) -> tuple[Setting, ...]:
        """Those that it reads, besides L and the seed."""
        return (DRAWS,) * self.samples_swaps + self.rule.settings

    def with_bms(self) -> Algorithm:
        return replace(
            self,
            name=f"{self.name}+bms",
            title=f"{self.title}+BMS",
            summary=f"{self.title}, taking the best of k randomly drawn swaps.",
            samples_swaps=True,
        )

"""A search's memory: who is forbidden, and what frees them. Engines and explanations read this."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Flag, auto

from solver.algorithms.moves import NO_VERTEX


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
    """A vertex that leaves C is forbidden until a neighbour frees it, or its tenure ends."""

    title: str
    frees: Event = Event.NONE  # the events that free the neighbours of the vertex they happen to
    forbids: bool = True  # whether a vertex that leaves C gets confChange = 0
    has_tenure: bool = False  # whether a ban also ends after some steps
    is_hidden: bool = False  # whether the user's code decides, so that only its answers are known

    @property
    def checks_configuration(self) -> bool:
        """Whether the moves of a vertex's neighbours are what explains its ban."""
        return bool(self.frees) or not (self.has_tenure or self.is_hidden)

    @property
    def is_tabu_list(self) -> bool:
        return self.has_tenure and not self.frees

    @property
    def ban(self) -> str:
        """What a vertex is called while it may not enter."""
        return "tabu" if self.is_tabu_list else "forbidden"

    @property
    def ban_in_full(self) -> str:
        return "tabu" if self.is_tabu_list else "confChange = 0"

    @property
    def memory(self) -> str:
        return "tabu list" if self.is_tabu_list else "confChange"

    def freeing_vertices(self, left: int, entered: int) -> list[int]:
        """Those vertices of a move whose neighbours it frees."""
        if not self.frees:
            return []
        return [vertex for vertex, event in events_of(left, entered).items() if event in self.frees]

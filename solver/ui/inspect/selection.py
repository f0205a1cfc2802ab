"""What a visitor has chosen on Inspect. It outlives a reload, but not the result that it is for."""

from __future__ import annotations

from solver.proof.result import Proof
from solver.search.result import Result
from solver.ui.server.visitors import visitor_state


class Selection:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.section = "Explore"
        self.typed_set = ""
        self.listed: tuple[Proof, int] | None = None  # a list, and a place in it
        self.wants_heavier = False

    def turn_to(self, result: Result) -> None:
        """A new result shows its own clique. The typed set holds as long as the graph does."""
        if result is not self.result:
            if result.graph is not self.result.graph:
                self.typed_set = ""
            self.result, self.listed, self.wants_heavier = result, None, False

    def place_in(self, ranking: Proof | None) -> int | None:
        return self.listed[1] if self.listed and self.listed[0] is ranking else None


def selection_of(result: Result) -> Selection:
    selection = visitor_state("inspect_selection", lambda: Selection(result))
    selection.turn_to(result)
    return selection

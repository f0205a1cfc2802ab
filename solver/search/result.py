"""The outcome of a run, from which any of its rounds can be replayed."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.display import Displayable
from solver.graphs.graph import Graph, weight_of
from solver.search.history import ENVELOPE_DTYPE, thin_envelope
from solver.search.parameters import MAX_COUNT, Parameters
from solver.search.replay import Replay, Steps, Trace
from solver.setting import whole_number
from solver.text import counted

DEFAULT_WINDOW = 10_000


@dataclass(frozen=True, eq=False, repr=False)
class Result(Displayable):
    """The best clique C* of a run, verified against the graph, and how the run went."""

    graph: Graph
    parameters: Parameters
    members: tuple[int, ...]  # C* as ascending vertex indices
    rounds: int
    seconds: float
    stopped_by: str  # cutoff, rounds, steps, target or cancel
    move_counts: tuple[int, int, int]  # by `Move`
    sampled_steps: int
    envelope: NDArray[Any]  # highs and lows of w(C): see `history`
    improvements: NDArray[Any]  # every new best, in the order of the rounds
    cut_rounds: Mapping[int, int]  # the steps made in the rounds that the end cut short
    engine: str

    def __post_init__(self) -> None:
        is_clique = len(set(self.members)) == len(self.members)
        is_clique = is_clique and self.graph.missing_edge(self.members) is None
        if not is_clique or self.units != self.improvements["weight"][-1]:
            raise RuntimeError(f"Verification failed: {self.clique} is no clique of that weight.")

    @property
    def clique(self) -> list[Hashable]:
        """C* in the user's own labels."""
        return [self.graph.labels[vertex] for vertex in self.members]

    @property
    def weight(self) -> int | float:
        return self.graph.weight_value(self.units)

    @property
    def units(self) -> int:
        """w(C*) exactly, in the graph's integer units."""
        return weight_of(self.graph, self.members)

    @cached_property
    def maximal(self) -> bool:
        """False if some vertex extends C*, which the search may have been forbidden to add."""
        return len(self.graph.extensions(self.members)) == 0

    @property
    def steps(self) -> int:
        return sum(self.move_counts)

    @property
    def best_round(self) -> int:
        return int(self.improvements["round"][-1])

    @property
    def best_step(self) -> int:
        return int(self.improvements["step"][-1])

    @property
    def seconds_to_best(self) -> float:
        return float(self.improvements["seconds"][-1])

    @property
    def sampled_share(self) -> float:
        """The share of steps in which BMS really sampled."""
        return self.sampled_steps / max(self.steps, 1)

    def round_length(self, round: int) -> int:
        """How many steps a round was given. It made fewer if it ran out of moves."""
        whole_number("The round", round, 1, self.rounds)
        return self.cut_rounds.get(round, self.parameters.L)

    def replay(self, round: int | None = None, first: int = 0, last: int | None = None) -> Steps:
        """The steps first+1..last of a round: by default the first 10,000 of the one with C*."""
        return Steps(self.trace(round, first, last))

    def trace(self, round: int | None = None, first: int = 0, last: int | None = None) -> Trace:
        """As `replay`, in vertex indices and units, and with all that explaining a step takes."""
        round = self.best_round if round is None else round
        length = self.round_length(round)
        first = whole_number("The first step", first, 0, length)
        last = first + DEFAULT_WINDOW if last is None else last
        last = whole_number("The last step", last, first, MAX_COUNT)
        replay = Replay(self.graph, self.parameters, round, min(last, length))
        replay.skip_to(first)
        return replay.trace_to(last)

    def round_envelope(self, round: int) -> NDArray[Any]:
        """Highs and lows of w(C) over a round of any length, with `at` equal to `step`."""
        replay = Replay(self.graph, self.parameters, round, self.round_length(round))
        built = weight_of(self.graph, replay.build)
        envelope = np.array([(0, round, 0, built, built)], dtype=ENVELOPE_DTYPE)
        for steps in replay.chunks():
            rows = np.empty(len(steps), dtype=ENVELOPE_DTYPE)
            rows["at"] = rows["step"] = np.arange(replay.step - len(steps), replay.step) + 1
            rows["round"], rows["high"], rows["low"] = round, steps["weight"], steps["weight"]
            envelope = thin_envelope(np.concatenate([envelope, rows]))
        return envelope

    def save(self, path: str | Path) -> None:
        """Write the run and its graph to one file, for `solver.load_run` or the app."""
        from solver.search.run_file import save_run

        save_run(self, path)

    def __repr__(self) -> str:
        weight, title = self.graph.weight_text(self.units), self.parameters.declaration.title
        return (
            f"<Result of {title} on {self.graph.name}: weight {weight}, size {len(self.members)}>"
        )

    def __str__(self) -> str:
        maximal = "maximal" if self.maximal else "not maximal"
        lines = {
            "weight": self.graph.weight_text(self.units),
            "clique": " ".join(map(str, self.clique)),
            "size": f"{len(self.members):,} ({maximal})",
            "found": f"round {self.best_round:,}, step {self.best_step:,}, "
            f"after {self.seconds_to_best:.3f} s",
            "search": f"{self.parameters.declaration.title}, {self.steps:,} steps in "
            f"{counted(self.rounds, 'round')}, {self.seconds:.3f} s, ended by {self.stopped_by}",
        }
        if self.parameters.declaration.samples_swaps:
            lines["BMS"] = f"sampled in {self.sampled_share:.1%} of the steps"
        return "\n".join(f"{name:<8}{text}" for name, text in lines.items())

"""The outcome of a run, from which any of its rounds can be replayed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.files import read_errors_named
from solver.graphs import limits
from solver.graphs.graph import weight_of
from solver.hooks import Displayable
from solver.search.history import ENVELOPE_DTYPE, thin_envelope
from solver.search.outcome import RunOutcome
from solver.search.parameters import MAX_COUNT
from solver.search.replay import Replay, Steps, Trace
from solver.search.run_file import read_outcome, save_run
from solver.setting import whole_number
from solver.text import counted

DEFAULT_WINDOW = 10_000


@dataclass(frozen=True, eq=False, repr=False)
class Result(RunOutcome, Displayable):
    """The best clique C* of a run, verified against the graph, and how the run went.

    Attributes:
        weight, clique: w(C*), and C* in the graph's labels.
        maximal: Whether no vertex extends C*.
        steps, rounds, seconds: The length of the run.
        best_round, best_step, seconds_to_best: When C* was found.
        steps_to_best: The steps of all rounds up to then.
        stopped_by: "cutoff", "rounds", "steps", "target" or "cancel".
        sampled_share: The share of steps in which BMS sampled.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> result.weight, result.clique, result.stopped_by
        (22, [2, 6, 7], 'steps')
    """

    @property
    def weight(self) -> int | float:
        return self.graph.weight_value(self.units)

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
    def steps_to_best(self) -> int:
        return int(self.improvements["at"][-1])

    @property
    def seconds_to_best(self) -> float:
        return float(self.improvements["seconds"][-1])

    @property
    def sampled_share(self) -> float:
        """The share of steps in which BMS really sampled."""
        return self.sampled_steps / max(self.steps, 1)

    def round_length(self, round: int) -> int:
        """Tell how many steps a round was given. Running out of moves or patience ends it sooner.

        Args:
            round: The round's number, from 1.

        Returns:
            L, or less if the end of the run cut the round short.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> result.round_length(1)
            30
        """
        whole_number("The round", round, 1, self.rounds)
        return self.cut_rounds.get(round, self.parameters.L)

    def replay(self, round: int | None = None, first: int = 0, last: int | None = None) -> Steps:
        """Run some steps of a round again.

        Args:
            round: The round's number, from 1. By default it is the one that found C*.
            first: The step to start from. Step 0 is the state after construction.
            last: The step to end with, by default 10,000 after `first`.

        Returns:
            The `Steps`, in the graph's own labels and weights.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> result.replay(round=1, last=3).weights
            [18, 17, 15, 12]
        """
        return Steps(self.trace(round, first, last))

    def trace(self, round: int | None = None, first: int = 0, last: int | None = None) -> Trace:
        """Replay as `replay` does, with all that the views need to explain each step.

        Args:
            round: The round's number, from 1. By default it is the one that found C*.
            first: The step to start from. Step 0 is the state after construction.
            last: The step to end with, by default 10,000 after `first`.

        Returns:
            A `Trace`, in vertex indices and units.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> result.trace(round=1, last=3)
            <Trace of round 1, steps 0 to 3>
        """
        round = self.best_round if round is None else round
        length = self.round_length(round)
        first = whole_number("The first step", first, 0, length)
        last = first + DEFAULT_WINDOW if last is None else last
        last = whole_number("The last step", last, first, MAX_COUNT)
        replay = Replay(
            self.graph, self.parameters, round, min(last, length), checksums=self.checksums
        )
        replay.skip_to(first)
        return replay.trace_to(last)

    def round_envelope(self, round: int) -> NDArray[Any]:
        """Summarise w(C) over a round of any length.

        Args:
            round: The round's number, from 1.

        Returns:
            A row for each stretch of steps, with its `high` and `low` in units. Its `at` equals its
            `step`.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> int(result.round_envelope(1)["high"].max())
            22
        """
        replay = Replay(
            self.graph, self.parameters, round, self.round_length(round), checksums=self.checksums
        )
        built = weight_of(self.graph, replay.build)
        envelope = np.array([(0, round, 0, built, built)], dtype=ENVELOPE_DTYPE)
        for steps in replay.chunks():
            rows = np.empty(len(steps), dtype=ENVELOPE_DTYPE)
            rows["at"] = rows["step"] = np.arange(replay.step - len(steps), replay.step) + 1
            rows["round"], rows["high"], rows["low"] = round, steps["weight"], steps["weight"]
            envelope = thin_envelope(np.concatenate([envelope, rows]))
        return envelope

    def save(self, path: str | Path) -> None:
        """Write the run and its graph to one file, for `solver.load_run` or the app.

        Args:
            path: The file to write. An existing one is replaced only once the new one is complete.

        Example:
            >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
            >>> result.save("trap.cliquelab")
        """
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


def load_run(path: str | Path) -> Result:
    """Read a run file, and verify its clique again.

    Args:
        path: A file from `Result.save`, `cliquelab solve --save` or the app.

    Returns:
        The `Result`, with its graph.

    Example:
        >>> result = solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)
        >>> result.save("trap.cliquelab")
        >>> solver.load_run("trap.cliquelab").clique
        [2, 6, 7]
    """
    with read_errors_named(path):
        limits.FILE_BYTES.check(Path(path).stat().st_size, "The run file has")
        return read_run(Path(path).read_bytes())


def read_run(data: bytes) -> Result:
    return read_run_and_place(data)[0]


def read_run_and_place(data: bytes) -> tuple[Result, dict[str, Any] | None]:
    """The run in a run file, and the entry for its place if the app has stored one."""
    outcome, place = read_outcome(data)
    return Result(**vars(outcome)), place

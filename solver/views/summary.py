"""A result in words."""

from solver.graphs.wording import counted
from solver.search.result import Result
from solver.views.wording import duration, percentage


def finding(result: Result) -> str:
    """What C* is like, and when it was found."""
    size = counted(len(result.members), "vertex", "vertices")
    maximal = "maximal" if result.maximal else "not maximal"
    moment = f"round {result.best_round:,} at step {result.best_step:,}"
    return (
        f"Best clique C*: {size}, {maximal}, found in {moment} ({duration(result.seconds_to_best)})"
    )


def effort(result: Result) -> str:
    """How much the search did."""
    rules = result.parameters.rules
    parts = [
        f"{rules.title}: {counted(result.steps, 'step')} in {counted(result.rounds, 'round')}",
        f"{'stopped after ' if result.stopped_by == 'cancel' else ''}{duration(result.seconds)}",
    ]
    if rules.samples_swaps:
        parts.append(f"BMS sampled in {percentage(result.sampled_share)} of steps")
    return " · ".join(parts)

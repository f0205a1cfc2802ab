"""The last few runs on one graph: which are kept, what they are called, and their table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from solver.search.parameters import Parameters
from solver.search.result import Result
from solver.text import counted, duration, listed
from solver.views import theme


class LineStyle(NamedTuple):
    colour: str
    dashes: str  # lengths in pixels, as both Plotly and SVG take them


# Not green, which is the optimum's line.
STYLES = (
    LineStyle(theme.BLUE, "1000px,0px"),
    LineStyle(theme.ORANGE, "9px,4px"),
    LineStyle(theme.PURPLE, "3px,3px"),
    LineStyle(theme.VERMILION, "10px,3px,3px,3px"),
)


@dataclass(frozen=True)
class RecentRun:
    result: Result
    parameters: Parameters  # as the sidebar shows them; a link's run is repeated with others
    number: int = 1  # never used twice, so that a late click cannot mean another run
    style: LineStyle = STYLES[0]


def with_run(
    runs: Sequence[RecentRun], result: Result, parameters: Parameters
) -> tuple[RecentRun, ...]:
    """The new run comes last. It replaces a run with the same settings, or else the oldest."""
    number = 1 + max((run.number for run in runs), default=0)
    others = [run for run in runs if run.result.graph is result.graph]
    twin = next((run for run in others if run.parameters == parameters), None)
    others = [run for run in others if run is not twin][1 - len(STYLES) :]
    taken = {run.style for run in others}
    style = twin.style if twin else next(each for each in STYLES if each not in taken)
    return (*others, RecentRun(result, parameters, number, style))


def run_names(runs: Sequence[RecentRun]) -> list[str]:
    """Each run's name is made of the settings in which the runs differ."""
    described = [_settings_in_words(run.parameters) for run in runs]
    differing = {
        name
        for name in set().union(*described)
        if len({each[name] for each in described if name in each}) > 1
    }
    return [
        ", ".join(text for name, text in each.items() if name in differing) or each["algorithm"]
        for each in described
    ]


def _settings_in_words(parameters: Parameters) -> dict[str, str]:
    """Without the settings that the algorithm does not read."""
    algorithm, cutoff, steps = parameters.declaration, parameters.cutoff, parameters.steps
    numbers = parameters.settings_in_use
    return {
        "algorithm": algorithm.title,
        **{name: f"{name} = {value:,}" for name, value in numbers.items()},
        "cutoff": f"cutoff {cutoff:g} s" if cutoff else "no cutoff",
        "steps": counted(steps, "step") if steps else "no step limit",
        "start": f"from {{{listed(parameters.start, 4)}}}" if parameters.start else "random start",
    }


def runs_table_html(runs: Sequence[RecentRun], shown: Result) -> str:
    """Each row has a button whose value is the run's number."""
    rows, heaviest = [], max((run.result.units for run in runs), default=0)
    for run, name in zip(runs, run_names(runs), strict=True):
        result, (colour, dashes) = run.result, run.style
        line = f'<path d="M0 5h30" stroke="{colour}" stroke-width="3" stroke-dasharray="{dashes}"/>'
        cells = (
            result.graph.weight_text(result.units),
            f"{result.steps_to_best:,}" + " (lighter C*)" * (result.units < heaviest),
            duration(result.seconds_to_best),
        )
        rows.append(
            f'<tr><th><button value="{run.number}" aria-pressed="{str(result is shown).lower()}">'
            f'<svg width="30" height="10">{line}</svg>{escape(name)}</button></th>'
            f"{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>"
        )
    titles = "<th>Click a run to return to it</th><td>w(C*)</td><td>Steps to C*</td><td>Time</td>"
    return f"<table><thead><tr>{titles}</tr></thead><tbody>{''.join(rows)}</tbody></table>"

"""A finished experiment as programs see it: a recommendation and tables, in plain Python values."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import Any

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.experiments.recommendation import Recommendation, recommend
from solver.experiments.records import Experiment
from solver.experiments.results_file import RESULTS_BYTES, read_results, results_bytes
from solver.experiments.statistics import expected_time
from solver.experiments.tables import paper_values, runs_table, setting_columns, text_table
from solver.experiments.verdict import verdict
from solver.files import read_errors_named, written_whole
from solver.graphs.graph import Graph
from solver.hooks import Displayable


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Displayable):
    """The runs of an experiment, as `solver.compare` returns them. It prints as a table.

    Attributes:
        recommendation: Which setting to use on all the graphs, and what it costs on its worst.
        recommended: That setting, as arguments for `solver.solve`.
        evidence: How sure that is, with the tests and their p-values.
        verdicts: For each graph's name, which setting did best on that graph alone.
        warnings: For each graph's name, the reasons to doubt that it was read as meant.
        summary: A dict for each graph and setting.
        runs: A dict for each run.

    Example:
        >>> study = solver.compare(solver.sample("trap"), ["lcc", "lscc"], seeds=3, steps=50)
        >>> len(study.runs), len(study.summary), list(study.verdicts)
        (6, 2, ['trap'])
    """

    experiment: Experiment
    graphs: dict[str, Graph] = field(default_factory=dict)  # to replay runs; no file holds them

    @cached_property
    def _advice(self) -> Recommendation:
        return recommend(RunsAtCutoff(self.experiment, name) for name in self.experiment.graphs)

    @property
    def recommendation(self) -> str:
        """Which setting to use on all the graphs, and what it costs on its worst graph."""
        return str(self._advice)

    @property
    def recommended(self) -> dict[str, Any] | None:
        """The recommended setting, as arguments for `solver.solve`. None if there is no run."""
        if (variant := self._advice.variant) is None:
            return None
        return variant.arguments

    @property
    def evidence(self) -> list[str]:
        """Paragraphs on how sure the recommendation is, with the tests and their p-values."""
        return list(self._advice.evidence)

    @property
    def verdicts(self) -> dict[str, str]:
        """For each graph's name, which setting did best on that graph alone."""
        graphs = self.experiment.graphs
        return {name: verdict(RunsAtCutoff(self.experiment, name)).sentence for name in graphs}

    @property
    def warnings(self) -> dict[str, tuple[str, ...]]:
        """For each graph's name, its `Graph.warnings`."""
        return {name: info.warnings for name, info in self.experiment.graphs.items()}

    @property
    def runs(self) -> list[dict[str, Any]]:
        """A row for each run, as `pandas.DataFrame` takes them."""
        table = runs_table(self.experiment)
        return [dict(zip(table.columns, map(_plain, row), strict=True)) for row in table.rows]

    @property
    def summary(self) -> list[dict[str, Any]]:
        """A row for each graph and setting."""
        per_graph = [RunsAtCutoff(self.experiment, name) for name in self.experiment.graphs]
        return [_summary(runs, variant) for runs in per_graph for variant in runs.variants]

    def save(self, path: str | Path) -> None:
        """Write a results file, for `solver.load_results` or the Compare page.

        Args:
            path: The file to write. An existing one is replaced only once the new one is complete.

        Example:
            >>> study = solver.compare(solver.sample("trap"), ["lcc", "lscc"], seeds=3, steps=50)
            >>> study.save("study.jsonl")
        """
        with written_whole(path, "the results", binary=True) as file:
            file.write(results_bytes(self.experiment))

    def __repr__(self) -> str:
        return f"<Comparison of {len(self.experiment.runs):,} runs>"

    def __str__(self) -> str:
        return f"{text_table(self.experiment)}\n\n{self.recommendation}"


def load_results(path: str | Path) -> Comparison:
    """Read a results file, finished or not.

    Args:
        path: A file from `Comparison.save`, `cliquelab experiment --out` or the Compare page.

    Returns:
        The `Comparison` of the runs in it.

    Example:
        >>> study = solver.compare(solver.sample("trap"), ["lcc", "lscc"], seeds=3, steps=50)
        >>> study.save("study.jsonl")
        >>> solver.load_results("study.jsonl")
        <Comparison of 6 runs>
    """
    with read_errors_named(path):
        RESULTS_BYTES.check(Path(path).stat().st_size, "The results file has")
        return Comparison(read_results(Path(path).read_bytes()))


def _summary(at_cutoff: RunsAtCutoff, variant: Variant) -> dict[str, Any]:
    runs = at_cutoff.runs(variant)
    weights = [Decimal(at_cutoff.weight_text(run.units)) for run in runs]
    steps, seconds, _ = zip(*(run.record.improvements[-1] for run in runs), strict=True)
    # A run that reaches the target does so with its last improvement.
    hit_steps, hit_seconds = (
        [time if run.hit else math.inf for time, run in zip(times, runs, strict=True)]
        for times in (steps, seconds)
    )
    all_steps, all_seconds = [run.record.steps for run in runs], [r.record.seconds for r in runs]
    paper_max, paper_mean = paper_values(at_cutoff, variant) or (None, None)
    return {
        "graph": at_cutoff.graph.name,
        "algorithm": str(variant.algorithm),
        "L": variant.L,
        "k": variant.k,
        **{name: variant.settings[name] for name in setting_columns(at_cutoff.plan)},
        "runs": len(runs),
        "w_max": _plain(max(weights)),
        "w_avg": float(sum(weights) / len(runs)),
        "success_share": fmean(run.hit for run in runs),
        "steps_to_best": fmean(steps),
        "seconds_to_best": fmean(seconds),
        "expected_steps_to_target": expected_time(zip(hit_steps, all_steps, strict=True)),
        "expected_seconds_to_target": expected_time(zip(hit_seconds, all_seconds, strict=True)),
        "paper_w_max": paper_max,
        "paper_w_avg": paper_mean,
    }


def _plain(cell: object) -> object:
    if isinstance(cell, str):
        return str(cell)  # without the class that a rule's name may carry
    if not isinstance(cell, Decimal):
        return cell
    return int(cell) if cell.as_tuple().exponent == 0 else float(cell)

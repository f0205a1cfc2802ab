"""Which setting to use on all the graphs of an experiment, and what it costs on its worst."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import NamedTuple

from solver.algorithms import algorithm_named
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.plan import Variant
from solver.experiments.statistics import expected_time
from solver.experiments.verdict import MOST_NAMED, MOST_VARIANTS, joined, paired, verdict
from solver.search.parameters import Parameters
from solver.text import counted, percentage

PAPER_ALGORITHMS = ("lscc", "lscc+bms")
# Gaps that are too large to ignore, even where there are too few seeds for a test to confirm them.
MUCH_SLOWER = 3
MANY_MISSES = 0.2
FEWEST_HITS = 4  # from which an expected time says something
NEGLIGIBLE_TIME = 0.001  # as a share of the cutoff


class Recommendation(NamedTuple):
    variant: Variant | None  # None until a run has finished
    sentence: str
    remarks: str = ""  # what makes no difference, and what does better on one graph
    evidence: tuple[str, ...] = ()  # paragraphs that answer "How sure is this?"

    def __str__(self) -> str:
        return f"{self.sentence} {self.remarks}".strip()


class Score(NamedTuple):
    """How one variant did on one graph."""

    hits: int
    runs: int
    shortfall: float  # how far the mean run ends below the target, as a share of the target
    time: float  # expected, to the target

    @property
    def mostly_fails(self) -> bool:
        return 2 * self.hits < self.runs


def score(at_cutoff: RunsAtCutoff, variant: Variant) -> Score:
    runs, target = at_cutoff.runs(variant), at_cutoff.target
    shortfall = fmean(max(target - run.units, 0) for run in runs) / max(target, 1)
    time = expected_time((run.time_to_target, at_cutoff.at) for run in runs)
    return Score(sum(run.hit for run in runs), len(runs), shortfall, time)


def ranked(graphs: Sequence[RunsAtCutoff]) -> list[Variant]:
    """From the best variant to the worst, each judged by its worst graph."""
    scores = [{variant: score(each, variant) for variant in each.variants} for each in graphs]
    fastest = [min(found.time for found in each.values()) for each in scores]

    def badness(variant: Variant) -> tuple[int, list[float], list[float]]:
        own = [each[variant] for each in scores]
        slowdowns = map(_slowdown, graphs, (each.time for each in own), fastest)
        return (
            sum(each.mostly_fails for each in own),
            sorted((each.shortfall for each in own), reverse=True),
            sorted(slowdowns, reverse=True),
        )

    return sorted(graphs[0].variants, key=badness)


def recommend(per_graph: Iterable[RunsAtCutoff]) -> Recommendation:
    """Of the variants that are level with the best, recommend the one nearest to the paper's."""
    everything = list(per_graph)
    variants = max((each.variants for each in everything), key=len)
    if not variants:
        return Recommendation(None, "No run has finished yet.")
    graphs = [_Graph(each) for each in everything if each.variants == variants]
    ranking = ranked([graph.runs for graph in graphs])
    level = [each for each in ranking if not _is_behind(graphs, each, ranking[0])]
    nearest = sorted(level, key=_distance_from_paper)
    chosen = next((each for each in nearest if not _is_outdone(graphs, each, level)), ranking[0])
    remarks = [*_indifferences(graphs, chosen), _better_elsewhere(graphs, chosen), _doubt(graphs)]
    if waiting := [each.graph.name for each in everything if each.variants != variants]:
        remarks.append(f"This leaves out {_graph_names(waiting)}, where some settings have no run.")
    evidence = _evidence(graphs, chosen, ranking[0])
    return Recommendation(
        chosen, _sentence(graphs, chosen), " ".join(filter(None, remarks)), evidence
    )


class _Graph:
    """One graph's runs, with their scores and tests."""

    def __init__(self, runs: RunsAtCutoff) -> None:
        self.runs, self.name, self.verdict = runs, runs.graph.name, verdict(runs)
        self.scores = {variant: score(runs, variant) for variant in runs.variants}
        self._clear_losses = {(test.loser, test.winner) for test in self.verdict.decided}

    def is_behind(self, variant: Variant, rival: Variant) -> bool:
        """By a test, or by a gap that is too large to ignore."""
        if (rival, variant) in self._clear_losses:
            return False
        ours, theirs = self.scores[variant], self.scores[rival]
        is_timed = theirs.hits >= min(FEWEST_HITS, theirs.runs)
        pairs = list(zip(*paired(self.runs, variant, rival), strict=True))
        return (
            (variant, rival) in self._clear_losses
            or (is_timed and _slowdown(self.runs, ours.time, theirs.time) > MUCH_SLOWER)
            or (theirs.hits == theirs.runs and ours.runs - ours.hits >= MANY_MISSES * ours.runs)
            or (bool(pairs) and all(a.units < b.units and not a.hit for a, b in pairs))
        )

    def outcomes(self, variant: Variant) -> list[tuple[int, float]]:
        return [(run.units, run.time_to_target) for run in self.runs.runs(variant)]

    def result_text(self, variant: Variant) -> str:
        """Such as "reached 90 in every run, and needs about 1,200 steps"."""
        found = self.scores[variant]
        is_always = found.hits == found.runs > 1
        share = "every run" if is_always else f"{found.hits} of {counted(found.runs, 'run')}"
        target = self.runs.weight_text(self.runs.target)
        if found.mostly_fails:
            gap = f"ended {percentage(found.shortfall)} below {target} on average"
            return f"{gap}, and " + (f"reached it in {share}" if found.hits else "never reached it")
        cost = self.time_text(variant) + " per success" * (found.hits < found.runs)
        return f"reached {target} in {share}, and needs {cost}"

    def time_text(self, variant: Variant) -> str:
        return "about " + self.runs.time_text(float(f"{self.scores[variant].time:.2g}"))


def _is_behind(graphs: list[_Graph], variant: Variant, rival: Variant) -> bool:
    return any(graph.is_behind(variant, rival) for graph in graphs)


def _is_outdone(graphs: list[_Graph], variant: Variant, rivals: list[Variant]) -> bool:
    """Whether a rival is ahead on some graph, and behind on none."""
    return any(
        _is_behind(graphs, variant, rival) and not _is_behind(graphs, rival, variant)
        for rival in rivals
    )


def _slowdown(at_cutoff: RunsAtCutoff, time: float, other: float) -> float:
    if time == other:
        return 1
    negligible = NEGLIGIBLE_TIME * at_cutoff.at or 1
    return (time + negligible) / (other + negligible)


def _distance_from_paper(variant: Variant) -> tuple[bool, bool, float, bool]:
    ratios = (variant.L / Parameters.L, (variant.k or Parameters.k) / Parameters.k)
    return (
        variant.algorithm not in PAPER_ALGORITHMS,
        bool(variant.others),
        sum(abs(math.log(ratio)) for ratio in ratios),
        variant.k is not None,
    )


def _sentence(graphs: list[_Graph], chosen: Variant) -> str:
    def hardness(graph: _Graph) -> tuple[float, float, float]:
        found = graph.scores[chosen]
        return -found.hits / found.runs, found.shortfall, found.time

    worst = max(graphs, key=hardness)
    name, has_rivals = _setting_text(worst.runs, chosen), len(worst.scores) > 1
    subject = f"Use {name}: it" if has_rivals else name
    if len(graphs) == 1:
        return f"{subject} {worst.result_text(chosen)}." if has_rivals else worst.verdict.sentence
    if worst.scores[chosen].hits < worst.scores[chosen].runs:
        subject = f"Use {name}. On" if has_rivals else "On"
        who = "it" if has_rivals else name
        return f"{subject} its worst graph, {worst.name}, {who} {worst.result_text(chosen)}."
    is_best = all(graph.runs.target == graph.runs.best for graph in graphs)
    return (
        f"{subject} reached the {'best weight found' if is_best else 'target'} in every run on "
        f"{'both' if len(graphs) == 2 else f'all {len(graphs)}'} graphs, "
        f"and needs {worst.time_text(chosen)} on its worst graph, {worst.name}."
    )


def _setting_text(at_cutoff: RunsAtCutoff, variant: Variant) -> str:
    """What varies in the plan, such as "LSCC+BMS with L = 100 and k = 10"."""
    plan, title = at_cutoff.plan, algorithm_named(variant.algorithm).title
    values = [
        f"{name} = {value}" if value else f"no {name}"
        for name in plan.varied
        if (value := plan.parameters(variant, 1).settings_in_use.get(name)) is not None
    ]
    if not values:
        return title
    return f"{title} with {joined(values)}" if len(plan.algorithms) > 1 else joined(values)


def _indifferences(graphs: list[_Graph], chosen: Variant) -> Iterable[str]:
    """Say what can be changed in the chosen variant, one thing at a time, without any harm."""
    variants = graphs[0].runs.variants
    is_tested = len(variants) <= MOST_VARIANTS and not _doubt(graphs)

    def is_same(other: Variant) -> bool:
        return all(graph.outcomes(other) == graph.outcomes(chosen) for graph in graphs)

    def is_level(other: Variant) -> bool:
        if not is_tested:
            return is_same(other)
        return not (_is_behind(graphs, other, chosen) or _is_behind(graphs, chosen, other))

    for name in graphs[0].runs.plan.varied:
        line = [each for each in variants if _without(each, name) == _without(chosen, name)]
        line.sort(key=lambda each: each.settings[name])
        first = last = line.index(chosen)
        while first > 0 and is_level(line[first - 1]):
            first -= 1
        while last + 1 < len(line) and is_level(line[last + 1]):
            last += 1
        if first < last:
            low, high = line[first].settings[name], line[last].settings[name]
            clear = "" if all(map(is_same, line[first : last + 1])) else "clear "
            subject = name if len(name) == 1 else name.capitalize()
            yield f"{subject} makes no {clear}difference from {low} to {high}."
    equals = dict.fromkeys(
        algorithm_named(each.algorithm).title
        for each in variants
        if each.algorithm != chosen.algorithm
        and (each.L, each.others) == (chosen.L, chosen.others)
        and (each.k == chosen.k or None in (each.k, chosen.k))
        and is_level(each)
    )
    if equals:
        names = joined(equals) if len(equals) <= MOST_NAMED else f"{len(equals)} other algorithms"
        yield f"There is no clear difference from {names}."


def _without(variant: Variant, name: str) -> dict[str, object]:
    return variant.settings | {"algorithm": variant.algorithm, name: None}


def _better_elsewhere(graphs: list[_Graph], chosen: Variant) -> str:
    """Name the graphs on which the one setting for all is not the best."""
    better = {}
    for graph in graphs if len(graphs) > 1 else ():
        if ahead := [each for each in ranked([graph.runs]) if graph.is_behind(chosen, each)]:
            better[graph.name] = _setting_text(graph.runs, ahead[0])
    if not better:
        return ""
    if len(better) == 1:
        return "On {} alone, {} does better.".format(*better.popitem())
    return f"Other settings do better on {_graph_names(list(better))}."


def _doubt(graphs: list[_Graph]) -> str:
    needed = max(graph.verdict.seeds_needed for graph in graphs)
    return f"To be sure, run at least {needed} seeds." if needed else ""


def _graph_names(names: list[str]) -> str:
    return joined(names) if len(names) <= MOST_NAMED else f"{len(names)} graphs"


def _evidence(graphs: list[_Graph], chosen: Variant, best: Variant) -> tuple[str, ...]:
    label, paragraphs = graphs[0].runs.label, []
    if chosen != best:
        paragraphs.append(
            f"{label(best)} did a little better than {label(chosen)}, but that may be chance. "
            "Among settings that are level, the one nearest to the paper's is recommended."
        )
    for graph in graphs:
        found = graph.verdict
        result = f"On {graph.name}, {label(chosen)} {graph.result_text(chosen)}."
        parts = (result, found.sentence * (len(graph.scores) > 1), found.evidence, found.method)
        paragraphs.append(" ".join(filter(None, parts)))
    return tuple(paragraphs)

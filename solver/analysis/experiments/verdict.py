"""One sentence on which variant did best, and how sure that is."""

from __future__ import annotations

import math
from itertools import combinations
from statistics import fmean, median
from typing import NamedTuple

from solver.analysis.experiments.plan import Variant
from solver.analysis.experiments.reading import Outcome, Reading
from solver.analysis.experiments.statistics import (
    ALPHA,
    PairedTest,
    compare_times,
    compare_weights,
    fewest_seeds,
    holm,
)
from solver.text import counted

MOST_NAMED = 3
# The number of tests grows with the square of this.
MOST_VARIANTS = 50


class Verdict(NamedTuple):
    sentence: str
    method: str


class Contest(NamedTuple):
    """One test between two variants, told from the side of the one that is ahead."""

    winner: Variant
    loser: Variant
    on_weight: bool  # or else on the time to the target
    result: PairedTest


def verdict(reading: Reading) -> Verdict:
    if not reading.variants:
        return Verdict("No run has finished yet.", "")
    if len(reading.variants) == 1:
        return Verdict(_description(reading), "There is no second setting to test it against.")
    if len(reading.variants) > MOST_VARIANTS:
        sentence = f"No verdict: at most {MOST_VARIANTS} settings are tested against each other"
        return Verdict(f"{sentence}, and there are {len(reading.variants):,}.", "")
    tests = contests(reading)
    method = (
        "Wilcoxon signed-rank tests, paired by seed, on the weight after "
        f"{reading.time_text(reading.at)} and on the {_time(reading)} to reach "
        f"{reading.weight_text(reading.target)}, where a miss ranks last. "
        f"Holm's correction for {counted(len(tests), 'test')}, at the {ALPHA:.0%} level."
    )
    clear = [test for test in tests if test.result.p < ALPHA]
    if not clear:
        return Verdict(_no_difference(reading, len(tests)), method)
    # Where both measures separate a pair, the weight decides: it comes last, and so stays.
    clear.sort(key=lambda test: test.on_weight)
    decided = list({frozenset((test.winner, test.loser)): test for test in clear}.values())
    sentence, quoted = _lead(reading, decided)
    return Verdict(sentence, f"{method} Rank-biserial effect size {quoted.result.effect:.2f}.")


def contests(reading: Reading) -> list[Contest]:
    """Both tests for every pair of variants, as one family with adjusted p-values.

    The leader is picked after the fact, so the correction has to cover all pairs. Where two
    variants are equal on every seed there is nothing to test.
    """
    found = []
    for first, second in combinations(reading.variants, 2):
        ours, theirs = _paired(reading, first, second)
        weights = compare_weights([run.units for run in ours], [run.units for run in theirs])
        times = compare_times(_times(ours), _times(theirs))
        for on_weight, result in ((True, weights), (False, times)):
            if result.effect < 0:
                found.append(Contest(second, first, on_weight, result.reversed()))
            elif result.wins:
                found.append(Contest(first, second, on_weight, result))
    adjusted = holm([test.result.p for test in found])
    return [
        test._replace(result=test.result._replace(p=p))
        for test, p in zip(found, adjusted, strict=True)
    ]


def _lead(reading: Reading, decided: list[Contest]) -> tuple[str, Contest]:
    """The sentence on the variant with most clear wins, and the narrowest win, which it quotes."""

    def standing(variant: Variant) -> tuple[float, ...]:
        runs = reading.runs(variant)
        wins = sum(test.winner == variant for test in decided)
        return wins, fmean(run.units for run in runs), -median(_times(runs))

    leader = max(reading.variants, key=standing)
    wins = [test for test in decided if test.winner == leader]
    narrowest = max(wins, key=lambda test: (test.result.p, standing(test.loser)[1:]))
    if all(test.on_weight for test in wins):
        claim = "finds heavier cliques than"
    elif any(test.on_weight for test in wins):
        claim = "does better than"
    else:
        claim = f"reaches {reading.weight_text(reading.target)} sooner than"
    evidence = _evidence(reading, narrowest)
    if len(wins) > 1:
        evidence = f"against {reading.label(narrowest.loser)}: {evidence}"
    beaten = {test.loser for test in wins}
    ahead = {test.winner for test in decided if test.loser == leader}
    level = set(reading.variants) - beaten - ahead - {leader}
    sentence = f"{reading.label(leader)} {claim} {_names(reading, beaten)} ({evidence})"
    if level:
        sentence += f", with no clear difference from {_names(reading, level)}"
    if ahead:
        sentence += f", but loses to {_names(reading, ahead)}"
    return sentence + ".", narrowest


def _evidence(reading: Reading, test: Contest) -> str:
    ours, theirs = _paired(reading, test.winner, test.loser)
    seeds = f"ahead on {test.result.wins} of {test.result.pairs} seeds"
    seeds += f", behind on {test.result.losses or 'none'}"
    p = "p < 0.001" if test.result.p < 0.001 else f"p = {test.result.p:.3f}"
    if test.on_weight:
        gain = fmean(a.units - b.units for a, b in zip(ours, theirs, strict=True))
        amount = f"{reading.weight(gain):+,.{reading.graph.decimals + 1}f}"
        return f"{seeds}, {amount} on average, {p}"
    fast, slow = median(_times(ours)), median(_times(theirs))
    if math.isfinite(slow) and fast < slow and reading.time_text(fast) != reading.time_text(slow):
        return f"{seeds}, median {reading.time_text(fast)} against {reading.time_text(slow)}, {p}"
    if _hits(ours) > _hits(theirs):
        return f"{seeds}, {_hits(ours)} against {_hits(theirs)} reaching the target, {p}"
    return f"{seeds}, {p}"


def _no_difference(reading: Reading, tests: int) -> str:
    everyone = set(reading.variants)
    counts = [len(reading.runs(variant)) for variant in reading.variants]
    if min(counts) < fewest_seeds(tests):
        return (
            f"Too few runs to tell: comparing {len(everyone)} settings takes at least "
            f"{fewest_seeds(tests)} seeds each, not {min(counts)}."
        )
    runs = [run for variant in reading.variants for run in reading.runs(variant)]
    share = "all" if _hits(runs) == len(runs) else f"{_hits(runs):,} of"
    return (
        f"No clear difference between {_names(reading, everyone)}: {share} {len(runs):,} runs "
        f"reach {reading.weight_text(reading.target)} within {reading.time_text(reading.at)}."
    )


def _description(reading: Reading) -> str:
    (variant,) = reading.variants
    runs = reading.runs(variant)
    times = sorted(_times(runs))
    needs = {
        "half of all runs within": times[(len(times) - 1) // 2],
        "the slowest within": times[-1],
    }
    spread = [
        f"{share} {reading.time_text(time)}" for share, time in needs.items() if time < math.inf
    ]
    return (
        f"{reading.label(variant)} reaches {reading.weight_text(reading.target)} in {_hits(runs)} "
        f"of {counted(len(runs), 'run')} within {reading.time_text(reading.at)}"
        + (f": {', '.join(spread)}." if len(runs) > 1 and spread else ".")
    )


def _paired(
    reading: Reading, first: Variant, second: Variant
) -> tuple[list[Outcome], list[Outcome]]:
    """The runs of the seeds that both have finished."""
    ours, theirs = reading.runs(first), reading.runs(second)
    shared = {run.seed for run in ours} & {run.seed for run in theirs}
    return [r for r in ours if r.seed in shared], [r for r in theirs if r.seed in shared]


def _names(reading: Reading, variants: set[Variant]) -> str:
    if len(variants) > MOST_NAMED:
        is_all = len(variants) == len(reading.variants)
        return f"the {len(variants)} settings" if is_all else f"{len(variants)} other settings"
    *others, last = [reading.label(variant) for variant in reading.variants if variant in variants]
    return f"{', '.join(others)} and {last}" if others else last


def _time(reading: Reading) -> str:
    return "steps" if reading.axis == "steps" else "time"


def _times(runs: list[Outcome]) -> list[float]:
    return [run.time_to_target for run in runs]


def _hits(runs: list[Outcome]) -> int:
    return sum(run.hit for run in runs)

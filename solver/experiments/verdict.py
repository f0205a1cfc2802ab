"""Which variant did best on one graph, in plain words, and the tests behind that."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import combinations
from statistics import fmean, median
from typing import NamedTuple

from solver.experiments.at_cutoff import AXES, Outcome, RunsAtCutoff
from solver.experiments.plan import Variant
from solver.experiments.statistics import (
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
    evidence: str = ""  # the figures of the narrowest win
    decided: tuple[Contest, ...] = ()
    seeds_needed: int = 0  # if there are too few for any test to be clear


class Contest(NamedTuple):
    """One test between two variants. Its wins and effect are those of the winner."""

    winner: Variant
    loser: Variant
    on_weight: bool  # or else on the time to the target
    result: PairedTest


def verdict(at_cutoff: RunsAtCutoff) -> Verdict:
    if not at_cutoff.variants:
        return Verdict("No run has finished yet.", "")
    if len(at_cutoff.variants) == 1:
        return Verdict(_description(at_cutoff), "There is no second setting to test it against.")
    if len(at_cutoff.variants) > MOST_VARIANTS:
        sentence = f"No verdict: the tests can compare at most {MOST_VARIANTS} settings"
        return Verdict(f"{sentence}, but there are {len(at_cutoff.variants):,}.", "")
    tests = contests(at_cutoff)
    measure = "time" if at_cutoff.axis == "seconds" else AXES[at_cutoff.axis]
    method = (
        "Wilcoxon signed-rank tests compare runs that have the same seed. They compare the weight "
        f"after {at_cutoff.time_text(at_cutoff.at)}, and the {measure} needed to reach "
        f"{at_cutoff.weight_text(at_cutoff.target)}. A run that misses this weight ranks last. "
        f"{correction_text(len(tests))}"
    )
    decided = deciding(tests)
    if not decided:
        return _no_difference(at_cutoff, len(tests), method)
    sentence, quoted = _lead(at_cutoff, decided)
    evidence = (
        f"Compared with {at_cutoff.label(quoted.loser)}, {at_cutoff.label(quoted.winner)} "
        f"{evidence_text(at_cutoff, quoted)} "
        f"The effect size (rank-biserial correlation) is {quoted.result.effect:.2f}."
    )
    return Verdict(sentence, method, evidence, tuple(decided))


def correction_text(tests: int) -> str:
    return (
        f"The p-values have Holm's correction for {counted(tests, 'test')}, "
        f"and a difference is clear if p < {ALPHA}."
    )


def is_about_time(at_cutoff: RunsAtCutoff) -> bool:
    """Whether the verdict rests on the time to the target, so that the weights cannot show it."""
    runs = [run for variant in at_cutoff.variants for run in at_cutoff.runs(variant)]
    if _hits(runs) == len(runs):
        return True
    decided = deciding(contests(at_cutoff)) if len(at_cutoff.variants) <= MOST_VARIANTS else []
    return bool(decided) and not _lead(at_cutoff, decided)[1].on_weight


def contests(at_cutoff: RunsAtCutoff) -> list[Contest]:
    """Both tests for every pair of variants, as one family with adjusted p-values.

    The leader is picked after the fact, so the correction has to cover all pairs. Where two
    variants are equal on every seed there is nothing to test.
    """
    return with_holm(unadjusted_contests(at_cutoff, combinations(at_cutoff.variants, 2)))


def unadjusted_contests(
    at_cutoff: RunsAtCutoff, pairs: Iterable[tuple[Variant, Variant]]
) -> list[Contest]:
    found = []
    for first, second in pairs:
        ours, theirs = paired(at_cutoff, first, second)
        weights = compare_weights([run.units for run in ours], [run.units for run in theirs])
        times = compare_times(_times(ours), _times(theirs))
        for on_weight, result in ((True, weights), (False, times)):
            if result.effect < 0:
                found.append(Contest(second, first, on_weight, result.reversed()))
            elif result.wins:
                found.append(Contest(first, second, on_weight, result))
    return found


def with_holm(tests: list[Contest]) -> list[Contest]:
    adjusted = holm([test.result.p for test in tests])
    return [
        test._replace(result=test.result._replace(p=p))
        for test, p in zip(tests, adjusted, strict=True)
    ]


def deciding(tests: list[Contest]) -> list[Contest]:
    """For each pair that differs clearly, the test that says who is ahead."""
    clear = [test for test in tests if test.result.p < ALPHA]
    # Where both measures separate a pair, the weight decides: it comes last, and so stays.
    clear.sort(key=lambda test: test.on_weight)
    return list({frozenset((test.winner, test.loser)): test for test in clear}.values())


def _lead(at_cutoff: RunsAtCutoff, decided: list[Contest]) -> tuple[str, Contest]:
    """Describe the variant with the most clear wins. Also return its narrowest win."""

    def standing(variant: Variant) -> tuple[float, ...]:
        runs = at_cutoff.runs(variant)
        wins = sum(test.winner == variant for test in decided)
        return wins, fmean(run.units for run in runs), -median(_times(runs))

    leader = max(at_cutoff.variants, key=standing)
    wins = [test for test in decided if test.winner == leader]
    narrowest = max(wins, key=lambda test: (test.result.p, standing(test.loser)[1:]))
    if all(test.on_weight for test in wins):
        claim = "finds heavier cliques than"
    elif any(test.on_weight for test in wins):
        claim = "does better than"
    else:
        claim = f"reaches {at_cutoff.weight_text(at_cutoff.target)} sooner than"
    beaten = {test.loser for test in wins}
    ahead = {test.winner for test in decided if test.loser == leader}
    level = set(at_cutoff.variants) - beaten - ahead - {leader}
    sentence = f"{at_cutoff.label(leader)} {claim} {_names(at_cutoff, beaten)}."
    if ahead:
        sentence += f" It loses to {_names(at_cutoff, ahead)}."
    if level:
        sentence += f" There is no clear difference from {_names(at_cutoff, level)}."
    return sentence, narrowest


def evidence_text(at_cutoff: RunsAtCutoff, test: Contest) -> str:
    """What follows the winner's name, such as "is ahead on 8 of 8 seeds…", in whole sentences."""
    ours, theirs = paired(at_cutoff, test.winner, test.loser)
    p = "p < 0.001" if test.result.p < 0.001 else f"p = {test.result.p:.3f}"
    seeds = (
        f"is ahead on {test.result.wins} of {test.result.pairs} seeds "
        f"and behind on {test.result.losses or 'none'} ({p})."
    )
    if test.on_weight:
        gain = fmean(a.units - b.units for a, b in zip(ours, theirs, strict=True))
        amount = f"{at_cutoff.weight(abs(gain)):,.{at_cutoff.graph.decimals + 1}f}"
        return f"{seeds} On average, its clique weighs {amount} {'less' if gain < 0 else 'more'}."
    fast, slow = median(_times(ours)), median(_times(theirs))
    text = at_cutoff.time_text
    if fast < slow < math.inf and text(fast) != text(slow):
        return f"{seeds} Its median run needs {text(fast)}, and the other's needs {text(slow)}."
    if _hits(ours) > _hits(theirs):
        hits = counted(_hits(ours), "run")
        return f"{seeds} It reaches the target in {hits}, and the other in {_hits(theirs)}."
    return seeds


def _no_difference(at_cutoff: RunsAtCutoff, tests: int, method: str) -> Verdict:
    everyone = set(at_cutoff.variants)
    counts = [len(at_cutoff.runs(variant)) for variant in at_cutoff.variants]
    if min(counts) < fewest_seeds(tests):
        sentence = (
            f"Too few runs to tell. To compare {len(everyone)} settings, each needs at least "
            f"{fewest_seeds(tests)} seeds, not {min(counts)}."
        )
        return Verdict(sentence, method, seeds_needed=fewest_seeds(tests))
    runs = [run for variant in at_cutoff.variants for run in at_cutoff.runs(variant)]
    share = "all" if _hits(runs) == len(runs) else f"{_hits(runs):,} of"
    sentence = (
        f"No clear difference between {_names(at_cutoff, everyone)}: {share} {len(runs):,} runs "
        f"reach {at_cutoff.weight_text(at_cutoff.target)} "
        f"within {at_cutoff.time_text(at_cutoff.at)}."
    )
    return Verdict(sentence, method)


def _description(at_cutoff: RunsAtCutoff) -> str:
    (variant,) = at_cutoff.variants
    runs = at_cutoff.runs(variant)
    times = sorted(_times(runs))
    needs = {
        "Half of all runs need at most": times[(len(times) - 1) // 2],
        "The slowest run needs": times[-1],
    }
    spread = [
        f"{who} {at_cutoff.time_text(time)}."
        for who, time in needs.items()
        if time < math.inf and len(runs) > 1
    ]
    result = (
        f"{at_cutoff.label(variant)} reaches {at_cutoff.weight_text(at_cutoff.target)} "
        f"in {_hits(runs)} of {counted(len(runs), 'run')} "
        f"within {at_cutoff.time_text(at_cutoff.at)}."
    )
    return " ".join([result, *spread])


def paired(
    at_cutoff: RunsAtCutoff, first: Variant, second: Variant
) -> tuple[list[Outcome], list[Outcome]]:
    """The runs of the seeds that both have finished."""
    ours, theirs = at_cutoff.runs(first), at_cutoff.runs(second)
    shared = {run.seed for run in ours} & {run.seed for run in theirs}
    return [r for r in ours if r.seed in shared], [r for r in theirs if r.seed in shared]


def _names(at_cutoff: RunsAtCutoff, variants: set[Variant]) -> str:
    if len(variants) > MOST_NAMED:
        is_all = len(variants) == len(at_cutoff.variants)
        return f"the {len(variants)} settings" if is_all else f"{len(variants)} other settings"
    return joined(at_cutoff.label(each) for each in at_cutoff.variants if each in variants)


def joined(names: Iterable[str]) -> str:
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def _times(runs: list[Outcome]) -> list[float]:
    return [run.time_to_target for run in runs]


def _hits(runs: list[Outcome]) -> int:
    return sum(run.hit for run in runs)

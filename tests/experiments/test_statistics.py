from itertools import product
from math import inf

import numpy as np
import pytest
from scipy import stats

from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.statistics import ALPHA, compare_times, compare_weights, fewest_seeds, holm
from solver.experiments.verdict import contests, verdict
from tests.made_up_runs import made_up


def sentence(histories, **options):
    return verdict(RunsAtCutoff(made_up(histories), "g", **options)).sentence


def evidence(histories):
    return verdict(RunsAtCutoff(made_up(histories), "g")).evidence


def test_darwins_plants_give_the_textbook_result():
    # Fisher, The Design of Experiments: the negative ranks sum to 24 of 120, and p = 0.041.
    gains = [49, -67, 8, 16, 6, 23, 28, 41, 14, 29, 56, 24, 75, 60, -48]
    result = compare_weights(gains, [0] * 15)
    assert result[:3] == (13, 2, 15)
    assert result.effect == pytest.approx((96 - 24) / 120)
    assert result.p == pytest.approx(0.0413, abs=5e-5)


def test_equal_seeds_are_no_evidence():
    # Five wins and three ties: 2 of the 32 ways to sign five differences are as extreme.
    assert compare_weights([9] * 8, [9, 9, 9, 7, 7, 7, 7, 7]) == (5, 0, 8, 1, 2 / 32)


@pytest.mark.parametrize("seed", range(20))
def test_tied_differences_agree_with_trying_every_choice_of_signs(seed):
    gains = np.random.default_rng(seed).choice([-3, -1, 1, 1, 2, 3, 5], 10)
    ranks = stats.rankdata(abs(gains))
    sums = np.array(list(product((-1, 1), repeat=10))) @ ranks
    as_extreme = abs(sums) >= abs(ranks @ np.sign(gains))
    assert compare_weights(gains, [0] * 10).p == pytest.approx(as_extreme.mean())


def test_differences_of_one_size_give_the_sign_test():
    result = compare_weights([1] * 21 + [-1] * 9, [0] * 30)
    assert result.p == pytest.approx(stats.binomtest(21, 30).pvalue)


@pytest.mark.parametrize(("wins", "seeds", "p"), [(38, 60, 0.052), (167, 300, 0.057)])
def test_many_tied_differences_are_not_called_clear_too_soon(wins, seeds, p):
    result = compare_weights([1] * wins + [-1] * (seeds - wins), [0] * seeds)
    assert result.p == pytest.approx(stats.binomtest(wins, seeds).pvalue, abs=2e-4)
    assert round(result.p, 3) == p


@pytest.mark.parametrize("seeds", [40, 250])
def test_untied_differences_agree_with_scipy(seeds):
    gains = np.random.default_rng(3).normal(0.2, 1, seeds)
    expected = stats.wilcoxon(gains, correction=True).pvalue
    assert compare_weights(gains, [0] * seeds).p == pytest.approx(expected)


def test_equal_medians_are_not_quoted_as_evidence():
    slow = [[(0, 1), (5, 9)]] * 11 + [[(0, 1), (50, 9)]] * 9
    found = evidence({"lcc": slow, "lscc": [[(0, 1), (5, 9)]] * 20})
    assert "LSCC is ahead on 9 of 20 seeds and behind on none (p = 0.004). The effect" in found


def test_a_miss_is_slower_than_any_hit_and_two_misses_tie():
    # Pooled ranks: 1, 2, 3, 5, 8.5 against 8.5, 8.5, 6, 4, 8.5. Only the smallest gap is a loss.
    result = compare_times([1, 2, 3, 5, inf], [inf, inf, 6, 4, inf])
    assert result == pytest.approx((3, 1, 5, (9 - 1) / 10, 4 / 16))


def test_holm_by_hand():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.9, 0.6]) == [1, 1]


@pytest.mark.parametrize("tests", [1, 2, 20, 600])
def test_fewest_seeds_is_where_a_clean_sweep_becomes_significant(tests):
    seeds = fewest_seeds(tests)
    assert tests * 2 / 2**seeds < ALPHA <= tests * 2 / 2 ** (seeds - 1)


def test_heavier_cliques():
    histories = {"lcc": [10] * 8, "lscc": [12, 14] * 4}
    assert sentence(histories) == "LSCC finds heavier cliques than LCC."
    expected = "8 seeds and behind on none (p = 0.016). On average, its clique weighs 3.0 more."
    assert expected in evidence(histories)


def test_time_decides_when_all_reach_the_best_and_weight_at_an_earlier_cutoff():
    histories = {"lcc": [[(0, 1), (500, 9)]] * 8, "lscc": [[(0, 1), (20, 9)]] * 8}
    assert sentence(histories).startswith("LSCC reaches 9 sooner than LCC")
    expected = "(p = 0.008). Its median run needs 20 steps, and the other's needs 500 steps."
    assert expected in evidence(histories)
    assert sentence(histories, at=100).startswith("LSCC finds heavier cliques than LCC")


def test_one_lucky_hit_does_not_hide_the_misses():
    lucky, steady = [[(0, 9)]] + [[(0, 8)]] * 11, [[(0, 1), (900, 9)]] * 12
    tests = contests(RunsAtCutoff(made_up({"lcc": lucky, "lscc": steady}), "g"))
    (on_time,) = [test for test in tests if not test.on_weight]
    assert (on_time.winner.algorithm, *on_time.result[:2]) == ("lscc", 11, 1)


def test_a_rival_that_is_level_is_named():
    found = sentence({"lcc": [1] * 12, "lscc": [8, 9] * 6, "mnts": [9, 7] * 6})
    assert found == "LSCC finds heavier cliques than LCC. There is no clear difference from MN/TS."


@pytest.mark.parametrize(
    ("histories", "start"),
    [
        ({"lcc": [5, 6] * 5, "lscc": [6, 5] * 5}, "No clear difference between LCC and LSCC: 10"),
        ({"lcc": [5] * 10, "lscc": [5] * 10}, "No clear difference between LCC and LSCC: all 20"),
        ({"lcc": [1] * 3, "lscc": [9] * 20}, "Too few runs to tell"),
        ({"lcc": [1, 2], "lscc": []}, "LCC reaches 2 in 1 of 2 runs"),
    ],
)
def test_no_claim_without_evidence(histories, start):
    assert sentence(histories).startswith(start)


def false_alarm(random, algorithms, seeds=20):
    """Like real runs, these have ties, misses, and luck that the variants of a seed share."""
    luck = random.exponential(600, seeds)

    def history(seed):
        step = int(luck[seed] + random.exponential(400)) + 1
        return [(0, int(random.integers(5, 8)))] + [(step, 9)] * (step <= 1000)

    histories = {name: [history(seed) for seed in range(seeds)] for name in algorithms}
    return not sentence(histories).startswith("No clear difference")


@pytest.mark.parametrize("algorithms", [("lcc", "lscc"), ("plain", "lcc", "lscc", "mnts")])
def test_identical_variants_are_rarely_called_different(algorithms):
    random = np.random.default_rng(1)
    assert np.mean([false_alarm(random, algorithms) for _ in range(100)]) <= 0.07

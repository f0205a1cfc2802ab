"""The figure of BMS holds the swaps of a real step, and exact chances."""

from itertools import product

import pytest

from solver.views.lesson.bms import CHOICES_OF_K, SwapChoice, shown_decision, swap_choice


def test_the_bars_are_the_allowed_swaps_by_their_definition():
    decision = shown_decision()
    graph, gains = decision.graph, []
    for v in set(range(graph.n)) - decision.clique - decision.forbidden:
        strangers = decision.clique - set(graph.neighbors(v).tolist())
        if len(strangers) == 1:
            gains.append(graph.weights[v] - graph.weights[min(strangers)])
    assert list(swap_choice(decision).gains) == sorted(gains, reverse=True)
    assert 200 < len(gains) <= max(CHOICES_OF_K)


def test_the_first_draws_are_those_of_the_run():
    decision = shown_decision()
    choice = swap_choice(decision)
    assert len(choice.drawn) == decision.parameters.k
    assert choice.gains[min(choice.drawn)] == decision.swap.gain


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_chance_is_the_share_of_all_draws_with_replacement(k):
    choice = SwapChoice((9, 9, 4, 0, -1, -7), ())
    outcomes = [max(draws) for draws in product(choice.gains, repeat=k)]
    assert choice.good == 2
    assert choice.chance(k) == pytest.approx(outcomes.count(9) / len(outcomes))


def test_with_k_or_fewer_swaps_the_best_is_certain():
    choice = SwapChoice((3, 2, 1), ())
    assert choice.chance(2) < choice.chance(3) == 1

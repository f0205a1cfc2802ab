"""The claims of the screen that shows the visits of LSCC with and without BMS."""

from itertools import pairwise
from statistics import mean

import numpy as np

from solver.analysis.inspection.visits import sample_visits
from solver.graphs.graph import weight_of
from solver.languages import ENGLISH
from solver.lesson import tours
from solver.lesson.facts import fact
from solver.views.lesson.tours import tours_html


def share_seen_in_the_round_before(run):
    rounds = [set(run.trace(number).steps["entered"]) for number in range(1, run.rounds + 1)]
    return mean(len(before & after) / len(after) for before, after in pairwise(rounds))


def test_only_lscc_tours_the_same_vertices_in_every_round():
    lscc, bms = (share_seen_in_the_round_before(tours.runs(each)[0]) for each in tours.ALGORITHMS)
    assert lscc > 0.85 and bms < 0.5


def test_the_facts():
    names = ["seeds", "lscc_hits", "bms_hits", "lscc_swaps", "bms_swaps"]
    assert [fact(f"tour_{name}") for name in names] == ["20", "1", "20", "147", "6"]
    assert weight_of(tours.graph(), tours.optimum()) == 1040


def test_a_tour_is_the_first_run_and_only_that_of_bms_meets_the_optimum():
    for algorithm in tours.ALGORITHMS:
        tour, run = tours.tour(algorithm), tours.runs(algorithm)[0]
        assert set(np.flatnonzero(sample_visits(run).counts)) <= set(tour.visited)
        assert (tour.counts[-1], tour.weights[-1]) == (len(tour.visited), run.units)
        assert tour.weights.index(run.units) + 1 == run.best_round
        assert (set(tours.optimum()) <= set(tour.visited)) == (algorithm == "lscc+bms")


def test_the_map_has_the_graphs_own_points_and_is_small():
    u, v = tours.points()[tours.graph().edges().T]
    assert np.linalg.norm(u - v, axis=1).max() < 1.001 * tours.SAMPLE.generator["radius"]
    assert len(tours_html(ENGLISH)) < 200_000

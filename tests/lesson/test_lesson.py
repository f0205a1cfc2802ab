"""Every claim in the prose that is not a placeholder, and the values of those that are."""

import csv
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

import solver
from solver.algorithms.moves import NO_VERTEX, Move
from solver.analysis.candidates import candidates
from solver.analysis.clique_landscape import all_cliques, clique_landscape
from solver.analysis.cycles import find_loop
from solver.caching import locked_cache
from solver.graphs.graph import weight_of
from solver.languages import Catalogue
from solver.lesson import studies
from solver.lesson.examples import diamond, first_graph, search, set_text
from solver.lesson.facts import fact
from solver.views.lesson.builder import click
from tests.support import ROOT

FACTS = {
    "largest_clique": "{A, B, D, E}",
    "largest_weight": "14",
    "heaviest_clique": "{F, G, H}",
    "heaviest_weight": "24",
    "plain_period": "2",
    "cc_period": "4",
    "divergence_step": "3",
    "trap_cc_period": "6",
    "clique trap-scc 4": "{1}",
    "move trap-scc 5": "Swap 1 out, 7 in",
    "may_swap_in trap-scc 4": "6 or 7",
    "move cc 3": "Add Q",
    "gain cc 3": "+1",
    "move first 3": "Drop Q",
    "gain scc 3": "−1",
    "beaten_scc_period": "11",
    "beaten_scc_best": "17",
    "weight drop-only 4": "18",
    "rules": "16",
    "enough_draws": "90",
    "cc_hits": "18",
    "scc_hits": "100",
    "middle_hits": "29",
}


def forbidden(algorithm, step):
    result = solver.solve(diamond(), algorithm, L=9, rounds=1, start=list("PQR"))
    return sorted(diamond().labels[v] for v in result.trace(1, step).before.forbidden)


def optimum(graph):
    return max(all_cliques(graph), key=partial(weight_of, graph))


def test_facts():
    assert {name: fact(name) for name in FACTS} == FACTS
    assert fact("move cc 2", Catalogue("zh")) == "换出 R，换入 S"


def test_the_stages_follow_the_recorded_steps_of_the_diamond():
    names = {"plain": "plain", "lcc": "cc", "lscc": "scc"}
    with (ROOT / "tests" / "data" / "diamond-steps.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            at = f"{names[row['algorithm']]} {row['step']}"
            assert fact(f"clique {at}") == "{" + row["clique"].replace(" ", ", ") + "}"
            assert fact(f"weight {at}") == row["weight"]


def test_the_moves_from_s_and_t():
    graph = diamond()
    add, entering, leaving = candidates(graph, map(graph.index_of, "ST"))
    assert [set_text(graph, each) for each in (add, entering, leaving)] == ["{Q, U}", "{P}", "{T}"]


def test_the_first_search_climbs_to_the_peak_from_which_the_others_start():
    trace = search("first")
    assert list(trace.steps["move"]) == [Move.ADD, Move.SWAP, Move.DROP]
    assert {fact(f"clique {name} 0") for name in ("plain", "cc", "scc")} == {fact("clique first 2")}
    found = clique_landscape([trace])
    peaks = {set_text(trace.graph, found.cliques[index]) for index in found.peaks}
    assert peaks == {fact("clique plain 0"), fact("clique scc 4")}


def test_who_frees_q_and_r():
    assert [fact(f"move plain {step}") for step in (1, 2)] == ["Drop Q", "Add Q"]
    assert [forbidden("lcc", step) for step in (1, 2, 3, 4)] == [["Q"], ["R"], [], ["S"]]
    assert fact("clique cc 4") == fact("clique cc 0")
    assert forbidden("lscc", 2) == ["Q", "R"]
    assert search("scc").clique_at(4) == list(optimum(diamond()))


def test_lscc_leaves_the_trap_by_a_jump_and_two_adds():
    trace = search("trap-scc")
    assert list(trace.steps["move"][4:]) == [Move.SWAP, Move.ADD, Move.ADD]
    assert not trace.graph.has_edge(*trace.clique_at(4), *trace.clique_at(5))
    assert trace.clique_at(7) == list(optimum(trace.graph))
    assert min(len(search("trap-cc").clique_at(step)) for step in range(8)) > 1


def test_only_freeing_by_a_drop_finds_the_optimum_that_scc_misses():
    trace = search("drop-only")
    best = list(optimum(trace.graph))
    assert [trace.clique_at(step) == best for step in range(5)] == [False] * 4 + [True]
    assert find_loop(search("beaten-scc")).period == 11


def move_by_the_card(graph, state):
    """The entering and the leaving vertex, chosen as card.md says and by nothing else."""
    add_set, entering, leaving = candidates(graph, state.clique)

    def gain(move):
        weights = [0 if vertex == NO_VERTEX else graph.weights[vertex] for vertex in move]
        return weights[0] - weights[1]

    def rank(move):
        vertex = move[1] if move[0] == NO_VERTEX else move[0]
        return gain(move), -state.moved_at.get(vertex, float("-inf")), -vertex

    def best(moves):
        return max((m for m in moves if m[0] not in state.forbidden), key=rank, default=None)

    add, swap = best((v, NO_VERTEX) for v in add_set), best(zip(entering, leaving, strict=True))
    drop = best((NO_VERTEX, u) for u in state.clique)
    rivals = filter(None, [swap, add if len(add_set) else drop])
    return max(rivals, key=gain, default=drop)


@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc"])
@pytest.mark.parametrize("sample", ["trap", "karate", "florentine"])
def test_the_card_is_the_whole_rule(sample, algorithm):
    graph = solver.sample(sample)
    for seed in range(1, 4):
        result = solver.solve(graph, algorithm, L=30, rounds=1, seed=seed, engine="reference")
        for step, move in enumerate(result.trace(1).steps[["entered", "left"]].tolist()):
            assert move_by_the_card(graph, result.trace(1, step).before) == move


def test_the_middle_depth_wins():
    assert [studies.depth_hits(L) for L in (10, 100, 1000, 4000)] == [0, 29, 15, 3]


@pytest.mark.slow
def test_a_small_k_hurts_or_helps_and_a_large_one_may_change_nothing():
    def runs(graph, k):
        experiment = studies.bms_grid().experiment
        return [r for r in experiment.runs if (r.graph, r.variant.k) == (graph, k)]

    def total(graph, k):
        return sum(run.units for run in runs(graph, k))

    many, sparse, few = studies.BMS_GRAPHS.values()
    assert total(many, 1) < total(many, 10) < total(many, 100)
    assert total(sparse, 1) > total(sparse, 100)
    assert [run.move_counts for run in runs(few, 100)] == [r.move_counts for r in runs(few, None)]
    assert not any(run.sampled_steps for run in runs(few, 100))


@pytest.mark.parametrize(
    ("vertex", "after", "says"),
    [
        (2, (0, 1, 2), "Added D: w(C) rises by 4."),
        (0, (1,), "Dropped A: w(C) falls by 2."),
        (4, (0, 1), "F cannot enter: it has no edge to A or B."),
    ],
)
def test_clicks(vertex, after, says):
    assert click(first_graph(), (0, 1), vertex) == (after, says)


def test_visitors_who_arrive_together_share_one_computation():
    calls = []

    @locked_cache
    def slow(argument):
        calls.append(argument)
        time.sleep(0.05)

    with ThreadPoolExecutor(30) as pool:
        list(pool.map(slow, ["same"] * 30))
    assert calls == ["same"]


@pytest.mark.slow
def test_the_players_do_not_wait_for_numba():
    script = """
from solver.lesson.examples import SEARCHES, search
from solver.search.engines import is_warm
from solver.views.player import Player
for trace in map(search, SEARCHES):
    assert Player(trace).json
assert not any(map(is_warm, ["dense", "sparse"]))
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)

from dataclasses import replace

import pytest

import solver
from solver.algorithms import ALGORITHMS
from solver.algorithms.sets import SetGraph
from solver.analysis import freeing, narration
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import Loop, find_loop, visits
from solver.analysis.decisions import decisions
from solver.analysis.divergence import divergence
from solver.analysis.inspection.neighbors import check_set
from solver.analysis.prediction import wrong_moves
from solver.formats.samples import load_sample
from solver.languages import ENGLISH, Catalogue
from solver.text import listed
from tests.support import random_graph


def trap(algorithm, steps=60):
    return solver.solve(load_sample("trap"), algorithm, L=steps, rounds=1, start=[2, 4, 5]).trace()


def decided(trace):
    return list(decisions(ConfChangeHistory(trace)))


def random_results(algorithm, steps=60):
    for seed in range(30):
        graph = random_graph(seed, 4 + seed, (1 + seed % 9) / 10, [1, 3, 50][seed % 3])
        yield solver.solve(graph, algorithm, L=steps, k=[1, 3, 100][seed % 3], seed=seed, rounds=1)


def test_the_trap_is_explained():
    steps = decided(trap("lscc"))
    assert narration.title(steps[3]) == "Drop 3"
    assert narration.why(steps[3]) == (
        "No Add is possible and every Swap is forbidden, so the lightest member leaves: "
        "Drop 3 (−4). "
        "Swap 3 out, 5 in (+3) would have won, but 5 is forbidden."
    )
    assert "CC would free 2." in freeing.flag_changes(steps[1])
    assert freeing.flag_changes(steps[6]).endswith("This one frees 4 and 5.")
    assert (steps[1].line, steps[1].forbidden_add.age, steps[1].swap.age) == (10, 1, None)
    assert "Its neighbours are 2, 3 and 5." in freeing.why_forbidden(trap("lscc"), 3, 2)


def test_lcc_and_lscc_part_at_step_4():
    diverged = divergence(decided(trap("lcc")), decided(trap("lscc")))
    assert diverged.step == 4
    assert "LCC: Swap 1 out, 4 in. LSCC: Drop 3. LSCC still forbids 4" in diverged.text
    assert divergence(decided(trap("lscc")), decided(trap("lscc+bms"))) is None


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_decisions_agree_with_the_definitions(algorithm):
    for result in random_results(algorithm):
        sets, trace = SetGraph(result.graph), result.trace(1, first=3)
        for d, row in zip(decided(trace), trace.steps, strict=True):
            state = result.trace(1, d.step - 1, d.step - 1).before
            assert d.clique == state.clique
            assert d.forbidden <= state.forbidden
            assert d.forbidden == state.forbidden or algorithm.startswith("mnts")
            assert d.chosen.allowed
            assert d.weight - d.chosen.gain == sets.weight_of(d.clique)
            swaps = {v: sets.w(v) - sets.w(u) for u, v in sets.swap_set(d.clique)}
            allowed = [gain for v, gain in swaps.items() if v not in d.forbidden]
            assert len(allowed) == d.allowed_pairs
            assert bool(d.draws) == row["sampled"]
            if d.draws:
                assert d.swap in d.draws
                assert d.swap.gain == max(draw.gain for draw in d.draws)
            if allowed:
                assert (d.missed or d.swap).gain == max(allowed)
            if swaps:
                assert (d.forbidden_swap or d.missed or d.swap).gain == max(swaps.values())
            if denied := narration.denied(d):
                assert denied.entering in d.forbidden
                assert denied.gain >= d.chosen.gain


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_guess_but_the_right_one_gets_a_true_reason(algorithm):
    for result in random_results(algorithm, steps=25):
        sets = SetGraph(result.graph)
        for d in decided(result.trace()):
            moves = {(None, v) for v in sets.add_set(d.clique)} | {(u, None) for u in d.clique}
            moves |= set(sets.swap_set(d.clique))
            wrong = {(each.leaving, each.entering): each for each in wrong_moves(d)}
            assert set(wrong) == moves - {(d.chosen.leaving, d.chosen.entering)}
            for _, _, gain, reason in wrong.values():
                assert reason == "unexplained" or f"wrong_{reason}" in ENGLISH.table("player")
                assert gain == d.chosen.gain or not reason.startswith("tie")
                assert gain < d.chosen.gain or reason != "gains_less"
            assert narration.title(d) in narration.why(d)
            assert bool(narration.sampling(d)) == d.parameters.declaration.samples_swaps


def test_loops_on_the_trap():
    assert find_loop(trap("plain")) == Loop(1, 2, 3)
    assert [find_loop(trap(name)).period for name in ("lcc", "lscc")] == [6, 11]
    assert find_loop(trap("lcc", steps=8)) is None  # cliques repeat, but nothing is proven yet
    seen = visits(trap("lcc", steps=8))
    assert seen.first_seen.tolist() == [0, 1, 2, 3, 4, 1, 0, 1, 2]
    assert seen.distinct.tolist() == [1, 2, 3, 4, 5, 5, 5, 5, 5]


@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc", "lscc+bms"])
def test_a_proven_loop_really_repeats_for_good(algorithm):
    found = 0
    for result in random_results(algorithm, steps=1500):
        if loop := find_loop(result.trace(1, 2, 300)):
            found += 1
            moves = result.trace(1, loop.start).steps[["entered", "left"]].tolist()
            assert len(moves) == 1500 - loop.start
            assert moves[loop.period :] == moves[: -loop.period]
    assert found >= 3


def on_diamond(algorithm):
    return decided(
        solver.solve(load_sample("diamond"), algorithm, start=list("PQR"), steps=4).trace()
    )


def test_the_short_lines_name_who_is_forbidden_and_who_freed_whom():
    lines = [[freeing.forbidden_line(d), freeing.freed_line(d)] for d in on_diamond("lscc")]
    assert lines == [
        ["Q", "Nobody"],
        ["Q and R", "Nobody. Under SCC, a Swap frees no vertex."],
        ["P, Q and R", "Nobody. Under SCC, a Swap frees no vertex."],
        ["P and Q", "R, because U was added"],
    ]
    cc, scc = on_diamond("lcc")[1], on_diamond("lscc")[1]
    assert freeing.freed_line(cc) == "Q, because R and S moved"
    q, r, s = map(cc.graph.index_of, "QRS")
    assert freeing.freeing(cc) == (((r, q), (s, q)), ())
    assert freeing.freeing(scc) == ((), ((r, q), (s, q)))
    assert freeing.freed_line(cc, Catalogue("zh")) == "Q，因为 R 和 S 移动了"


def test_the_jump_on_the_trap_is_explained():
    jumps = [d.step for d in decided(trap("lscc"))[:7] if "a jump" in narration.why(d)]
    assert jumps == [5]


def test_a_list_that_is_cut_short_does_not_end_like_a_vertex():
    assert narration.vertices_text(load_sample("trap"), range(5), most=3) == "1, 2, 3, … (5 in all)"
    assert listed(range(1, 6), 3) == "1, 2, 3, … (5 in all)"


def test_a_label_cannot_turn_the_sentence_around_it():
    graph = replace(random_graph(0, 3, 1, 9), labels=("a\u202eb", "\u2069\u2067c", "שלום"))
    expected = "ab, c and \u2068שלום\u2069"
    assert narration.vertices_text(graph, range(3)) == expected
    assert listed(graph.labels) == expected.replace(" and", ",")
    assert check_set(graph, listed(graph.labels)).vertices == (0, 1, 2)
    assert "\\u202e" not in solver.show.player(solver.solve(graph, steps=6)).json

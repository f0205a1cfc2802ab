"""The answers in docs/teaching.md."""

import json

import pytest

import solver
from solver.algorithms.moves import Move
from solver.analysis.candidates import candidates
from solver.formats.samples import load_sample
from solver.languages import ENGLISH
from solver.lesson.examples import search, set_text
from solver.lesson.figures import figures
from solver.views.lesson.pictures import sliders_of
from tests.support import ROOT

ANSWERS = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8").partition("### Answers")[2]
TRAP = load_sample("trap")


def from_the_start(algorithm, L):
    return solver.solve(TRAP, algorithm, L=L, rounds=1, start=[2, 4, 5])


def test_candidates():
    add, entering, leaving = candidates(TRAP, map(TRAP.index_of, [4, 5]))
    pairs = zip(entering, leaving, strict=True)
    swaps = ", ".join(f"({TRAP.labels[u]}, {TRAP.labels[v]})" for v, u in pairs)
    assert f"1. AddSet is {set_text(TRAP, add)}. SwapSet is {swaps}." in ANSWERS


def test_where_cc_and_scc_part():
    states = [from_the_start(name, 9).trace(1, 3).before for name in ("lcc", "lscc")]
    assert {set_text(TRAP, state.clique) for state in states} == {"{1, 3}"}
    cc, scc = (set_text(TRAP, state.forbidden) for state in states)
    assert f"2. LCC forbids {cc}, and LSCC forbids {scc}." in ANSWERS
    cc, scc = (set_text(TRAP, search(name).clique_at(4)) for name in ("trap-cc", "trap-scc"))
    assert f"3. LCC has {cc}, and LSCC has {scc}." in ANSWERS


def test_the_shortest_round_that_escapes():
    L = next(L for L in range(1, 20) if from_the_start("lscc", L).weight == 22)
    assert f"4. L = {L}." in ANSWERS


def test_bms_never_draws_on_a_small_graph():
    result = solver.solve(load_sample("cc-vs-scc"), "lscc+bms", k=100, seed=1, steps=4000)
    assert f"5. {result.sampled_share:.0%}." in ANSWERS
    assert f"only {result.graph.n} vertices" in ANSWERS


@pytest.mark.parametrize(("algorithm", "returns"), [("lscc", False), ("plain", True)])
def test_scc_needs_an_add_to_return(algorithm, returns):
    returned = False
    for seed in range(1, 6):
        trace = solver.solve(load_sample("cc-vs-scc"), algorithm, L=99, rounds=1, seed=seed).trace(
            1
        )
        since_add = [trace.clique_at(0)]
        for step, move in enumerate(trace.steps["move"], 1):
            if move == Move.ADD:
                since_add = []
            returned |= trace.clique_at(step) in since_add
            since_add.append(trace.clique_at(step))
    assert returned == returns


def shown(figure):
    return json.loads(sliders_of(figures()[figure], ENGLISH).json)


def test_the_assignment_on_L_and_the_cutoff():
    data = shown("restarts")  # the same runs as on the screen before it
    cells, cutoffs = (
        dict(zip(data["L"], data["graphs"][0]["cells"][0], strict=True)),
        data["cutoffs"],
    )

    def enough(L):
        return next(at for at, hits in zip(cutoffs, cells[L]["hits"], strict=True) if hits >= 27)

    hits = [cells[L]["hits"][cutoffs.index(4000)] for L in (10, 100, 4000)]
    costs = [cells[L]["cost"][cutoffs.index(20_000)] for L in (100, 4000)]
    revisits = [cells[L]["start"]["revisits"] for L in (10, 4000)]
    assert "1. {}, {} and {} of {}.".format(*hits, cells[10]["runs"]) in ANSWERS
    assert f"2. {enough(100):,} and {enough(1000):,} steps." in ANSWERS
    assert "3. {:,} and {:,} steps.".format(*costs) in ANSWERS
    assert "4. {:.0%} and {:.0%}.".format(*revisits) in ANSWERS


@pytest.mark.slow
def test_the_assignment_on_k():
    data = shown("bms-study")
    many, sparse, few = (
        {row["k"]: cell for row, (cell,) in zip(data["rows"], graph["cells"], strict=True)}
        for graph in data["graphs"]
    )
    medians = [cells[k]["median"][-1] for cells in (many, sparse) for k in (1, 100)]
    assert '5. {} and {} on "Many Swaps", and {} and {} on "Few edges".'.format(*medians) in ANSWERS
    assert f"6. From k = {next(k for k in data['k'] if not few[k]['drawShare'])}." in ANSWERS

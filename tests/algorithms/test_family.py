"""The 16 rules and patience, on all engines."""

from itertools import pairwise

import pytest

import solver
from solver.algorithms.family import FAMILY, RULES
from solver.analysis import freeing
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import revisit_share, visits
from solver.analysis.decisions import decisions
from solver.search.engines import ENGINES
from solver.search.parameters import Parameters
from solver.search.replay import Replay
from solver.search.revisits import CAPACITY
from tests.search.test_moves import assert_engines_agree, random_case
from tests.support import DATA, random_graph
from tests.visiting import visit


def test_there_are_sixteen_rules_under_any_order_of_their_events():
    assert len({rule.rule.frees for rule in RULES}) == 16 and len(FAMILY) == 32
    assert Parameters("Frees:bms+swap-out+Add").algorithm == "frees:add+swap-out+bms"
    for name in ("frees:", "frees:add+add", "frees:none+add", "frees:bms", "frees:swap"):
        with pytest.raises(solver.InputError, match="any of add, drop, swap-in, swap-out"):
            Parameters(name)


@pytest.mark.parametrize("patience", [0, 3])
@pytest.mark.parametrize("algorithm", [*FAMILY, "mnts", "plain"])
def test_engines_agree_move_by_move(algorithm, patience):
    first = sum(algorithm.encode())  # so that the rules see different graphs
    for seed in range(first, first + 12):
        graph, k = random_case(seed)
        assert_engines_agree(graph, Parameters(algorithm, k=k, seed=seed, patience=patience), 2, 60)


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_a_rule_frees_just_what_its_name_says(rule):
    events = rule.name.removeprefix("frees:").split("+")
    graph = random_graph(5, 14, 0.6, 9)
    replay, forbidden = Replay(graph, Parameters(rule.name), 1, 80, "dense"), set()
    while len(steps := replay.trace_to(replay.step + 1).steps):
        entered, left = int(steps["entered"][0]), int(steps["left"][0])
        happened = {"swap-in": entered, "swap-out": left}
        if -1 in (entered, left):
            happened = {"add": entered} if left == -1 else {"drop": left}
        for event in happened.keys() & events:
            forbidden -= set(graph.neighbors(happened[event]).tolist())
        forbidden |= {left} - {-1}
        assert replay.trace_to(replay.step).before.forbidden == forbidden
    assert replay.step > 10


@pytest.mark.parametrize(
    ("member", "twin"),
    [
        ("frees:add", "lscc"),
        ("frees:add+bms", "lscc+bms"),
        ("frees:add+drop+swap-in+swap-out", "lcc"),
    ],
)
def test_the_papers_rules_are_members(member, twin):
    graph = random_graph(2, 60, 0.6, 30)
    ours, theirs = (solver.solve(graph, name, k=3, steps=2000).trace(1) for name in (member, twin))
    assert ours.steps.tolist() == theirs.steps.tolist()


def test_a_step_is_explained_in_the_rules_own_terms():
    diamond = solver.sample("diamond")
    trace = solver.solve(diamond, "frees:swap-in", start=list("PQR"), steps=2).trace()
    swap = list(decisions(ConfChangeHistory(trace)))[1]
    assert freeing.freed_line(swap) == "Q, because S was swapped in"
    assert "this Swap frees the neighbours of S. So it frees Q." in freeing.flag_changes(swap)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("patience", [1, 4, 20])
def test_patience_ends_a_round_after_so_many_revisits_in_a_row(patience, engine):
    graph = random_graph(3, 30, 0.6, 20)
    impatient = solver.solve(graph, "lscc", L=400, rounds=8, patience=patience, engine=engine)
    lengths = []
    for number in range(1, 9):
        whole = Replay(graph, Parameters("lscc"), number, 400).trace_to(400)
        news = "".join("n" if b > a else "r" for a, b in pairwise(visits(whole).distinct))
        at = news.find("r" * patience)
        lengths.append(len(news) if at < 0 else at + patience)
        assert impatient.trace(number).steps.tolist() == whole.steps[: lengths[-1]].tolist()
    assert impatient.steps == sum(lengths) < 8 * 400


@pytest.mark.slow
def test_all_engines_forget_at_the_same_step_when_the_memory_is_full():
    graph, parameters = random_graph(1, 50, 0.93, 1), Parameters("mnts", L=14_000, patience=99)
    replays = [Replay(graph, parameters, 1, 14_000, engine) for engine in ENGINES]
    traces = [replay.trace_to(14_000) for replay in replays]
    assert visits(traces[0]).distinct[-1] > CAPACITY
    reference, *compiled = (replay._worker for replay in replays)
    reference._revisits.visit(reference._round.C)  # it notes a clique before the next step
    for worker in compiled:
        assert set(worker._state.seen.tolist()) - {0} == reference._revisits._seen


def test_threads_do_not_change_a_run_with_patience():
    graph = random_graph(4, 80, 0.7, 50)
    one, two = (
        solver.solve(graph, rounds=300, patience=5, threads=n, engine="dense") for n in (1, 2)
    )
    assert (one.move_counts, one.clique) == (two.move_counts, two.clique)


def test_the_share_of_revisits_counts_steps():
    result = solver.solve(solver.sample("diamond"), "lcc", start=list("PQR"), steps=8)
    assert revisit_share(result) == (5 / 8, 8)


def test_stored_files_keep_the_rule_and_the_patience():
    folder = DATA / "stored"
    linked = visit((folder / "patience.link").read_text())
    for result in (solver.load_run(folder / "patience.cliquelab"), linked.result):
        assert (result.parameters.algorithm, result.parameters.patience) == ("frees:add+drop", 3)
        assert (result.rounds, result.move_counts) == (19, (63, 66, 71))
    runs = solver.load_results(folder / "patience.jsonl").runs
    assert [(run["patience"], run["rounds"]) for run in runs] == [(0, 4), (3, 17)]

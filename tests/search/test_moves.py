"""The engines make the specified moves, and all the same ones."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

import solver
from solver.algorithms import ALGORITHMS
from solver.algorithms.mnts import MNTS
from solver.algorithms.moves import NO_VERTEX, Move, Reason
from solver.algorithms.randomness import SplitMix64
from solver.algorithms.rule import Event
from solver.algorithms.sets import SetGraph
from solver.analysis.candidates import candidates
from solver.analysis.conf_change import ConfChangeHistory
from solver.graphs import limits
from solver.search.engines import ENGINES
from solver.search.kernels import sparse
from solver.search.parameters import Parameters
from solver.search.replay import Replay
from solver.search.run import run_search
from tests.support import DATA, ROOT, random_graph, read_tsv

TRAP = solver.load(ROOT / "sample_graphs" / "trap.clq")
WITHOUT_NOISE = [name for name in ALGORITHMS if name != "mixed"]


def names(vertices):
    return " ".join(str(v + 1) for v in sorted(vertices) if v != NO_VERTEX)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc"])
def test_steps_on_the_trap_graph_are_the_specified_ones(algorithm, engine):
    expected = [row for row in read_tsv(DATA / "trap-steps.tsv") if row["algorithm"] == algorithm]
    assert len(expected) == 14
    replay = Replay(TRAP, Parameters(algorithm, start=(2, 4, 5)), 1, 100, engine)
    for row in expected:
        step = replay.trace_to(int(row["step"])).steps[0]
        after = replay.trace_to(replay.step).before
        assert row == {
            "algorithm": algorithm,
            "step": str(replay.step),
            "move": Move(step["move"]).name.lower(),
            "in": names([step["entered"]]),
            "out": names([step["left"]]),
            "weight": str(step["weight"]),
            "clique": names(after.clique),
            "confChange_0": names(after.forbidden),
        }


def random_case(seed):
    random = np.random.default_rng(seed)
    n = random.choice([1, 2, 3, 5, 9, 20, 40, 63, 64, 65, 128, 129])
    p = random.choice([0, 0.03, 0.1, 0.3, 0.5, 0.8, 0.95, 1])
    lightest, heaviest = [(1, 1), (0, 2), (1, 5), (1, 200), (2**53, 2**53 + 9)][seed % 5]
    return random_graph(seed, n, p, heaviest, lightest), int(random.choice([1, 1, 2, 5, 30, 100]))


def assert_engines_agree(graph, parameters, number, steps):
    reference, *others = (Replay(graph, parameters, number, steps, engine) for engine in ENGINES)
    for stop in (steps // 2, steps, steps):
        expected = reference.trace_to(stop)
        for other in others:
            trace = other.trace_to(stop)
            assert (trace.build, trace.before) == (expected.build, expected.before)
            assert trace.steps.tolist() == expected.steps.tolist()
            assert trace.flips.tolist() == expected.flips.tolist()


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_engines_agree_move_by_move(algorithm):
    for seed in range(150):
        graph, k = random_case(seed)
        settings = {"tenure": 1 + seed % 9, "noise": (0, 0, 0.1, 0.7)[seed % 4]}
        parameters = Parameters(algorithm, k=k, seed=seed, **settings)
        assert_engines_agree(graph, parameters, seed % 7 + 1, 120)


@pytest.mark.parametrize("algorithm", ["mnts", "tabucc"])
def test_engines_agree_on_tenures_of_over_a_thousand_steps(algorithm):
    parameters = Parameters(algorithm, tenure=1020, noise=0.3)
    assert_engines_agree(random_graph(1, 40, 0.3, 9), parameters, 1, 2500)


def test_tabu_search_with_events_that_free_is_not_plain_tabu_search(monkeypatch):
    rule = replace(MNTS.rule, frees=Event.ADD)
    monkeypatch.setitem(ALGORITHMS, "both", replace(MNTS, name="both", rule=rule))
    graph = random_graph(1, 40, 0.7, 9)
    assert_engines_agree(graph, Parameters("both"), 1, 200)
    both, plain = (solver.solve(graph, name, steps=200).replay(1) for name in ("both", "mnts"))
    assert both.moves != plain.moves


def test_noise_draws_each_kind_and_each_move_evenly_and_ignores_bans():
    # From C = {1, 2}, vertex 3 can be added, and 4 and 5 can be swapped in.
    graph = solver.load([(1, 2), (1, 3), (2, 3), (1, 4), (2, 5)])
    runs = (solver.solve(graph, "lscc", start=[1, 2], steps=1, noise=1, seed=s) for s in range(900))
    counts = Counter((m["out"], m["in"]) for run in runs for m in run.replay().moves)
    expected = {(None, 3): 300, (2, 4): 150, (1, 5): 150, (1, None): 150, (2, None): 150}
    assert counts == pytest.approx(expected, rel=0.2)
    trace = solver.solve(random_graph(1, 40, 0.8, 9), "frees:none", noise=0.2, steps=4000).trace(1)
    is_random = trace.steps["reason"] == Reason.NOISE
    history = ConfChangeHistory(trace)
    entered = trace.steps["entered"].tolist()
    was_forbidden = np.array([v in freed for v, freed in zip(entered, history.freed, strict=True)])
    assert was_forbidden[is_random].any() and not was_forbidden[~is_random].any()


def test_a_ban_of_tabucc_ends_with_an_added_neighbour_or_with_its_tenure():
    graph, causes = random_graph(2, 40, 0.6, 30), set()
    trace = solver.solve(graph, "tabucc", tenure=3, steps=500).trace(1)
    last_step, freed = {}, ConfChangeHistory(trace).freed
    rows = trace.steps[["move", "entered", "left", "tenure"]].tolist()
    for step, (move, entered, left, tenure) in enumerate(rows, 1):
        assert entered not in last_step
        by_add = {v for v in last_step if move == Move.ADD and graph.has_edge(v, entered)}
        by_time = {v for v, last in last_step.items() if last == step}
        assert freed[step - 1] == sorted(by_add | by_time)
        causes |= {"add"} if by_add - by_time else {"time"} if by_time else set()
        last_step = {v: last for v, last in last_step.items() if v not in by_add | by_time}
        last_step |= {left: step + tenure} if move != Move.ADD else {}
    assert causes == {"add", "time"}


def test_the_rounds_of_mixed_are_those_of_its_turns():
    graph, turns = random_graph(3, 60, 0.8, 50), ALGORITHMS["mixed"].turns
    mixed = solver.solve(graph, "mixed", L=200, k=1, tenure=99, rounds=2 * len(turns))
    for number, (algorithm, settings) in enumerate(turns * 2, 1):
        alone = solver.solve(graph, algorithm.name, L=200, rounds=number, **settings)
        assert mixed.replay(number).moves == alone.replay(number).moves


@pytest.mark.parametrize(("n", "p"), [(511, 0.9), (513, 0.5), (600, 0.995), (4200, 0.004)])
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_engines_agree_across_blocks_of_the_bitsets(algorithm, n, p):
    assert_engines_agree(random_graph(n, n, p, 7), Parameters(algorithm, k=4), 1, 40)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_nothing_passes_from_one_round_to_the_next(algorithm):
    for seed in range(25):
        graph, k = random_case(seed)
        for engine in ENGINES:
            result = solver.solve(graph, algorithm, L=30, k=k, seed=seed, rounds=5, engine=engine)
            replayed = [result.trace(number) for number in range(1, 6)]
            moves = np.concatenate([trace.steps["move"] for trace in replayed])
            assert result.move_counts == tuple(np.bincount(moves, minlength=3))
            for row in result.envelope:
                assert replayed[row["round"] - 1].weights[row["step"]] == row["high"]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_views_of_a_trace_match_the_engine(algorithm):
    for seed in range(20):
        graph, k = random_case(seed)
        result = solver.solve(graph, algorithm, L=40, k=k, seed=seed, rounds=1)
        trace, sets = result.trace(1, first=7), SetGraph(graph)
        history = ConfChangeHistory(trace)
        matrices = history.matrices(range(graph.n))
        for column, step in enumerate(range(trace.first, trace.last + 1)):
            state = result.trace(1, step, step).before
            clique, forbidden = sorted(state.clique), sorted(state.forbidden)
            assert trace.clique_at(step) == clique
            assert history.forbidden_at(step) == forbidden
            assert history.forbidden_counts[column] == len(forbidden)
            assert np.flatnonzero(matrices.in_clique[:, column]).tolist() == clique
            assert np.flatnonzero(matrices.forbidden[:, column]).tolist() == forbidden
        found = candidates(graph, clique)
        assert found.add.tolist() == sets.add_set(state.clique)
        assert list(zip(found.swap_out, found.swap_in, strict=True)) == sets.swap_set(state.clique)


def test_bms_changes_nothing_until_there_are_more_than_k_pairs():
    graph = random_graph(1, 60, 0.7, 50)
    full, large_k, small_k = (
        solver.solve(graph, algorithm, k=k, rounds=1, L=300)
        for algorithm, k in [("lscc", 1), ("lscc+bms", 60), ("lscc+bms", 2)]
    )
    assert large_k.trace().steps.tolist() == full.trace().steps.tolist()
    assert full.sampled_share == large_k.sampled_share == 0
    assert small_k.sampled_share == small_k.trace().steps["sampled"].mean() > 0.5


@pytest.mark.parametrize("algorithm", WITHOUT_NOISE)
def test_the_swaps_examined_are_the_allowed_pairs_or_the_k_drawn(algorithm):
    for seed in range(25):
        graph, k = random_case(seed)
        parameters = Parameters(algorithm, L=30, k=k, seed=seed, rounds=4, threads=2)
        result = run_search(graph, parameters)
        assert result.swaps_examined is None
        sets, expected = SetGraph(graph), []
        for trace in map(result.trace, range(1, 5)):
            history = ConfChangeHistory(trace)
            for step, sampled in enumerate(trace.steps["sampled"]):
                skipped = [] if algorithm.startswith("mnts") else history.forbidden_at(step)
                pairs = sets.swap_set(set(trace.clique_at(step)))
                expected.append(k if sampled else sum(v not in skipped for _, v in pairs))
        at_improvements = tuple(sum(expected[:at]) for at in result.improvements["at"])
        for engine in ENGINES:
            counted = run_search(graph, parameters, engine=engine, counts_swaps=True)
            assert counted.swaps_examined == (sum(expected), at_improvements)


def test_the_generator_is_splitmix64():
    random = SplitMix64(1234567)
    published = [6457827717110365317, 3203168211198807973, 9817491932198370423]
    assert [random.below(2**64) for _ in published] == published


@pytest.mark.parametrize("algorithm", ["mnts", "mnts+bms"])
def test_tabu_rules_hold(algorithm):
    aspirations, extras = 0, set()
    for seed in range(40):
        graph = random_graph(seed, 40, 0.75, 30)
        trace = solver.solve(graph, algorithm, L=200, k=3, tenure=4, seed=seed, rounds=1).trace()
        tabu_until, sets = {}, SetGraph(graph)
        rows = trace.steps[["move", "entered", "left", "weight", "tenure"]].tolist()
        for step, (move, entered, left, weight, tenure) in enumerate(rows, 1):
            if tabu_until.pop(entered, 0) >= step:
                aspirations += 1
                assert weight > trace.weights[:step].max()
            if move == Move.SWAP:
                swap_set = len(sets.swap_set(set(trace.clique_at(step - 1))))
                assert 4 <= tenure <= 4 + swap_set + 1
                extras |= {("low", tenure - 4), ("high", 4 + swap_set + 1 - tenure)}
            else:
                assert tenure == (4 if move == Move.DROP else 0)
            if move != Move.ADD:
                tabu_until[left] = step + tenure
    assert aspirations > 0
    assert {("low", 0), ("high", 0)} <= extras


def test_tabu_search_breaks_ties_evenly():
    graph = random_graph(1, 5, 1, 1)
    runs = (solver.solve(graph, "mnts", steps=1, seed=seed, start=[1]) for seed in range(400))
    counts = np.bincount([run.trace().steps["entered"][0] for run in runs])
    assert counts[0] == 0
    assert min(counts[1:]) > 70


def test_the_sparse_engine_has_a_slot_for_every_member_of_any_clique():
    assert math.comb(sparse.SLOTS + 1, 2) > limits.EDGES.maximum
    graph = random_graph(3, 700, 0.999, 9)
    runs = [solver.solve(graph, L=300, rounds=3, engine=engine) for engine in ("dense", "sparse")]
    assert len(runs[0].clique) > 256
    assert runs[0].envelope.tolist() == runs[1].envelope.tolist()
    assert runs[0].clique == runs[1].clique


@pytest.mark.parametrize("algorithm", WITHOUT_NOISE)
def test_a_step_is_by_chance_if_it_moved_the_generator_on(algorithm):
    steps = solver.solve(random_graph(1, 30, 0.6, 3), algorithm, k=3, steps=300).trace(1).steps
    drew = steps["random_state"][1:] != steps["random_state"][:-1]
    assert steps["by_chance"][:-1].tolist() == drew.tolist()
    assert drew.any() == (algorithm not in ("plain", "lcc", "lscc"))

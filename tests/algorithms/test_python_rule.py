import io
import itertools
import random

import networkx as nx
import pytest

import solver
from notebooks.homework_solutions import MyCC, MyRule, MySCC
from solver import InputError, show
from solver.analysis import freeing, narration
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import find_loop
from solver.analysis.decisions import decisions
from solver.analysis.trace_table import write_trace
from solver.languages import ENGLISH, Catalogue
from solver.views.drawing.scene_sequence import SceneSequence
from solver.views.player.script import script
from tests.support import random_graph

TRAP = solver.sample("trap")


class Parity:
    """It forbids every other vertex by turns, whether it has moved or not."""

    def __init__(self, graph):
        self.clock = 0

    def moved(self, left, entered):
        self.clock += 1

    def allowed(self, vertex):
        return (vertex + self.clock) % 2


def on_trap(rule, steps=30):
    return solver.solve(TRAP, rule, start=[2, 4, 5], steps=steps)


@pytest.mark.parametrize(("rule", "name"), [(MyCC, "lcc"), (MySCC, "lscc")])
@pytest.mark.parametrize("seed", range(12))
def test_cc_and_scc_as_classes_make_the_built_in_moves(rule, name, seed):
    graph = random_graph(seed, 5 + 2 * seed, (0.15, 0.5, 0.85)[seed % 3], (3, 200)[seed % 2])
    settings = {"L": 50, "rounds": 2, "seed": seed, "patience": 4 * (seed % 4 == 0)}
    ours = solver.solve(graph, rule, **settings)
    theirs = solver.solve(graph, name, engine="reference", **settings)
    assert (ours.clique, ours.steps) == (theirs.clique, theirs.steps)
    for number in (1, 2):
        a, b = ours.trace(number), theirs.trace(number)
        assert (a.build, a.steps.tolist()) == (b.build, b.steps.tolist())
        assert ConfChangeHistory(a).flipped() == ConfChangeHistory(b).flipped()


def test_each_round_has_an_instance_that_sees_the_users_labels_and_weights():
    graph, rounds = nx.Graph([("a", 0)]), []
    nx.set_node_attributes(graph, {"a": 1.5, 0: 2}, "weight")

    class Spy:
        def __init__(self, graph):
            rounds.append([dict(graph.nodes(data="weight"))])

        def moved(self, left, entered):
            rounds[-1].append((left, entered))

        def allowed(self, vertex):
            rounds[-1].append(vertex)
            return True

    solver.solve(graph, Spy, start=[0, "a"], L=1, rounds=2)
    assert len(rounds) == 2
    assert rounds[0] == [{"a": 1.5, 0: 2}, (None, 0), (None, "a"), ("a", None), "a"]


@pytest.mark.parametrize("first", [0, 7])
def test_the_history_and_the_stage_have_all_that_the_rule_forbids(first):
    result = on_trap(Parity)
    trace = result.trace(1, first)
    flags = ConfChangeHistory(trace)
    data = script([trace], SceneSequence([trace], first, trace.last, first), ENGLISH)
    on_stage = set()
    for step, packed in enumerate(data["lanes"][0]["frames"], first):
        outside = set(range(TRAP.n)) - set(trace.clique_at(step))
        expected = sorted(v for v in outside if (TRAP.labels[v] + 3 + step) % 2 == 0)
        frame = dict(zip(data["fields"], (data["shared"][at] for at in packed), strict=True))
        on_stage = on_stage - set(frame["freed"]) | {vertex for vertex, _ in frame["barred"]}
        assert flags.forbidden_at(step) == sorted(on_stage) == expected
        assert flags.forbidden_counts[step - first] == len(expected)
        assert on_stage <= set(data["names"]) and frame["freeing"] == frame["withheld"] == ()
        assert not any("left C" in why for _, why in frame["barred"])


def test_the_narration_tells_the_answers_and_claims_no_cause():
    trace = on_trap(MySCC).trace()
    told = list(decisions(ConfChangeHistory(trace)))
    assert freeing.flag_changes(told[0]) == "At this step, MySCC forbids 2."
    assert freeing.flag_changes(told[0], Catalogue("zh")) == "MySCC 新禁止了 2。"
    assert any(each.freed for each in told)
    assert not any("because" in freeing.freed_line(each) for each in told)
    assert "Parity now forbids" in narration.opening(on_trap(Parity).trace())


def test_the_parting_of_two_rules_is_told_although_one_forbids_from_the_start():
    traces = [on_trap(rule).trace() for rule in (Parity, "lscc")]
    text = script(traces, SceneSequence(traces, 0, 30, 0), ENGLISH)["divergence"]["text"]
    assert "Parity now forbids" in text


def test_no_loop_is_claimed():
    assert find_loop(on_trap("lcc").trace()) is not None
    assert find_loop(on_trap(MyCC).trace()) is None


@pytest.mark.slow
def test_every_view_takes_it():
    result = on_trap(Parity)
    for player in (show.player(result, on_trap("lscc")), show.player(result, language="zh")):
        assert "Parity" in player._repr_html_()
    assert show.steps(result).data and show.trajectory(result).data and show.clique(result)
    study = solver.compare(TRAP, [Parity, "lscc"], seeds=3, steps=30, patience=5)
    for view in ("convergence", "weights", "ecdf", "mechanism"):
        assert "Parity" in show.comparison(study, view).to_json()
    assert "Parity" in str(study) and "Parity" in study._repr_html_()


def test_two_runs_on_one_networkx_graph_play_side_by_side():
    graph = TRAP.to_networkx()
    ours = solver.solve(graph, MySCC, steps=5)
    assert show.player(ours, solver.solve(graph, "lscc", steps=5)).last == 5
    renamed = solver.solve(nx.relabel_nodes(graph, lambda v: v + 10), "lscc", steps=5)
    with pytest.raises(InputError, match="same graph"):
        show.player(ours, renamed)


def unrepeatable_rules():
    chance, instances = random.Random(1), itertools.count()

    class Chancy(Parity):
        def allowed(self, vertex):
            return chance.random() < 0.5

    class Shared(Parity):
        def __init__(self, graph):
            self.clock = next(instances) > 0

    return Chancy, Shared


@pytest.mark.parametrize("which", [0, 1])
def test_a_rule_that_is_not_repeatable_is_never_replayed(which):
    result = on_trap(unrepeatable_rules()[which])
    for call in (
        result.replay,
        lambda: result.round_envelope(1),
        lambda: show.player(result),
        lambda: show.steps(result),
        lambda: write_trace(result, io.StringIO()),
        lambda: solver.compare(TRAP, unrepeatable_rules()[which], steps=30),
    ):
        with pytest.raises(InputError, match=r"(?s)is not repeatable.*\n    class (Chancy|Shared)"):
            call()


def test_a_rule_that_changes_after_a_replay_is_caught_too():
    class Changing(Parity):
        pass

    steps = on_trap(Changing).replay()
    Changing.allowed = lambda self, vertex: True
    with pytest.raises(InputError, match="is not repeatable"):
        steps.forbidden_at(3)


def test_rules_with_one_name_stay_apart():
    first, second = (type("LSCC", (base,), {}) for base in (MyCC, MyRule))
    study = solver.compare(TRAP, [first, second, first, "lscc"], seeds=2, steps=40)
    names = ["python:LSCC (2)", "python:LSCC (3)", "lscc"]
    assert [(row["algorithm"], row["runs"]) for row in study.summary] == [(n, 2) for n in names]
    for name, rule in zip(names, (MyCC, MyRule), strict=False):
        alone = solver.compare(TRAP, rule, seeds=2, steps=40).runs
        assert [r["swaps"] for r in study.runs if r["algorithm"] == name] == [
            r["swaps"] for r in alone
        ]


def test_it_is_never_stored_and_no_text_names_it(tmp_path):
    (path := tmp_path / "kept").write_text("kept")
    study = solver.compare(TRAP, [MySCC, "lscc"], seeds=1, steps=5)
    for runs in (on_trap(MySCC), study):
        with pytest.raises(InputError, match="MySCC cannot be saved"):
            runs.save(path)
    assert path.read_text() == "kept" and list(tmp_path.iterdir()) == [path]
    for name in ("MySCC", study.summary[0]["algorithm"], study.runs[0]["algorithm"]):
        with pytest.raises(InputError, match="There is no algorithm"):
            on_trap(name)


def test_a_cutoff_in_compare_and_a_compiled_engine_are_refused():
    with pytest.raises(InputError, match="seconds would measure Python"):
        solver.compare(TRAP, ["lscc", MySCC], cutoff=1)
    with pytest.raises(InputError, match="only on the reference engine"):
        solver.solve(TRAP, MySCC, engine="dense")

"""The prose, and every claim in it that is not a placeholder."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from solver.errors import InputError
from solver.graphs.graph import weight_of
from solver.lesson import studies
from solver.lesson.cache import shared
from solver.lesson.examples import all_cliques, first_graph, first_moves, on_trap
from solver.lesson.facts import FACTS
from solver.lesson.figures import FIGURES
from solver.lesson.prose import read_parts
from solver.lesson.quiz import read_quiz
from solver.search.moves import Move
from solver.views.lesson.builder import click
from tests.support import ROOT


def test_the_lesson_fills_every_placeholder_and_uses_every_figure():
    blocks = [block for part in read_parts() for block in part.blocks(FACTS, FIGURES)]
    assert [block for block in blocks if not isinstance(block, str)] == list(FIGURES.values())
    prose = " ".join(block for block in blocks if isinstance(block, str))
    assert "{{" not in prose
    assert "BMS makes k draws" in prose and "SplitMix64" not in prose


def test_facts():
    expected = {
        "largest_clique": "{1, 2, 3, 4}, of weight 14",
        "heaviest_clique": "{5, 6, 7}, of weight 24",
        "trap_best": "{2, 6, 7}, of weight 22",
        "plain_period": 2,
        "cc_period": 6,
        "divergence_step": 4,
        "escape_step": 7,
        "cc_hits": 18,
        "scc_hits": 100,
        "short_hits": 0,
        "middle_hits": 97,
        "long_hits": 15,
    }
    assert {name: FACTS[name]() for name in expected} == expected


def test_the_first_search_makes_every_move_and_loses_weight_on_its_way():
    trace = first_moves()
    assert set(trace.steps["move"]) == set(Move)
    assert [s for s in range(1, 7) if trace.weights[s] < trace.weights[s - 1]] == [1, 3]
    assert trace.weights[-1] == 24


def test_the_story_of_the_trap():
    plain, cc, scc = map(on_trap, ("plain", "lcc", "lscc"))
    graph = cc.graph
    two, four = graph.index_of(2), graph.index_of(4)
    assert plain.steps["left"][0] == plain.steps["entered"][1] == two == graph.weights.argmin()
    assert cc.steps["left"][1] == cc.steps["entered"][3] == four
    assert [graph.labels[v] for v in cc.steps["left"][1:5]] == [4, 5, 1, 3]
    assert cc.clique_at(6) == cc.clique_at(0)
    assert Move.ADD not in scc.steps["move"][:4]
    optimum = max(weight_of(graph, clique) for clique in all_cliques(graph))
    assert scc.weights[FACTS["scc_loop_start"]() :].max() == optimum


@pytest.mark.slow
def test_a_small_k_hurts_or_helps_and_a_large_one_may_change_nothing():
    many, sparse, few = (studies.bms_study(sample).runs for sample in studies.BMS_GRAPHS.values())
    assert many["k = 1"].mean < many["k = 10"].mean < many["k = 100"].mean
    assert sparse["k = 1"].mean > sparse["k = 100"].mean
    assert few["k = 100"] == few["no BMS"]


@pytest.mark.parametrize(
    ("vertex", "after", "says"),
    [
        (2, (0, 1, 2), "Added 3: w(C) rises by 4."),
        (0, (1,), "Dropped 1: w(C) falls by 2."),
        (4, (0, 1), "5 cannot join: it has no edge to 1 or 2."),
    ],
)
def test_clicks(vertex, after, says):
    assert click(first_graph(), (0, 1), vertex) == (after, says)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"# T\n{{cc_perod}}", 'mine.md uses the unknown placeholder "cc_perod".*cc_period'),
        (b"# T\n<!-- figure: pie -->", 'mine.md uses the unknown figure "pie".*builder'),
        (b"No title", "mine.md must begin with a title"),
        (b"# Caf\xe9", "mine.md must be saved as UTF-8"),
    ],
)
def test_a_mistake_in_the_prose_is_named(tmp_path, content, message):
    (tmp_path / "mine.md").write_bytes(content)
    with pytest.raises(InputError, match=message):
        next(read_parts(tmp_path)[0].blocks(FACTS, FIGURES))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[[question", "cannot be read"),
        ('[[question]]\ntext = "?"', "lacks an entry named 'choices'"),
        ('[[question]]\ntext = "?"\nanswer = "b"\nchoices = {a = "no"}', "answer 1 is not"),
    ],
)
def test_a_mistake_in_the_quiz_is_named(tmp_path, content, message):
    (tmp_path / "quiz.toml").write_text(content)
    with pytest.raises(InputError, match=message):
        read_quiz(tmp_path / "quiz.toml")


def test_visitors_who_arrive_together_share_one_computation():
    calls = []

    @shared
    def slow(argument):
        calls.append(argument)
        time.sleep(0.05)

    with ThreadPoolExecutor(30) as pool:
        list(pool.map(slow, ["same"] * 30))
    assert calls == ["same"]


@pytest.mark.slow
def test_the_players_do_not_wait_for_numba():
    script = """
from solver.lesson.examples import TRAP_STEPS, first_moves, on_trap
from solver.search.engines import is_warm
from solver.views.player import Player
for trace in [first_moves(), *map(on_trap, TRAP_STEPS)]:
    assert Player(trace).json
assert not any(map(is_warm, ["dense", "sparse"]))
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)

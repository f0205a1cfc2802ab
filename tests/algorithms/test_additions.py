"""Noise, TabuCC and the mix: explained by the player, and kept in files and links."""

import pytest

import solver
from solver import show
from solver.analysis.cycles import find_loop
from tests.support import DATA, random_graph
from tests.visiting import visit

TRAP = solver.sample("trap")


def test_no_loop_is_claimed_where_a_random_move_may_come():
    looping = solver.solve(TRAP, "lcc", start=[2, 4, 5], steps=60)
    noisy = solver.solve(TRAP, "lcc", start=[2, 4, 5], steps=60, noise=1e-9)
    assert noisy.replay(1).moves == looping.replay(1).moves
    assert find_loop(looping.trace(1)) and find_loop(noisy.trace(1)) is None


@pytest.mark.parametrize(
    ("language", "sentences"),
    [
        (
            "en",
            [
                "In this round, Mixed runs TabuCC with patience = 20 and noise = 0.15.",
                "is a random move. Each step makes one with probability 0.15.",
                "so it is forbidden for at most",
                "because the waiting time is over",
                "Under TabuCC, an Add frees its neighbours. This one frees",
            ],
        ),
        ("zh", ["混合搜索 运行 TabuCC", "随机移动", "最多被禁止"]),
    ],
)
def test_the_player_explains_a_round_of_the_mix(language, sentences):
    result = solver.solve(random_graph(1, 25, 0.6, 20), "mixed", L=150, rounds=3)
    script = show.player(result, round=3, language=language).json.encode().decode("unicode_escape")
    assert [each for each in sentences if each not in script] == []


def test_stored_files_keep_the_noise():
    folder = DATA / "stored"
    linked = visit((folder / "noise.link").read_text()).result
    for result in (solver.load_run(folder / "noise.cliquelab"), linked):
        assert (result.parameters.algorithm, result.parameters.noise) == ("tabucc", 0.25)
        assert result.replay(1).weights[:8] == [11, 24, 39, 49, 43, 33, 25, 10]
    runs = solver.load_results(folder / "noise.jsonl").runs
    assert [(run["algorithm"], run["noise"]) for run in runs] == [
        (name, noise) for name in ("tabucc", "mixed") for noise in (0, 0.25)
    ]

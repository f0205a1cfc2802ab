import json
import re

import pytest

import solver
from solver.views import theme
from solver.views.drawing.scene_sequence import PART_WINDOW
from solver.views.player import Player
from solver.views.run.player_cache import PlayerCache
from tests.support import random_graph

BIG = random_graph(1, 150, 0.5, 50)


def test_every_scene_of_a_big_graph_holds_its_steps():
    trace = solver.solve(BIG, "lscc", steps=60).trace(1)
    scenes = json.loads(Player(trace).json)["scenes"]
    assert len(scenes) > 1
    for step in range(61):
        scene = [scene for scene in scenes if scene["first"] <= step][-1]
        assert set(trace.clique_at(step)) <= {vertex["index"] for vertex in scene["vertices"]}


def test_the_strip_has_rows_for_every_span_that_the_page_offers():
    player = Player(solver.solve(BIG, "lscc", steps=5).trace(1))
    select = player.html().partition('<select class="span"')[2].partition("</select>")[0]
    assert re.findall(r'value="(\w+)"', select) == list(
        json.loads(player.json)["lanes"][0]["busiest"]
    )


def test_a_window_is_kept_until_the_step_leaves_it():
    players = PlayerCache(solver.solve(BIG, "lscc", steps=PART_WINDOW + 9))
    player = players.player(1, 3)
    assert players.player(1, PART_WINDOW) is player
    later = players.player(1, PART_WINDOW + 1)
    assert (later.first, later.last) == (PART_WINDOW, PART_WINDOW + 9)


def test_a_rival_starts_from_the_same_clique_and_parts_only_once():
    players = PlayerCache(solver.solve(BIG, "lscc", L=20, rounds=3))
    players.rival = "plain"
    player = players.player(3, 0)
    assert player.traces[0].before == player.traces[1].before
    assert json.loads(player.json)["divergence"]["step"] < 15
    later = [solver.solve(BIG, name, L=20, rounds=3).trace(3, 15) for name in ("lscc", "plain")]
    assert json.loads(Player(*later).json)["divergence"] is None


def test_a_proof_must_be_about_the_graph_that_is_played():
    result = solver.solve(solver.sample("trap"), steps=5)
    assert solver.show.player(result, proof=solver.exact(result.graph)).optimum_value() == 22
    with pytest.raises(solver.InputError, match="different graphs"):
        solver.show.player(result, proof=solver.exact(solver.sample("classroom")))


def test_what_cannot_be_played_is_refused():
    result = solver.solve(BIG, steps=5)
    with pytest.raises(solver.InputError, match="one trace or two"):
        Player()
    with pytest.raises(solver.InputError, match="outside steps 0 to 5"):
        Player(result.trace(), step=6)
    with pytest.raises(solver.InputError, match="same graph and first step"):
        Player(result.trace(), result.trace(first=1))
    with pytest.raises(solver.InputError, match="no language"):
        solver.show.player(result, language="xx")


def test_no_shape_or_glyph_has_two_meanings():
    groups = (theme.MOVES, theme.ROLES, theme.FLAGS, theme.FREEING)
    marks = [theme.BEST, *(mark for group in groups for mark in group.values())]
    assert len({mark.shape for mark in marks}) == len({mark.glyph for mark in marks}) == len(marks)


@pytest.mark.parametrize("names", [("lcc", "lscc"), ("lscc", "frees:drop")])
def test_lscc_is_blue_on_either_side_of_a_pair(names):
    traces = [solver.solve(BIG, name, steps=5).trace(1) for name in names]
    colours = json.loads(Player(*traces).json)["landscape"]["colours"]
    assert colours == [theme.BLUE if name == "lscc" else theme.ORANGE for name in names]


@pytest.mark.parametrize(("rival", "colour"), [("lcc", theme.BLUE), ("lscc", theme.ORANGE)])
def test_lscc_with_bms_is_blue_unless_its_rival_is_lscc(rival, colour):
    traces = [solver.solve(BIG, name, steps=5).trace(1) for name in ("lscc+bms", rival)]
    assert json.loads(Player(*traces).json)["landscape"]["colours"][0] == colour
